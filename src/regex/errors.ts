/**
 * A regex that cannot be read, or that has no exact equal in JavaScript.
 *
 * @example
 * ```js
 * new RegexMatcher(["ok", "a++"]); // throws a RegexError with patternIndex 1 and column 2
 * ```
 */
export class RegexError extends SyntaxError {
  override readonly name = "RegexError";

  constructor(
    readonly patternIndex: number,
    /** Where the problem begins, in UTF-16 units from 1. */
    readonly column: number,
    /** The message without the place. */
    readonly reason: string,
  ) {
    super(`patterns[${patternIndex}], column ${column}: ${reason}.`);
  }
}

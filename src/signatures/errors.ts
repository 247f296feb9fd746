/**
 * A signature that cannot be read. Its `name` is "SyntaxError".
 *
 * @example
 * ```js
 * new SignatureMatcher(["4D 5A", "4D 5G"]); // throws a SignatureError with patternIndex 1 and column 5
 * ```
 */
export class SignatureError extends SyntaxError {
  constructor(
    readonly patternIndex: number,
    /** Where the problem begins, in UTF-16 units from 1. */
    readonly column: number,
    /** The message without the place. */
    readonly reason: string,
  ) {
    super(`patterns[${patternIndex}], column ${column}: ${reason}`);
  }
}

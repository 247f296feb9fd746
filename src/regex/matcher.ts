import { RegexCore } from "./core.js";
import { firstMatches, mergedMatches, sortedMatches, visitMatches } from "./search/matches.js";
import { redactMatches, replaceMatches } from "./search/rewrite.js";
import type { RegexInfo, RegexMatch, RegexPattern, RegexReplacement } from "./types.js";

/**
 * Runs any number of regular expressions on a string. It looks for the literals that they need in one keyword pass, and
 * runs a regex only where those occur. The matches are exactly those of `input.matchAll(regex)` for every regex, sorted
 * by start, end and pattern index.
 *
 * @example
 * ```js
 * const secrets = new RegexMatcher([/\bAKIA[0-9A-Z]{16}\b/, { pattern: "(?i)bearer (?P<token>\\S+)", data: "auth" }]);
 * secrets.find("Bearer abc").groups.token; // "abc"
 * ```
 */
export class RegexMatcher<Data = unknown> {
  // This class has no `#` members, since those throw through the proxies that Vue and its like wrap around a matcher.

  /** @internal */
  readonly core: RegexCore;

  /**
   * Builds a matcher, which never changes. A RegExp's `g` flag and `lastIndex` are ignored, and `y` is refused. A string
   * is a regex as the rule files of Go, Rust and Python write it; a bad one throws a `RegexError`.
   */
  constructor(patterns: Iterable<RegexPattern<Data>>);
  constructor(patterns: Iterable<RegexPattern<Data>>, options?: unknown) {
    if (options !== undefined)
      throw new TypeError("RegexMatcher takes no options. Give each regex its own flags, as in /cat/i or (?i)cat.");
    this.core = new RegexCore(patterns);
  }

  /** The number of regexes, and which of them always run. */
  get info(): RegexInfo {
    const { regexes, prefilter } = this.core;
    const { patternCount: literalCount, wasm } = prefilter.search.info;
    const unfiltered = prefilter.unfiltered.map(({ index }) => index);
    return { patternCount: regexes.length, unfiltered, literalCount, wasm };
  }

  /** Whether any regex matches. */
  test(input: string): boolean {
    return this.core.candidates(input).some((candidate) => candidate.exec(input, 0) !== null);
  }

  /** The first match that `findAll` would give, or undefined. */
  find(input: string): RegexMatch<Data> | undefined {
    return this.iterate(input).next().value;
  }

  /**
   * Every match of every regex. Those of one regex never overlap, but those of different regexes may.
   *
   * @example
   * ```js
   * new RegexMatcher([/\d+px/, /\d/]).findAll("12px").map((match) => match.captures[0]); // ["1", "12px", "2"]
   * ```
   */
  findAll(input: string): RegexMatch<Data>[] {
    return sortedMatches(this.core.candidates(input), input);
  }

  /** The matches of `findAll`, found as they are asked for, so that they need not all fit in memory. */
  iterate(input: string): IterableIterator<RegexMatch<Data>> {
    return mergedMatches(this.core.candidates(input), input);
  }

  /**
   * The first match of each regex that has one, in list order. A regex runs only when its turn comes.
   *
   * @example
   * ```js
   * const [browser] = new RegexMatcher([/Edg\/(\d+)/, /Chrome\/(\d+)/]).matching("Chrome/120 Edg/119");
   * browser.captures; // ["Edg/119", "119"]
   * ```
   */
  matching(input: string): IterableIterator<RegexMatch<Data>> {
    return firstMatches(this.core.candidates(input), input);
  }

  /** The number of matches that `findAll` would give. */
  count(input: string): number {
    let count = 0;
    visitMatches(this.core.candidates(input), input, () => count++);
    return count;
  }

  /** The number of matches of each regex, by its index. */
  countByPattern(input: string): number[] {
    const counts = new Array<number>(this.core.regexes.length).fill(0);
    visitMatches(this.core.candidates(input), input, ({ index }) => counts[index]++);
    return counts;
  }

  /**
   * Replaces the matches of `findAll`, so a replacement is never searched again. Of overlapping matches the leftmost
   * wins, then the longest, and then the one listed first.
   *
   * @example
   * ```js
   * new RegexMatcher([/(\d+) km/]).replace("5 km", ({ captures }) => `${1000 * captures[1]} m`); // "5000 m"
   * ```
   */
  replace(input: string, replacement: RegexReplacement<Data>): string {
    return replaceMatches(input, this.findAll(input), replacement);
  }

  /**
   * Hides the union of the matches of `findAll`: each character with a `*`, or each run with the `mask`.
   *
   * @example
   * ```js
   * new RegexMatcher([/ghp_\w+/]).redact("use ghp_abc", { mask: "[token]" }); // "use [token]"
   * ```
   */
  redact(input: string, options?: { readonly mask?: string }): string {
    return redactMatches(input, this.findAll(input), options);
  }
}

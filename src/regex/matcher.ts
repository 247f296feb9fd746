import type { Text } from "../stream/search.js";
import { TextMatcher } from "../stream/text-matcher.js";
import type { HasData, InfersEntry } from "../stream/types.js";
import { RegexCore } from "./core.js";
import { resolveRegexOptions } from "./options.js";
import type { RegexInfo, RegexMatchFor, RegexOptions, RegexPattern } from "./types.js";

/**
 * Runs any number of regular expressions on a string, bytes or a stream, in time that is linear in the input. The matches
 * are exactly those of `input.matchAll(regex)` for every regex, sorted by start, end and pattern index.
 *
 * @example
 * ```js
 * const secrets = new RegexMatcher([/\bAKIA[0-9A-Z]{16}\b/, { pattern: "(?i)bearer (?P<token>\\S+)", data: "auth" }]);
 * secrets.find("Bearer abc").groups.token; // "abc"
 * ```
 */
export class RegexMatcher<Data = unknown, Entry extends HasData = HasData> extends TextMatcher<
  RegexMatchFor<Data, Entry>
> {
  /** @internal */
  readonly core: RegexCore;

  /**
   * Builds a matcher, which never changes. A RegExp's `g` flag and `lastIndex` are ignored, and `y` is refused. A string
   * is a regex as the rule files of Go, Rust and Python write it; a bad one throws a `RegexError`.
   */
  constructor(patterns: Iterable<RegexPattern<Data>> | InfersEntry<Entry>, options?: RegexOptions) {
    super();
    this.core = new RegexCore(patterns, resolveRegexOptions(options));
  }

  /** The number of regexes, which of them may backtrack, and which have no literal. */
  get info(): RegexInfo {
    const { keywords, unfiltered } = this.core.set.prefilter;
    const { patternCount: literalCount, wasm } = keywords.info;
    const indexesOf = (regexes: readonly { index: number }[]): number[] => regexes.map(({ index }) => index);
    const { patternCount, backtracking } = this.core;
    return {
      patternCount,
      backtracking: indexesOf(backtracking),
      unfiltered: indexesOf(unfiltered),
      literalCount,
      wasm,
    };
  }

  /** @internal */
  override findAll(input: Text): RegexMatchFor<Data, Entry>[] {
    return this.core.findAll(input) as RegexMatchFor<Data, Entry>[];
  }

  /**
   * The first match of each regex that has one, in list order. On a short string, a regex runs only when its turn comes.
   *
   * @example
   * ```js
   * const [browser] = new RegexMatcher([/Edg\/(\d+)/, /Chrome\/(\d+)/]).matching("Chrome/120 Edg/119");
   * browser.captures; // ["Edg/119", "119"]
   * ```
   */
  matching(input: Text): IterableIterator<RegexMatchFor<Data, Entry>> {
    return this.core.matching(input) as IterableIterator<RegexMatchFor<Data, Entry>>;
  }
}

import { readLines, readPatterns } from "../keywords/build/read-patterns.js";
import type { Text } from "../stream/search.js";
import { TextMatcher } from "../stream/text-matcher.js";
import type { HasData, InfersEntry, TextLike } from "../stream/types.js";
import { FuzzyCore } from "./core.js";
import { type FuzzyOptions, resolveFuzzyOptions } from "./options.js";
import type { FuzzyInfo, FuzzyMatchFor, FuzzyPattern } from "./types.js";

/**
 * Finds any number of names and terms, word by word, despite typos and punctuation, and if asked in any order of their
 * words. Each match has its `distance`, the number of typos.
 *
 * @example
 * ```js
 * const names = new FuzzyMatcher(["OKONKWO, Chidi"], { ignoreCase: true, anyOrder: true });
 * names.findAll("met Chidi Okonkvo"); // [{ patternIndex: 0, pattern: "OKONKWO, Chidi", start: 4, end: 17, distance: 1 }]
 * ```
 */
export class FuzzyMatcher<
  Data = unknown,
  Kind extends TextLike = string,
  Entry extends HasData = HasData,
> extends TextMatcher<FuzzyMatchFor<Data, Kind, Entry>> {
  /** @internal */
  readonly core: FuzzyCore;

  /** Builds a matcher, which never changes. A pattern with no word keeps its index and never matches. */
  constructor(patterns: Iterable<FuzzyPattern<Data, Kind>> | InfersEntry<Entry>, options?: FuzzyOptions) {
    super();
    const resolved = resolveFuzzyOptions(options);
    this.core = Object.seal(new FuzzyCore(readPatterns(patterns), resolved));
  }

  /**
   * A matcher from one pattern a line, which are read as `KeywordMatcher.fromLines` reads them.
   *
   * @example
   * ```js
   * const matcher = FuzzyMatcher.fromLines(readFileSync("names.txt"), { ignoreCase: true });
   * ```
   */
  static fromLines(text: Text, options?: FuzzyOptions): FuzzyMatcher {
    const core = Object.seal(new FuzzyCore(readLines(text), resolveFuzzyOptions(options)));
    return Object.assign(Object.create(FuzzyMatcher.prototype), { core });
  }

  /** The number of patterns, and the memory that they take. */
  get info(): FuzzyInfo {
    return this.core.info;
  }
}

import { CASE_SHIFT, type PatternList, WHOLE_WORDS_SHIFT } from "../keywords/build/pattern-list.js";
import { CASE_CHOICES, type ResolvedOptions, WORD_CHOICES } from "../keywords/options.js";
import { hasMatch } from "../stream/queries.js";
import { type Entry, Goal, goalOf } from "../stream/search.js";
import type { Search, StreamSearch, StreamSearcher, Text, Trace } from "../stream/search.js";
import { checkText } from "../validate.js";
import { FuzzyDictionary } from "./build/dictionary.js";
import type { ResolvedFuzzyOptions } from "./options.js";
import { FuzzySearch } from "./search/fuzzy-search.js";
import { StartMatcher } from "./search/start-matcher.js";
import type { AnyFuzzyMatch, FuzzyInfo } from "./types.js";

/** Names and terms with typos, under the search contract. `FuzzyMatcher` is its public face. */
export class FuzzyCore implements StreamSearcher<AnyFuzzyMatch> {
  readonly dictionary: FuzzyDictionary;
  readonly patternCount: number;
  readonly goal: Goal;
  readonly trace: Trace = { paths: ["near words"], prefilters: [] };
  /** A line feed is a separator like any other. */
  readonly crossesLines = true;
  readonly #starts: StartMatcher;

  constructor(list: PatternList, options: ResolvedFuzzyOptions) {
    checkOwnSettings(list, options.shared);
    this.dictionary = new FuzzyDictionary(list, options);
    this.patternCount = list.count;
    this.goal = goalOf(options.shared.match);
    this.#starts = new StartMatcher(this.dictionary);
  }

  get info(): FuzzyInfo {
    const { memoryBytes } = this.dictionary;
    return { engine: "symmetric deletion", wasm: false, patternCount: this.patternCount, memoryBytes };
  }

  entryAt(patternIndex: number): Entry {
    return this.dictionary.patterns.list.match(patternIndex, 0, 0);
  }

  test(input: Text): boolean {
    return hasMatch(this.search(input, Goal.Longest));
  }

  search(input: Text, goal: Goal): Search<AnyFuzzyMatch> {
    checkText("The input", input);
    return new FuzzySearch(this.#starts, goal, input);
  }

  openStream(goal: Goal): StreamSearch<AnyFuzzyMatch> {
    return new FuzzySearch(this.#starts, goal);
  }
}

/** A list of keywords may give a pattern settings of its own. Here they must agree with how all patterns are matched. */
function checkOwnSettings(list: PatternList, options: ResolvedOptions): void {
  list.flags.forEach((flags, index) => {
    const ignoreCase = CASE_CHOICES[((flags >> CASE_SHIFT) & 3) - 1] ?? options.ignoreCase;
    const wholeWords = WORD_CHOICES[((flags >> WHOLE_WORDS_SHIFT) & 7) - 1] ?? true;
    if (ignoreCase === options.ignoreCase && wholeWords === true) return;
    throw new RangeError(
      `patterns[${index}] has its own ${wholeWords === true ? "ignoreCase" : "wholeWords"}, but fuzzy matching ` +
        "compares whole words, and folds all patterns alike. Remove that setting.",
    );
  });
}

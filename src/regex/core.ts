import { Detail, type Entry, Goal } from "../stream/search.js";
import type { Search, Searcher, SearcherInfo, Text, Trace } from "../stream/search.js";
import { checkString } from "../validate.js";
import { readRegexes } from "./parse/read-patterns.js";
import { type Condition, conditionsOf } from "./prefilter/conditions.js";
import { FEW_REGEXES, guarded } from "./prefilter/few-regexes.js";
import { LONG_INPUT, Prefilter } from "./prefilter/prefilter.js";
import { RegexSearch } from "./search/regex-search.js";
import type { Candidate, Regex } from "./search/regex.js";
import type { RegexMatch } from "./types.js";

/** Regexes under the search contract, in strings. `RegexMatcher` is its public face. */
export class RegexCore implements Searcher<RegexMatch> {
  readonly regexes: readonly Regex[];
  readonly patternCount: number;
  readonly conditions: readonly Condition[];
  readonly prefilter: Prefilter;
  /** Set if there are so few regexes that a short input goes straight to them. */
  readonly #few: readonly Candidate[] | undefined;

  constructor(
    patterns: unknown,
    readonly goal = Goal.All,
  ) {
    this.regexes = readRegexes(patterns);
    this.patternCount = this.regexes.length;
    this.conditions = conditionsOf(this.regexes);
    this.prefilter = new Prefilter(this.regexes, this.conditions);
    if (this.regexes.length <= FEW_REGEXES)
      this.#few = this.regexes.map((regex) => guarded(regex, this.conditions[regex.index]));
    Object.seal(this);
  }

  /** The engine and the memory are those of the keyword pass. */
  get info(): SearcherInfo {
    return { ...this.prefilter.search.keywords.info, patternCount: this.patternCount };
  }

  get trace(): Trace {
    const { search, unfiltered } = this.prefilter;
    const paths = [
      ...(unfiltered.length < this.patternCount ? ["RegExp where its literals occur"] : []),
      ...(unfiltered.length > 0 ? ["RegExp everywhere"] : []),
    ];
    const keywords = search.keywords.trace;
    return { paths, prefilters: keywords.paths.length > 0 ? keywords.prefilters : [] };
  }

  entryAt(patternIndex: number): Entry {
    return this.regexes[patternIndex];
  }

  test(input: Text): boolean {
    return this.candidates(input).some((candidate) => candidate.exec(input as string, 0) !== null);
  }

  search(input: Text, goal: Goal, detail = Detail.Sorted): Search<RegexMatch> {
    return new RegexSearch(this.candidates(input), input as string, goal, detail);
  }

  /** The regexes that may match in this input, in list order. */
  candidates(input: unknown): readonly Candidate[] {
    checkString("The input", input);
    return this.#few && input.length < LONG_INPUT ? this.#few : this.prefilter.candidates(input);
  }
}

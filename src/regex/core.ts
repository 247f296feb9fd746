import { allMatches, hasMatch } from "../stream/queries.js";
import { type Entry, Goal, goalOf, type LineLayout } from "../stream/search.js";
import type { Search, SearcherInfo, StreamSearch, StreamSearcher, Text, Trace } from "../stream/search.js";
import { checkText } from "../validate.js";
import { sharedHeap } from "../wasm/shared-heap.js";
import { RegexError } from "./errors.js";
import type { ResolvedRegexOptions } from "./options.js";
import { readRegexes } from "./parse/read-patterns.js";
import { RegexSet } from "./regex-set.js";
import { Engine, type Regex } from "./regex.js";
import { allMatchesIn, firstMatchIn, occursIn, ShortSearch } from "./search/short-search.js";
import { TextSearch } from "./search/text-search.js";
import type { RegexMatch } from "./types.js";

/** A longer string goes through the triggers, whose cost follows the hits and not the length times the candidates. */
const LONGEST_SHORT_INPUT = 512;

/** Regexes under the search contract. `RegexMatcher` is its public face. */
export class RegexCore implements StreamSearcher<RegexMatch> {
  readonly set: RegexSet;
  readonly patternCount: number;
  readonly goal: Goal;
  readonly crossesLines: boolean;
  /** Whether the matches of a string are those of the regexes as they are, with nothing to skip, drop or narrow. */
  readonly #isPlain: boolean;
  #hasUsedShortPath = false;
  #hasUsedTriggers = false;

  /** `shown` are what matches give as their patterns, for a caller that has changed what its user wrote. */
  constructor(patterns: unknown, options: ResolvedRegexOptions, shown?: readonly string[]) {
    const read = readRegexes(patterns, options.hasAnyLineEnds);
    const entries = shown ? read.map((entry, index) => ({ ...entry, pattern: shown[index] })) : read;
    const { regexes, phrases } = (this.set = new RegexSet(entries, options));
    this.patternCount = regexes.length;
    this.goal = goalOf(options.match);
    this.crossesLines = !options.isByLine || phrases?.crossesLines === true;
    const isAsItIs = !options.isByLine && !options.hasAnyLineEnds && !options.ignoreAnsi && !phrases;
    this.#isPlain = isAsItIs && regexes.every(({ group }) => group === 0);
    const [refused] = options.linear ? this.backtracking : [];
    if (refused)
      throw new RegexError(
        refused.index,
        1,
        "the regex cannot run in linear time, which options.linear asks for; " +
          "write it without backreferences, unbounded lookarounds or very large repeats",
      );
    Object.seal(this);
  }

  get backtracking(): Regex[] {
    return this.set.regexes.filter(({ engine }) => engine === Engine.Backtracker);
  }

  get info(): SearcherInfo {
    const { keywordPasses, cache } = this.set;
    const memoryBytes = keywordPasses.reduce((sum, { info }) => sum + info.memoryBytes, 4 * cache.totalWeight);
    return { engine: "lazy DFA", wasm: sharedHeap() !== null, patternCount: this.patternCount, memoryBytes };
  }

  get trace(): Trace {
    const { keywordPasses, hasShapes } = this.set;
    const prefilters = [...keywordPasses.flatMap(({ trace }) => trace.prefilters), ...(hasShapes ? ["shapes"] : [])];
    const paths = [...(this.#hasUsedShortPath ? ["short string"] : []), ...(this.#hasUsedTriggers ? ["triggers"] : [])];
    if (paths.length > 0 && this.backtracking.length > 0) paths.push("backtracking");
    return { paths, prefilters };
  }

  entryAt(patternIndex: number): Entry {
    return this.set.regexes[patternIndex];
  }

  test(input: Text): boolean {
    if (!this.#isShort(input)) return hasMatch(this.search(input, Goal.All));
    return this.#candidatesIn(input).some((regex) => occursIn(regex, input));
  }

  search(input: Text, goal: Goal): Search<RegexMatch> {
    if (this.#isShort(input)) return new ShortSearch(this.#candidatesIn(input), input, goal);
    this.#hasUsedTriggers = true;
    return TextSearch.whole(this.set, goal, input);
  }

  openStream(goal: Goal, layout?: LineLayout): StreamSearch<RegexMatch> {
    const { regexes, options, traits } = this.set;
    if (traits.reachBehind === Infinity && !options.isByLine) {
      const { index } = regexes.find(({ reachBehind }) => reachBehind === Infinity)!;
      const reason = "the regex may look behind without limit, so a stream could never let go of its text";
      throw new RegexError(index, 1, `${reason}; give the repeats in its lookbehind a bound`);
    }
    this.#hasUsedTriggers = true;
    return new TextSearch(this.set, goal, layout);
  }

  /** On a short string, batches would be a good part of the work, so this goes without them. */
  findAll(input: Text): RegexMatch[] {
    if (this.goal === Goal.All && this.#isShort(input)) return allMatchesIn(this.#candidatesIn(input), input);
    return allMatches(this.search(input, this.goal));
  }

  /** The first match of each regex that has one, in list order. */
  matching(input: Text): IterableIterator<RegexMatch> {
    if (this.#isShort(input)) return firstMatchesIn(this.#candidatesIn(input), input);
    const first: RegexMatch[] = [];
    const search = this.search(input, Goal.All);
    for (let count = 0; count < this.patternCount && search.step();) {
      const { values, length, base } = search.matches;
      for (let at = 0; at < length; at += 3) {
        if (first[values[at]]) continue;
        first[values[at]] = search.format.match(values[at], base + values[at + 1], base + values[at + 2]);
        count++;
      }
    }
    return first.filter(Boolean).values();
  }

  /** It also checks the input. */
  #isShort(input: Text): input is string {
    checkText("The input", input);
    return this.#isPlain && typeof input === "string" && input.length <= LONGEST_SHORT_INPUT;
  }

  #candidatesIn(input: string): readonly Regex[] {
    this.#hasUsedShortPath = true;
    this.set.cache.trim();
    return this.set.shortFilter.candidates(input);
  }
}

function* firstMatchesIn(candidates: readonly Regex[], input: string): IterableIterator<RegexMatch> {
  for (let at = 0; at < candidates.length; at++) {
    const match = firstMatchIn(candidates[at], input);
    if (match) yield match;
  }
}

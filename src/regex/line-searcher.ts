import { hasMatch } from "../stream/queries.js";
import type { Entry, Goal, LineLayout, SearcherInfo, StreamSearcher, Text, Trace } from "../stream/search.js";
import type { RegexCore } from "./core.js";
import { LineSearch } from "./search/line-search.js";

/** Regexes that are matched a line at a time, in strings, bytes and streams of bytes. */
export class LineSearcher implements StreamSearcher {
  readonly crossesLines = false;
  readonly patternCount: number;
  readonly goal: Goal;
  readonly #regexes: RegexCore;
  readonly #entries: readonly Entry[];

  /** `entries` are the regexes as they are to be shown. */
  constructor(regexes: RegexCore, entries: readonly Entry[]) {
    this.patternCount = regexes.patternCount;
    this.goal = regexes.goal;
    this.#regexes = regexes;
    this.#entries = entries;
  }

  get info(): SearcherInfo {
    return this.#regexes.info;
  }

  get trace(): Trace {
    return this.#regexes.trace;
  }

  entryAt(patternIndex: number): Entry {
    return this.#entries[patternIndex];
  }

  test(input: Text): boolean {
    return hasMatch(this.search(input, this.goal));
  }

  search(input: Text, goal: Goal): LineSearch {
    return LineSearch.whole(this.#regexes, goal, input);
  }

  openStream(goal: Goal, layout?: LineLayout): LineSearch {
    return new LineSearch(this.#regexes, goal, layout);
  }
}

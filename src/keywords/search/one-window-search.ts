// A search through an input that fits one window, such as a chat message. It runs the same stages as a stream does, but
// has no cut to plan for, and so needs no buffer of its own.

import type { Goal, MatchFormat, Search, Text } from "../../stream/search.js";
import type { AnyMatch } from "../types.js";
import { KeywordSearch } from "./keyword-search.js";
import { SearchRequest } from "./request.js";
import type { KeywordWindowSearcher } from "./window-searcher.js";
import { sharedWorkspace } from "./workspace.js";

export class OneWindowSearch implements Search<AnyMatch> {
  readonly matches = sharedWorkspace.occurrences;
  readonly format: MatchFormat<AnyMatch>;
  settled = 0;
  readonly #searcher: KeywordWindowSearcher;
  readonly #goal: Goal;
  readonly #onlyCounts: boolean;
  /** Undefined once it is searched. */
  #input: Text | undefined;
  /** Takes over in the rare case that the matches do not fit one batch. */
  #fallback: KeywordSearch | undefined;

  constructor(searcher: KeywordWindowSearcher, goal: Goal, input: Text, onlyCounts: boolean) {
    this.format = searcher.dictionary.format;
    this.#searcher = searcher;
    this.#goal = goal;
    this.#input = input;
    this.#onlyCounts = onlyCounts;
  }

  step(): boolean {
    const input = this.#input;
    if (input !== undefined) {
      this.#input = undefined;
      this.settled = input.length;
      if (this.#searchWhole(input)) return true;
      this.#fallback = KeywordSearch.whole(this.#searcher, this.#goal, input, this.#onlyCounts);
    }
    if (!this.#fallback?.step()) return false;
    this.settled = this.#fallback.settled;
    return true;
  }

  /** Returns whether the batch has all the matches. */
  #searchWhole(input: Text): boolean {
    const space = sharedWorkspace;
    const request = new SearchRequest(this.#goal, this.#onlyCounts);
    space.loadWhole(input, this.#searcher.dictionary.folder);
    const resume = this.#searcher.search(space, request, typeof input === "string");
    this.matches.base = 0;
    return resume === space.source.length && !this.matches.isCutShort;
  }
}

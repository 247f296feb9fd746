// Searches through an input that fits one window, such as a chat message. They run the same stages as a stream does, but
// have no cut to plan for, and so need no buffer of their own.

import type { MatchBuffer } from "../../stream/match-buffer.js";
import type { RewriteSource } from "../../stream/rewrite/rewriter.js";
import type { Text } from "../types.js";
import { KeywordSearch } from "./keyword-search.js";
import { type Goal, SearchRequest } from "./request.js";
import type { KeywordWindowSearcher } from "./window-searcher.js";
import { sharedWorkspace } from "./workspace.js";

/** All the matches, valid until the next search. Undefined in the rare case that they do not fit one batch. */
export function searchOneWindow(
  searcher: KeywordWindowSearcher,
  goal: Goal,
  input: Text,
  onlyCounts: boolean,
): MatchBuffer | undefined {
  const { source, occurrences } = sharedWorkspace;
  load(searcher, input);
  const held = searcher.search(sharedWorkspace, new SearchRequest(goal, onlyCounts), typeof input === "string");
  occurrences.base = 0;
  return held < source.length || occurrences.isCutShort ? undefined : occurrences;
}

/** Whether anything matches. Undefined if the list needs the full search to tell. */
export function testOneWindow(searcher: KeywordWindowSearcher, input: Text): boolean | undefined {
  if (!searcher.soleCollector) return undefined;
  load(searcher, input);
  return searcher.soleCollector.occurs(sharedWorkspace);
}

function load({ dictionary }: KeywordWindowSearcher, input: Text): void {
  if (typeof input === "string") sharedWorkspace.source.loadString(input);
  else sharedWorkspace.source.loadBytes(input, undefined, true);
  sharedWorkspace.begin(dictionary.folder, true, false);
}

/** `searchOneWindow` for callers that take any search, and ask for its batches when they are ready. */
export class OneWindowSearch implements RewriteSource {
  readonly matches = sharedWorkspace.occurrences;
  settled = 0;
  readonly #searcher: KeywordWindowSearcher;
  readonly #goal: Goal;
  readonly #input: Text;
  readonly #onlyCounts: boolean;
  #hasSearched = false;
  #fallback: KeywordSearch | undefined;

  constructor(searcher: KeywordWindowSearcher, goal: Goal, input: Text, onlyCounts: boolean) {
    this.#searcher = searcher;
    this.#goal = goal;
    this.#input = input;
    this.#onlyCounts = onlyCounts;
  }

  step(): boolean {
    if (!this.#hasSearched) {
      this.#hasSearched = true;
      this.settled = this.#input.length;
      if (searchOneWindow(this.#searcher, this.#goal, this.#input, this.#onlyCounts)) return true;
      this.#fallback = KeywordSearch.whole(this.#searcher, this.#goal, this.#input, this.#onlyCounts);
    }
    if (!this.#fallback?.step()) return false;
    this.settled = this.#fallback.settled;
    return true;
  }

  slice(from: number, to: number): Text {
    const input = this.#input;
    return typeof input === "string" ? input.slice(from, to) : input.subarray(from, to);
  }
}

import type { RewriteSource } from "../rewrite/rewriter.js";
import type { Text } from "../types.js";
import { KeywordSearch } from "./keyword-search.js";
import { type Goal, SearchRequest } from "./request.js";
import type { KeywordWindowSearcher } from "./window-searcher.js";
import { sharedWorkspace } from "./workspace.js";

/**
 * A search through an input that fits one window, such as a chat message. It runs the same stages as a stream does, but
 * has no cut to plan for, and so needs no buffer of its own.
 */
export class OneWindowSearch implements RewriteSource {
  readonly matches = sharedWorkspace.occurrences;
  settled = 0;
  readonly #searcher: KeywordWindowSearcher;
  readonly #input: Text;
  /** Undefined once the window is searched. */
  #request: SearchRequest | undefined;
  /** Takes over in the rare case that the matches do not fit one batch. */
  #fallback: KeywordSearch | undefined;

  constructor(searcher: KeywordWindowSearcher, goal: Goal, input: Text, onlyCounts: boolean) {
    this.#searcher = searcher;
    this.#input = input;
    this.#request = new SearchRequest(goal, onlyCounts);
  }

  step(): boolean {
    const request = this.#request;
    this.#request = undefined;
    if (request && this.#searchWindow(request)) return true;
    if (!this.#fallback?.step()) return false;
    this.settled = this.#fallback.settled;
    return true;
  }

  slice(from: number, to: number): Text {
    const input = this.#input;
    return typeof input === "string" ? input.slice(from, to) : input.subarray(from, to);
  }

  /** Returns whether that found all the matches. */
  #searchWindow(request: SearchRequest): boolean {
    const space = sharedWorkspace;
    const input = this.#input;
    if (typeof input === "string") space.source.loadString(input);
    else space.source.loadBytes(input, undefined, true);
    space.begin(this.#searcher.dictionary.folder, true, false);
    const held = this.#searcher.search(space, request, typeof input === "string");
    if (held < space.source.length || this.matches.isCutShort) {
      this.#fallback = KeywordSearch.whole(this.#searcher, request.goal, input, request.onlyCounts);
      return false;
    }
    this.matches.base = 0;
    this.settled = input.length;
    return true;
  }
}

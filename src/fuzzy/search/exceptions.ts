// How far the phrases of `except` reach. A keyword search finds them, and is stepped only as far as it is asked about.

import type { Search } from "../../stream/search.js";

export class ExceptedText {
  readonly #search: Search;
  /** Pairs of start and end, of the phrases that were found and not yet passed. */
  #phrases: number[] = [];
  #next = 0;
  #reach = 0;

  constructor(search: Search) {
    this.#search = search;
  }

  /**
   * The furthest end of a phrase that begins at or before `start`, or undefined if that depends on later input.
   * Ask in order of start.
   */
  reachAt(start: number): number | undefined {
    do {
      const phrases = this.#phrases;
      for (; this.#next < phrases.length && phrases[this.#next] <= start; this.#next += 2)
        this.#reach = Math.max(this.#reach, phrases[this.#next + 1]);
      if (this.#search.settled > start) return this.#reach;
    } while (this.#step());
    return undefined;
  }

  /** Searches the rest of a stream's chunk, which is only borrowed. */
  finishChunk(): void {
    while (this.#step());
  }

  #step(): boolean {
    if (!this.#search.step()) return false;
    const { values, length, base } = this.#search.matches;
    this.#phrases.splice(0, this.#next);
    this.#next = 0;
    for (let at = 0; at < length; at += 3) this.#phrases.push(base + values[at + 1], base + values[at + 2]);
    return true;
  }
}

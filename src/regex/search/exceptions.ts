// Where the `except` phrases lie in the searched text. Offsets count from the start of that text.

import { Goal, type StreamSearch, type StreamSearcher } from "../../stream/search.js";
import type { Hit } from "./hit.js";

export class Exceptions {
  readonly #search: StreamSearch;
  /** How much of the text the search has had. */
  #length = 0;
  /** Sorted by start. */
  #phrases: [start: number, end: number][] = [];

  constructor(phrases: StreamSearcher) {
    this.#search = phrases.openStream(Goal.All);
  }

  /** From here on, later input may complete a phrase. */
  get firstOpen(): number {
    return this.#search.settled;
  }

  /** Reads on up to the end of `text`, which begins at `origin`. Phrases that end before `floor` are forgotten. */
  read(text: string, origin: number, floor: number, isLast: boolean): void {
    const search = this.#search;
    this.#phrases = this.#phrases.filter(([, end]) => end >= floor);
    if (origin + text.length > this.#length) search.write(text.slice(this.#length - origin));
    this.#length = Math.max(this.#length, origin + text.length);
    if (isLast) search.end();
    while (search.step()) {
      const { values, length, base } = search.matches;
      for (let at = 0; at < length; at += 3) this.#phrases.push([base + values[at + 1], base + values[at + 2]]);
    }
  }

  /** The hits, sorted by their start, without those that lie inside a phrase. */
  drop(hits: readonly Hit[]): Hit[] {
    const phrases = this.#phrases;
    let next = 0;
    let reach = -1;
    return hits.filter(({ textStart, textEnd }) => {
      for (; next < phrases.length && phrases[next][0] <= textStart; next++) reach = Math.max(reach, phrases[next][1]);
      return textEnd > reach;
    });
  }
}

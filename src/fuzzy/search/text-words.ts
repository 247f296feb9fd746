// The words of a text that a search has read and still needs. Those that can be no part of a match are left out.

import { withRoom } from "../../arrays.js";
import type { FuzzyDictionary } from "../build/dictionary.js";
import { NO_WORD } from "../near/vocabulary.js";
import { type Reading, wordSplitInto } from "./reading.js";

/** In `links`, for a word that no match can share with the next. */
export const BREAK = -2;

export class TextWords {
  count = 0;
  readonly readings: Reading[] = [];
  /** Offsets in the input. */
  starts: Float64Array = new Float64Array(8);
  ends: Float64Array = new Float64Array(8);
  /** How each word relates to the next: BREAK, or else the listed word that the two make together, or NO_WORD. */
  links: Int32Array = new Int32Array(8);
  /** Whether later input may bring a neighbour of the last word. */
  mayContinue = false;
  readonly #dictionary: FuzzyDictionary;

  constructor(dictionary: FuzzyDictionary) {
    this.#dictionary = dictionary;
  }

  /** A word `isNeighbour` if only a short separator lies between the last one and it. */
  add(reading: Reading, start: number, end: number, isNeighbour: boolean): void {
    const index = this.count++;
    if (index === this.links.length) this.#grow();
    this.readings[index] = reading;
    this.starts[index] = start;
    this.ends[index] = end;
    this.links[index] = BREAK;
    if (index === 0 || !isNeighbour) return;
    const last = this.readings[index - 1];
    this.links[index - 1] =
      last.mayBeHead && reading.mayBeTail ? wordSplitInto(this.#dictionary, last, reading) : NO_WORD;
  }

  /** Whether what follows a word is still unknown. */
  isOpenAfter(index: number): boolean {
    return this.mayContinue && index === this.count - 1;
  }

  dropFirst(count: number): void {
    if (count === 0) return;
    for (const array of [this.readings, this.starts, this.ends, this.links]) array.copyWithin(0, count, this.count);
    this.count -= count;
  }

  #grow(): void {
    this.starts = withRoom(this.starts, 4 * this.count);
    this.ends = withRoom(this.ends, 4 * this.count);
    this.links = withRoom(this.links, 4 * this.count);
  }
}

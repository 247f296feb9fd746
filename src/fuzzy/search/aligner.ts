// The best match of one pattern at one start, by dynamic programming over the words of the text. This file defines what
// matches: the phrase index only says which patterns are worth trying.
//
// A state says which words of the pattern are used up. That is their number where they keep their order, and otherwise a
// bit for each, so eight words have 256 states and not 40,320 orders.

import type { FuzzyDictionary } from "../build/dictionary.js";
import { MAX_FREE_WORDS } from "../build/phrase-index.js";
import { TOO_FAR } from "../near/edit-distance.js";
import { Frontier, type StateSet } from "./frontier.js";
import type { Reading } from "./reading.js";
import { BREAK, type TextWords } from "./text-words.js";

const frontier = /* @__PURE__ */ new Frontier();

export class Aligner {
  /** The result of the last call of `align` that returned true. */
  distance = 0;
  end = 0;

  readonly #dictionary: FuzzyDictionary;
  /** The state in which all words are used. */
  #complete = 0;
  #exceptedTo = 0;

  constructor(dictionary: FuzzyDictionary) {
    this.#dictionary = dictionary;
  }

  /** Finds the match of least distance, and then the longest, of those that end after the offset `exceptedTo`. */
  align(pattern: number, isInAnyOrder: boolean, text: TextWords, start: number, exceptedTo: number): boolean {
    const { patterns } = this.#dictionary;
    const first = patterns.bounds[pattern];
    const count = patterns.wordCountOf(pattern);
    this.#complete = isInAnyOrder ? (1 << count) - 1 : count;
    this.#exceptedTo = exceptedTo;
    this.distance = TOO_FAR;
    const takesTwinsInOrder = isInAnyOrder && !hasJoins(text, start);

    frontier.begin(0);
    for (let at = start; ; at++) {
      if (isInAnyOrder) this.#stepInAnyOrder(text, at, first, count, takesTwinsInOrder);
      else this.#stepInOrder(text, at, first, count);
      if (text.links[at] === BREAK || !frontier.advance()) return this.distance !== TOO_FAR;
    }
  }

  #stepInOrder(text: TextWords, at: number, first: number, count: number): void {
    const { words } = this.#dictionary.patterns;
    const { here, next, afterNext } = frontier;
    const reading = text.readings[at];
    for (let item = 0; item < here.count; item++) {
      const used = here.states[item];
      const cost = here.costs[item];
      const word = words[first + used];
      const distance = distanceTo(reading, word);
      if (distance !== TOO_FAR) this.#reach(next, used + 1, cost + distance, text.ends[at]);
      if (used + 1 < count && isJoinOf(reading, word, words[first + used + 1]))
        this.#reach(next, used + 2, cost + 1, text.ends[at]);
      if (text.links[at] === word) this.#reach(afterNext, used + 1, cost + 1, text.ends[at + 1]);
    }
  }

  /** Equal words of a pattern can stand in for each other unless one is joined, so it is enough to take them in order. */
  #stepInAnyOrder(text: TextWords, at: number, first: number, count: number, takesTwinsInOrder: boolean): void {
    const { words } = this.#dictionary.patterns;
    const { here, next, afterNext } = frontier;
    const reading = text.readings[at];
    for (let index = 0; index < count; index++) {
      const word = words[first + index];
      const distance = distanceTo(reading, word);
      const isJoin = index + 1 < count && isJoinOf(reading, word, words[first + index + 1]);
      const isSplit = text.links[at] === word;
      if (distance === TOO_FAR && !isJoin && !isSplit) continue;
      let twins = 0;
      for (let other = 0; takesTwinsInOrder && other < index; other++)
        if (words[first + other] === word) twins |= 1 << other;

      const bit = 1 << index;
      for (let item = 0; item < here.count; item++) {
        const used = here.states[item];
        const cost = here.costs[item];
        if ((used & (twins | bit)) !== twins) continue;
        if (distance !== TOO_FAR) this.#reach(next, used | bit, cost + distance, text.ends[at]);
        if (isJoin && !(used & (bit << 1))) this.#reach(next, used | bit | (bit << 1), cost + 1, text.ends[at]);
        if (isSplit) this.#reach(afterNext, used | bit, cost + 1, text.ends[at + 1]);
      }
    }
  }

  #reach(states: StateSet, used: number, cost: number, end: number): void {
    if (cost > this.#dictionary.options.maxDistance) return;
    if (used !== this.#complete) return void states.add(used, cost);
    const isBetter = this.distance === TOO_FAR || cost < this.distance || (cost === this.distance && end > this.end);
    if (!isBetter || end <= this.#exceptedTo) return;
    this.distance = cost;
    this.end = end;
  }
}

function distanceTo({ near }: Reading, word: number): number {
  for (let at = 0; at < near.length; at += 2) if (near[at] === word) return near[at + 1];
  return TOO_FAR;
}

function isJoinOf({ joins }: Reading, first: number, second: number): boolean {
  for (let at = 0; at < joins.length; at += 2) if (joins[at] === first && joins[at + 1] === second) return true;
  return false;
}

/** Whether a word within reach of a match in any order may be two listed words. */
function hasJoins(text: TextWords, start: number): boolean {
  for (let at = start; at < start + 2 * MAX_FREE_WORDS; at++) {
    if (text.readings[at].joins.length > 0) return true;
    if (text.links[at] === BREAK) break;
  }
  return false;
}

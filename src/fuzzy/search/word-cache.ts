// The readings of the words that a matcher has met, by their folded bytes. Prose repeats its words, so few need working
// out. The cache grows up to a limit, and is then emptied.

import { withRoom } from "../../arrays.js";
import type { FuzzyDictionary } from "../build/dictionary.js";
import { extendHash, spread } from "../near/vocabulary.js";
import { type Reading, readingOf } from "./reading.js";

/** The limit, and the estimated sizes of what counts against it, in bytes. */
const MAX_WEIGHT = 32 << 20;
const WORD_WEIGHT = 80;
const READING_WEIGHT = 240;
const NUMBER_WEIGHT = 8;

/** The integers of a slot: the word's hash, the bounds of its bytes in the pool, and the index of its reading. */
const HASH = 0;
const START = 1;
const END = 2;
const READING = 3;
const SLOT = 4;

/** No character decomposes into more UTF-8. */
const MAX_CHARACTER_BYTES = 12;

export class WordCache {
  /** A word of more bytes is longer than any two listed words with their typos, so it has no reading. */
  readonly longestBytes: number;
  readonly #dictionary: FuzzyDictionary;
  /** An open-addressed table. A slot is empty if its END is 0. */
  #slots: Int32Array = new Int32Array(16 * SLOT);
  #shift = 28;
  #pool: Uint8Array = new Uint8Array(64);
  #poolLength = 0;
  #readings: (Reading | undefined)[] = [];
  #weight = 0;

  constructor(dictionary: FuzzyDictionary) {
    this.#dictionary = dictionary;
    this.longestBytes = MAX_CHARACTER_BYTES * 2 * (dictionary.patterns.vocabulary.longest + 1);
  }

  /** Undefined for a word that can be no part of a match. */
  lookUp(bytes: Uint8Array, from: number, to: number): Reading | undefined {
    if (to - from > this.longestBytes) return undefined;
    let hash = 0;
    for (let at = from; at < to; at++) hash = extendHash(hash, bytes[at]);
    const slots = this.#slots;
    const pool = this.#pool;
    for (let slot = this.#homeOf(hash); slots[slot + END] !== 0; slot = (slot + SLOT) & (slots.length - 1)) {
      let own = slots[slot + START];
      if (slots[slot + HASH] !== hash || slots[slot + END] - own !== to - from) continue;
      let at = from;
      while (at < to && bytes[at] === pool[own++]) at++;
      if (at === to) return this.#readings[slots[slot + READING]];
    }
    return this.#learn(bytes, from, to, hash);
  }

  #learn(bytes: Uint8Array, from: number, to: number, hash: number): Reading | undefined {
    if (this.#weight > MAX_WEIGHT) this.#clear();
    if (2 * SLOT * this.#readings.length >= this.#slots.length) this.#grow();
    const reading = readingOf(this.#dictionary, bytes, from, to);
    this.#weight += WORD_WEIGHT + to - from + (reading ? weightOf(reading) : 0);

    const slot = this.#freeSlotFor(hash);
    const slots = this.#slots;
    const pool = (this.#pool = withRoom(this.#pool, this.#poolLength + to - from));
    slots[slot + HASH] = hash;
    slots[slot + START] = this.#poolLength;
    for (let at = from; at < to; at++) pool[this.#poolLength++] = bytes[at];
    slots[slot + END] = this.#poolLength;
    slots[slot + READING] = this.#readings.push(reading) - 1;
    return reading;
  }

  #homeOf(hash: number): number {
    return SLOT * (spread(hash) >>> this.#shift);
  }

  #freeSlotFor(hash: number): number {
    const slots = this.#slots;
    let slot = this.#homeOf(hash);
    while (slots[slot + END] !== 0) slot = (slot + SLOT) & (slots.length - 1);
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(2 * old.length));
    this.#shift--;
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + END] === 0) continue;
      const to = this.#freeSlotFor(old[from + HASH]);
      for (let field = 0; field < SLOT; field++) slots[to + field] = old[from + field];
    }
  }

  #clear(): void {
    this.#slots.fill(0);
    this.#readings = [];
    this.#poolLength = this.#weight = 0;
  }
}

function weightOf({ near, joins, singles, characters }: Reading): number {
  return READING_WEIGHT + NUMBER_WEIGHT * (near.length + joins.length + singles.length + characters.length);
}

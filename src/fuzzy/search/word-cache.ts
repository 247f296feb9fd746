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

/**
 * The integers of a slot: the word's first KEY_BYTES bytes, padded with zeros, and then its tag. So most words are
 * compared without a loop. The tag holds the index of the reading, and the length up to KEY_BYTES + 1, which is never 0.
 */
const KEY_BYTES = 12;
const TAG = 3;
const SLOT = 4;
const LENGTH_BITS = 4;
const LENGTH_MASK = (1 << LENGTH_BITS) - 1;

/** For each length up to KEY_BYTES + 1, what to keep of each integer of the key. */
const MASKS = /* @__PURE__ */ Int32Array.from({ length: SLOT * (KEY_BYTES + 2) }, (_, index) => {
  const byteCount = Math.floor(index / SLOT) - 4 * (index % SLOT);
  return byteCount >= 4 ? -1 : byteCount <= 0 ? 0 : (1 << (8 * byteCount)) - 1;
});

/** Reads four bytes at a time, as far as `length`. */
export interface Keys {
  readonly view: DataView;
  readonly length: number;
}

const spareBytes = /* @__PURE__ */ new Uint8Array(KEY_BYTES);
const spare = /* @__PURE__ */ keysOf(spareBytes);
export const NO_KEYS: Keys = { view: spare.view, length: 0 };

export function keysOf({ buffer, byteOffset, length }: Uint8Array): Keys {
  return { view: new DataView(buffer, byteOffset, length), length };
}

/** No character decomposes into more UTF-8. */
const MAX_CHARACTER_BYTES = 12;

export class WordCache {
  /** A word of more bytes is longer than any two listed words with their typos, so it has no reading. */
  readonly longestBytes: number;
  readonly #dictionary: FuzzyDictionary;
  /** An open-addressed table. */
  #slots: Int32Array = new Int32Array(16 * SLOT);
  #shift = 28;
  #readings: (Reading | undefined)[] = [];
  /** For each reading, the hash of its word, and the word's bytes past the key, which end at `restEnds[i + 1]`. */
  #hashes: Int32Array = new Int32Array(8);
  #rests: Uint8Array = new Uint8Array(8);
  #restEnds: Int32Array = new Int32Array(8);
  #weight = 0;

  constructor(dictionary: FuzzyDictionary) {
    this.#dictionary = dictionary;
    this.longestBytes = MAX_CHARACTER_BYTES * 2 * (dictionary.patterns.vocabulary.longest + 1);
  }

  /** `keys` are those of `bytes`, or NO_KEYS. Returns undefined for a word that can be no part of a match. */
  lookUp(bytes: Uint8Array, keys: Keys, from: number, to: number): Reading | undefined {
    if (to - from > this.longestBytes) return undefined;
    const isInReach = from + KEY_BYTES <= keys.length;
    const view = isInReach ? keys.view : copyKey(bytes, from, to);
    const at = isInReach ? from : 0;
    const length = Math.min(to - from, KEY_BYTES + 1);
    const first = view.getInt32(at, true) & MASKS[SLOT * length];
    const second = view.getInt32(at + 4, true) & MASKS[SLOT * length + 1];
    const third = view.getInt32(at + 8, true) & MASKS[SLOT * length + 2];
    let hash = extendHash(spread(extendHash(spread(first), second)), third);
    for (let rest = from + KEY_BYTES; rest < to; rest++) hash = extendHash(hash, bytes[rest]);

    const slots = this.#slots;
    for (
      let slot = this.#homeOf(hash), tag;
      (tag = slots[slot + TAG]) !== 0;
      slot = (slot + SLOT) & (slots.length - 1)
    ) {
      const difference = (slots[slot] ^ first) | (slots[slot + 1] ^ second) | (slots[slot + 2] ^ third);
      if ((difference | ((tag & LENGTH_MASK) ^ length)) !== 0) continue;
      if (length <= KEY_BYTES || this.#hasRest(tag >> LENGTH_BITS, bytes, from + KEY_BYTES, to))
        return this.#readings[tag >> LENGTH_BITS];
    }
    const index = this.#learn(bytes, from, to, hash);
    this.#insert(hash, first, second, third, (index << LENGTH_BITS) | length);
    return this.#readings[index];
  }

  #hasRest(index: number, bytes: Uint8Array, from: number, to: number): boolean {
    let own = this.#restEnds[index];
    if (this.#restEnds[index + 1] - own !== to - from) return false;
    for (let at = from; at < to; at++) if (bytes[at] !== this.#rests[own++]) return false;
    return true;
  }

  /** Returns the index of the word's reading. */
  #learn(bytes: Uint8Array, from: number, to: number, hash: number): number {
    if (this.#weight > MAX_WEIGHT) this.#clear();
    if (2 * SLOT * this.#readings.length >= this.#slots.length) this.#grow();
    const reading = readingOf(this.#dictionary, bytes, from, to);
    this.#weight += WORD_WEIGHT + to - from + (reading ? weightOf(reading) : 0);

    const index = this.#readings.push(reading) - 1;
    let end = this.#restEnds[index];
    if (end + to - from > this.#rests.length) this.#rests = withRoom(this.#rests, end + to - from);
    for (let at = from + KEY_BYTES; at < to; at++) this.#rests[end++] = bytes[at];
    (this.#restEnds = withRoom(this.#restEnds, index + 2))[index + 1] = end;
    (this.#hashes = withRoom(this.#hashes, index + 1))[index] = hash;
    return index;
  }

  #homeOf(hash: number): number {
    return SLOT * (spread(hash) >>> this.#shift);
  }

  #insert(hash: number, first: number, second: number, third: number, tag: number): void {
    const slots = this.#slots;
    let slot = this.#homeOf(hash);
    while (slots[slot + TAG] !== 0) slot = (slot + SLOT) & (slots.length - 1);
    slots[slot] = first;
    slots[slot + 1] = second;
    slots[slot + 2] = third;
    slots[slot + TAG] = tag;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    this.#shift--;
    for (let slot = 0; slot < old.length; slot += SLOT) {
      const tag = old[slot + TAG];
      if (tag !== 0) this.#insert(this.#hashes[tag >> LENGTH_BITS], old[slot], old[slot + 1], old[slot + 2], tag);
    }
  }

  #clear(): void {
    this.#slots.fill(0);
    this.#readings = [];
    this.#weight = 0;
  }
}

/** For a word too near the end of its buffer to be read there. */
function copyKey(bytes: Uint8Array, from: number, to: number): DataView {
  for (let at = Math.min(to - from, KEY_BYTES) - 1; at >= 0; at--) spareBytes[at] = bytes[from + at];
  return spare.view;
}

function weightOf({ near, joins, singles, openings, characters }: Reading): number {
  return (
    READING_WEIGHT + NUMBER_WEIGHT * (near.length + joins.length + singles.length + openings.length + characters.length)
  );
}

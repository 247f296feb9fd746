// Distinct words, numbered from 0, as code points that are packed end to end.

import { withRoom } from "../../arrays.js";

export const NO_WORD = -1;

/** Hashes are polynomials in this base, so that of two joined words follows from their own. */
export const HASH_BASE = 0x9e3779b1 | 0;

export function extendHash(hash: number, character: number): number {
  return (Math.imul(hash, HASH_BASE) + character) | 0;
}

export function hashOf(characters: ArrayLike<number>, from: number, to: number): number {
  let hash = 0;
  for (let at = from; at < to; at++) hash = extendHash(hash, characters[at]);
  return hash;
}

/** Makes every bit of a hash count in its top bits, which choose a slot. */
export function spread(hash: number): number {
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
}

export class Vocabulary {
  count = 0;
  characters: Int32Array = new Int32Array(16);
  /** Word `i` lies from `bounds[i]` up to `bounds[i + 1]`. */
  bounds: Int32Array = new Int32Array(16);
  longest = 0;
  /** An open-addressed table of pairs: a hash, and one more than its word. */
  #slots: Int32Array = new Int32Array(16);
  #shift = 29;

  get memoryBytes(): number {
    return this.characters.byteLength + this.bounds.byteLength + this.#slots.byteLength;
  }

  lengthOf(word: number): number {
    return this.bounds[word + 1] - this.bounds[word];
  }

  /** The number of the word that is the first `length` of these characters. A new word gets the next one. */
  intern(text: Int32Array, length: number): number {
    const hash = hashOf(text, 0, length);
    const known = this.find(text, 0, length, hash);
    if (known !== NO_WORD) return known;

    const start = this.bounds[this.count];
    const characters = (this.characters = withRoom(this.characters, start + length));
    for (let at = 0; at < length; at++) characters[start + at] = text[at];
    this.bounds = withRoom(this.bounds, this.count + 2);
    this.bounds[++this.count] = start + length;
    this.longest = Math.max(this.longest, length);
    if (4 * this.count > this.#slots.length) this.#grow();
    this.#insert(hash, this.count);
    return this.count - 1;
  }

  /** The number of a word, or NO_WORD. */
  find(text: Int32Array, from: number, to: number, hash = hashOf(text, from, to)): number {
    const slots = this.#slots;
    for (let slot = this.#slotOf(hash); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1))
      if (slots[slot] === hash && this.#equals(slots[slot + 1] - 1, text, from, to)) return slots[slot + 1] - 1;
    return NO_WORD;
  }

  hasHash(hash: number): boolean {
    const slots = this.#slots;
    for (let slot = this.#slotOf(hash); slots[slot + 1] !== 0; slot = (slot + 2) & (slots.length - 1))
      if (slots[slot] === hash) return true;
    return false;
  }

  #equals(word: number, text: Int32Array, from: number, to: number): boolean {
    if (this.lengthOf(word) !== to - from) return false;
    const { characters } = this;
    for (let at = from, own = this.bounds[word]; at < to; at++) if (text[at] !== characters[own++]) return false;
    return true;
  }

  #slotOf(hash: number): number {
    return 2 * (spread(hash) >>> this.#shift);
  }

  #insert(hash: number, value: number): void {
    const slots = this.#slots;
    let slot = this.#slotOf(hash);
    while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
    slots[slot] = hash;
    slots[slot + 1] = value;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(2 * old.length);
    this.#shift--;
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.#insert(old[slot], old[slot + 1]);
  }
}

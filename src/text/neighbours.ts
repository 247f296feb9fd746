// The characters on either side of a place in a window. It looks at the source, never at the folded text.
//
// What the options ignore is passed over. Looking back, so are combining marks, which count as the base before them.

import { type Alphabet, isInvisible, WordClass } from "./alphabet.js";
import { sequenceLength, sequenceLengthBefore } from "./ansi.js";
import { type Language, TATWEEL } from "./languages.js";
import { byteLength, codePointAt, codePointBefore, INVALID } from "./utf8.js";

/** Stands for the next character where the window ends before one, and later input may bring it. */
export const UNREAD = -2;

const CLASS_BITS = 7;
const INVISIBLE_BIT = 8;
const TATWEEL_BIT = 16;
/** A walk over more bytes than this is remembered, so that the hits in a long run do not each walk it. */
const LONG_WALK = 32;

/** For each alphabet, what is known of each code point. Zero where nothing is yet. */
const tables = new WeakMap<Alphabet, Uint8Array>();

/** The last characters before a window, nearest first. */
export interface Preceding {
  preceding: readonly number[];
}

export class Neighbours {
  readonly skipsAnsi: boolean;
  readonly #alphabet: Alphabet;
  readonly #table: Uint8Array;
  readonly #skipped: number;
  #bytes: Uint8Array = new Uint8Array(0);
  #length = 0;
  #isLast = false;
  #preceding: readonly number[] = [];
  /** For each offset that a long walk passed, one more than the offset where that walk stopped. */
  #walksBack: Int32Array | undefined;
  #walksForward: Int32Array | undefined;

  constructor(alphabet: Alphabet, skipsInvisible: boolean, skipsAnsi: boolean, language?: Language) {
    this.#alphabet = alphabet;
    if (!tables.has(alphabet)) tables.set(alphabet, new Uint8Array(0x110000));
    this.#table = tables.get(alphabet)!;
    this.#skipped = (skipsInvisible ? INVISIBLE_BIT : 0) | (language === "ar" ? TATWEEL_BIT : 0);
    this.skipsAnsi = skipsAnsi;
  }

  look(bytes: Uint8Array, length: number, isLast: boolean, { preceding }: Preceding): void {
    this.#bytes = bytes;
    this.#length = length;
    this.#isLast = isLast;
    this.#preceding = preceding;
    this.#walksBack = this.#walksForward = undefined;
  }

  classOf(codePoint: number): WordClass {
    return this.#describe(codePoint) & CLASS_BITS;
  }

  /** The code point that starts at `at`, unless that is one to pass over. */
  at(at: number): number {
    const codePoint = at < this.#length ? codePointAt(this.#bytes, at, this.#length) : INVALID;
    return this.#describe(codePoint) & this.#skipped ? INVALID : codePoint;
  }

  /** Where there is no character, an invalid byte stands in: it is no part of a word. */
  before(at: number): number {
    if (at > 0 && this.#bytes[at - 1] < 0x80 && !this.skipsAnsi) return this.#bytes[at - 1];
    const end = this.#walkBack(at);
    return end > 0 ? codePointBefore(this.#bytes, 0, end) : (this.#preceding[0] ?? INVALID);
  }

  /** Up to `count` characters, nearest first. */
  lastBefore(at: number, count: number): number[] {
    const characters: number[] = [];
    for (let end = at; characters.length < count;) {
      end = this.#walkBack(end);
      if (end === 0) return characters.concat(this.#preceding).slice(0, count);
      const codePoint = codePointBefore(this.#bytes, 0, end);
      characters.push(codePoint);
      end -= byteLength(codePoint);
    }
    return characters;
  }

  after(at: number): number {
    if (at < this.#length && this.#bytes[at] < 0x80 && !this.skipsAnsi) return this.#bytes[at];
    const start = this.#walkForward(at);
    return start < this.#length ? codePointAt(this.#bytes, start, this.#length) : this.#isLast ? INVALID : UNREAD;
  }

  /** What `after` gives at `from`, after that character, and so on. Stop asking at UNREAD. */
  *allAfter(from: number): Generator<number, never> {
    for (let at = from; ;) {
      const codePoint = this.after(at);
      yield codePoint;
      at = Math.min(this.#walkForward(at) + byteLength(codePoint), this.#length);
    }
  }

  /** Returns the end of the last base before `from`, or 0. */
  #walkBack(from: number): number {
    const bytes = this.#bytes;
    let at = from;
    let stop = -1;
    while (at > 0 && stop < 0) {
      const codePoint = codePointBefore(bytes, 0, at);
      const description = this.#describe(codePoint);
      const isPassed = description & this.#skipped || (description & CLASS_BITS) === WordClass.Mark;
      const length = isPassed ? byteLength(codePoint) : this.skipsAnsi ? sequenceLengthBefore(bytes, at) : 0;
      stop = length === 0 ? at : (this.#walksBack?.[at] ?? 0) - 1;
      if (stop < 0) at -= length;
    }
    stop = Math.max(stop, 0);
    if (from - at > LONG_WALK) (this.#walksBack ??= new Int32Array(this.#length + 1)).fill(stop + 1, at, from + 1);
    return stop;
  }

  /** Returns the start of the first character from `from` on that is not skipped, or the window's end. */
  #walkForward(from: number): number {
    const bytes = this.#bytes;
    const end = this.#length;
    let at = from;
    let stop = -1;
    while (at < end && stop < 0) {
      const codePoint = codePointAt(bytes, at, end);
      const isPassed = this.#describe(codePoint) & this.#skipped;
      const length = isPassed ? byteLength(codePoint) : this.skipsAnsi ? sequenceLength(bytes, at, end) : 0;
      stop = length === 0 ? at : (this.#walksForward?.[at] ?? 0) - 1;
      if (stop < 0) at += length;
    }
    if (stop < 0) stop = end;
    if (at - from > LONG_WALK) (this.#walksForward ??= new Int32Array(end + 1)).fill(stop + 1, from, at);
    return stop;
  }

  #describe(codePoint: number): number {
    return codePoint < 0 ? WordClass.Other : this.#table[codePoint] || this.#learn(codePoint);
  }

  #learn(codePoint: number): number {
    const character = String.fromCodePoint(codePoint);
    const skipBit = isInvisible(character) ? INVISIBLE_BIT : character === TATWEEL ? TATWEEL_BIT : 0;
    return (this.#table[codePoint] = this.#alphabet.wordClassOf(character) | skipBit);
  }
}

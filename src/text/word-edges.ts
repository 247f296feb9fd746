// Whether a word may start or stop at a place in a window. It looks at the source, never at the folded text.

import { type Alphabet, isInvisible, WordClass } from "./alphabet.js";
import { byteLength, codePointAt, codePointBefore, INVALID } from "./utf8.js";

const CLASS_BITS = 7;
const INVISIBLE_BIT = 8;
/** Stands for a class where the window ends before any character that has one. */
const NO_CHARACTER = 7;
/** A walk over more bytes of marks or invisibles than this is remembered. */
const LONG_WALK = 32;

/** For each alphabet, what is known of each code point. Zero where nothing is yet. */
const tables = new Map<Alphabet, Uint8Array>();

export class WordEdges {
  readonly #alphabet: Alphabet;
  readonly #table: Uint8Array;
  readonly #skipped: number;
  #bytes: Uint8Array = new Uint8Array(0);
  #length = 0;
  #isLast = false;
  #classAtStart = WordClass.Other;
  /** By offset, what long walks back and forward have found, so that the hits in a long run do not each walk it. */
  #knownBefore: Uint8Array | undefined;
  #knownAfter: Uint8Array | undefined;

  constructor(alphabet: Alphabet, skipsInvisible: boolean) {
    this.#alphabet = alphabet;
    if (!tables.has(alphabet)) tables.set(alphabet, new Uint8Array(0x110000));
    this.#table = tables.get(alphabet)!;
    this.#skipped = skipsInvisible ? INVISIBLE_BIT : 0;
  }

  /** `classAtStart` is that of the text before the window. */
  look(bytes: Uint8Array, length: number, isLast: boolean, classAtStart: WordClass): void {
    this.#bytes = bytes;
    this.#length = length;
    this.#isLast = isLast;
    this.#classAtStart = classAtStart;
    this.#knownBefore = this.#knownAfter = undefined;
  }

  canStart(at: number): boolean {
    if (this.classBefore(at) !== WordClass.Word) return true;
    // Only a raw pattern starts on an invisible. To look past it would need input that may not have come.
    return at < this.#length && this.#describe(codePointAt(this.#bytes, at, this.#length)) === WordClass.Unspaced;
  }

  /** Undefined if the window ends before the character that would tell. */
  canEnd(at: number): boolean | undefined {
    const outside = this.#classAfter(at);
    if (outside === WordClass.Other || outside === WordClass.Unspaced) return true;
    const inside = this.classBefore(at);
    if (inside === WordClass.Unspaced) return true;
    if (outside === NO_CHARACTER) return this.#isLast || undefined;
    return outside !== WordClass.Word && inside !== WordClass.Word;
  }

  /** The class of the last base before `end`. */
  classBefore(end: number): WordClass {
    const bytes = this.#bytes;
    if (end > 0 && bytes[end - 1] < 0x80) return this.#describe(bytes[end - 1]);
    let found = 0;
    let at = end;
    while (at > 0 && !found) {
      const codePoint = codePointBefore(bytes, 0, at);
      const description = this.#describe(codePoint);
      const isPassed = description & this.#skipped || (description & CLASS_BITS) === WordClass.Mark;
      found = isPassed ? (this.#knownBefore?.[at] ?? 0) : description & CLASS_BITS;
      if (!found) at -= byteLength(codePoint);
    }
    found ||= this.#classAtStart;
    if (end - at > LONG_WALK) (this.#knownBefore ??= new Uint8Array(this.#length + 1)).fill(found, at, end + 1);
    return found;
  }

  /** The class of the first character from `start` on that is not skipped, or NO_CHARACTER. */
  #classAfter(start: number): number {
    let found = 0;
    let at = start;
    while (at < this.#length && !found) {
      const codePoint = codePointAt(this.#bytes, at, this.#length);
      const description = this.#describe(codePoint);
      found = description & this.#skipped ? (this.#knownAfter?.[at] ?? 0) : description & CLASS_BITS;
      if (!found) at += byteLength(codePoint);
    }
    found ||= NO_CHARACTER;
    if (at - start > LONG_WALK) (this.#knownAfter ??= new Uint8Array(this.#length + 1)).fill(found, start, at);
    return found;
  }

  #describe(codePoint: number): number {
    return codePoint === INVALID ? WordClass.Other : this.#table[codePoint] || this.#learn(codePoint);
  }

  #learn(codePoint: number): number {
    const character = String.fromCodePoint(codePoint);
    return (this.#table[codePoint] =
      this.#alphabet.wordClassOf(character) | (isInvisible(character) ? INVISIBLE_BIT : 0));
  }
}

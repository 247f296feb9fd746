// Whether a match may start or stop at a place in a window, under each rule of `wholeWords`.

import { UNICODE, WordClass } from "./alphabet.js";
import { type Neighbours, UNREAD } from "./neighbours.js";

const HYPHEN = 0x2d;
const DOT = 0x2e;

export type WordRule = true | "start" | "end" | "address";

/** The edges of an address depend on what the key is. */
export const enum KeyKind {
  Other = 1,
  /** Only ASCII digits and dots. */
  Numeric = 2,
}
export const ALL_KINDS = 3;

export class WordEdges {
  readonly neighbours: Neighbours;
  readonly testsStart: boolean;
  readonly testsEnd: boolean;
  readonly isAddress: boolean;
  readonly #onlyLetters: boolean;
  #plainGaps: Uint8Array | undefined;

  /** With `onlyLetters`, a word is made of letters and digits, whatever the options say. */
  constructor(neighbours: Neighbours, rule: WordRule, onlyLetters = false) {
    this.testsStart = rule !== "end";
    this.testsEnd = rule !== "start";
    this.isAddress = rule === "address";
    this.neighbours = neighbours;
    this.#onlyLetters = onlyLetters;
  }

  classOf(codePoint: number): WordClass {
    return this.#onlyLetters ? letterClassOf(codePoint) : this.neighbours.classOf(codePoint);
  }

  /** Has a 1 for each byte beside which a match may always start and stop, whatever else is near. */
  get plainGaps(): Uint8Array {
    return (this.#plainGaps ??= new Uint8Array(256).map((_, byte) => Number(this.#isPlainGap(byte))));
  }

  /** The kinds of key that may start here, as bits. */
  kindsAt(at: number): number {
    if (!this.testsStart) return ALL_KINDS;
    const { neighbours } = this;
    const outside = neighbours.before(at);
    if (this.classOf(outside) === WordClass.Word && this.classOf(neighbours.at(at)) !== WordClass.Unspaced) return 0;
    if (!this.isAddress) return ALL_KINDS;
    if (outside === HYPHEN) return 0;
    // Only digits and dots would be the tail of a longer address, as 2.3.4 is in 1.2.3.4.
    return outside === DOT && isDigit(neighbours.secondBefore(at)) ? KeyKind.Other : ALL_KINDS;
  }

  /** Undefined if the window ends before the character that would tell. */
  canEnd(at: number): boolean | undefined {
    if (!this.testsEnd) return true;
    const next = this.neighbours.after(at);
    if (this.isAddress && next === UNREAD) return undefined;
    const isWhole = this.#endsWord(at, next);
    if (!isWhole || !this.isAddress || (next !== HYPHEN && next !== DOT)) return isWhole;
    const beyond = this.neighbours.secondAfter(at);
    return beyond === UNREAD ? undefined : !isLetterOrDigit(beyond);
  }

  #isPlainGap(byte: number): boolean {
    if (byte >= 0x80 || this.neighbours.skipsAnsi || this.classOf(byte) !== WordClass.Other) return false;
    return !this.isAddress || (byte !== HYPHEN && byte !== DOT);
  }

  #endsWord(at: number, next: number): boolean | undefined {
    const outside = this.classOf(next);
    if (next !== UNREAD && (outside === WordClass.Other || outside === WordClass.Unspaced)) return true;
    const inside = this.classOf(this.neighbours.before(at));
    if (inside === WordClass.Unspaced) return true;
    if (next === UNREAD) return undefined;
    // What is left is a word character, or a mark, which counts as the character inside.
    return outside !== WordClass.Word && inside !== WordClass.Word;
  }
}

export function isDigit(codePoint: number): boolean {
  return codePoint >= 0x30 && codePoint <= 0x39;
}

export function kindOf(bytes: Uint8Array, from: number, to: number): KeyKind {
  for (let at = from; at < to; at++) if (bytes[at] !== DOT && !isDigit(bytes[at])) return KeyKind.Other;
  return KeyKind.Numeric;
}

function isLetterOrDigit(codePoint: number): boolean {
  if (codePoint < 0x80) return isDigit(codePoint) || ((codePoint | 0x20) >= 0x61 && (codePoint | 0x20) <= 0x7a);
  return /[\p{L}\p{N}]/u.test(String.fromCodePoint(codePoint));
}

let letterClasses: Uint8Array | undefined;

function letterClassOf(codePoint: number): WordClass {
  if (codePoint < 0x80) return isLetterOrDigit(codePoint) ? WordClass.Word : WordClass.Other;
  letterClasses ??= new Uint8Array(0x110000);
  return (letterClasses[codePoint] ||= UNICODE.wordClassOf(String.fromCodePoint(codePoint)));
}

// Whether a match may start or stop at a place in a window, under each rule of `wholeWords`.

import { ALL_KINDS, endsBeforeJoiner, joinsAddress, KeyKind, kindsAfterJoiner } from "./addresses.js";
import { isInvisible, UNICODE, WordClass } from "./alphabet.js";
import { type Neighbours, UNREAD } from "./neighbours.js";

export type WordRule = true | "start" | "end" | "address";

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

  /** The kinds of key that may start here, as bits of `KeyKind`. */
  kindsAt(at: number): number {
    if (!this.testsStart) return ALL_KINDS;
    const { neighbours } = this;
    const outside = neighbours.before(at);
    if (this.classOf(outside) === WordClass.Word && this.classOf(neighbours.at(at)) !== WordClass.Unspaced) return 0;
    return this.isAddress && joinsAddress(outside) ? kindsAfterJoiner(neighbours, at) : ALL_KINDS;
  }

  /** Undefined if the window ends before the character that would tell. */
  canEnd(at: number, kind = KeyKind.Other): boolean | undefined {
    if (!this.testsEnd) return true;
    const next = this.neighbours.after(at);
    if (next === UNREAD) return undefined;
    if (!this.#endsWord(at, next)) return false;
    return this.isAddress && joinsAddress(next) ? endsBeforeJoiner(this.neighbours, at, kind) : true;
  }

  #isPlainGap(byte: number): boolean {
    if (byte >= 0x80 || this.neighbours.skipsAnsi || this.classOf(byte) !== WordClass.Other) return false;
    return !(this.isAddress && joinsAddress(byte));
  }

  #endsWord(at: number, next: number): boolean {
    const outside = this.classOf(next);
    if (outside === WordClass.Other || outside === WordClass.Unspaced) return true;
    const inside = this.classOf(this.neighbours.before(at));
    if (outside === WordClass.Word) return inside === WordClass.Unspaced;
    // A mark belongs to the letter before it, in any script. A variation selector only picks the shape of an ideograph.
    return inside === WordClass.Unspaced ? isInvisible(String.fromCodePoint(next)) : inside !== WordClass.Word;
  }
}

export function isDigit(codePoint: number): boolean {
  return codePoint >= 0x30 && codePoint <= 0x39;
}

let letterClasses: Uint8Array | undefined;

function letterClassOf(codePoint: number): WordClass {
  if (codePoint < 0x80) {
    const isLetter = (codePoint | 0x20) >= 0x61 && (codePoint | 0x20) <= 0x7a;
    return isLetter || isDigit(codePoint) ? WordClass.Word : WordClass.Other;
  }
  letterClasses ??= new Uint8Array(0x110000);
  return (letterClasses[codePoint] ||= UNICODE.wordClassOf(String.fromCodePoint(codePoint)));
}

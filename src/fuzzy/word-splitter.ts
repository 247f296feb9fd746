// What a word is, in folded UTF-8. Patterns and texts are split alike.
//
// A word is a longest run of word characters, or one character of a script without spaces. A combining mark belongs to
// the character before it.

import type { IntList } from "../stream/int-list.js";
import { UNICODE, withWordCharacters, WordClass } from "../text/alphabet.js";
import { Neighbours } from "../text/neighbours.js";
import { normalized } from "../text/normalize.js";
import { folderFor, type TextFolder } from "../text/text-folder.js";
import { byteLength, codePointAt, decode } from "../text/utf8.js";
import type { ResolvedOptions } from "../keywords/options.js";

/** No character below this one composes with the character before it. */
const FIRST_COMPOSING = 0x300;

export class WordSplitter {
  readonly folder: TextFolder | undefined;
  /** The class of each byte that is a character by itself, and 0 for the others. */
  readonly byteClasses: Uint8Array;
  readonly #neighbours: Neighbours;

  constructor(options: ResolvedOptions) {
    const { add, remove } = options.wordCharacters;
    this.folder = folderFor(options, UNICODE);
    this.#neighbours = new Neighbours(withWordCharacters(UNICODE, add, remove), false, false);
    this.byteClasses = new Uint8Array(256).map((_, byte) => (byte < 0x80 ? this.classOf(byte) : 0));
  }

  classOf(codePoint: number): WordClass {
    return this.#neighbours.classOf(codePoint);
  }

  /** The end of a word that began before `from` with a character of class `first`. */
  endOfWord(bytes: Uint8Array, from: number, to: number, first: WordClass): number {
    const { byteClasses } = this;
    const takesLetters = first === WordClass.Word;
    for (let at = from; ;) {
      if (takesLetters) while (at < to && byteClasses[bytes[at]] === WordClass.Word) at++;
      if (at === to || bytes[at] < 0x80) return at;
      const codePoint = codePointAt(bytes, at, to);
      const next = this.classOf(codePoint);
      if (next !== WordClass.Mark && !(takesLetters && next === WordClass.Word)) return at;
      at += byteLength(codePoint);
    }
  }

  /** Puts a word's code points in `characters`. Folding decomposes them, and a typo is counted on the composed form. */
  decode(bytes: Uint8Array, from: number, to: number, characters: IntList): void {
    characters.length = 0;
    const values = characters.reserve(to - from);
    let mayCompose = false;
    for (let at = from; at < to;) {
      const codePoint = (values[characters.length++] = codePointAt(bytes, at, to));
      mayCompose ||= codePoint >= FIRST_COMPOSING && at > from;
      at += byteLength(codePoint);
    }
    if (!mayCompose || !this.folder?.folding.joinsMarks) return;
    characters.length = 0;
    for (const character of normalized(decode(bytes.subarray(from, to)), "NFC"))
      values[characters.length++] = character.codePointAt(0)!;
  }
}

export function beginsWord(wordClass: WordClass): boolean {
  return wordClass === WordClass.Word || wordClass === WordClass.Unspaced;
}

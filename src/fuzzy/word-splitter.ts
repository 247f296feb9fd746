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
  /** Has a 1 for each word character of ASCII. */
  readonly isWordByte: Uint8Array;
  readonly #neighbours: Neighbours;

  constructor(options: ResolvedOptions) {
    const { add, remove } = options.wordCharacters;
    this.folder = folderFor(options, UNICODE);
    this.#neighbours = new Neighbours(withWordCharacters(UNICODE, add, remove), false, false);
    this.isWordByte = new Uint8Array(0x80).map((_, byte) => Number(this.classOf(byte) === WordClass.Word));
  }

  classOf(codePoint: number): WordClass {
    return this.#neighbours.classOf(codePoint);
  }

  /**
   * Puts the start and the end of each word in `bounds`, and returns the class of the word that reaches `to`, or Other.
   * `before` is that result for the text before `from`. If it is a word, the first pair is its rest, and may be empty.
   */
  split(bytes: Uint8Array, from: number, to: number, before: WordClass, bounds: IntList): WordClass {
    const { isWordByte } = this;
    bounds.length = 0;
    const values = bounds.reserve(2 * (to - from) + 3);
    let count = 0;
    let current = before;
    if (current !== WordClass.Other) values[count++] = from;
    for (let at = from; at < to;) {
      if (bytes[at] < 0x80 && current !== WordClass.Unspaced) {
        // This loop does not branch at the edges of words, which no processor can predict.
        let isInWord = current === WordClass.Word ? 1 : 0;
        for (let byte; at < to && (byte = bytes[at]) < 0x80; at++) {
          const isWord = isWordByte[byte];
          values[count] = at;
          count += isWord ^ isInWord;
          isInWord = isWord;
        }
        current = isInWord ? WordClass.Word : WordClass.Other;
        continue;
      }
      const codePoint = codePointAt(bytes, at, to);
      const next = this.#neighbours.classOf(codePoint);
      if (next !== WordClass.Mark && (next !== current || next === WordClass.Unspaced)) {
        if (current !== WordClass.Other) values[count++] = at;
        if (next !== WordClass.Other) values[count++] = at;
        current = next;
      }
      at += byteLength(codePoint);
    }
    if (current !== WordClass.Other) values[count++] = to;
    bounds.length = count;
    return current;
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

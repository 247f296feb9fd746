import { byteLength, codePointAt, decode } from "../../text/utf8.js";
import type { View } from "../../text/view.js";
import {
  EDIT_FOLDED_END,
  EDIT_FOLDED_START,
  EDIT_INTEGERS,
  EDIT_SOURCE_END,
  EDIT_SOURCE_START,
} from "../../wasm/layout.js";
import type { Characters, TextCharacter } from "./characters.js";

/** Looking further would make a long row of blanks quadratic. */
const MAX_BLANKS_AHEAD = 64;

/**
 * Reads a window's source a character at a time. The folded view says which code points form one character, and which
 * are ignored: each such stretch is one of its edits.
 */
export class CharacterReader {
  /** The end of the character that was read last. */
  end = 0;
  readonly #view: View;
  readonly #length: number;
  /** The first edit that ends after the offset that was asked for last. */
  #edit = 0;
  /** A stretch that is known to have no edit. */
  #simpleFrom = 0;
  #simpleTo = 0;

  constructor(
    readonly characters: Characters,
    readonly source: Uint8Array,
    length: number,
    view: View,
  ) {
    this.#length = length;
    this.#view = view;
  }

  /** From `at` up to the result, every code point is a character by itself. */
  simpleEnd(at: number): number {
    return at >= this.#simpleFrom && at < this.#simpleTo ? this.#simpleTo : this.#seek(at);
  }

  #seek(at: number): number {
    const { edits, editsLength } = this.#view;
    while (this.#edit > 0 && edits[this.#edit - EDIT_INTEGERS + EDIT_SOURCE_END] > at) this.#edit -= EDIT_INTEGERS;
    while (this.#edit < editsLength && edits[this.#edit + EDIT_SOURCE_END] <= at) this.#edit += EDIT_INTEGERS;
    this.#simpleFrom = this.#edit > 0 ? edits[this.#edit - EDIT_INTEGERS + EDIT_SOURCE_END] : 0;
    return (this.#simpleTo = this.#edit < editsLength ? edits[this.#edit + EDIT_SOURCE_START] : this.#length);
  }

  /** The character at `at`, or undefined for something to skip. Sets `end` either way. */
  read(at: number): TextCharacter | undefined {
    const byte = this.source[at];
    if (byte >= 0x80 || at >= this.simpleEnd(at)) return this.#readAny(at);
    this.end = at + 1;
    return this.characters.ofCodePoint(byte);
  }

  /** How many of the ASCII characters from `at` on, up to `to`, are blanks that stand for nothing else. */
  countBlanks(at: number, to: number): number {
    const end = Math.min(to, this.simpleEnd(at), at + MAX_BLANKS_AHEAD);
    let next = at;
    for (; next < end && this.source[next] < 0x80; next++) {
      const { isBlank, readings } = this.characters.ofCodePoint(this.source[next]);
      if (!isBlank || readings.length > 0) break;
    }
    return next - at;
  }

  #readAny(at: number): TextCharacter | undefined {
    const { source, characters } = this;
    const codePoint = codePointAt(source, at, this.#length);
    const editStart = this.simpleEnd(at);
    this.end = at + byteLength(codePoint);
    if (at < editStart) return characters.ofCodePoint(codePoint);

    const { bytes, edits } = this.#view;
    const foldedStart = edits[this.#edit + EDIT_FOLDED_START];
    const foldedEnd = edits[this.#edit + EDIT_FOLDED_END];
    const isSingle = this.end === edits[this.#edit + EDIT_SOURCE_END];
    this.end = edits[this.#edit + EDIT_SOURCE_END];
    // A stream can resume inside a long run, whose start it has already read.
    if (foldedStart === foldedEnd || at > editStart) return undefined;
    if (isSingle) return characters.ofCodePoint(codePoint);
    return characters.ofCluster(decode(source.subarray(at, this.end)), () =>
      decode(bytes.subarray(foldedStart, foldedEnd)),
    );
  }
}

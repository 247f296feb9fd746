// Texts in other encodings are converted to UTF-8 for the search, and can be converted back without loss.
//
// A byte that does not decode travels as two bytes that are invalid in UTF-8: one of 0xF8 to 0xFB, then a
// continuation byte. No keyword matches them, and `restore` turns them back. Some code pages also have two codes for
// one character, so the codec notes each place where the text uses the one that the encoder would not choose.
//
// So `restore` gives the very bytes that any stretch of the UTF-8 came from, which serves both to rewrite a file and
// to measure offsets in it.

import { isUtf8 } from "node:buffer";
import { completeLength } from "../../../text/utf8.js";
import type { Chunks } from "../files/chunks.js";
import { iconv } from "./iconv.js";

const ESCAPE = 0xf8;
const MAX_CHARACTER_BYTES = 4;
/** The only pairs of characters that any code page stores as a single code. */
const BIG5_PAIR = /[Êê](?:\u0304|\u030c)/;
const NOTHING: Buffer = Buffer.alloc(0);

/** A code that encoding its characters, one by one, would not give back. `start` and `end` are offsets in the UTF-8. */
interface Variant {
  start: number;
  end: number;
  code: Buffer;
}

interface Character {
  text: string;
  /** Present if encoding `text` would give other bytes. */
  variantCode: Buffer | undefined;
}

/** Converts one stream. Chunks may be cut anywhere, in both directions. */
export class Codec {
  /** Whether any byte so far did not decode. */
  hasInvalidBytes = false;
  /** The bytes in a code unit. */
  readonly #unit: number;
  readonly #damage: RegExp;
  readonly #characters = new Map<string, Character | undefined>();
  /** In order. They are kept until `release`, and only if the codec is reversible. */
  readonly #variants: Variant[] | undefined;
  #decodedLength = 0;
  #undecoded = NOTHING;
  #unencoded = NOTHING;

  constructor(
    readonly encoding: string,
    isReversible = true,
  ) {
    this.#unit = encoding.startsWith("utf-16") ? 2 : encoding.startsWith("utf-32") ? 4 : 1;
    this.#damage = this.#unit === 2 ? /\p{Cs}/u : /[\p{Cs}\ufffd]/u;
    this.#variants = isReversible ? [] : undefined;
  }

  async *decodeAll(chunks: Chunks): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      const decoded = this.#decode(Buffer.concat([this.#undecoded, chunk]));
      this.#decodedLength += decoded.length;
      yield decoded;
    }
    if (this.#undecoded.length > 0) yield this.#decodeByCharacter(this.#undecoded, true);
  }

  /** The bytes of the file that became `utf8`, which stands at `offset` of the decoded text. */
  restore(utf8: Uint8Array, offset: number): Buffer {
    const joined = Buffer.concat([this.#unencoded, utf8]);
    const base = offset - this.#unencoded.length;
    const endsInsideEscape = joined[joined.length - 1] >= ESCAPE;
    const bytes = joined.subarray(0, endsInsideEscape ? -1 : completeLength(joined, joined.length));
    this.#unencoded = joined.subarray(bytes.length);

    const variants = this.#variants!;
    const pieces: Buffer[] = [];
    let from = 0;
    // A code for two characters, as Big5 has for Ê with a mark, goes with the stretch that holds the second.
    for (let index = this.#firstVariantAfter(base); variants[index]?.start < base + bytes.length; index++) {
      const { start, end, code } = variants[index];
      pieces.push(this.#encodeWithEscapes(bytes.subarray(from, Math.max(from, start - base))));
      if (end <= base + bytes.length) pieces.push(code);
      from = end - base;
    }
    const rest = this.#encodeWithEscapes(bytes.subarray(from));
    return pieces.length > 0 ? Buffer.concat([...pieces, rest]) : rest;
  }

  /** Says that nothing before `offset` will be restored. */
  release(offset: number): void {
    this.#variants?.splice(0, this.#firstVariantAfter(offset - MAX_CHARACTER_BYTES));
  }

  /** Encodes new text. A character that has two codes gets the usual one. */
  encode(text: string): Buffer {
    return iconv().encode(text, this.encoding, { addBOM: false });
  }

  canEncode(text: string): boolean {
    return this.#toText(this.encode(text)) === text;
  }

  #firstVariantAfter(offset: number): number {
    const variants = this.#variants!;
    let low = 0;
    for (let high = variants.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (variants[middle].end <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #encodeWithEscapes(bytes: Buffer): Buffer {
    if (isUtf8(bytes)) return this.encode(bytes.toString());
    const pieces: Buffer[] = [];
    let start = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] < ESCAPE) continue;
      pieces.push(this.encode(bytes.toString("utf8", start, at)));
      pieces.push(Buffer.of(((bytes[at] & 3) << 6) | (bytes[++at] & 0x3f)));
      start = at + 1;
    }
    return Buffer.concat([...pieces, this.encode(bytes.toString("utf8", start))]);
  }

  #toText(bytes: Buffer): string {
    return iconv().decode(bytes, this.encoding, { stripBOM: false });
  }

  /** Nearly every chunk decodes in one call, once a character that is cut off at its end is set aside. */
  #decode(bytes: Buffer): Buffer {
    const shortest = Math.max(0, bytes.length - MAX_CHARACTER_BYTES + 1);
    for (let end = bytes.length - (bytes.length % this.#unit); end >= shortest; end -= this.#unit) {
      const text = this.#toText(bytes.subarray(0, end));
      const damaged = text.search(this.#damage);
      if (damaged >= 0 && damaged >= text.length - MAX_CHARACTER_BYTES) continue;
      if (damaged >= 0 || this.#holdsLineEnd(bytes.subarray(end))) break;
      if (!this.encode(text).equals(bytes.subarray(0, end))) break;
      if (this.#unit === 1 && BIG5_PAIR.test(text)) break;
      this.#undecoded = bytes.subarray(end);
      return Buffer.from(text);
    }
    return this.#decodeByCharacter(bytes, false);
  }

  /** In a code page, no character goes on past a line end, so the line need not wait for more input. */
  #holdsLineEnd(bytes: Buffer): boolean {
    return this.#unit === 1 && bytes.includes(0x0a);
  }

  #decodeByCharacter(bytes: Buffer, isLast: boolean): Buffer {
    const decoded = Buffer.allocUnsafe(bytes.length * MAX_CHARACTER_BYTES);
    let length = 0;
    let at = 0;
    while (at < bytes.length) {
      const longest = Math.min(MAX_CHARACTER_BYTES, bytes.length - at);
      let size = 0;
      let character: Character | undefined;
      while (character === undefined && (size += this.#unit) <= longest) character = this.#character(bytes, at, size);
      if (character !== undefined) {
        const start = this.#decodedLength + length;
        length += decoded.write(character.text, length);
        const code = character.variantCode;
        if (code) this.#variants?.push({ start, end: this.#decodedLength + length, code });
        at += size;
        continue;
      }
      if (longest < MAX_CHARACTER_BYTES && !isLast && !this.#holdsLineEnd(bytes.subarray(at))) break;
      this.hasInvalidBytes = true;
      for (const end = Math.min(at + this.#unit, bytes.length); at < end; at++) {
        decoded[length++] = ESCAPE | (bytes[at] >> 6);
        decoded[length++] = 0x80 | (bytes[at] & 0x3f);
      }
    }
    this.#undecoded = bytes.subarray(at);
    return decoded.subarray(0, length);
  }

  #character(bytes: Buffer, at: number, size: number): Character | undefined {
    const key = bytes.toString("latin1", at, at + size);
    if (this.#characters.has(key)) return this.#characters.get(key);
    const code = Buffer.from(key, "latin1");
    const text = this.#toText(code);
    const isValid = text !== "" && !this.#damage.test(text);
    const isVariant = isValid && (!this.encode(text).equals(code) || BIG5_PAIR.test(text));
    const character = isValid ? { text, variantCode: isVariant ? code : undefined } : undefined;
    if (size <= 2) this.#characters.set(key, character);
    return character;
  }
}

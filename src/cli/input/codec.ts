// Texts in other encodings are searched as UTF-8, and the way back loses nothing.
//
// A byte that does not decode travels as two bytes that are invalid in UTF-8: one of 0xF8 to 0xFB, then a
// continuation byte. No keyword matches them, and the encoder turns them back. So encoding any stretch of the UTF-8
// gives the bytes that it came from, which serves both to rewrite a file and to measure offsets in it.

import { isUtf8 } from "node:buffer";
import { completeLength } from "../../text/utf8.js";
import { iconv } from "./encoding.js";

const ESCAPE = 0xf8;
const MAX_CHARACTER_BYTES = 4;
const NOTHING: Buffer = Buffer.alloc(0);

/** Converts one stream. Chunks may be cut anywhere, in both directions. */
export class Codec {
  /** The bytes in a code unit. */
  readonly #unit: number;
  readonly #damage: RegExp;
  readonly #characters = new Map<string, string | undefined>();
  /** Some code pages have two codes for one character. These are the unusual ones that this text uses. */
  readonly #spellings = new Map<string, Buffer>();
  #undecoded = NOTHING;
  #unencoded = NOTHING;

  constructor(readonly encoding: string) {
    this.#unit = encoding.startsWith("utf-16") ? 2 : encoding.startsWith("utf-32") ? 4 : 1;
    this.#damage = this.#unit === 2 ? /\p{Cs}/u : /[\p{Cs}\ufffd]/u;
  }

  async *decodeAll(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) yield this.#decode(Buffer.concat([this.#undecoded, chunk]));
    if (this.#undecoded.length > 0) yield this.#decodeByCharacter(this.#undecoded, true);
  }

  encode(chunk: Uint8Array): Buffer {
    const joined = Buffer.concat([this.#unencoded, chunk]);
    const endsInsideEscape = joined[joined.length - 1] >= ESCAPE;
    const bytes = joined.subarray(0, endsInsideEscape ? -1 : completeLength(joined, joined.length));
    this.#unencoded = joined.subarray(bytes.length);
    if (isUtf8(bytes)) return this.#encodeText(bytes.toString());

    const pieces: Buffer[] = [];
    let start = 0;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] < ESCAPE) continue;
      pieces.push(this.#encodeText(bytes.toString("utf8", start, at)));
      pieces.push(Buffer.of(((bytes[at] & 3) << 6) | (bytes[++at] & 0x3f)));
      start = at + 1;
    }
    return Buffer.concat([...pieces, this.#encodeText(bytes.toString("utf8", start))]);
  }

  canEncode(text: string): boolean {
    return this.#toText(this.#toBytes(text)) === text;
  }

  #toText(bytes: Buffer): string {
    return iconv().decode(bytes, this.encoding, { stripBOM: false });
  }

  #toBytes(text: string): Buffer {
    return iconv().encode(text, this.encoding, { addBOM: false });
  }

  #encodeText(text: string): Buffer {
    if (this.#spellings.size === 0) return this.#toBytes(text);
    const pieces = text.split(new RegExp(`(${[...this.#spellings.keys()].join("|")})`, "u"));
    return Buffer.concat(pieces.map((piece) => this.#spellings.get(piece) ?? this.#toBytes(piece)));
  }

  /** Nearly every chunk decodes in one call, once a character that is cut off at its end is set aside. */
  #decode(bytes: Buffer): Buffer {
    const shortest = Math.max(0, bytes.length - MAX_CHARACTER_BYTES + 1);
    for (let end = bytes.length - (bytes.length % this.#unit); end >= shortest; end -= this.#unit) {
      const text = this.#toText(bytes.subarray(0, end));
      const damaged = text.search(this.#damage);
      if (damaged >= 0 && damaged >= text.length - MAX_CHARACTER_BYTES) continue;
      if (damaged >= 0 || this.#holdsLineEnd(bytes.subarray(end))) break;
      if (!this.#toBytes(text).equals(bytes.subarray(0, end))) break;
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
      let character: string | undefined;
      while (character === undefined && (size += this.#unit) <= longest) character = this.#character(bytes, at, size);
      if (character !== undefined) {
        length += decoded.write(character, length);
        at += size;
        continue;
      }
      if (longest < MAX_CHARACTER_BYTES && !isLast && !this.#holdsLineEnd(bytes.subarray(at))) break;
      for (const end = Math.min(at + this.#unit, bytes.length); at < end; at++) {
        decoded[length++] = ESCAPE | (bytes[at] >> 6);
        decoded[length++] = 0x80 | (bytes[at] & 0x3f);
      }
    }
    this.#undecoded = bytes.subarray(at);
    return decoded.subarray(0, length);
  }

  #character(bytes: Buffer, at: number, size: number): string | undefined {
    const key = bytes.toString("latin1", at, at + size);
    if (this.#characters.has(key)) return this.#characters.get(key);
    const code = Buffer.from(key, "latin1");
    const text = this.#toText(code);
    const character = text === "" || this.#damage.test(text) ? undefined : text;
    if (character !== undefined && !this.#toBytes(character).equals(code)) {
      // A second spelling of an ASCII character is rare beside the first, and must not take its place.
      if (character < "\x80") return undefined;
      this.#spellings.set(character, code);
    }
    if (size <= 2) this.#characters.set(key, character);
    return character;
  }
}

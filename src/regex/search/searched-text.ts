// The input as the string that the regexes read, with the way back to the input's own offsets.
//
// Bytes are decoded, and one that is not UTF-8 becomes a lone surrogate, as in Python's "surrogateescape". What the
// options skip is left out. The rest is noted as pieces, within each of which the text follows the input.
//
//   input    k e y = ESC [ 1 m a b c
//   text     k e y = a b c                pieces: text 0 is input 0, and text 4 is input 8

import { joinBytes } from "../../arrays.js";
import type { LineLayout, Text } from "../../stream/search.js";
import { listPayloads, mayStartSequence, sequenceLength, withoutOpenSequence } from "../../text/ansi.js";
import { exactStringOf } from "../../text/utf16.js";
import { byteLength, codePointAt, completeLength, decode, INVALID } from "../../text/utf8.js";

const ESCAPE_BASE = 0xdc00;
/** V8 decodes ASCII several times faster, but only up to the first other byte of each call. */
const BLOCK_BYTES = 8192;
// eslint-disable-next-line no-control-regex
const MAY_HAVE_SEQUENCE = /[\x1b\x0e\x0f]/;

export interface TextOptions {
  readonly ignoreAnsi: boolean;
  /** Whether each line is a text of its own. Every line end then becomes a line feed. */
  readonly isByLine: boolean;
}

/** Offsets count from the start of the stream. */
interface Piece {
  readonly text: string;
  readonly textStart: number;
  readonly inputStart: number;
  readonly inputEnd: number;
  /** The last place that was looked up, in units of the piece and of the input from its start. */
  unit: number;
  inputUnit: number;
}

export class SearchedText {
  /** The part that is still needed. It begins at `origin` of the whole text. */
  text = "";
  origin = 0;
  /** The text inside each control string that was skipped, and where it starts in the input. The search takes them. */
  readonly payloads: [text: string, start: number][] = [];
  isFromBytes = false;

  readonly #options: TextOptions;
  readonly #layout: LineLayout | undefined;
  #pieces: Piece[] = [];
  /** How much of the input has gone into pieces or been skipped. */
  #inputEnd = 0;
  /** What came after that, and may be the start of a character, or of something to skip. */
  #openBytes: Uint8Array | undefined;
  #openText = "";

  constructor(options: TextOptions, layout?: LineLayout) {
    this.#options = options;
    this.#layout = layout;
  }

  append(chunk: Text, isLast: boolean): void {
    if (typeof chunk === "string") return this.#appendText(chunk, chunk.length, isLast);
    this.isFromBytes = true;
    let from = 0;
    do {
      const block = chunk.subarray(from, (from += BLOCK_BYTES));
      this.#appendBytes(block, isLast && from >= chunk.length);
    } while (from < chunk.length);
  }

  /** Forgets the text before this offset of `text`. */
  dropBefore(at: number): void {
    this.text = this.text.slice(at);
    this.origin += at;
    this.#pieces = this.#pieces.slice(Math.max(0, this.#lastPieceBefore(this.origin + 1)));
  }

  /** The offset in the input of a match that starts at `at` of `text`. It lies after anything that was skipped there. */
  inputStart(at: number): number {
    const offset = this.origin + at;
    if (at >= this.text.length) return this.#inputEnd;
    const piece = this.#pieces[this.#lastPieceBefore(offset + 1)];
    // Without the `u` flag, a match may take half of a pair. In bytes, it then covers the whole character.
    const isInsidePair = this.isFromBytes && this.text.codePointAt(at - 1)! > 0xffff;
    return this.#inputOffset(piece, offset - piece.textStart - Number(isInsidePair));
  }

  /** The offset in the input of a match that is not empty and ends at `at`. */
  inputEnd(at: number): number {
    const piece = this.#pieces[this.#lastPieceBefore(this.origin + at)];
    return this.#inputOffset(piece, this.origin + at - piece.textStart);
  }

  #appendBytes(block: Uint8Array, isLast: boolean): void {
    const bytes = this.#openBytes ? joinBytes([this.#openBytes, block]) : block;
    const length = isLast ? bytes.length : completeLength(bytes, bytes.length);
    this.#openBytes = length < bytes.length ? Uint8Array.from(bytes.subarray(length)) : undefined;
    this.#appendText(decodeKeepingBytes(this.#openBytes ? bytes.subarray(0, length) : bytes), length, isLast);
  }

  #appendText(decoded: string, inputLength: number, isLast: boolean): void {
    const followsOpenText = this.#openText !== "";
    const isDirect = decoded.length === inputLength && !followsOpenText;
    let text = this.#openText + decoded;
    const complete = isLast ? text.length : this.#completeLength(text);
    this.#openText = text.slice(complete);
    text = text.slice(0, complete);
    if (this.#inputEnd === 0 && this.#layout?.hasByteOrderMark && text.startsWith("\ufeff")) {
      this.#inputEnd = this.#measure("\ufeff", 0, 1);
      text = text.slice(1);
    }
    if (this.#options.ignoreAnsi && MAY_HAVE_SEQUENCE.test(text))
      return this.#addBetweenSequences(text, isDirect, isLast);
    const isAll = text.length === decoded.length && !followsOpenText;
    this.#addLines(text, isDirect, isLast, isAll ? inputLength : undefined);
  }

  /** The length of the text without an end whose meaning depends on what follows. */
  #completeLength(text: string): number {
    let { length } = text;
    if (this.#options.ignoreAnsi && text.includes("\x1b")) length = withoutOpenSequence(asciiOf(text), length);
    const last = text.charCodeAt(length - 1);
    if (length === text.length && (last & 0xfc00) === 0xd800) return length - 1;
    return this.#options.isByLine && last === 0x0d && this.#layout?.lineEnd !== "\r" ? length - 1 : length;
  }

  #addBetweenSequences(text: string, isDirect: boolean, isLast: boolean): void {
    const ascii = asciiOf(text);
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const length = mayStartSequence(ascii[at]) ? sequenceLength(ascii, at, text.length) : 0;
      if (length === 0) continue;
      this.#addLines(text.slice(from, at), isDirect, false);
      const bounds: number[] = [];
      listPayloads(ascii, at, at + length, bounds);
      if (bounds.length > 0) this.payloads.push([text.slice(bounds[0], bounds[1]), this.#inputEnd + bounds[0] - at]);
      this.#inputEnd += length;
      from = at + length;
      at = from - 1;
    }
    this.#addLines(text.slice(from), isDirect, isLast);
  }

  /** A CR that ends a line becomes a line feed, and a line feed after it is skipped. */
  #addLines(text: string, isDirect: boolean, isLast: boolean, inputLength?: number): void {
    if (!this.#options.isByLine || !text.includes("\r")) return this.#add(text, isDirect, inputLength);
    if (this.#layout?.lineEnd === "\r") return this.#add(text.replaceAll("\r", "\n"), isDirect, inputLength);
    const lines = text.split("\r\n");
    const last = lines.pop()!;
    for (const line of lines) {
      this.#add(`${line}\n`, isDirect);
      this.#inputEnd++;
    }
    this.#add(isLast ? last.replace(/\r$/, "\n") : last, isDirect);
  }

  #add(
    text: string,
    isDirect: boolean,
    inputLength = isDirect ? text.length : this.#measure(text, 0, text.length),
  ): void {
    if (text === "") return;
    const [textStart, inputStart] = [this.origin + this.text.length, this.#inputEnd];
    this.#inputEnd += inputLength;
    this.#pieces.push({
      text,
      textStart,
      inputStart,
      inputEnd: this.#inputEnd,
      unit: text.length,
      inputUnit: inputLength,
    });
    this.text += text;
  }

  /** The index of the last piece that starts before this offset of the whole text. */
  #lastPieceBefore(offset: number): number {
    let [low, high] = [0, this.#pieces.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#pieces[middle].textStart < offset) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** Lookups come nearly in order, so each counts on from the last. */
  #inputOffset(piece: Piece, unit: number): number {
    const { text, inputStart } = piece;
    if (piece.inputEnd - inputStart === text.length) return inputStart + unit;
    if (unit < piece.unit - unit) piece.unit = piece.inputUnit = 0;
    piece.inputUnit +=
      unit >= piece.unit ? this.#measure(text, piece.unit, unit) : -this.#measure(text, unit, piece.unit);
    piece.unit = unit;
    return inputStart + piece.inputUnit;
  }

  /** The length in the input of a range of decoded text. The first half of a pair counts for all of it. */
  #measure(text: string, from: number, to: number): number {
    let length = to - from;
    if (!this.isFromBytes) return length;
    for (let at = from; at < to; at++) {
      const unit = text.charCodeAt(at);
      if (unit < 0x80) continue;
      if ((unit & 0xfc00) !== 0xdc00) length += unit < 0x800 ? 1 : (unit & 0xfc00) === 0xd800 ? 3 : 2;
      else if ((text.charCodeAt(at - 1) & 0xfc00) === 0xd800) length--;
    }
    return length;
  }
}

function decodeKeepingBytes(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (!text.includes("\ufffd")) return text;
  // A binary file has an invalid byte every few bytes, so a call of the decoder for each stretch would cost far more.
  const units = new Uint16Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const codePoint = bytes[at] < 0x80 ? bytes[at] : codePointAt(bytes, at, bytes.length);
    if (codePoint > 0xffff) units[length++] = 0xd800 + ((codePoint - 0x10000) >> 10);
    units[length++] =
      codePoint === INVALID ? ESCAPE_BASE + bytes[at] : codePoint > 0xffff ? 0xdc00 + (codePoint & 0x3ff) : codePoint;
    at += byteLength(codePoint);
  }
  return exactStringOf(units.subarray(0, length));
}

/** A byte for each unit, which is right for ASCII and above it for all else. */
function asciiOf(text: string): Uint8Array {
  const ascii = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) ascii[at] = Math.min(text.charCodeAt(at), 0xff);
  return ascii;
}

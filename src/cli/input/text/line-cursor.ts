// The stretch of a text in which matches may still be reported, and a cursor that knows its line and column.
//
// The cursor only moves forward, so each byte is counted once, and a line of any length needs no memory.

import { isAscii } from "node:buffer";
import { RollingBytes } from "../../../stream/rolling-buffer.js";
import { byteLength, codePointAt, completeLength } from "../../../text/utf8.js";
import type { Codec } from "./codec.js";
import type { DecodedText } from "./read-text.js";

export class TextWindow {
  /** The UTF-8 that is held. */
  bytes: Buffer = Buffer.alloc(0);
  line = 1;
  /** In code points, from 1. */
  column = 1;
  /** The cursor's offset in the file, in the file's own encoding. */
  offset = 0;

  readonly #buffer = new RollingBytes(this.bytes, growBuffer);
  #lineEnd: number | undefined;
  #codec: Codec | undefined;
  /** The cursor, as an index into `bytes`. */
  #at = 0;
  /** The index of the first line end from the cursor on, or -1 if `bytes` has none. */
  #nextLineEnd = -1;

  /** Starts on another text, and keeps the storage. Without `text`, all that is appended counts as one line. */
  reset(text?: DecodedText): void {
    this.#buffer.reset();
    this.bytes = this.#buffer.held;
    this.#at = 0;
    this.#nextLineEnd = -1;
    this.line = 1;
    this.column = text?.hasByteOrderMark ? 0 : 1;
    this.offset = text?.start ?? 0;
    this.#lineEnd = text && (text.lineEnd === "\r" ? 0x0d : 0x0a);
    this.#codec = text?.codec;
  }

  /** The offset of `bytes[0]` in the stream of chunks. */
  get start(): number {
    return this.#buffer.start;
  }

  get end(): number {
    return this.#buffer.end;
  }

  append(chunk: Uint8Array): void {
    const chunkStart = this.bytes.length;
    this.#buffer.append(chunk);
    this.bytes = this.#buffer.held;
    if (this.#nextLineEnd < 0) this.#nextLineEnd = this.#findLineEnd(chunkStart);
  }

  /** Moves the cursor to a character boundary, given as an offset in the stream. */
  moveTo(position: number): void {
    const to = position - this.start;
    let from = this.#at;
    if (to <= from) return;
    this.offset += this.widthOf(from, to);
    while (this.#nextLineEnd >= 0 && this.#nextLineEnd < to) {
      this.line++;
      this.column = 1;
      from = this.#nextLineEnd + 1;
      this.#nextLineEnd = this.#findLineEnd(from);
    }
    this.column += countColumns(this.bytes, from, to);
    this.#at = to;
  }

  /** The length that a stretch of `bytes` has in the file. */
  widthOf(from: number, to: number): number {
    return this.#codec ? this.#codec.restore(this.bytes.subarray(from, to), this.start + from).length : to - from;
  }

  /** How many line ends a stretch from the cursor on holds, and the column that follows it. */
  endOf(from: number, to: number): { lineCount: number; column: number } {
    let [lineCount, lineStart] = [0, from];
    for (let end = this.#nextLineEnd; end >= 0 && end < to; end = this.#findLineEnd(lineStart))
      [lineCount, lineStart] = [lineCount + 1, end + 1];
    return { lineCount, column: (lineCount > 0 ? 1 : this.column) + countColumns(this.bytes, lineStart, to) };
  }

  /** Lets go of what lies before an offset in the stream. */
  release(position: number): void {
    const count = completeLength(this.bytes, Math.max(0, position - this.start));
    this.moveTo(this.start + count);
    this.#buffer.dropBefore(this.start + count);
    this.bytes = this.#buffer.held;
    this.#codec?.release(this.start);
    this.#at -= count;
    if (this.#nextLineEnd >= 0) this.#nextLineEnd -= count;
  }

  #findLineEnd(from: number): number {
    return this.#lineEnd === undefined ? -1 : this.bytes.indexOf(this.#lineEnd, from);
  }
}

function growBuffer(buffer: Buffer, length: number): Buffer {
  const larger = Buffer.allocUnsafeSlow(2 * length);
  larger.set(buffer);
  return larger;
}

/** One for each code point and each invalid byte. */
function countColumns(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > 128 && isAscii(bytes.subarray(start, end))) return end - start;
  let count = 0;
  for (let at = start; at < end; count++) at += bytes[at] < 0x80 ? 1 : byteLength(codePointAt(bytes, at, end));
  return count;
}

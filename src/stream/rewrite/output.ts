// Collects rewritten text, as a string or as bytes.

import { copyBytes, joinBytes, withRoom } from "../../arrays.js";
import { completeLength, countCharacters, encoder } from "../../text/utf8.js";
import type { Text } from "../search.js";

export interface RewriteOutput<Piece extends Text = Text> {
  /** Copies a range of `text`, which itself starts at `offset` of the input. */
  copy(text: Piece, from: number, to: number, offset: number): void;
  add(replacement: Text): void;
  /** Adds a `*` for each character of a range. */
  addStars(text: Piece, from: number, to: number): void;
  /** Returns all that was collected since the last call. */
  take(isLast: boolean): Piece;
}

export function outputFor(text: Text): RewriteOutput {
  return typeof text === "string" ? new StringOutput() : new ByteOutput();
}

/** A range of a text. Bytes are not copied. */
export function sliceText(text: Text, from: number, to: number): Text {
  return typeof text === "string" ? text.slice(from, to) : text.subarray(from, to);
}

const SHORT_MASKS = /* @__PURE__ */ Array.from({ length: 32 }, (_, length) => "*".repeat(length));

class StringOutput implements RewriteOutput<string> {
  #text = "";

  copy(text: string, from: number, to: number): void {
    this.#text += text.slice(from, to);
  }

  add(replacement: Text): void {
    if (typeof replacement !== "string")
      throw new TypeError("The input is a string, so its replacement or mask must be one too, not bytes.");
    this.#text += replacement;
  }

  addStars(text: string, from: number, to: number): void {
    let count = to - from;
    for (let at = from; at < to - 1; at++) if (text.codePointAt(at)! > 0xffff) count--;
    this.#text += SHORT_MASKS[count] ?? "*".repeat(count);
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text;
  }
}

const STAR = 0x2a;
/** Below this length, a loop copies faster than a view can be made. */
const SHORT_COPY = 64;

class ByteOutput implements RewriteOutput<Uint8Array> {
  #bytes: Uint8Array = new Uint8Array(0);
  #length = 0;
  /** Hidden bytes that may be the start of a character, which only a raw pattern can leave. They await their stars. */
  #unfinished: Uint8Array | undefined;
  #lastString = "";
  #lastEncoded: Uint8Array = new Uint8Array(0);

  copy(text: Uint8Array, from: number, to: number): void {
    if (from === to) return;
    this.#finishStars();
    const start = this.#extend(to - from);
    const bytes = this.#bytes;
    if (to - from >= SHORT_COPY) bytes.set(new Uint8Array(text.buffer, text.byteOffset + from, to - from), start);
    else for (let at = from, out = start; at < to; at++) bytes[out++] = text[at];
  }

  add(replacement: Text): void {
    if (typeof replacement !== "string") return this.copy(replacement, 0, replacement.length);
    if (replacement !== this.#lastString)
      [this.#lastString, this.#lastEncoded] = [replacement, encoder.encode(replacement)];
    this.add(this.#lastEncoded);
  }

  addStars(text: Uint8Array, from: number, to: number): void {
    const hidden = this.#unfinished ? joinBytes([this.#unfinished, text.subarray(from, to)]) : text.subarray(from, to);
    const complete = completeLength(hidden, hidden.length);
    this.#unfinished = complete < hidden.length ? copyBytes(hidden, complete) : undefined;
    this.#fillStars(countCharacters(hidden, complete));
  }

  take(isLast: boolean): Uint8Array {
    if (isLast) this.#finishStars();
    const taken = this.#bytes.slice(0, this.#length);
    this.#length = 0;
    return taken;
  }

  #finishStars(): void {
    if (this.#unfinished) this.#fillStars(this.#unfinished.length);
    this.#unfinished = undefined;
  }

  #fillStars(count: number): void {
    const start = this.#extend(count);
    this.#bytes.fill(STAR, start, this.#length);
  }

  /** Returns where the new bytes start. */
  #extend(count: number): number {
    this.#bytes = withRoom(this.#bytes, (this.#length += count));
    return this.#length - count;
  }
}

// The part of the input that findings and their surroundings are read from.

import { checkChunk, type ChunkBuffer, chunkBufferFor } from "../stream/chunk-buffer.js";
import type { Text } from "../stream/search.js";
import { decode } from "../text/utf8.js";
import type { Surroundings } from "./detectors.js";

/** A line is read no further than this many units from a match, so that a file of one line still streams. */
export const LINE_REACH = 1 << 16;
/** Most lines end within this many units. */
const NEAR = 256;
const LINE_FEED = 0x0a;

export class KeptText implements Surroundings {
  end = 0;
  isComplete = false;
  readonly #keepsLines: boolean;
  #buffer: ChunkBuffer | undefined;
  #start = 0;
  #lastLineFeed = -1;

  constructor(keepsLines: boolean) {
    this.#keepsLines = keepsLines;
  }

  /** Borrows the chunk until the next call of `keepFrom`. */
  append(chunk: Text): void {
    checkChunk(chunk, this.#buffer?.holdsStrings);
    (this.#buffer ??= chunkBufferFor(chunk)).append(chunk);
    const lineFeed = this.#keepsLines ? lastLineFeedIn(chunk) : -1;
    if (lineFeed >= 0) this.#lastLineFeed = this.end + lineFeed;
    this.end += chunk.length;
  }

  /** Says that no match starts before `from` any more. */
  keepFrom(from: number): void {
    const lineStart = Math.max(from - LINE_REACH, this.#lastLineFeed < from ? this.#lastLineFeed : 0);
    this.#start = Math.max(this.#start, this.#keepsLines ? lineStart : from);
    this.#buffer?.keepFrom(this.#start);
  }

  /** Whether `lines` can be read for a match that ends here. */
  hasLineEnd(end: number): boolean {
    return this.isComplete || end <= this.#lastLineFeed || end + LINE_REACH <= this.end;
  }

  text(start: number, end: number): string {
    const text = this.#buffer!.slice(start, end);
    return typeof text === "string" ? text : decode(text);
  }

  lines(start: number, end: number): string {
    return this.text(this.#lineStart(start, NEAR), this.#lineEnd(end, NEAR));
  }

  #lineStart(at: number, reach: number): number {
    const from = Math.max(this.#start, at - reach);
    const lineFeed = lastLineFeedIn(this.#buffer!.slice(from, at));
    return lineFeed >= 0 || reach === LINE_REACH ? from + lineFeed + 1 : this.#lineStart(at, LINE_REACH);
  }

  #lineEnd(at: number, reach: number): number {
    const text = this.#buffer!.slice(at, Math.min(this.end, at + reach));
    const lineFeed = typeof text === "string" ? text.indexOf("\n") : text.indexOf(LINE_FEED);
    if (lineFeed >= 0) return at + lineFeed;
    return reach === LINE_REACH ? at + text.length : this.#lineEnd(at, LINE_REACH);
  }
}

function lastLineFeedIn(text: Text): number {
  return typeof text === "string" ? text.lastIndexOf("\n") : text.lastIndexOf(LINE_FEED);
}

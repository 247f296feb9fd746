// One pass over an input that may come in chunks. A whole input is a stream of one chunk.
//
// The input goes through a buffer, a window at a time. A start is settled once the longest possible match would fit
// after it, and the bytes before the first unsettled start are dropped. At the end of a chunk, a match among the
// unsettled starts is worth a closer look: it is released unless an earlier start could still become a match.
//
// That look reads all the held bytes again, which is quadratic if tiny chunks meet a long signature. So it is left out
// when no match can end in the chunk, and is otherwise paid from a credit that the input earns.

import { withRoom } from "../arrays.js";
import { Found } from "./found.js";
import { type Searcher, SHORT_BYTES } from "./verify/searcher.js";
import type { Syntax } from "./parse/syntax.js";

// Windows begin small, so that a search for one match stops early, and shrink again if matches are very dense.
const MIN_WINDOW_BYTES = 1024;
const MAX_WINDOW_BYTES = 60 * 1024;
const MANY_MATCHES = 2 ** 16;
/** The tail of a window is searched again with the next. A window of this many longest matches makes that cheap. */
const MATCHES_PER_WINDOW = 8;
/** Each byte of input pays for searching this many held bytes again. */
const CREDIT_PER_BYTE = 128;
const FIRST_CREDIT = 2 ** 21;

export class Scan {
  private buffer: Uint8Array = new Uint8Array(0);
  private length = 0;
  /** Where the buffer begins in the stream. */
  private offset = 0;
  /** The matches at the very start of the buffer that end up to here are already released. */
  private releasedEnd = 0;
  private windowBytes = MIN_WINDOW_BYTES;
  private readonly found = new Found();
  #credit = FIRST_CREDIT;
  /** Whether a match may have ended since the last search. */
  #isDue = false;
  /** Whether the last search found a match that must wait for an earlier start to be decided. */
  #hasWaiting = false;
  /** Whether the last search found a match among the unsettled starts. */
  #hadMatch = false;

  constructor(
    private readonly searcher: Searcher,
    private readonly syntax: Syntax,
  ) {}

  /** Gives the matches that the chunk settles, in batches. The batches are in order, and each replaces the last. */
  *write(chunk: string | Uint8Array, isLast: boolean): Generator<Found> {
    const { maxLength } = this.searcher;
    let from = 0;
    do {
      const to = Math.min(chunk.length, from + Math.max(this.windowBytes, maxLength));
      this.buffer = withRoom(this.buffer, this.length + to - from);
      this.syntax.encode(chunk, from, to, this.buffer.subarray(this.length));
      this.length += to - from;
      from = to;

      if (to < chunk.length) this.releaseBefore(this.length - maxLength + 1);
      else if (isLast) this.releaseBefore(this.length);
      else if (this.#admits(chunk.length)) this.releaseEarly();
      else return;

      const largest = Math.max(MAX_WINDOW_BYTES, MATCHES_PER_WINDOW * maxLength);
      const wanted = this.found.count < MANY_MATCHES ? this.windowBytes * 2 : this.windowBytes >>> 1;
      this.windowBytes = Math.max(MIN_WINDOW_BYTES, Math.min(wanted, largest));
      yield this.found;
    } while (from < chunk.length);
  }

  /** Whether to search now that a chunk of this length has come. */
  #admits(chunkLength: number): boolean {
    const { buffer, length, searcher } = this;
    const held = length - chunkLength;
    // The closer look at a match sweeps over the longest possible one, however little is held.
    const price = this.#hadMatch ? Math.max(held, searcher.maxLength) : held;
    const earned = CREDIT_PER_BYTE * chunkLength;
    this.#credit += earned;
    if (price > Math.max(SHORT_BYTES, earned)) {
      this.#isDue ||= searcher.mayEndAfter(buffer.subarray(0, length), held);
      // A search that only might release a waiting match, or drops old bytes, leaves credit for one that is due.
      const isWanted = this.#hasWaiting || held > 2 * searcher.maxLength;
      if (this.#credit < (this.#isDue ? price : isWanted ? 2 * price : Infinity)) return false;
      this.#credit -= price;
    }
    this.#isDue = false;
    return true;
  }

  private releaseBefore(settled: number): void {
    this.search(settled);
    this.releasedEnd = 0;
    this.drop(settled);
  }

  private releaseEarly(): void {
    const { buffer, length, offset, searcher, found } = this;
    this.search(length);
    let settled = Math.max(0, length - searcher.maxLength + 1);
    let lastStart = -1;
    found.forEach((_, start) => (lastStart = Math.max(lastStart, start - offset)));
    this.#hadMatch = lastStart >= settled;
    if (this.#hadMatch) {
      settled += searcher.firstUndecided(buffer.subarray(settled, length), lastStart - settled);
      // What is undecided at a start would end later than what is found there, and so comes after it.
      found.keep((_, start) => start <= offset + settled);
    }
    this.#hasWaiting = lastStart > settled;
    this.releasedEnd = length - settled;
    this.drop(settled);
  }

  private search(to: number): void {
    const { found, offset, releasedEnd } = this;
    found.count = 0;
    found.offset = offset;
    this.searcher.search(this.buffer.subarray(0, this.length), to, found);
    if (releasedEnd > 0) found.keep((_, start, end) => start > offset || end > offset + releasedEnd);
  }

  private drop(settled: number): void {
    this.buffer.copyWithin(0, settled, this.length);
    this.length -= settled;
    this.offset += settled;
  }
}

// The text around a match: its line, and the keywords near it. A match sees no further than the pieces that it lies in,
// which bounds both what a stream holds back and the work on a long line.
//
// Offsets count from the start of the input, and matches must be asked about in the order of their starts.

import { checkChunk, type ChunkBuffer, chunkBufferFor } from "../../stream/chunk-buffer.js";
import type { Text } from "../../stream/search.js";
import { stringOf } from "../../text/utf8.js";
import { type Piece, PieceCutter } from "./pieces.js";
import { lastLineFeed, nextLineFeed } from "./units.js";
import type { Words } from "./words.js";

/** Most lines end within this many units. */
const NEAR = 256;

/** The lines of a match. As in gitleaks, they begin with the line feed before them, and end before their last. */
export interface Line {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  readonly hasAllowComment: boolean;
}

export class Surroundings {
  end = 0;
  isComplete = false;
  #buffer: ChunkBuffer | undefined;
  #lastLineFeed = -1;
  readonly #cutter = new PieceCutter();
  #piece = this.#cutter.last;
  /** What has been found out in that piece: its latest single line, and how far each set of words is absent. */
  #line: Line | undefined;
  #wordSearches: Map<Words, { searchedTo: number; isFound: boolean }> | undefined;
  /** Absent unless lines are numbered. */
  readonly #cursor: { at: number; line: number } | undefined;

  constructor(numbersLines: boolean) {
    this.#cursor = numbersLines ? { at: 0, line: 1 } : undefined;
  }

  /** Borrows the chunk until the next call of `keepFor`. */
  append(chunk: Text): void {
    checkChunk(chunk, this.#buffer?.holdsStrings);
    (this.#buffer ??= chunkBufferFor(chunk)).append(chunk);
    const lineFeed = lastLineFeed(chunk);
    if (lineFeed >= 0) this.#lastLineFeed = this.end + lineFeed;
    this.end += chunk.length;
    this.#cutter.advance(this.end, (from, to) => this.slice(from, to));
  }

  /** Forgets what no match from `start` on can see. */
  keepFor(start: number): void {
    this.lineNumberAt(start);
    this.#buffer?.keepFrom(this.pieceAt(start).from);
  }

  slice(from: number, to: number): Text {
    return this.#buffer!.slice(from, Math.min(to, this.end));
  }

  pieceAt(start: number): Piece {
    while (this.#piece.to <= start) {
      this.#piece = this.#piece.next!;
      this.#line = this.#wordSearches = undefined;
    }
    return this.#piece;
  }

  /** It is 0 if lines are not numbered. */
  lineNumberAt(start: number): number {
    const cursor = this.#cursor;
    if (cursor && start > cursor.at) {
      const text = this.slice(cursor.at, start);
      for (let next = 0; (next = nextLineFeed(text, next) + 1) > 0;) cursor.line++;
      cursor.at = start;
    }
    return cursor?.line ?? 0;
  }

  /** Undefined if the last of them has not ended yet. */
  linesOf(start: number, end: number): Line | undefined {
    const first = this.pieceAt(start);
    if (this.#line && start >= this.#line.from && end <= this.#line.to) return this.#line;
    let last = first;
    while (last.to < end) last = last.next!;
    if (!this.isComplete && end > this.#lastLineFeed && last.to === Infinity) return undefined;
    const from = this.#lineFrom(start, first.from, NEAR);
    const to = this.#lineTo(end, Math.min(last.to, this.end), NEAR);
    const text = stringOf(this.slice(from, to));
    const line = { from, to, text, hasAllowComment: text.includes("gitleaks:allow") };
    if (last === first && !text.includes("\n", 1)) this.#line = line;
    return line;
  }

  /** Whether the piece of a match has one of the words. Undefined if it has none so far, but is not yet complete. */
  hasNear(words: Words, start: number): boolean | undefined {
    const { from, to } = this.pieceAt(start);
    let search = this.#wordSearches?.get(words);
    if (!search) (this.#wordSearches ??= new Map()).set(words, (search = { searchedTo: from, isFound: false }));
    if (!search.isFound && search.searchedTo < Math.min(to, this.end)) {
      search.isFound = words.occurIn(this.slice(Math.max(from, search.searchedTo - words.maxLength), to));
      search.searchedTo = this.end;
    }
    return search.isFound || (this.isComplete || to < Infinity ? false : undefined);
  }

  #lineFrom(start: number, floor: number, reach: number): number {
    const from = Math.max(floor, start - reach);
    const lineFeed = lastLineFeed(this.slice(from, start));
    if (lineFeed >= 0) return from + lineFeed;
    return from === floor ? floor : this.#lineFrom(start, floor, 16 * reach);
  }

  #lineTo(end: number, ceiling: number, reach: number): number {
    const to = Math.min(ceiling, end + reach);
    const lineFeed = nextLineFeed(this.slice(end, to), 0);
    if (lineFeed >= 0) return end + lineFeed;
    return to === ceiling ? ceiling : this.#lineTo(end, ceiling, 16 * reach);
  }
}

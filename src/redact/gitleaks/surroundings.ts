// The text around a match: its line, and the keywords near it.
//
// Gitleaks reads a file in pieces of at most 125,000 bytes, and a rule sees all of its piece. Here the input is divided
// into blocks of that length, and a match sees its own block and the two beside it. That covers gitleaks' piece, wherever
// it was cut, and it lets the matches of one block share what is found out.

import { checkChunk, type ChunkBuffer, chunkBufferFor } from "../../stream/chunk-buffer.js";
import type { Text } from "../../stream/search.js";
import { decode } from "../../text/utf8.js";
import type { Words } from "./words.js";

const BLOCK = 125_000;
/** Most lines end within this many units. */
const NEAR = 256;
const LINE_FEED = 0x0a;

export const sightFrom = (at: number): number => Math.max(0, at - (at % BLOCK) - BLOCK);
export const sightTo = (at: number): number => at - (at % BLOCK) + 2 * BLOCK;

/** The lines of a match. As in gitleaks, they begin with the line feed before them, and end before their last. */
export interface Line {
  readonly from: number;
  readonly to: number;
  readonly text: string;
  readonly hasAllowComment: boolean;
}

interface WordSearch {
  readonly block: number;
  searchedTo: number;
  isFound: boolean;
}

export class Surroundings {
  end = 0;
  isComplete = false;
  #buffer: ChunkBuffer | undefined;
  #lastLineFeed = -1;
  /** The last answer of `linesOf` that was a single line, and the block of its match. */
  #last: { line: Line; block: number } | undefined;
  readonly #wordSearches = new Map<Words, WordSearch>();
  /** Absent unless lines are numbered. */
  readonly #cursor: { at: number; line: number } | undefined;

  constructor(numbersLines: boolean) {
    this.#cursor = numbersLines ? { at: 0, line: 1 } : undefined;
  }

  /** Borrows the chunk until the next call of `keepFor`. */
  append(chunk: Text): void {
    checkChunk(chunk, this.#buffer?.holdsStrings);
    (this.#buffer ??= chunkBufferFor(chunk)).append(chunk);
    const lineFeed = lastLineFeedIn(chunk);
    if (lineFeed >= 0) this.#lastLineFeed = this.end + lineFeed;
    this.end += chunk.length;
  }

  /** Forgets what no match from `start` on can see. */
  keepFor(start: number): void {
    this.lineNumberAt(start);
    this.#buffer?.keepFrom(sightFrom(start));
  }

  slice(from: number, to: number): Text {
    return this.#buffer!.slice(from, Math.min(to, this.end));
  }

  /** Offsets must be asked for in rising order. It is 0 if lines are not numbered. */
  lineNumberAt(at: number): number {
    const cursor = this.#cursor;
    if (cursor && at > cursor.at) {
      const text = this.slice(cursor.at, at);
      for (let next = 0; (next = firstLineFeedIn(text, next) + 1) > 0;) cursor.line++;
      cursor.at = at;
    }
    return cursor?.line ?? 0;
  }

  /** Undefined if the last of them has not ended yet. */
  linesOf(start: number, end: number): Line | undefined {
    const last = this.#last;
    if (last?.block === sightTo(start) && last.block === sightTo(end) && start > last.line.from && end <= last.line.to)
      return last.line;
    if (!this.isComplete && end > this.#lastLineFeed && this.end < sightTo(end)) return undefined;
    const [from, to] = [this.#lineFrom(start, NEAR), this.#lineTo(end, NEAR)];
    const text = stringOf(this.slice(from, to));
    const line = { from, to, text, hasAllowComment: text.includes("gitleaks:allow") };
    if (!text.includes("\n", 1) && sightTo(start) === sightTo(end)) this.#last = { line, block: sightTo(start) };
    return line;
  }

  /** Whether a match at `start` can see one of the words. Undefined if it cannot so far, but may once more is read. */
  hasNear(words: Words, start: number): boolean | undefined {
    const [from, to] = [sightFrom(start), sightTo(start)];
    let search = this.#wordSearches.get(words);
    if (search?.block !== to) this.#wordSearches.set(words, (search = { block: to, searchedTo: from, isFound: false }));
    if (!search.isFound && search.searchedTo < Math.min(to, this.end)) {
      search.isFound = words.occurIn(this.slice(Math.max(from, search.searchedTo - words.maxLength), to));
      search.searchedTo = this.end;
    }
    return search.isFound || (this.isComplete || this.end >= to ? false : undefined);
  }

  #lineFrom(start: number, reach: number): number {
    const from = Math.max(sightFrom(start), start - reach);
    const lineFeed = lastLineFeedIn(this.slice(from, start));
    if (lineFeed >= 0) return from + lineFeed;
    return from === sightFrom(start) ? from : this.#lineFrom(start, 16 * reach);
  }

  #lineTo(end: number, reach: number): number {
    const to = Math.min(sightTo(end), this.end, end + reach);
    const lineFeed = firstLineFeedIn(this.slice(end, to), 0);
    if (lineFeed >= 0) return end + lineFeed;
    return to < end + reach ? to : this.#lineTo(end, 16 * reach);
  }
}

export function stringOf(text: Text): string {
  return typeof text === "string" ? text : decode(text);
}

export function isLineFeedAt(text: Text, at: number): boolean {
  return (typeof text === "string" ? text.charCodeAt(at) : text[at]) === LINE_FEED;
}

function firstLineFeedIn(text: Text, from: number): number {
  return typeof text === "string" ? text.indexOf("\n", from) : text.indexOf(LINE_FEED, from);
}

function lastLineFeedIn(text: Text): number {
  return typeof text === "string" ? text.lastIndexOf("\n") : text.lastIndexOf(LINE_FEED);
}

// Gitleaks searches a long file in pieces, and a rule's keyword counts only in its own piece. So the same results need the
// same cuts, which follow from how it reads:
//
//   1. It takes what is left in its buffer of 4,096 bytes, or if that is empty, 100,000 bytes.
//   2. It reads on through that buffer to the end of a blank line, but for at most 25,000 bytes.

import type { Text } from "../../stream/search.js";
import { LINE_FEED, nextLineFeed, unitAt } from "./units.js";

const READ_UNITS = 100_000;
const BUFFER_UNITS = 4096;
const MAX_EXTRA_UNITS = 25_000;

export interface Piece {
  readonly from: number;
  /** Infinite as long as it is the last. */
  to: number;
  next?: Piece;
}

const isBlank = (unit: number): boolean => unit === 0x20 || unit === 0x09 || unit === 0x0d || unit === LINE_FEED;

export class PieceCutter {
  last: Piece = { from: 0, to: Infinity };
  /** Where step 1 ends for the last piece. */
  #readEnd = READ_UNITS;
  /** Step 2 has looked at all before this offset, and has just seen a line feed and only blanks since, or not. */
  #scanned = READ_UNITS - 1;
  #isAfterLineFeed = false;

  /** Makes the cuts up to `end`. `slice` gives any part of the last piece. */
  advance(end: number, slice: (from: number, to: number) => Text): void {
    while (this.#scanned < end) {
      const { last } = this;
      const readEnd = this.#readEnd;
      const isFirstLook = this.#scanned < readEnd;
      const cut = isFirstLook && endsInBlankLine(slice(last.from, readEnd)) ? readEnd : this.#scan(end, slice);
      if (cut === undefined) return;
      last.to = cut;
      this.last = last.next = { from: cut, to: Infinity };
      const buffered = (BUFFER_UNITS - ((cut - readEnd) % BUFFER_UNITS)) % BUFFER_UNITS;
      this.#readEnd = cut + (buffered || READ_UNITS);
      this.#scanned = this.#readEnd - 1;
      this.#isAfterLineFeed = false;
    }
  }

  #scan(end: number, slice: (from: number, to: number) => Text): number | undefined {
    const from = this.#scanned;
    const limit = this.#readEnd + MAX_EXTRA_UNITS;
    this.#scanned = Math.min(end, limit);
    const text = slice(from, this.#scanned);
    for (let at = 0; at < text.length; at++) {
      if (!this.#isAfterLineFeed) {
        if ((at = nextLineFeed(text, at)) < 0) break;
        this.#isAfterLineFeed = true;
      } else if (unitAt(text, at) === LINE_FEED) return from + at + 1;
      else this.#isAfterLineFeed = isBlank(unitAt(text, at));
    }
    return end >= limit ? limit : undefined;
  }
}

function endsInBlankLine(text: Text): boolean {
  let lineFeeds = 0;
  for (let at = text.length - 1; at >= 0 && lineFeeds < 2 && isBlank(unitAt(text, at)); at--)
    lineFeeds += Number(unitAt(text, at) === LINE_FEED);
  return lineFeeds === 2;
}

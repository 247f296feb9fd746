// The matches within a line, for -o and --color.

import type { IntList } from "../../../stream/int-list.js";
import type { GrepKeywords } from "../args/list.js";
import type { LineBuffer } from "../search/line-buffer.js";

const STOPPED = -1;
const FIRST_PIECE_BYTES = 64;

/** Returns false to skip the rest of the line. */
export type MatchVisitor = (start: number, end: number) => boolean;

export class Highlights {
  /** The range of the file that `matches` covers. */
  #start = 0;
  #end = 0;
  /** The index in `matches` where the last line's matches began. The next line is usually near. */
  #at = 0;
  readonly #keywords: GrepKeywords;
  readonly #isWholeLine: boolean;
  readonly #buffer: LineBuffer;
  readonly #matches: IntList;

  constructor(keywords: GrepKeywords, isWholeLine: boolean, buffer: LineBuffer, matches: IntList) {
    this.#keywords = keywords;
    this.#isWholeLine = isWholeLine;
    this.#buffer = buffer;
    this.#matches = matches;
  }

  /** Says which block was searched last. Any other line is searched again. */
  setBlock(start: number, end: number): void {
    this.#start = start;
    this.#end = end;
    this.#at = 0;
  }

  /** Returns whether the visitor took all the matches of the line. */
  forEach(start: number, end: number, visit: MatchVisitor): boolean {
    const isKnown = start >= this.#start && end <= this.#end;
    let at = isKnown ? this.#visitKnown(start, end, visit) : start;
    while (at !== STOPPED && at < end) at = this.#searchAgain(at, end, visit);
    return at !== STOPPED;
  }

  // The next two methods return `end` when the line is done, or STOPPED if the visitor returned false. Any other
  // result is the offset at which the search must restart (see `WordQuirks.restarts`).

  #visitKnown(start: number, end: number, visit: MatchVisitor): number {
    const { values: pairs, length } = this.#matches;
    const base = this.#start;
    let at = this.#at;
    while (at > 0 && base + pairs[at - 2] >= start) at -= 2;
    while (at < length && base + pairs[at] < start) at += 2;
    for (this.#at = at; at < length && base + pairs[at] < end; at += 2) {
      const to = base + pairs[at + 1];
      if (!visit(base + pairs[at], to)) return STOPPED;
      if (this.#restartsAt(to)) return to;
    }
    return end;
  }

  #searchAgain(start: number, end: number, visit: MatchVisitor): number {
    const { core } = this.#keywords;
    const search = core.openStream(core.goal);
    // The pieces start small, since the next match may call for another restart.
    for (let at = start, size = FIRST_PIECE_BYTES; at < end; size *= 2) {
      const [piece] = this.#buffer.pieces(at, Math.min(end, at + size));
      at += piece.length;
      // A copy, since the visitor may read another page from disk into the same memory.
      search.write(Buffer.from(piece));
      while (search.step()) {
        const { values: triples, length, base } = search.matches;
        for (let index = 0; index < length; index += 3) {
          const from = start + base + triples[index + 1];
          const to = start + base + triples[index + 2];
          if (this.#isWholeLine && (from > start || to < end - 1)) return end;
          if (!visit(from, to)) return STOPPED;
          if (this.#restartsAt(to)) return to;
        }
      }
    }
    return end;
  }

  #restartsAt(offset: number): boolean {
    return this.#keywords.quirks.restarts?.[this.#buffer.byteAt(offset)] === 1;
  }
}

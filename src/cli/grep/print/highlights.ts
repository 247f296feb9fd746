// The matches within a line, for -o and --color.

import type { Spans } from "../search/lines.js";
import type { Keywords } from "../args/list.js";
import type { Spool } from "../search/line-buffer.js";

const REFUSED = -1;
const FIRST_PIECE_BYTES = 64;

/** Returns false to pass over the rest of the line. */
export type MatchVisitor = (start: number, end: number) => boolean;

export class Highlights {
  /** The stretch of the file that `matches` covers. */
  #start = 0;
  #end = 0;
  #at = 0;

  constructor(
    private readonly keywords: Keywords,
    private readonly isWholeLine: boolean,
    private readonly spool: Spool,
    private readonly matches: Spans,
  ) {}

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
    while (at !== REFUSED && at < end) at = this.#visitAnew(at, end, visit);
    return at !== REFUSED;
  }

  // These two return `end` when they are through, or else REFUSED, or the offset from which to search anew.

  #visitKnown(start: number, end: number, visit: MatchVisitor): number {
    const { pairs, length } = this.matches;
    const base = this.#start;
    let at = this.#at;
    while (at > 0 && base + pairs[at - 2] >= start) at -= 2;
    while (at < length && base + pairs[at] < start) at += 2;
    for (this.#at = at; at < length && base + pairs[at] < end; at += 2) {
      const to = base + pairs[at + 1];
      if (!visit(base + pairs[at], to)) return REFUSED;
      if (this.#restartsAt(to)) return to;
    }
    return end;
  }

  #visitAnew(start: number, end: number, visit: MatchVisitor): number {
    const search = this.keywords.core.openStream();
    // The pieces start small, since the next match may call for another restart.
    for (let at = start, size = FIRST_PIECE_BYTES; at < end; size *= 2) {
      const [piece] = this.spool.pieces(at, Math.min(end, at + size));
      at += piece.length;
      // A copy, since the visitor may turn the spool's page.
      search.write(Buffer.from(piece));
      while (search.step()) {
        const { values: triples, length, base } = search.matches;
        for (let index = 0; index < length; index += 3) {
          const from = start + base + triples[index + 1];
          const to = start + base + triples[index + 2];
          if (this.isWholeLine && (from > start || to < end - 1)) return end;
          if (!visit(from, to)) return REFUSED;
          if (this.#restartsAt(to)) return to;
        }
      }
    }
    return end;
  }

  #restartsAt(offset: number): boolean {
    return this.keywords.quirks.restarts?.[this.spool.byteAt(offset)] === 1;
  }
}

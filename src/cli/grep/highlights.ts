// The matches within a line, for -o and --color.

import { Goal } from "../../keywords/findings.js";
import { Search } from "../../keywords/search.js";
import type { Spans } from "./lines.js";
import type { Keywords } from "./list.js";
import type { Spool } from "./spool.js";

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
    const base = this.#start;
    if (start < base || end > this.#end) return this.#searchAgain(start, end, visit);
    const { pairs, length } = this.matches;
    let at = this.#at;
    while (at > 0 && base + pairs[at - 2] >= start) at -= 2;
    while (at < length && base + pairs[at] < start) at += 2;
    for (; at < length && base + pairs[at] < end; at += 2)
      if (!visit(base + pairs[at], base + pairs[at + 1])) return false;
    this.#at = at;
    return true;
  }

  #searchAgain(start: number, end: number, visit: MatchVisitor): boolean {
    const search = new Search(this.keywords.dictionary, Goal.Longest);
    for (const piece of this.spool.pieces(start, end)) {
      // The visitor may turn the spool's page, and count lines in the search's memory.
      search.write(Buffer.from(piece));
      while (search.step()) {
        const base = start + search.base;
        const triples = search.triples.slice(0, search.length);
        for (let at = 0; at < triples.length; at += 3) {
          const [from, to] = [base + triples[at + 1], base + triples[at + 2]];
          if (this.isWholeLine && (from > start || to < end - 1)) return true;
          if (!visit(from, to)) return false;
        }
      }
    }
    return true;
  }
}

// Tells quickly whether the rest of a regex may match at a trigger. Its states cost more to build than to run, so it tests
// only what needs few of them, and what many regexes have in common.
//
//   rest    \bacme.{0,40}\b[a-z0-9]{32}\b
//   tail          .*\b[a-z0-9]{32}\b          read from 4 units after the trigger, and no further than the rest can reach

import { CELL_EMPTY } from "../../wasm/layout.js";
import type { Haystack, Reader } from "../automata/haystack.js";
import type { LazyDfa } from "../automata/lazy-dfa.js";
import { relax, withOpenRepeats } from "../automata/relax.js";
import { maxWidth, type Node, sequence } from "../parse/syntax.js";

const MAX_COUNT = 256;
/** A match shows only after the next character, which may be a pair. */
const LOOKAHEAD_UNITS = 2;

export class Probe {
  /** Where the last test stopped reading. */
  at = 0;
  readonly #dfa: LazyDfa;
  readonly #reader: Reader;
  readonly #skipped: number;
  readonly #reach: number;

  constructor(rest: Node, reader: Reader, dfaOf: (tail: Node) => LazyDfa) {
    const items = rest.kind === "sequence" ? rest.items : [rest];
    let count = 0;
    for (let at = 0; items[at]?.kind === "text" || items[at]?.kind === "assertion"; at++)
      if (items[at].kind === "text") count = at + 1;
    const tail = relax(sequence(items.slice(count)), MAX_COUNT);
    // Without a reach, only the bounds of the repeats end a read.
    this.#dfa = dfaOf(maxWidth(rest) < Infinity ? withOpenRepeats(tail) : tail);
    this.#reader = reader;
    this.#skipped = maxWidth(sequence(items.slice(0, count)));
    this.#reach = maxWidth(rest) + LOOKAHEAD_UNITS;
  }

  /** It is also true if the answer depends on text after the haystack. */
  mayMatch(haystack: Haystack, restStart: number): boolean {
    const dfa = this.#dfa;
    const { text, end, isFinal } = haystack;
    const from = (this.at = restStart + this.#skipped);
    if (from > end) return !isFinal;
    const isCut = restStart + this.#reach < end;
    const part = isCut
      ? { text, end: this.#reader.alignForward(text, restStart + this.#reach), isFinal: false }
      : haystack;
    const cell = dfa.run(part, dfa.start(text, from), from, from);
    this.at = dfa.at;
    return dfa.matchEnd >= 0 || (!isCut && !(cell & CELL_EMPTY));
  }
}

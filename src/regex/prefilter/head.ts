// How far back from a place the head of a regex can reach. A DFA reads backward from there, with a thread at every
// instruction of the reversed head, since the place may lie anywhere inside it.

import type { Reader } from "../automata/haystack.js";
import { CELL_EMPTY, type DfaCache, LazyDfa, Mode } from "../automata/lazy-dfa.js";
import { compileBackward } from "../automata/program.js";
import { relax, withoutAssertions } from "../automata/relax.js";
import { maxWidth, type Node } from "../parse/syntax.js";

/** The width of the whole head bounds what larger counts would. */
const MAX_COUNT = 8;

export class Head {
  readonly #maxWidth: number;
  readonly #createDfa: () => LazyDfa;
  #dfa: LazyDfa | undefined;

  constructor(node: Node, reader: Reader, cache: DfaCache) {
    this.#maxWidth = maxWidth(node);
    this.#createDfa = () => {
      const { instructions } = compileBackward(withoutAssertions(relax(node, MAX_COUNT)));
      return new LazyDfa({ instructions, starts: instructions }, Mode.Anchored, reader, cache);
    };
  }

  /** The earliest start, from `floor` on, of a match whose rest begins at `restStart` or later. */
  earliestStart(text: string, restStart: number, floor: number): number {
    const limit = Math.max(floor, restStart - this.#maxWidth);
    if (restStart <= limit) return limit;
    const dfa = (this.#dfa ??= this.#createDfa());
    dfa.runBackward(text, restStart, limit);
    return dfa.matchEnd;
  }

  /** Whether a match that starts before `floor` may still be inside the head at `end`. */
  spans(text: string, floor: number, end: number): boolean {
    if (end - floor >= this.#maxWidth) return false;
    return !((this.#dfa ??= this.#createDfa()).runBackward(text, end, floor) & CELL_EMPTY);
  }
}

// Aho-Corasick, run from right to left over the reversed keys.
//
// Run forward, the automaton knows the longest key that ends at each position. Run backward, it knows the longest key
// that starts there, which is what an engine must report. Its time is linear for any keys and any haystack.

import type { Engine, Hits } from "../engine.js";
import { type Keys, NO_KEY } from "../keys.js";
import { buildStates, nextState, type States } from "./builder.js";

export class Automaton implements Engine {
  readonly #states: States;
  readonly #maxLength: number;

  constructor(keys: Keys) {
    this.#states = buildStates(keys);
    this.#maxLength = keys.maxLength;
  }

  get memoryBytes(): number {
    const { classOf, rows, labels, firstChild, failure, output } = this.#states;
    return [classOf, rows, labels, firstChild, failure, output].reduce((sum, table) => sum + table.byteLength, 0);
  }

  scan(haystack: Uint8Array, from: number, to: number, end: number, hits: Hits): number {
    const states = this.#states;
    const { rows, rowCount, classOf, classCount, output } = states;
    let state = 0;
    for (let at = Math.min(end, to + this.#maxLength) - 1; at >= to; at--)
      state = nextState(states, state, haystack[at]);

    // Hits are found in reverse order, so they fill the reserved space from its end, and are then moved to its start.
    const pairs = hits.reserve(2 * (to - from));
    const roomEnd = hits.length + 2 * (to - from);
    let first = roomEnd;
    for (let at = to - 1; at >= from; at--) {
      const byte = haystack[at];
      state = state < rowCount ? rows[state * classCount + classOf[byte]] : nextState(states, state, byte);
      const key = output[state];
      if (key === NO_KEY) continue;
      pairs[--first] = key;
      pairs[--first] = at;
    }
    pairs.copyWithin(hits.length, first, roomEnd);
    hits.length += roomEnd - first;
    return to;
  }
}

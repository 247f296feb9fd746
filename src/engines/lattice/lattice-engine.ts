// Keywords on the lattice: descend at each start, then verify the candidates.
//
// A key lacks an attribute only past its end. So the keys under a concept's child are longer than those under its
// `rest`, candidates come longest first, and the first that verifies is the answer.

import { type Engine, type Hits, STEPS_PER_POSITION } from "../engine.js";
import type { Keys } from "../keys.js";
import { ABSENT, attribute, LatticeBuilder } from "./builder.js";
import type { LatticeTrees } from "./lattice.js";

const LOOKAHEAD = 12;
/** Lets a short haystack hold a long match without the automaton being built for it. */
const SPARE_STEPS = 4096;

export class LatticeEngine implements Engine {
  readonly #keys: Keys;
  readonly #lattice: LatticeTrees;
  readonly #root: number;

  constructor(keys: Keys) {
    this.#keys = keys;
    const { bytes, bounds } = keys.strings;
    const builder = new LatticeBuilder({
      firstPosition: 0,
      endPosition: keys.maxLength,
      lookahead: LOOKAHEAD,
      masks: [0xff],
      attributeAt(key, position) {
        const at = bounds[key] + position;
        return at < bounds[key + 1] ? attribute(bytes[at], 0xff) : ABSENT;
      },
    });
    this.#root = builder.add(keys.sorted.slice());
    this.#lattice = builder.finish();
  }

  get memoryBytes(): number {
    return this.#lattice.memoryBytes;
  }

  scan(haystack: Uint8Array, from: number, to: number, end: number, hits: Hits): number {
    const lattice = this.#lattice;
    const root = this.#root;
    const { candidates } = lattice;
    const { bytes, bounds } = this.#keys.strings;
    let budget = STEPS_PER_POSITION * (to - from) + SPARE_STEPS;
    for (let start = from; start < to; start++) {
      const count = lattice.descend(root, haystack, start, end);
      budget -= lattice.steps;
      if (budget < 0) return start;

      for (let index = 0; index < count; index++) {
        const key = candidates[index];
        const keyStart = bounds[key];
        const length = bounds[key + 1] - keyStart;
        if (length > end - start) continue;
        let matched = 0;
        while (matched < length && haystack[start + matched] === bytes[keyStart + matched]) matched++;
        budget -= matched;
        if (budget < 0) return start;
        if (matched < length) continue;

        const pairs = hits.reserve(2);
        pairs[hits.length++] = start;
        pairs[hits.length++] = key;
        break;
      }
    }
    return to;
  }
}

// PMatch, from Venter, Watson and Kourie, "Multiple Keyword Pattern Matching using Position Encoded Pattern Lattices".
//
// A pattern is an object whose attributes are (position, symbol) pairs, so a wildcard is just an absent attribute. The
// full lattice can be exponential, and PMatch reaches a concept once for each path to it. So this is a spanning tree
// of a few concepts. Each tests one position, and has a child for each symbol that its objects want there. The objects
// that want none form its `rest`. Every object lies in one leaf, so a descent visits a concept at most once.
//
// A descent tests only the positions that tell objects apart. It gives candidates, which the caller verifies.

/** A reference to nothing. Any other is the offset of a concept in `cells`, or `~object` for a leaf. */
export const NOTHING = 0;

// The cells of a concept. Its children follow as an open-addressed table of (symbol, reference) slots.
// A probe ends: the table is at most half full, or else has a slot for every symbol.
export const POSITION = 0;
/** The bits of the byte that make the symbol. With none, the only child is always taken: that is a list. */
export const MASK = 1;
export const REST = 2;
export const LAST_SLOT = 3;
export const SLOTS = 4;

export class LatticeTrees {
  readonly #cells: Int32Array;
  /** What the last descent found. An object under a concept's child comes before those under its `rest`. */
  readonly candidates: Int32Array;
  /** The number of concepts that the last descent visited. */
  steps = 0;
  readonly #postponed: Int32Array;

  constructor(cells: Int32Array, maxDepth: number, maxCandidates: number) {
    this.#cells = cells;
    this.#postponed = new Int32Array(maxDepth);
    this.candidates = new Int32Array(maxCandidates);
  }

  get memoryBytes(): number {
    return this.#cells.byteLength + this.#postponed.byteLength + this.candidates.byteLength;
  }

  /** Fills `candidates` with the objects that may match with their position 0 at `at`, and returns their number. */
  descend(root: number, haystack: Uint8Array, at: number, end: number): number {
    const { candidates } = this;
    const cells = this.#cells;
    const postponed = this.#postponed;
    let count = 0;
    let depth = 0;
    let steps = 0;
    for (let concept = root; ; concept = postponed[--depth]) {
      while (concept > NOTHING) {
        steps++;
        const rest = cells[concept + REST];
        if (rest !== NOTHING) postponed[depth++] = rest;
        const position = at + cells[concept + POSITION];
        if (position < 0 || position >= end) break;

        const symbol = haystack[position] & cells[concept + MASK];
        const lastSlot = cells[concept + LAST_SLOT];
        const slots = concept + SLOTS;
        let slot = firstSlot(symbol, lastSlot);
        while ((concept = cells[slots + 2 * slot + 1]) !== NOTHING && cells[slots + 2 * slot] !== symbol)
          slot = (slot + 1) & lastSlot;
      }
      if (concept < NOTHING) candidates[count++] = ~concept;
      if (depth === 0) break;
    }
    this.steps = steps;
    return count;
  }
}

/** Both nibbles count, since a mask may leave only one. In a table of 256 slots, no two symbols collide. */
export function firstSlot(symbol: number, lastSlot: number): number {
  return (symbol ^ (symbol >>> 4)) & lastSlot;
}

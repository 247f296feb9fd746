// PMatch, algorithm 1 of Venter, Watson and Kourie. At each position of the text it descends the lattice, testing
// the attributes that a concept adds to its parent's. Where they all hold, the concept's own objects match.
//
// The paper follows every edge of the cover graph, and so visits a concept once for each path to it. Here a concept
// keeps one parent. Every ancestor of a concept that holds also holds, so any spanning tree reaches it, and only once.

import { type Algorithm, defineAlgorithm } from "./algorithm.js";
import type { Attribute } from "./context.js";
import { spellCharacters } from "./input.js";
import { type Concept, conceptLattice, type Lattice, type LatticeOptions } from "./lattice.js";

export interface Branch {
  /** The attributes that the concept adds to its parent's. */
  tests: Attribute[];
  children: number[];
}

/** What `pmatch` builds. */
export interface LatticeTree extends Lattice {
  /** The spanning tree, one entry a concept. It does not reach a bottom that holds no pattern. */
  tree: Branch[];
}

/**
 * Builds Venter, Watson and Kourie's PMatch, which descends the pattern lattice at each position of the text.
 *
 * @example
 * pmatch(["a?c"], { wildcard: "?" }).search("xabc"); // [{ patternIndex: 0, start: 1, end: 4 }]
 */
export function pmatch(list: Iterable<string>, options?: LatticeOptions): Algorithm<LatticeTree> {
  const { patterns, concepts } = conceptLattice(list, options);
  const lengths = patterns.map((pattern) => [...pattern].length);
  const minLength = lengths.reduce((least, length) => Math.min(least, length), Infinity);
  const tree = spanningTree(concepts);

  return defineAlgorithm({ patterns, concepts, tree }, spellCharacters, (text, recorder) => {
    function matchIntent(start: number, concept: number): void {
      recorder.visit(concept);
      for (const [position, symbol] of tree[concept].tests) if (text[start + position - 1] !== symbol) return;
      recorder.activate(concept);
      for (const pattern of concepts[concept].ownObjects) {
        // A trailing wildcard has no attribute to test, but still needs a character.
        const end = start + lengths[pattern];
        if (end <= text.length) recorder.emit(pattern, start, end);
      }
      for (const child of tree[concept].children) matchIntent(start, child);
    }

    for (let start = 0; start + minLength <= text.length; start++) {
      recorder.step(start);
      matchIntent(start, 0);
    }
  });
}

/** Gives each concept the parent with the largest intent, which leaves the least to test. */
function spanningTree(concepts: Concept[]): Branch[] {
  const parentOf = new Map<number, number>();
  for (const [parent, { children }] of concepts.entries()) for (const child of children) parentOf.set(child, parent);

  const tree = concepts.map(({ intent }): Branch => ({ tests: intent, children: [] }));
  for (const [child, { extent, intent }] of concepts.entries()) {
    const parent = parentOf.get(child);
    if (parent === undefined || extent.length === 0) continue;
    tree[child].tests = intent.filter((attribute) => !concepts[parent].intent.includes(attribute));
    tree[parent].children.push(child);
  }
  return tree;
}

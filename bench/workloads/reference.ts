// The expected counts come from a trie walked afresh at every position: slow, but simple enough to trust.
// Its edges are in a hash table of our own, since a Map cannot hold enough of them.

export interface Counts {
  all: number;
  longest: number;
  first: number;
  /** The bytes that the leftmost-longest matches cover. */
  covered: number;
}

const NONE = -1;

export class ReferenceTrie {
  /** The edge in each slot, as parent × 256 + byte + 1. A node's number is the slot of the edge to it, plus one. */
  readonly #edges: Float64Array;
  readonly #patternAt: Int32Array;

  /** The patterns must be distinct and not empty. */
  constructor(patterns: readonly string[]) {
    const bytes = patterns.reduce((sum, pattern) => sum + Buffer.byteLength(pattern), 0);
    this.#edges = new Float64Array(2 ** Math.ceil(Math.log2(bytes * 1.25 + 2)));
    this.#patternAt = new Int32Array(this.#edges.length + 1).fill(NONE);
    patterns.forEach((pattern, index) => {
      let node = 0;
      for (const byte of Buffer.from(pattern)) {
        const slot = this.#slot(node, byte);
        this.#edges[slot] = node * 256 + byte + 1;
        node = slot + 1;
      }
      if (this.#patternAt[node] !== NONE) throw new Error(`The workload lists "${pattern}" twice.`);
      this.#patternAt[node] = index;
    });
  }

  count(haystack: Uint8Array): Counts {
    const counts = { all: 0, longest: 0, first: 0, covered: 0 };
    let longestResumes = 0;
    let firstResumes = 0;
    for (let start = 0; start < haystack.length; start++) {
      let longestEnd = NONE;
      let firstEnd = NONE;
      let firstIndex = Infinity;
      for (let at = start, node = 0; at < haystack.length; at++) {
        const slot = this.#slot(node, haystack[at]);
        if (this.#edges[slot] === 0) break;
        node = slot + 1;
        const index = this.#patternAt[node];
        if (index === NONE) continue;
        counts.all++;
        longestEnd = at + 1;
        if (index < firstIndex) [firstIndex, firstEnd] = [index, at + 1];
      }
      if (longestEnd !== NONE && start >= longestResumes) {
        counts.longest++;
        counts.covered += longestEnd - start;
        longestResumes = longestEnd;
      }
      if (firstEnd !== NONE && start >= firstResumes) {
        counts.first++;
        firstResumes = firstEnd;
      }
    }
    return counts;
  }

  /** Visits every occurrence, by start and then by end. */
  forEach(haystack: Uint8Array, visit: (start: number, end: number) => void): void {
    for (let start = 0; start < haystack.length; start++)
      for (let at = start, node = 0; at < haystack.length; at++) {
        const slot = this.#slot(node, haystack[at]);
        if (this.#edges[slot] === 0) break;
        node = slot + 1;
        if (this.#patternAt[node] !== NONE) visit(start, at + 1);
      }
  }

  /** The slot that holds this edge, or the empty one where it belongs. */
  #slot(node: number, byte: number): number {
    const mask = this.#edges.length - 1;
    const hash = Math.imul(node, 0x9e3779b1) + Math.imul(byte, 0x85ebca6b);
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (this.#edges[slot] !== 0 && this.#edges[slot] !== node * 256 + byte + 1) slot = (slot + 1) & mask;
    return slot;
  }
}

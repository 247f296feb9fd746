// The AVL tree that indexes the fingerprints (Lu, Zhang, Mo and Lv, section 3.2). The patterns are all known and
// sorted in advance, so the tree is built by halving: the two sides of a node differ in height by at most one, and no
// rotation is ever needed. This gives the tree of the paper's figure 3.

export type Key = number | bigint;

export interface AvlNode {
  kind: "key";
  key: Key;
  left?: number;
  right?: number;
  /** The root of the collision tree of the patterns with this key. */
  bucket: number;
}

/** Builds the tree from entries with distinct keys. `add` stores a node and returns its index. */
export function buildAvl(entries: { key: Key; bucket: number }[], add: (node: AvlNode) => number): number | undefined {
  const sorted = [...entries].sort((left, right) => (left.key < right.key ? -1 : 1));

  function build(from: number, to: number): number | undefined {
    if (from === to) return undefined;
    const middle = Math.floor((from + to) / 2);
    return add({ kind: "key", ...sorted[middle], left: build(from, middle), right: build(middle + 1, to) });
  }

  return build(0, sorted.length);
}

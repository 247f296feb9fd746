// Telling apart the patterns that share a fingerprint (Lu, Zhang, Mo and Lv, section 3.3): look at the position
// where they differ most, and keep those that agree with the text there.
//
// The paper stores one "collision field" a pattern and ends with one survivor, which loses prefixes, duplicates and
// patterns too short to have the position. Here the positions form a tree. Patterns that are too short go to `rest`,
// which is always searched too, and a leaf holds all the patterns that no byte separates.

import { groupBy } from "../group.js";

export interface ProbeNode {
  kind: "probe";
  /** Counts bytes from 0. */
  position: number;
  /** The next node for each byte. */
  branches: Record<number, number>;
  rest?: number;
}

export interface LeafNode {
  kind: "leaf";
  patterns: number[];
}

/** Builds the tree for the patterns in `group`. `add` stores a node and returns its index. */
export function buildCollisionTree(
  spellings: (readonly number[])[],
  group: number[],
  add: (node: ProbeNode | LeafNode) => number,
): number {
  const degrees = differenceDegrees(group.map((pattern) => spellings[pattern]));
  const position = degrees.reduce((best, degree, at) => (degree > degrees[best] ? at : best), 0);
  if (degrees[position] <= 1) return add({ kind: "leaf", patterns: group });

  const node: ProbeNode = { kind: "probe", position, branches: {} };
  for (const [byte, agreeing] of groupBy(group, (pattern) => spellings[pattern][position]))
    node.branches[byte] = buildCollisionTree(spellings, agreeing, add);
  const tooShort = group.filter((pattern) => spellings[pattern].length <= position);
  if (tooShort.length > 0) node.rest = buildCollisionTree(spellings, tooShort, add);
  return add(node);
}

/** For each position, how many different bytes the patterns have there. */
export function differenceDegrees(spellings: (readonly number[])[]): number[] {
  const columns: Set<number>[] = [];
  for (const bytes of spellings) for (const [at, byte] of bytes.entries()) (columns[at] ??= new Set()).add(byte);
  return columns.map((column) => column.size);
}

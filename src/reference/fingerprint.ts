// The numerical methods of Lu, Zhang, Mo and Lv. Some of a pattern's first bytes become one number, by summing or
// by splicing. At each position of the text the same number is computed and looked up in an AVL tree; the patterns
// that share it are narrowed by a collision tree, and the survivors are compared in full.
//
// The scan goes on while the shortest pattern still fits. The paper stops when the longest no longer does, and so
// misses matches near the end of the text.

import { checkKeys } from "../validate.js";
import { type Algorithm, defineAlgorithm } from "./algorithm.js";
import { type AvlNode, buildAvl, type Key } from "./avl.js";
import { buildCollisionTree, type LeafNode, type ProbeNode } from "./collisions.js";
import { groupBy } from "../group.js";
import { checkCount, checkPatterns, spellBytes } from "./input.js";

/** A number holds this many bytes exactly. A longer splice is a bigint. */
const BYTES_IN_A_NUMBER = 6;

/** What `summedFingerprint` and `splicedFingerprint` build. */
export interface FingerprintIndex {
  patterns: string[];
  method: "sum" | "splice";
  /** The positions of the UTF-8 bytes that make a fingerprint, counted from 0. */
  positions: number[];
  /** One for each pattern. */
  fingerprints: Key[];
  /** The AVL tree ("key") and the collision trees that hang from it ("probe" and "leaf"). */
  nodes: (AvlNode | ProbeNode | LeafNode)[];
  /** The root of the AVL tree. An empty list has none. */
  root?: number;
}

export interface FingerprintOptions {
  /** Take every k-th byte, up to the shortest pattern's length. The default is 1; the paper's "odd bytes" are 2. */
  every?: number;
}

/**
 * Indexes patterns by the sum of their first bytes (Lu, Zhang, Mo and Lv, sections 3 and 4).
 *
 * @example
 * summedFingerprint(["ab", "bac"]).structure.fingerprints; // [195, 195]
 */
export function summedFingerprint(
  patterns: Iterable<string>,
  options?: FingerprintOptions,
): Algorithm<FingerprintIndex> {
  return fingerprintAlgorithm("sum", patterns, options);
}

/**
 * Indexes patterns by their first bytes, read as one big-endian number (Lu, Zhang, Mo and Lv, section 4).
 *
 * @example
 * splicedFingerprint(["ab", "bac"]).structure.fingerprints; // [0x6162, 0x6261]
 */
export function splicedFingerprint(
  patterns: Iterable<string>,
  options?: FingerprintOptions,
): Algorithm<FingerprintIndex> {
  return fingerprintAlgorithm("splice", patterns, options);
}

function sum(bytes: readonly number[], start: number, positions: number[]): Key {
  return positions.reduce((total, position) => total + bytes[start + position], 0);
}

function splice(bytes: readonly number[], start: number, positions: number[]): Key {
  return positions.length <= BYTES_IN_A_NUMBER
    ? positions.reduce((total, position) => total * 256 + bytes[start + position], 0)
    : positions.reduce((total, position) => total * 256n + BigInt(bytes[start + position]), 0n);
}

function fingerprintAlgorithm(
  method: FingerprintIndex["method"],
  list: Iterable<string>,
  options: FingerprintOptions | undefined,
): Algorithm<FingerprintIndex> {
  const every = checkCount("every", checkKeys("options", options, ["every"]).every, 1);
  const patterns = checkPatterns(list);
  const spellings = patterns.map((pattern) => spellBytes(pattern).symbols);
  const minLength = spellings.reduce((least, bytes) => Math.min(least, bytes.length), Infinity);
  const positions = patterns.length > 0 ? samplePositions(minLength, every) : [];
  const fingerprintAt = method === "sum" ? sum : splice;
  const fingerprints = spellings.map((bytes) => fingerprintAt(bytes, 0, positions));

  const nodes: FingerprintIndex["nodes"] = [];
  const add = (node: (typeof nodes)[number]): number => nodes.push(node) - 1;
  const groups = groupBy(patterns.keys(), (pattern) => fingerprints[pattern]);
  const buckets = [...groups].map(([key, group]) => ({ key, bucket: buildCollisionTree(spellings, group, add) }));
  const root = buildAvl(buckets, add);

  const structure = { patterns, method, positions, fingerprints, nodes, root };
  return defineAlgorithm(structure, spellBytes, (text, recorder) => {
    function descend(index: number | undefined, start: number, key: Key): void {
      if (index === undefined) return;
      recorder.visit(index);
      const node = nodes[index];
      if (node.kind === "key") {
        if (key !== node.key) return descend(key < node.key ? node.left : node.right, start, key);
        recorder.activate(index);
        descend(node.bucket, start, key);
      } else if (node.kind === "probe") {
        descend(node.rest, start, key);
        descend(node.branches[text[start + node.position]], start, key);
      } else {
        const found = node.patterns.filter((pattern) =>
          spellings[pattern].every((byte, at) => text[start + at] === byte),
        );
        if (found.length > 0) recorder.activate(index);
        for (const pattern of found) recorder.emit(pattern, start, start + spellings[pattern].length);
      }
    }

    for (let start = 0; start + minLength <= text.length; start++) {
      const key = fingerprintAt(text, start, positions);
      recorder.step(start, key);
      descend(root, start, key);
    }
  });
}

/** The last byte of each run of `every`. If the shortest pattern has no such byte, its first. */
function samplePositions(minLength: number, every: number): number[] {
  const positions: number[] = [];
  for (let position = every - 1; position < minLength; position += every) positions.push(position);
  return positions.length > 0 ? positions : [0];
}

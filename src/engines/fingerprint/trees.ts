// The collision trees, which tell apart the keys of one slot. kernels/resolve.ts shows one at work.
//
// A node probes the first position where its keys differ, and skips all that they share. It looks at six bits of that
// byte, so that one 64-bit word can say which children exist: letters, or UTF-8 continuation bytes, split in one step.

import { withRoom } from "../../arrays.js";
import { NODE_PROBE, NODE_REFERENCES, NODE_SYMBOLS } from "../../wasm/layout.js";
import { type Keys, NO_KEY } from "../keys.js";

const SYMBOLS = NODE_SYMBOLS / 4;
const PROBE = NODE_PROBE / 4;
const REFERENCES = NODE_REFERENCES / 4;
const MAX_NODE_INTEGERS = REFERENCES + 1 + 64;

/** There are fewer nodes than keys, and each key or node is some node's child. */
export const MAX_TREE_BYTES_PER_KEY = NODE_REFERENCES + 3 * 4;

export class TreeBuilder {
  private nodes: Int32Array = new Int32Array(0);
  private length = 0;
  /** Ranges that still need a node: where its reference goes, its keys, and how many bytes they are known to share. */
  private readonly pending: number[] = [];

  constructor(private readonly keys: Keys) {}

  /**
   * Returns a reference to the tree of a range of ids. They are in byte order, and none is a prefix of another.
   * Their prefixes belong to the tree from `minLength` bytes up.
   */
  add(ids: Int32Array, from: number, to: number, minLength: number): number {
    if (to - from === 1) return ids[from] + 1;
    const { pending } = this;
    const root = this.addNode(ids, from, to, 0, minLength);
    while (pending.length > 0) {
      const known = pending.pop()!;
      const end = pending.pop()!;
      const start = pending.pop()!;
      const cell = pending.pop()!;
      const reference = this.addNode(ids, start, end, known, minLength);
      this.nodes[cell] = reference;
    }
    return root;
  }

  finish(): Int32Array {
    return this.nodes.subarray(0, this.length);
  }

  private addNode(ids: Int32Array, from: number, to: number, known: number, minLength: number): number {
    const { strings } = this.keys;
    const { bytes, bounds } = strings;
    const position = strings.sharedLength(ids[from], ids[to - 1], known);
    const difference = bytes[bounds[ids[from]] + position] ^ bytes[bounds[ids[to - 1]] + position];
    const shift = Math.max(0, 32 - Math.clz32(difference) - 6);

    const node = this.length;
    const nodes = (this.nodes = withRoom(this.nodes, node + MAX_NODE_INTEGERS));
    nodes[node + PROBE] = 32 * position + shift;
    nodes[node + REFERENCES] = position < minLength ? 0 : this.longestPrefix(ids[from], minLength, position) + 1;
    let cell = node + REFERENCES + 1;
    for (let end = to, start = to - 1; end > from; end = start--, cell++) {
      const symbol = bytes[bounds[ids[start]] + position] >> shift;
      while (start > from && bytes[bounds[ids[start - 1]] + position] >> shift === symbol) start--;
      nodes[node + SYMBOLS + ((~symbol >> 5) & 1)] |= 1 << ~symbol;
      if (end - start === 1) nodes[cell] = ids[start] + 1;
      else this.pending.push(cell, start, end, position);
    }
    this.length = cell;
    return ~node;
  }

  /** The longest key that begins the given one and has a length in the range, or NO_KEY. */
  private longestPrefix(id: number, minLength: number, maxLength: number): number {
    const { strings, shorter } = this.keys;
    let prefix = shorter[id];
    while (prefix !== NO_KEY && strings.lengthOf(prefix) > maxLength) prefix = shorter[prefix];
    return prefix !== NO_KEY && strings.lengthOf(prefix) >= minLength ? prefix : NO_KEY;
  }
}

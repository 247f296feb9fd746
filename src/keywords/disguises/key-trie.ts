// The trie of some keys, in flat arrays. The keys that share a prefix are a range of the sorted keys, so a node is just
// that range, and its children are made when a text first leaves it.
//
//   ranks   0 "car"   1 "cat"   2 "cats"   3 "dog"
//
//   node       0 (the root)   1 "c"   2 "d"   3 "ca"   4 "car"   5 "cat"
//   ranks      0-3            0-2     3       0-2      0         1-2
//   children   1-2            3       ?       4-5      ?         ?

import { withRoom } from "../../arrays.js";
import { countBits } from "../../bits.js";
import { type Keys, NO_KEY } from "../../engines/keys.js";
import { byteLength, codePointAt } from "../../text/utf8.js";

export const ROOT = 0;
export const NO_NODE = -1;

// The integers of a node.
const KEY = 0;
/** Zero until the children are made. They are numbered in a row, in the order of their bytes. */
const FIRST_CHILD = 1;
const CHILD_COUNT = 2;
/** A bit for each child whose byte is in the block of the small letters, and the first of those children. */
const SMALL_BITS = 3;
const FIRST_SMALL = 4;
/** The ranks of the keys that end here or further on. */
const FROM = 5;
const TO = 6;
const DEPTH = 7;
const NODE_INTEGERS = 8;

/** The 32 bytes from 0x60 on, of which most keys are made. */
const SMALL_BLOCK = 3;

export class KeyTrie {
  /** The number of nodes made so far. */
  size = 0;
  readonly #keys: Keys;
  #nodes = new Int32Array(NODE_INTEGERS);
  /** The byte that leads to each node. */
  #labels = new Uint8Array(1);

  constructor(keys: Keys) {
    this.#keys = keys;
    this.#add(0, 0, keys.sorted.length, 0);
  }

  /** The key that ends here, or NO_KEY. */
  keyAt(node: number): number {
    return this.#nodes[NODE_INTEGERS * node + KEY];
  }

  isLeaf(node: number): boolean {
    return this.#firstLonger(node) === this.#nodes[NODE_INTEGERS * node + TO];
  }

  /** The node that this byte leads to, or NO_NODE. */
  child(node: number, byte: number): number {
    const record = NODE_INTEGERS * node;
    if (this.#nodes[record + FIRST_CHILD] === 0) this.#expand(node);
    const nodes = this.#nodes;
    if (byte >> 5 !== SMALL_BLOCK) return this.#search(nodes[record + FIRST_CHILD], nodes[record + CHILD_COUNT], byte);
    // The byte's own bit becomes the sign, and those of the higher bytes drop out.
    const bits = nodes[record + SMALL_BITS] << (31 - (byte & 31));
    return bits < 0 ? nodes[record + FIRST_SMALL] + countBits(bits << 1) : NO_NODE;
  }

  #search(first: number, childCount: number, byte: number): number {
    if (childCount === 0 || byte < this.#labels[first]) return NO_NODE;
    let child = first;
    let count = childCount;
    const labels = this.#labels;
    // A binary search without the branch, which would be mispredicted half of the time.
    for (let half = count >> 1; half > 0; count -= half, half = count >> 1)
      child += half & ~((byte - labels[child + half]) >> 31);
    return labels[child] === byte ? child : NO_NODE;
  }

  /** The node that these bytes lead to, or NO_NODE. */
  descend(node: number, bytes: ArrayLike<number>, from = 0, to = bytes.length): number {
    let reached = node;
    for (let at = from; at < to && reached !== NO_NODE; at++) reached = this.child(reached, bytes[at]);
    return reached;
  }

  /** The keys that end here or further on. */
  keysBelow(node: number): Int32Array {
    return this.#keys.sorted.subarray(this.#nodes[NODE_INTEGERS * node + FROM], this.#nodes[NODE_INTEGERS * node + TO]);
  }

  /** The bytes that lead from here to one of those keys. */
  restOf(node: number, key: number): Uint8Array {
    return this.#keys.strings.at(key).subarray(this.#nodes[NODE_INTEGERS * node + DEPTH]);
  }

  /** The same in every trie of these keys. */
  nameOf(node: number): string {
    return `${this.#nodes[NODE_INTEGERS * node + FROM]},${this.#nodes[NODE_INTEGERS * node + DEPTH]}`;
  }

  /** Whether some key goes on for `count` code points or more. */
  goesOnFor(node: number, count: number): boolean {
    const { sorted, strings } = this.#keys;
    const { bytes, bounds } = strings;
    const record = NODE_INTEGERS * node;
    for (let rank = this.#nodes[record + FROM]; rank < this.#nodes[record + TO]; rank++) {
      const end = bounds[sorted[rank] + 1];
      let left = count;
      for (let at = bounds[sorted[rank]] + this.#nodes[record + DEPTH]; left > 0 && end - at >= left; left--)
        at += byteLength(codePointAt(bytes, at, end));
      if (left <= 0) return true;
    }
    return false;
  }

  /** The nodes that one code point leads to, if it `isWanted`. */
  afterAny(node: number, isWanted: (codePoint: number) => boolean): number[] {
    const { sorted, strings } = this.#keys;
    const { bytes, bounds } = strings;
    const record = NODE_INTEGERS * node;
    const children: number[] = [];
    for (let rank = this.#firstLonger(node); rank < this.#nodes[record + TO];) {
      const at = bounds[sorted[rank]] + this.#nodes[record + DEPTH];
      const codePoint = codePointAt(bytes, at, bounds[sorted[rank] + 1]);
      const child = this.descend(node, bytes, at, at + byteLength(codePoint));
      if (isWanted(codePoint)) children.push(child);
      rank = this.#nodes[NODE_INTEGERS * child + TO];
    }
    return children;
  }

  /** The rank of the first key that goes on from here. */
  #firstLonger(node: number): number {
    return this.#nodes[NODE_INTEGERS * node + FROM] + Number(this.keyAt(node) !== NO_KEY);
  }

  #expand(node: number): void {
    const { sorted, strings } = this.#keys;
    const { bytes, bounds } = strings;
    const record = NODE_INTEGERS * node;
    const depth = this.#nodes[record + DEPTH];
    const to = this.#nodes[record + TO];
    const first = this.size;
    for (let from = this.#firstLonger(node); from < to;) {
      const byte = bytes[bounds[sorted[from]] + depth];
      let end = from + 1;
      for (let high = to; end < high;) {
        const middle = (end + high) >>> 1;
        if (bytes[bounds[sorted[middle]] + depth] === byte) end = middle + 1;
        else high = middle;
      }
      if (byte >> 5 === SMALL_BLOCK) {
        this.#nodes[record + SMALL_BITS] |= 1 << (byte & 31);
        this.#nodes[record + FIRST_SMALL] ||= this.size;
      }
      this.#add(byte, from, end, depth + 1);
      from = end;
    }
    this.#nodes[record + CHILD_COUNT] = this.size - first;
    this.#nodes[record + FIRST_CHILD] = first;
  }

  #add(byte: number, from: number, to: number, depth: number): void {
    const { sorted, strings } = this.#keys;
    const node = this.size++;
    if (node === this.#labels.length) {
      this.#labels = withRoom(this.#labels, Math.max(this.size, 32));
      this.#nodes = withRoom(this.#nodes, NODE_INTEGERS * this.#labels.length);
    }
    const nodes = this.#nodes;
    const record = NODE_INTEGERS * node;
    this.#labels[node] = byte;
    nodes[record + KEY] = from < to && strings.lengthOf(sorted[from]) === depth ? sorted[from] : NO_KEY;
    nodes[record + FROM] = from;
    nodes[record + TO] = to;
    nodes[record + DEPTH] = depth;
  }
}

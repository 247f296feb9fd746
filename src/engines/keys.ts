// The byte strings that an engine searches for, and how they relate to each other.
//
// A key's id is its index in the list. Engines know only distinct keys: of equal ones, the lowest id stands for all.

import type { ByteStrings } from "./byte-strings.js";
import { sortStrings } from "./sort.js";

export const NO_KEY = -1;

export class Keys {
  readonly maxLength: number;

  constructor(
    readonly strings: ByteStrings,
    /** The ids of the distinct keys that are not empty, in byte order. */
    public sorted: Int32Array,
    /** For a distinct key, its longest proper prefix that is a key too, or NO_KEY. */
    public longestPrefix: Int32Array,
    /** For any key, the next higher id with the same bytes, or NO_KEY. Empty if no two keys are equal. */
    public nextDuplicate: Int32Array,
  ) {
    let maxLength = 0;
    for (let id = 0; id < strings.count; id++) maxLength = Math.max(maxLength, strings.lengthOf(id));
    this.maxLength = maxLength;
  }

  static build(strings: ByteStrings): Keys {
    const pairs = sortStrings(strings);
    const ids = new Int32Array(pairs.length / 2);
    const longestPrefix = new Int32Array(strings.count).fill(NO_KEY);
    let nextDuplicate = new Int32Array(0);
    let distinct = 0;
    for (let index = 0, previous = NO_KEY; index < ids.length; index++) {
      const id = pairs[2 * index];
      const shared = pairs[2 * index + 1];
      if (shared === strings.lengthOf(id)) {
        if (nextDuplicate.length === 0) nextDuplicate = new Int32Array(strings.count).fill(NO_KEY);
        nextDuplicate[previous] = id;
      } else {
        // In byte order, a key's prefixes are all on the chain of the key before it.
        let prefix = distinct === 0 ? NO_KEY : ids[distinct - 1];
        while (prefix !== NO_KEY && strings.lengthOf(prefix) > shared) prefix = longestPrefix[prefix];
        if (prefix !== NO_KEY) longestPrefix[id] = prefix;
        ids[distinct++] = id;
      }
      previous = id;
    }
    return new Keys(strings, ids.subarray(0, distinct), longestPrefix, nextDuplicate);
  }

  /** Without the strings, which may be shared. */
  get memoryBytes(): number {
    return this.sorted.byteLength + this.longestPrefix.byteLength + this.nextDuplicate.byteLength;
  }

  /** The lowest id of a key that equals the first `length` of these bytes, or NO_KEY. */
  find(bytes: Uint8Array, length: number): number {
    const prefix = bytes.subarray(0, length);
    const rank = this.rankAbove(-1, prefix, 0, 0, this.sorted.length);
    const isFound = rank < this.sorted.length && this.#compare(this.sorted[rank], 0, prefix) === 0;
    return isFound && this.strings.lengthOf(this.sorted[rank]) === length ? this.sorted[rank] : NO_KEY;
  }

  /**
   * A binary search among the sorted keys from rank `from` up to `to`, which share their first `depth` bytes.
   * With an `order` of -1, it finds the first key that goes on with `bytes`, and with 0 the first key after those.
   */
  rankAbove(order: -1 | 0, bytes: Uint8Array, depth: number, from: number, to: number): number {
    let low = from;
    let high = to;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#compare(this.sorted[middle], depth, bytes) <= order) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Zero if the key has `bytes` at `depth`, and otherwise whether it sorts before or after those that do. */
  #compare(id: number, depth: number, bytes: Uint8Array): number {
    const { bytes: text, bounds } = this.strings;
    for (let at = bounds[id] + depth, index = 0; index < bytes.length; at++, index++) {
      if (at === bounds[id + 1]) return -1;
      if (text[at] !== bytes[index]) return text[at] - bytes[index];
    }
    return 0;
  }

  nextDuplicateOf(id: number): number {
    return id < this.nextDuplicate.length ? this.nextDuplicate[id] : NO_KEY;
  }
}

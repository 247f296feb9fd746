// Says from where the tail of a haystack could still grow into a key, so that a stream holds back no more than it must.
// The keys that begin with a tail are a range of the sorted keys, so no engine needs a table for this.

import type { Keys } from "./keys.js";

/** Only keys of several thousand bytes that overlap themselves come near this many comparisons. */
const MAX_STEPS = 1 << 22;

export class Tail {
  readonly #keys: Keys;
  readonly #haystack: Uint8Array;
  readonly #end: number;
  readonly #includesEqual: boolean;
  /** The work done so far, in bytes compared. A caller adds what it spends on the open keys. */
  steps = 0;

  /** The tail stops at `end`. With `includesEqual`, a key that ends there too still counts as open. */
  constructor(keys: Keys, haystack: Uint8Array, end: number, includesEqual: boolean) {
    this.#keys = keys;
    this.#haystack = haystack;
    this.#end = end;
    this.#includesEqual = includesEqual;
  }

  /**
   * The first start, from `from` on, where a key is still open, or `end`. Once the budget is spent every start counts
   * as open, which delays a stream and never changes its result.
   */
  nextOpenStart(from: number): number {
    let start = Math.max(from, this.#end - this.#keys.maxLength);
    while (start < this.#end && this.steps < MAX_STEPS && !this.#isOpen(this.#rankAbove(-1, start), start)) start++;
    return Math.min(start, this.#end);
  }

  /** The keys that are open at a start that `nextOpenStart` gave, or undefined if the budget is spent. */
  openKeys(start: number): Int32Array | undefined {
    if (this.steps >= MAX_STEPS) return undefined;
    return this.#keys.sorted.subarray(this.#rankAbove(-1, start), this.#rankAbove(0, start));
  }

  /** The rank of the first key for which `compare` gives more than `order`. */
  #rankAbove(order: number, start: number): number {
    let low = 0;
    let high = this.#keys.sorted.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#compare(middle, start) <= order) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #isOpen(rank: number, start: number): boolean {
    return rank < this.#keys.sorted.length && this.#compare(rank, start) === 0;
  }

  /** Zero if the key is open at `start`; otherwise whether it sorts before or after those that are. */
  #compare(rank: number, start: number): number {
    const { bytes, bounds } = this.#keys.strings;
    const id = this.#keys.sorted[rank];
    const keyStart = bounds[id];
    const excess = bounds[id + 1] - keyStart - (this.#end - start);
    const limit = this.#end - start + Math.min(excess, 0);
    let shared = 0;
    while (shared < limit && bytes[keyStart + shared] === this.#haystack[start + shared]) shared++;
    this.steps += shared;
    if (shared < limit) return bytes[keyStart + shared] - this.#haystack[start + shared];
    return excess > 0 || (excess === 0 && this.#includesEqual) ? 0 : -1;
  }
}

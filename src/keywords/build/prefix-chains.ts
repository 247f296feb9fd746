// Answers about a key and all its prefixes. Each is worked out when the key first matches, so that a count or a leftmost
// search does not pay for the occurrences nested in a hit.

import type { Hits } from "../../engines/engine.js";
import { type Keys, NO_KEY } from "../../engines/keys.js";

/** More than any list has. */
const MAX_KEYS = 2 ** 25;
const WIDE_RANGE = 256;

export class PrefixChains {
  readonly #keys: Keys;
  /** One byte for each key, so that the array stays in the cache. Zero means unknown, or too large for a byte. */
  #counts: Uint8Array | undefined;
  #largeCounts: Map<number, number> | undefined;
  /** One more than the answer, so that zero means unknown. */
  #lowest: Int32Array | undefined;
  #lowestOfRange: Map<number, number> | undefined;

  constructor(keys: Keys) {
    this.#keys = keys;
  }

  get memoryBytes(): number {
    return (this.#counts?.byteLength ?? 0) + (this.#lowest?.byteLength ?? 0);
  }

  /** How many patterns occur at the starts of these hits. */
  count({ values: pairs, length }: Hits): number {
    if (length === 0) return 0;
    const counts = (this.#counts ??= new Uint8Array(this.#keys.strings.count));
    let count = 0;
    for (let at = 1; at < length; at += 2) count += counts[pairs[at]] || this.#learnCount(counts, pairs[at]);
    return count;
  }

  /** The lowest index of the patterns that occur where this key is the longest. */
  lowestOf(key: number): number {
    const lowest = (this.#lowest ??= new Int32Array(this.#keys.strings.count));
    return (lowest[key] || this.#learnLowest(lowest, key)) - 1;
  }

  /** The lowest of a range of the sorted keys. A stream asks for the same wide ranges again and again. */
  lowestAmong(keys: Int32Array): number {
    const name = keys.length * MAX_KEYS + keys[0];
    const lowest = this.#lowestOfRange?.get(name) ?? keys.reduce((low, key) => Math.min(low, key));
    if (keys.length > WIDE_RANGE) (this.#lowestOfRange ??= new Map()).set(name, lowest);
    return lowest;
  }

  #learnCount(counts: Uint8Array, key: number): number {
    const keys = this.#keys;
    let count = this.#largeCounts?.get(key) ?? 0;
    if (count > 0) return count;
    for (let prefix = key; prefix !== NO_KEY; prefix = keys.longestPrefix[prefix])
      for (let duplicate = prefix; duplicate !== NO_KEY; duplicate = keys.nextDuplicateOf(duplicate)) count++;
    if (count <= 255) counts[key] = count;
    else (this.#largeCounts ??= new Map()).set(key, count);
    return count;
  }

  #learnLowest(lowest: Int32Array, key: number): number {
    let id = key;
    for (let prefix = key; prefix !== NO_KEY; prefix = this.#keys.longestPrefix[prefix]) id = Math.min(id, prefix);
    return (lowest[key] = id + 1);
  }
}

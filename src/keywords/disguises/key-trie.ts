import { type Keys, NO_KEY } from "../../engines/keys.js";
import { byteLength, codePointAt } from "../../text/utf8.js";

/**
 * A node of the keys' trie. The keys that share a prefix are a range of the sorted keys, so a node is just that range,
 * and is made only when a text leads to it.
 */
export class KeyTrieNode {
  /** The key that ends here, or NO_KEY. */
  readonly key: number;
  readonly #keys: Keys;
  /** The ranks of the keys that go on from here. */
  readonly #from: number;
  readonly #to: number;
  readonly #depth: number;

  constructor(keys: Keys, from = 0, to = keys.sorted.length, depth = 0) {
    const endsHere = from < to && keys.strings.lengthOf(keys.sorted[from]) === depth;
    this.key = endsHere ? keys.sorted[from] : NO_KEY;
    this.#keys = keys;
    this.#from = endsHere ? from + 1 : from;
    this.#to = to;
    this.#depth = depth;
  }

  /** The same for all objects that stand for this node. */
  get name(): string {
    return `${this.#from},${this.#depth},${this.#to}`;
  }

  get isLeaf(): boolean {
    return this.#from === this.#to;
  }

  /** The keys that end here or further on. */
  get keysBelow(): Int32Array {
    return this.#keys.sorted.subarray(this.key === NO_KEY ? this.#from : this.#from - 1, this.#to);
  }

  /** The bytes that lead from here to one of those keys. */
  restOf(key: number): Uint8Array {
    return this.#keys.strings.at(key).subarray(this.#depth);
  }

  /** Whether some key goes on for `count` code points or more. */
  goesOnFor(count: number): boolean {
    const { bytes, bounds } = this.#keys.strings;
    return this.keysBelow.some((key) => {
      const end = bounds[key + 1];
      let left = count;
      for (let at = bounds[key] + this.#depth; at < end && left > 0; left--)
        at += byteLength(codePointAt(bytes, at, end));
      return left <= 0;
    });
  }

  /** Each code point that some key goes on with, and the node that it leads to. */
  *children(): Generator<[codePoint: number, child: KeyTrieNode]> {
    for (let rank = this.#from; rank < this.#to;) {
      const rest = this.restOf(this.#keys.sorted[rank]);
      const codePoint = codePointAt(rest, 0, rest.length);
      const child = this.descend(rest.subarray(0, byteLength(codePoint)))!;
      yield [codePoint, child];
      rank = child.#to;
    }
  }

  /** The node that these bytes lead to, if any key goes on so. */
  descend(bytes: Uint8Array): KeyTrieNode | undefined {
    if (bytes.length === 0) return this;
    const from = this.#keys.rankAbove(-1, bytes, this.#depth, this.#from, this.#to);
    const to = this.#keys.rankAbove(0, bytes, this.#depth, from, this.#to);
    return from < to ? new KeyTrieNode(this.#keys, from, to, this.#depth + bytes.length) : undefined;
  }
}

// Which words of a text may be the first or the second part of a listed word that a separator has split.
// This is a Bloom filter of one bit an item, so it may say yes wrongly, which only costs a look-up.

import { extendHash, HASH_BASE, spread, type Vocabulary } from "../near/vocabulary.js";

const BITS_PER_CHARACTER = 16;
const LEAST_BITS = 1 << 14;
const MOST_BITS = 1 << 28;

export class Fragments {
  readonly #bits: Int32Array;
  readonly #shift: number;

  /** Only the words that allow a typo can be split. */
  constructor({ characters, bounds, count }: Vocabulary, allowances: Uint8Array) {
    this.#shift = Math.clz32(Math.min(MOST_BITS, LEAST_BITS + BITS_PER_CHARACTER * bounds[count]));
    this.#bits = new Int32Array(2 ** (32 - this.#shift) / 32);
    for (let word = 0; word < count; word++) {
      if (allowances[word] === 0) continue;
      const [first, last] = [bounds[word], bounds[word + 1] - 1];
      for (let index = 0, head = 0, tail = 0, power = 1; index < last - first; index++) {
        head = extendHash(head, characters[first + index]);
        tail = (tail + Math.imul(characters[last - index], power)) | 0;
        power = Math.imul(power, HASH_BASE);
        this.#add(head);
        this.#add(~tail);
      }
    }
  }

  get memoryBytes(): number {
    return this.#bits.byteLength;
  }

  mayBeHead(hash: number): boolean {
    return this.#has(hash);
  }

  mayBeTail(hash: number): boolean {
    return this.#has(~hash);
  }

  #add(hash: number): void {
    const bit = spread(hash) >>> this.#shift;
    this.#bits[bit >>> 5] |= 1 << bit;
  }

  #has(hash: number): boolean {
    const bit = spread(hash) >>> this.#shift;
    return (this.#bits[bit >>> 5] & (1 << bit)) !== 0;
  }
}

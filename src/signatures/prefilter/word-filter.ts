// Runs kernels/masked-words.ts on a block, with a prefilter's tables in the shared memory.

import { HITS } from "../../wasm/layout.js";
import { type SharedHeap, sharedHeap } from "../../wasm/shared-heap.js";
import { signatureKernelsOf } from "../../wasm/signature-kernels.js";
import { SCAN_BYTES } from "./anchors.js";
import { type BucketTables, HALVES_LENGTH } from "./bucket-tables.js";

/** A block of fewer words is not filtered, since copying the tables in could take longer than looking each word up. */
const MIN_FILTERED_WORDS = 512;

let everyIndex: Int32Array | undefined;
let ownWords: Int32Array | undefined;

export class WordFilter {
  /** The last block as 32-bit words. Past its end, the last word holds stale bytes. */
  words!: Int32Array;
  /** The rising indexes of the words that passed. */
  passed!: Int32Array;
  readonly #tables: BucketTables;
  readonly #heap = sharedHeap();
  #address = 0;
  #epoch = -1;

  constructor(tables: BucketTables) {
    this.#tables = tables;
  }

  get wasm(): boolean {
    return this.#heap !== null;
  }

  /** Sets `words` and `passed`, which are valid until any matcher runs again. Returns the number that passed. */
  filter(block: Uint8Array): number {
    const heap = this.#heap;
    const wordCount = Math.ceil(block.length / 4);
    if (!heap || wordCount < MIN_FILTERED_WORDS) {
      this.words = ownWords ??= new Int32Array(SCAN_BYTES / 4);
      this.passed = everyIndex ??= this.words.map((_, index) => index);
      new Uint8Array(this.words.buffer).set(block);
      return wordCount;
    }

    if (this.#epoch !== heap.epoch) this.#install(heap);
    heap.bytes.set(block, heap.input);
    let count = signatureKernelsOf(heap.memory).filterMaskedWords(this.#address, heap.input, wordCount);
    this.words = heap.integers.subarray(heap.input / 4);
    this.passed = heap.integers.subarray(HITS / 4);
    while (count > 0 && this.passed[count - 1] >= wordCount) count--;
    return count;
  }

  #install(heap: SharedHeap): void {
    heap.makeRoom(4 * HALVES_LENGTH);
    this.#address = heap.allocate(4 * HALVES_LENGTH);
    this.#epoch = heap.epoch;
    this.#tables.writeHalves(heap.integers.subarray(this.#address / 4));
  }
}

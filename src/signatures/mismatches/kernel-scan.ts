// Runs kernels/mismatches.ts on a haystack. Small tables are cached in the shared memory, and large ones get their own.

import type { MatchBuffer } from "../../stream/match-buffer.js";
import { Heap } from "../../wasm/heap.js";
import { BLOCK_STARTS, CALL_STARTS, CANDIDATES, RESULTS, SLACK } from "../../wasm/layout.js";
import { MAX_CACHED_ENGINE_BYTES, MAX_SHARED_KEY_BYTES, SharedHeap, sharedHeap } from "../../wasm/shared-heap.js";
import { type SignatureKernels, signatureKernelsOf } from "../../wasm/signature-kernels.js";
import type { MotifTables } from "./tables.js";

const MATCH_BYTES = 12;
/** The kernel hands its matches over once it has more than this many. */
const BATCH_MATCHES = 1024;

export class KernelScan {
  readonly #tables: MotifTables;
  readonly #maxLength: number;
  readonly #heap: Heap;
  readonly #kernels: SignatureKernels;
  /** Where the tables lie. The kernel's matches follow them. */
  #address = 0;
  #epoch = -1;

  /** Returns undefined where WebAssembly is missing, or gets no memory. */
  static create(tables: MotifTables, maxLength: number): KernelScan | undefined {
    const shared = sharedHeap();
    if (!shared) return undefined;
    const size = sizeOf(tables);
    const isSmall = size <= MAX_CACHED_ENGINE_BYTES && maxLength <= MAX_SHARED_KEY_BYTES;
    try {
      return new KernelScan(tables, maxLength, isSmall ? shared : new Heap(CALL_STARTS + maxLength + SLACK, size));
    } catch {
      return undefined;
    }
  }

  private constructor(tables: MotifTables, maxLength: number, heap: Heap) {
    this.#tables = tables;
    this.#maxLength = maxLength;
    this.#heap = heap;
    this.#kernels = signatureKernelsOf(heap.memory);
  }

  /** The size of its own memory, if it has one. */
  get memoryBytes(): number {
    return this.#heap instanceof SharedHeap ? 0 : this.#heap.bytes.length;
  }

  /** Adds the matches that start before `to` and lie within the haystack. */
  scan(haystack: Uint8Array, to: number, matches: MatchBuffer): void {
    this.#install();
    const kernels = this.#kernels;
    const tables = this.#address;
    const { bytes, input } = this.#heap;
    for (let base = 0; base < to; base += CALL_STARTS) {
      const startCount = Math.min(CALL_STARTS, to - base);
      const slice = haystack.subarray(base, base + startCount + this.#maxLength - 1);
      bytes.set(slice, input);
      kernels.translateBases(tables, input, slice.length);
      for (let from = 0; from < slice.length; from += BLOCK_STARTS) {
        const end = Math.min(from + BLOCK_STARTS, slice.length);
        this.#verify(kernels.listSeeded(tables, input, from, end), slice.length, startCount, base, matches);
        this.#verify(kernels.listEverywhere(tables, from, end), slice.length, startCount, base, matches);
      }
    }
  }

  /** Verifies the candidates up to `end`, in a slice that begins at `base` of the haystack. */
  #verify(end: number, length: number, startCount: number, base: number, matches: MatchBuffer): void {
    const { integers, input } = this.#heap;
    const tables = this.#address;
    const out = tables + this.#tables.bytes.length;
    const outLimit = out + MATCH_BYTES * BATCH_MATCHES;
    for (let item = CANDIDATES; item < end; item = integers[RESULTS / 4]) {
      const outEnd = this.#kernels.verifyGroups(tables, input, length, startCount, item, end, out, outLimit);
      for (let at = out >>> 2; at < outEnd >>> 2; at += 3)
        matches.add(integers[at], base + integers[at + 1], base + integers[at + 2]);
    }
  }

  #install(): void {
    const heap = this.#heap;
    const isShared = heap instanceof SharedHeap;
    if (this.#epoch === (isShared ? heap.epoch : 0)) return;
    if (isShared) heap.makeRoom(sizeOf(this.#tables));
    this.#address = heap.allocate(sizeOf(this.#tables));
    this.#epoch = isShared ? heap.epoch : 0;
    heap.bytes.set(this.#tables.bytes, this.#address);
  }
}

/** The tables, and room for a batch that one more candidate has overfilled. */
function sizeOf({ bytes, maxGroupSize }: MotifTables): number {
  return bytes.length + MATCH_BYTES * (BATCH_MATCHES + maxGroupSize);
}

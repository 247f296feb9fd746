// The tuned engine. The search is in kernels/; this file keeps its tables in memory and feeds it.
//
// A small engine's tables are cached in the shared heap, and may be evicted between any two scans. A large engine has a
// heap of its own, which is freed with it, and which holds the only copy of the keys.

import { bytesOf, copyBytes } from "../../arrays.js";
import { Heap } from "../../wasm/heap.js";
import * as layout from "../../wasm/layout.js";
import { MAX_SHARED_KEY_BYTES, MAX_CACHED_ENGINE_BYTES, type SharedHeap } from "../../wasm/shared-heap.js";
import { type Engine, EVERY_HIT, type Hits, STEPS_PER_POSITION } from "../engine.js";
import type { Keys } from "../keys.js";
import { buildTables, fixedTableBytes, MAX_TREE_BYTES_PER_KEY, prefiltersOf } from "./builder.js";
import { type Plan, planTables } from "./plan.js";

/** With fewer keys, an engine rebuilds its tables after an eviction, since a copy of them would be far larger than the keys. */
const MIN_KEYS_TO_COPY = 64;

/** Up to this many integers, a loop copies faster than a view can be made. */
const SHORT_COPY = 32;

const HITS = layout.HITS / 4;
const RESULTS = layout.RESULTS / 4;

/** Tables that `save` gave on the same keys, or a plan to build them from. */
type TablesSource = Uint8Array | Plan;

export class Fingerprint implements Engine {
  readonly #keys: Keys;
  readonly #shared: SharedHeap;
  memoryBytes = 0;
  readonly #heap: Heap;
  readonly #footprint: number;
  #directory = 0;
  #epoch = 0;
  /** What a cached engine is installed from after an eviction: a copy of its tables, or its plan. */
  readonly #backup: TablesSource | undefined;

  /** Throws a RangeError if a large engine gets no memory. */
  constructor(keys: Keys, shared: SharedHeap, source: TablesSource = planTables(keys)) {
    this.#keys = keys;
    this.#shared = shared;
    const { strings, longestPrefix, sorted } = keys;
    const tableBytes = isPlan(source) ? 4 * strings.count + fixedTableBytes(source) : source.length;
    const certain = strings.memoryBytes + longestPrefix.byteLength + tableBytes;
    this.#footprint = certain + (isPlan(source) ? MAX_TREE_BYTES_PER_KEY * strings.count : 0);
    const isSmall = this.#footprint <= MAX_CACHED_ENGINE_BYTES && keys.maxLength <= MAX_SHARED_KEY_BYTES;
    this.#heap = isSmall ? shared : new Heap(layout.CALL_STARTS + keys.maxLength, certain);
    this.#install(source);
    if (!isSmall) this.#adoptKeys();
    else this.#backup = isPlan(source) && sorted.length < MIN_KEYS_TO_COPY ? source : this.save();
  }

  /** The tables, which the caller must not change. Those in the shared heap are copied, since they may be evicted. */
  save(): Uint8Array {
    if (this.#backup && !isPlan(this.#backup)) return this.#backup;
    this.#keepResident();
    const start = this.#addressOf(layout.DIRECTORY_TABLES);
    const tables = this.#heap.bytes.subarray(start, start + this.memoryBytes);
    return this.#heap === this.#shared ? copyBytes(tables) : tables;
  }

  get prefilters(): string[] {
    this.#keepResident();
    return prefiltersOf(this.#heap.integers, this.#addressOf(layout.DIRECTORY_TABLES));
  }

  scan(haystack: Uint8Array, from: number, to: number, end: number, hits: Hits): number {
    this.#keepResident();
    const heap = this.#heap;
    const address = heap === this.#shared ? this.#shared.addressOf(haystack) : -1;
    for (let start = from; start < to; start += layout.CALL_STARTS) {
      const count = Math.min(to - start, layout.CALL_STARTS);
      const length = Math.min(end - start, count + this.#keys.maxLength);
      const first = address < 0 ? heap.input : address + start;
      if (address < 0) heap.bytes.set(haystack.subarray(start, start + length), first);
      const origin = first - start;
      const hitCount = heap.kernels.scan(
        this.#directory,
        origin,
        first,
        first + count,
        first + length,
        STEPS_PER_POSITION,
      );
      const reached = heap.integers[RESULTS] - origin;
      if (hitCount > 0) this.#takeHits(hitCount, hits);
      if (reached < start + count) return reached;
    }
    return to;
  }

  #takeHits(hitCount: number, hits: Hits): void {
    const { kernels, integers } = this.#heap;
    let length = 2 * hitCount;
    if (hits.leftmostFrom !== EVERY_HIT) {
      length = 2 * kernels.keepLeftmost(this.#directory, hitCount, hits.leftmostFrom);
      hits.leftmostFrom = integers[RESULTS];
    }
    const values = hits.reserve(length);
    if (length > SHORT_COPY) values.set(integers.subarray(HITS, HITS + length), hits.length);
    else for (let at = 0; at < length; at++) values[hits.length + at] = integers[HITS + at];
    hits.length += length;
  }

  #keepResident(): void {
    if (this.#backup && this.#epoch !== this.#shared.epoch) this.#install(this.#backup);
  }

  #install(source: TablesSource): void {
    const heap = this.#heap;
    const keys = this.#keys;
    const shared = this.#shared;
    if (heap === shared) shared.makeRoom(this.#footprint);
    this.#epoch = shared.epoch;
    this.#directory = heap.allocate(layout.DIRECTORY_BYTES);
    // A zero stands before the bounds, so that "no key" has length 0.
    heap.integers[heap.allocate(0) / 4 - 1] = 0;
    this.#place(layout.DIRECTORY_BOUNDS, keys.strings.bounds);
    this.#place(layout.DIRECTORY_LONGEST_PREFIX, keys.longestPrefix);
    this.#place(layout.DIRECTORY_TEXT, keys.strings.bytes);
    if (isPlan(source)) {
      this.#reserve(layout.DIRECTORY_GROUPS, 4 * keys.strings.count);
      this.memoryBytes = buildTables(heap, this.#directory, keys, source);
    } else {
      this.#place(layout.DIRECTORY_TABLES, source);
      this.memoryBytes = source.length;
    }
  }

  #place(field: number, array: Uint8Array | Int32Array): void {
    const address = this.#reserve(field, array.byteLength);
    this.#heap.bytes.set(bytesOf(array), address);
  }

  #reserve(field: number, size: number): number {
    const address = this.#heap.allocate(size);
    return (this.#heap.integers[(this.#directory + field) / 4] = address);
  }

  /** Points the keys at their copy in the heap, which has stopped growing, so that the original can be freed. */
  #adoptKeys(): void {
    const keys = this.#keys;
    const { buffer } = this.#heap.bytes;
    keys.strings.bytes = new Uint8Array(buffer, this.#addressOf(layout.DIRECTORY_TEXT), keys.strings.bytes.length);
    keys.strings.bounds = new Int32Array(buffer, this.#addressOf(layout.DIRECTORY_BOUNDS), keys.strings.bounds.length);
    keys.longestPrefix = new Int32Array(
      buffer,
      this.#addressOf(layout.DIRECTORY_LONGEST_PREFIX),
      keys.longestPrefix.length,
    );
    // The slots' groups were needed only for building, so the sorted keys can take their place.
    const groups = this.#addressOf(layout.DIRECTORY_GROUPS);
    if (groups === 0) return;
    this.#heap.integers.set(keys.sorted, groups / 4);
    keys.sorted = new Int32Array(buffer, groups, keys.sorted.length);
  }

  #addressOf(field: number): number {
    return this.#heap.integers[(this.#directory + field) / 4] >>> 0;
  }
}

function isPlan(source: TablesSource): source is Plan {
  return "classes" in source;
}

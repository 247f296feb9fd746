// Builds the tables in a heap: for each length class a sieve and slots, and then the trees of all classes.

import type { Heap } from "../../wasm/heap.js";
import * as layout from "../../wasm/layout.js";
import type { Keys } from "../keys.js";
import type { ClassPlan, Plan } from "./plan.js";
import { MAX_TREE_BYTES_PER_KEY, TreeBuilder } from "./trees.js";

/** Up to this many prefixes get two slots each. Beyond it, a small table is worth more than few collisions. */
const ROOMY_PREFIXES = 32768;
const MIN_SLOTS = 16;
const SAMPLED_PAIRS = 1024;
const ALIGNMENT = 64;

interface LengthClass {
  readonly plan: ClassPlan;
  /** The keys that no other of the class extends, in byte order. The others are found as their prefixes. */
  readonly leaves: Int32Array;
  readonly sieve: number;
  readonly slots: number;
  readonly slotCount: number;
}

/** An upper bound on what `buildTables` allocates. */
export function maxTableBytes({ shortKeys, classes }: Plan): number {
  let size = layout.TABLES_CLASSES + 3 * ALIGNMENT + (shortKeys?.tableBytes ?? 0);
  for (const { sieveOrder, keyCount } of classes) {
    size += layout.CLASS_BYTES + 2 * ALIGNMENT + 2 ** sieveOrder;
    size += layout.SLOT_BYTES * slotCountFor(keyCount) + MAX_TREE_BYTES_PER_KEY * keyCount;
  }
  return size;
}

/** The directory already names the keys, and gets the address of the tables. Returns their size. */
export function buildTables(heap: Heap, directory: number, keys: Keys, { shortKeys, classes: plans }: Plan): number {
  let size = aligned(layout.TABLES_CLASSES + layout.CLASS_BYTES * plans.length);
  const classes = splitLeaves(keys, plans).map((leaves, index): LengthClass => {
    const plan = plans[index];
    const slotCount = slotCountFor(estimatePrefixCount(keys, leaves, plan.minLength));
    const sieve = size;
    const slots = sieve + aligned(2 ** plan.sieveOrder);
    size = slots + aligned(layout.SLOT_BYTES * slotCount);
    return { plan, leaves, sieve, slots, slotCount };
  });

  const short = size;
  size += aligned(shortKeys?.tableBytes ?? 0);

  const tables = heap.allocate(size);
  shortKeys?.write(keys, heap.integers, tables + short);
  heap.integers[(tables + layout.TABLES_SHORT) / 4] = shortKeys ? short : 0;
  heap.integers[(directory + layout.DIRECTORY_TABLES) / 4] = tables;
  heap.integers[(tables + layout.TABLES_CLASS_COUNT) / 4] = classes.length;
  heap.integers[(tables + layout.TABLES_NODES) / 4] = size;
  classes.forEach((lengthClass, index) =>
    describeClass(heap.integers, tables + layout.TABLES_CLASSES + layout.CLASS_BYTES * index, lengthClass),
  );

  const slotOf = new Int32Array(keys.strings.count);
  inBatches(slotOf.length, (from, to) => {
    heap.kernels.claimSlots(directory, from, to);
    slotOf.set(heap.integers.subarray(layout.HITS / 4, layout.HITS / 4 + to - from), from);
  });
  inBatches(slotOf.length, (from, to) => heap.kernels.fillFilters(directory, from, to));
  const trees = new TreeBuilder(keys);
  for (const lengthClass of classes) linkSlots(heap.integers, tables, lengthClass, slotOf, trees);

  // The nodes follow without a gap, as `size` is aligned.
  const nodes = trees.finish();
  const nodesAddress = heap.allocate(nodes.byteLength);
  heap.integers.set(nodes, nodesAddress / 4);
  return size + nodes.byteLength;
}

function splitLeaves({ strings, sorted, shorter }: Keys, plans: readonly ClassPlan[]): Int32Array[] {
  const leaves = plans.map(({ keyCount }) => new Int32Array(keyCount));
  const counts = plans.map(() => 0);
  for (let at = 0; at < sorted.length; at++) {
    const id = sorted[at];
    let index = plans.length - 1;
    while (index >= 0 && plans[index].minLength > strings.lengthOf(id)) index--;
    if (index < 0) continue;
    // In byte order, the first key that extends another comes right after it.
    if (counts[index] > 0 && shorter[id] === leaves[index][counts[index] - 1]) counts[index]--;
    leaves[index][counts[index]++] = id;
  }
  return leaves.map((ids, index) => ids.subarray(0, counts[index]));
}

/** From a sample of neighbours in byte order, which differ in their prefix wherever a new one begins. */
function estimatePrefixCount({ strings }: Keys, leaves: Int32Array, minLength: number): number {
  const prefixLength = Math.min(minLength, layout.MAX_PREFIX_LENGTH);
  const step = Math.ceil(leaves.length / SAMPLED_PAIRS);
  let count = 0;
  for (let index = 1; index < leaves.length; index += step)
    if (strings.sharedLength(leaves[index - 1], leaves[index], 0) < prefixLength) count += step;
  return Math.min(count + 1, leaves.length);
}

function describeClass(integers: Int32Array, address: number, { plan, sieve, slots, slotCount }: LengthClass): void {
  integers[(address + layout.CLASS_MIN_LENGTH) / 4] = plan.minLength;
  integers[(address + layout.CLASS_STRIDE) / 4] = plan.stride;
  integers[(address + layout.CLASS_GRAM_LENGTH) / 4] = plan.gramLength;
  integers[(address + layout.CLASS_SIEVE) / 4] = sieve;
  integers[(address + layout.CLASS_SIEVE_BYTES) / 4] = 2 ** plan.sieveOrder;
  integers[(address + layout.CLASS_SLOTS) / 4] = slots;
  integers[(address + layout.CLASS_SLOT_COUNT) / 4] = slotCount;
}

/** Groups the leaves by slot with a counting sort, which keeps them in byte order, and gives each slot its tree. */
function linkSlots(
  integers: Int32Array,
  tables: number,
  { plan, leaves, slots, slotCount }: LengthClass,
  slotOf: Int32Array,
  trees: TreeBuilder,
): void {
  const ends = new Int32Array(slotCount);
  const leafSlots = countSlots(leaves, slotOf, ends);
  countsToStarts(ends);
  const grouped = distribute(leaves, leafSlots, ends);

  const firstLink = (tables + slots + layout.SLOT_LINK) >>> 2;
  for (let slot = 0, start = 0; slot < slotCount; start = ends[slot++]) {
    if (start === ends[slot]) continue;
    const reference = trees.add(grouped, start, ends[slot], plan.minLength);
    integers[firstLink + (layout.SLOT_BYTES / 4) * slot] |= reference << layout.RETREAT_BITS;
  }
}

// The steps of that sort. ../sort.ts says why each is a function.

function countSlots(leaves: Int32Array, slotOf: Int32Array, counts: Int32Array): Int32Array {
  const leafSlots = new Int32Array(leaves.length);
  for (let index = 0; index < leaves.length; index++) counts[(leafSlots[index] = slotOf[leaves[index]])]++;
  return leafSlots;
}

function countsToStarts(counts: Int32Array): void {
  for (let slot = 0, start = 0; slot < counts.length; slot++) {
    const count = counts[slot];
    counts[slot] = start;
    start += count;
  }
}

/** Each start moves on to its slot's end. */
function distribute(leaves: Int32Array, leafSlots: Int32Array, starts: Int32Array): Int32Array {
  const grouped = new Int32Array(leaves.length);
  for (let index = 0; index < leaves.length; index++) grouped[starts[leafSlots[index]]++] = leaves[index];
  return grouped;
}

/** The runtime swaps in a kernel's optimised code only between calls, so no call is long. */
function inBatches(count: number, run: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += layout.BLOCK_STARTS) run(from, Math.min(count, from + layout.BLOCK_STARTS));
}

function slotCountFor(prefixCount: number): number {
  return MIN_SLOTS + prefixCount + Math.min(prefixCount, ROOMY_PREFIXES);
}

function aligned(size: number): number {
  return ALIGNMENT * Math.ceil(size / ALIGNMENT);
}

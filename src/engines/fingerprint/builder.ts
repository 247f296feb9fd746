// Builds the tables in a heap: for each length class a sieve and slots, and then the trees of all classes.

import type { Heap } from "../../wasm/heap.js";
import * as layout from "../../wasm/layout.js";
import type { Keys } from "../keys.js";
import type { ClassPlan } from "./plan.js";
import { MAX_TREE_BYTES_PER_KEY, TreeBuilder } from "./trees.js";

/** Up to this many prefixes get two slots each. Beyond it, a small table is worth more than few collisions. */
const ROOMY_PREFIXES = 32768;
const MIN_SLOTS = 16;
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
export function maxTableBytes(plans: readonly ClassPlan[]): number {
  let size = layout.TABLES_CLASSES + 2 * ALIGNMENT;
  for (const { sieveOrder, keyCount } of plans) {
    size += layout.CLASS_BYTES + 2 * ALIGNMENT + 2 ** sieveOrder;
    size += layout.SLOT_BYTES * slotCountFor(keyCount) + MAX_TREE_BYTES_PER_KEY * keyCount;
  }
  return size;
}

/** The directory already names the keys, and gets the address of the tables. Returns their size. */
export function buildTables(heap: Heap, directory: number, keys: Keys, plans: readonly ClassPlan[]): number {
  let size = aligned(layout.TABLES_CLASSES + layout.CLASS_BYTES * plans.length);
  const classes = splitLeaves(keys, plans).map((leaves, index): LengthClass => {
    const plan = plans[index];
    let prefixCount = 0;
    inBatches(heap, leaves, (count) => (prefixCount += heap.kernels.countGrams(directory, plan.minLength, count)));
    const slotCount = slotCountFor(prefixCount);
    const sieve = size;
    const slots = sieve + aligned(2 ** plan.sieveOrder);
    size = slots + aligned(layout.SLOT_BYTES * slotCount);
    return { plan, leaves, sieve, slots, slotCount };
  });

  const tables = heap.allocate(size);
  heap.integers[(directory + layout.DIRECTORY_TABLES) / 4] = tables;
  heap.integers[(tables + layout.TABLES_CLASS_COUNT) / 4] = classes.length;
  const trees = new TreeBuilder(keys.strings, size);
  classes.forEach((lengthClass, index) => {
    const address = tables + layout.TABLES_CLASSES + layout.CLASS_BYTES * index;
    describeClass(heap.integers, address, lengthClass);
    const slotOf = new Int32Array(lengthClass.leaves.length);
    inBatches(heap, lengthClass.leaves, (count, first) => {
      heap.kernels.fillSieve(directory, address, count);
      heap.kernels.claimSlots(directory, address, count);
      slotOf.set(heap.integers.subarray(layout.HITS / 4, layout.HITS / 4 + count), first);
    });
    fillSlots(heap.integers, tables, lengthClass, slotOf, trees);
  });

  // The nodes follow without a gap, as `size` is aligned.
  const nodes = trees.finish();
  const nodesAddress = heap.allocate(nodes.byteLength);
  heap.integers.set(nodes, nodesAddress / 4);
  return size + nodes.byteLength;
}

function splitLeaves({ strings, sorted, shorter }: Keys, plans: readonly ClassPlan[]): Int32Array[] {
  const leaves = plans.map(({ keyCount }) => new Int32Array(keyCount));
  const counts = plans.map(() => 0);
  const classOf: number[] = [];
  plans.forEach(({ minLength }, index) => {
    while (classOf.length < minLength) classOf.push(index - 1);
  });
  for (let at = 0; at < sorted.length; at++) {
    const id = sorted[at];
    const length = strings.lengthOf(id);
    const index = length < classOf.length ? classOf[length] : plans.length - 1;
    // In byte order, the first key that extends another comes right after it.
    if (counts[index] > 0 && shorter[id] === leaves[index][counts[index] - 1]) counts[index]--;
    leaves[index][counts[index]++] = id;
  }
  return leaves.map((ids, index) => ids.subarray(0, counts[index]));
}

function describeClass(integers: Int32Array, address: number, { plan, sieve, slots, slotCount }: LengthClass): void {
  integers[(address + layout.CLASS_MIN_LENGTH) / 4] = plan.minLength;
  integers[(address + layout.CLASS_STRIDE) / 4] = plan.stride;
  integers[(address + layout.CLASS_GRAM_LENGTH) / 4] = plan.gramLength;
  integers[(address + layout.CLASS_IS_PACKED) / 4] = Number(plan.isPacked);
  integers[(address + layout.CLASS_SIEVE) / 4] = sieve;
  integers[(address + layout.CLASS_SIEVE_ORDER) / 4] = plan.sieveOrder;
  integers[(address + layout.CLASS_SLOTS) / 4] = slots;
  integers[(address + layout.CLASS_SLOT_COUNT) / 4] = slotCount;
}

/** Groups the leaves by slot with a counting sort, which keeps them in byte order, and gives each slot its tree. */
function fillSlots(
  integers: Int32Array,
  tables: number,
  { leaves, slots, slotCount }: LengthClass,
  slotOf: Int32Array,
  trees: TreeBuilder,
): void {
  const ends = new Int32Array(slotCount + 1);
  for (let index = 0; index < leaves.length; index++) ends[slotOf[index] + 1]++;
  for (let slot = 0; slot < slotCount; slot++) ends[slot + 1] += ends[slot];
  const grouped = new Int32Array(leaves.length);
  for (let index = 0; index < leaves.length; index++) grouped[ends[slotOf[index]]++] = leaves[index];

  const firstReference = (tables + slots + layout.SLOT_REFERENCE) >>> 2;
  for (let slot = 0, start = 0; slot < slotCount; start = ends[slot++])
    if (start < ends[slot])
      integers[firstReference + (layout.SLOT_BYTES / 4) * slot] = trees.add(grouped, start, ends[slot]);
}

/** Hands the ids to a kernel, as many at a time as it takes. */
function inBatches(heap: Heap, ids: Int32Array, run: (count: number, first: number) => void): void {
  for (let first = 0; first < ids.length; first += layout.BLOCK_STARTS) {
    const batch = ids.subarray(first, first + layout.BLOCK_STARTS);
    heap.integers.set(batch, layout.HITS / 4);
    run(batch.length, first);
  }
}

function slotCountFor(prefixCount: number): number {
  return MIN_SLOTS + prefixCount + Math.min(prefixCount, ROOMY_PREFIXES);
}

function aligned(size: number): number {
  return ALIGNMENT * Math.ceil(size / ALIGNMENT);
}

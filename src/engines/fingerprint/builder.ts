// Lays the tables out in a heap, and has the kernels fill them.

import { integersOf } from "../../arrays.js";
import type { Heap } from "../../wasm/heap.js";
import * as layout from "../../wasm/layout.js";
import type { Keys } from "../keys.js";
import type { ClassPlan } from "./plan-class.js";
import type { Plan } from "./plan.js";

/** There are fewer nodes than keys, and each key or node is some node's child. */
export const MAX_TREE_BYTES_PER_KEY = layout.NODE_REFERENCES + 3 * 4;

/** Up to this many prefixes get two slots each. Beyond it, a small table is worth more than few collisions. */
const ROOMY_PREFIXES = 32768;
const MIN_SLOTS = 16;
const ALIGNMENT = 64;
const MAX_HANDFUL_OFFSET = 32;

const KINDS = {
  stamps: layout.KIND_STAMPS,
  "long-stride": layout.KIND_LONG_STRIDE,
  handful: layout.KIND_HANDFUL,
  words: layout.KIND_WORDS,
};

/** The addresses of a class's description, and of the start and end of its slots. */
type PlacedClass = [lengthClass: number, slots: number, slotsEnd: number];

/** The size of the tables without their trees. */
export function fixedTableBytes({ shortKeys, classes }: Plan): number {
  const header = aligned(layout.TABLES_CLASSES + layout.CLASS_BYTES * classes.length);
  return classes.reduce(
    (size, plan) => size + prefilterBytes(plan) + aligned(layout.SLOT_BYTES * slotCountOf(plan)),
    header + aligned(shortKeys?.tableBytes ?? 0),
  );
}

/** Builds the tables of the keys that `directory` points to, writes their address to it, and returns their size. */
export function buildTables(heap: Heap, directory: number, keys: Keys, plan: Plan): number {
  const { kernels } = heap;
  const size = fixedTableBytes(plan);
  const tables = heap.allocate(size);
  heap.integers[(directory + layout.DIRECTORY_TABLES) / 4] = tables;
  heap.integers[(tables + layout.TABLES_NODES) / 4] = size;
  const classes = layOut(heap.integers, tables, keys, plan);

  inBatches(0, keys.strings.count, 1, (from, to) => kernels.countKeys(directory, from, to));
  classes.reduce((start, [, slots, slotsEnd]) => kernels.startGroups(slots, slotsEnd, start), 0);
  inBatches(0, keys.sorted.length, 1, (from, to) => {
    heap.integers.set(keys.sorted.subarray(from, to), layout.HITS / 4);
    kernels.groupKeys(directory, to - from);
  });

  let start = 0;
  for (const [lengthClass, slots, slotsEnd] of classes)
    inBatches(slots, slotsEnd, layout.SLOT_BYTES, (from, to) => {
      const end = heap.integers[(to - layout.SLOT_BYTES + layout.SLOT_BLOOM) / 4];
      heap.append(MAX_TREE_BYTES_PER_KEY * (end - start), (free) =>
        kernels.linkSlots(directory, lengthClass, from, to, start, free),
      );
      start = end;
    });
  inBatches(0, keys.strings.count, 1, (from, to) => kernels.fillFilters(directory, from, to));
  return heap.top - tables;
}

/** The names of the prefilters in the tables at this address, from short keys to long. */
export function prefiltersOf(integers: Int32Array, tables: number): string[] {
  const read = (offset: number): number => integers[(tables + offset) / 4];
  const names = Array.from({ length: read(layout.TABLES_CLASS_COUNT) }, (_, index) => {
    const kind = read(layout.TABLES_CLASSES + layout.CLASS_BYTES * index + layout.CLASS_KIND);
    return Object.entries(KINDS).find(([, value]) => value === kind)![0];
  });
  return read(layout.TABLES_SHORT) > 0 ? ["short keys", ...names] : names;
}

/** Writes the header, the classes' descriptions and the short keys. */
function layOut(integers: Int32Array, tables: number, keys: Keys, { shortKeys, classes }: Plan): PlacedClass[] {
  let offset = aligned(layout.TABLES_CLASSES + layout.CLASS_BYTES * classes.length);
  const placed = classes.map((plan, index): PlacedClass => {
    const address = tables + layout.TABLES_CLASSES + layout.CLASS_BYTES * index;
    const slots = offset + prefilterBytes(plan);
    const slotsEnd = slots + layout.SLOT_BYTES * slotCountOf(plan);
    integers[(address + layout.CLASS_MIN_LENGTH) / 4] = plan.minLength;
    describePrefilter(integers, address, tables + offset, plan, keys);
    integers[(address + layout.CLASS_PREFILTER) / 4] = offset;
    integers[(address + layout.CLASS_PREFILTER_BYTES) / 4] = 2 ** plan.prefilterOrder;
    integers[(address + layout.CLASS_SLOTS) / 4] = slots;
    integers[(address + layout.CLASS_SLOT_COUNT) / 4] = slotCountOf(plan);
    offset = aligned(slotsEnd);
    return [address, tables + slots, tables + slotsEnd];
  });
  integers[(tables + layout.TABLES_CLASS_COUNT) / 4] = classes.length;
  integers[(tables + layout.TABLES_SHORT) / 4] = shortKeys ? offset : 0;
  shortKeys?.write(keys, integers, tables + offset);
  return placed;
}

function prefilterBytes(plan: ClassPlan): number {
  const extra = plan.kind === "long-stride" ? 2 ** plan.masksOrder : plan.kind === "words" ? layout.WORDS_FILTER : 0;
  return aligned(2 ** plan.prefilterOrder + extra);
}

/** Writes what depends on the kind of prefilter, to the class at `address` and to its prefilter. */
function describePrefilter(
  integers: Int32Array,
  address: number,
  prefilter: number,
  plan: ClassPlan,
  keys: Keys,
): void {
  integers[(address + layout.CLASS_KIND) / 4] = KINDS[plan.kind];
  if (plan.kind === "words") {
    integers.set(integersOf(plan.table.bytes), prefilter / 4);
  } else if (plan.kind === "handful") {
    integers.set(integersOf(chooseOffsets(keys, plan.minLength)), (address + layout.CLASS_OFFSETS) / 4);
  } else {
    integers[(address + layout.CLASS_STRIDE) / 4] = plan.stride;
    integers[(address + layout.CLASS_GRAM_LENGTH) / 4] = plan.gramLength;
    if (plan.kind === "long-stride") integers[(address + layout.CLASS_MASKS_BYTES) / 4] = 2 ** plan.masksOrder;
  }
}

/**
 * The four offsets at which a handful of keys is tested. Bytes far apart depend least on each other. The first byte of
 * a longer character is the same for a whole script, so a neighbour is taken in its place.
 */
function chooseOffsets({ strings, sorted }: Keys, minLength: number): Uint8Array {
  const key = strings.at(sorted.find((id) => strings.lengthOf(id) >= minLength)!);
  const useful = [...key.subarray(0, Math.min(minLength, MAX_HANDFUL_OFFSET)).keys()].filter((at) => key[at] < 0xc0);
  const offsets = useful.length >= 4 ? useful : [0, 1, 2, 3].map((at) => Math.min(at, minLength - 1));
  return new Uint8Array(4).map((_, index) => offsets[Math.round((index * (offsets.length - 1)) / 3)]);
}

/** The runtime swaps in a kernel's optimised code only between calls, so long work is split into many calls. */
function inBatches(start: number, end: number, itemSize: number, run: (from: number, to: number) => void): void {
  const step = layout.BLOCK_STARTS * itemSize;
  for (let from = start; from < end; from += step) run(from, Math.min(end, from + step));
}

function slotCountOf({ prefixCount }: ClassPlan): number {
  return MIN_SLOTS + prefixCount + Math.min(prefixCount, ROOMY_PREFIXES);
}

function aligned(size: number): number {
  return ALIGNMENT * Math.ceil(size / ALIGNMENT);
}

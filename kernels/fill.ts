// The parts of building that hash, so that the search and the builder cannot disagree.
// Each takes the keys with ids from `from` up to `to`. That order reads their bytes from front to back.

import {
  CLASS_BYTES,
  CLASS_MIN_LENGTH,
  DIRECTORY_BOUNDS,
  DIRECTORY_TABLES,
  DIRECTORY_TEXT,
  HITS,
  TABLES_CLASS_COUNT,
  TABLES_CLASSES,
} from "../src/wasm/layout";
import { addToSieve } from "./sieve";
import { addToSlot, claimSlot } from "./slots";

/** Writes to HITS the index of each key's slot in its class. */
export function claimSlots(directory: u32, from: u32, to: u32): void {
  const tables = load<u32>(directory, DIRECTORY_TABLES);
  for (let id = from; id < to; id++) {
    const key = keyAt(directory, id);
    const length = keyAt(directory, id + 1) - key;
    const lengthClass = classOf(tables, length);
    if (lengthClass) store<u32>(4 * (id - from), claimSlot(tables, lengthClass, key, length), HITS);
  }
}

/** Adds each key to its class's sieve and to its slot's check. */
export function fillFilters(directory: u32, from: u32, to: u32): void {
  const tables = load<u32>(directory, DIRECTORY_TABLES);
  for (let id = from; id < to; id++) {
    const key = keyAt(directory, id);
    const lengthClass = classOf(tables, keyAt(directory, id + 1) - key);
    if (!lengthClass) continue;
    addToSieve(tables, lengthClass, key);
    addToSlot(tables, lengthClass, key);
  }
}

@inline
function keyAt(directory: u32, id: u32): u32 {
  return load<u32>(directory, DIRECTORY_TEXT) + load<u32>(load<u32>(directory, DIRECTORY_BOUNDS) + 4 * id);
}

/** Zero for a length below all classes. */
@inline
function classOf(tables: u32, length: u32): u32 {
  let found: u32 = 0;
  for (let index: u32 = 0; index < load<u32>(tables, TABLES_CLASS_COUNT); index++) {
    const lengthClass = tables + TABLES_CLASSES + CLASS_BYTES * index;
    found = select<u32>(lengthClass, found, load<u32>(lengthClass, CLASS_MIN_LENGTH) <= length);
  }
  return found;
}

// Takes the keys to their slots and prefilters. src/engines/fingerprint/builder.ts calls these steps in turn.
//
// The first three are a counting sort by slot, which keeps its counts in the Bloom words, as those are not yet in use.

import {
  CLASS_BYTES,
  CLASS_KIND,
  CLASS_MIN_LENGTH,
  DIRECTORY_BOUNDS,
  DIRECTORY_GROUPS,
  DIRECTORY_TABLES,
  DIRECTORY_TEXT,
  HITS,
  KIND_HANDFUL,
  KIND_LONG_STRIDE,
  KIND_WORDS,
  SLOT_BLOOM,
  SLOT_BYTES,
  TABLES_CLASS_COUNT,
  TABLES_CLASSES,
} from "../src/wasm/layout";
import { addHandfulKey } from "./handful";
import { addLongStrideKey } from "./long-stride";
import { addToSlot, claimSlot } from "./slots";
import { addStampedKey } from "./stamps";
import { addWordKey, slotOfWordKey } from "./words";

/** Counts the keys with ids from `from` up to `to`. That order reads their bytes from front to back. */
export function countKeys(directory: u32, from: u32, to: u32): void {
  for (let id = from; id < to; id++) takePlace(directory, id);
}

/** Turns the counts into the starts of the slots' groups, from `start` on. Returns the end of the last. */
export function startGroups(slot: u32, slotsEnd: u32, start: u32): u32 {
  for (; slot < slotsEnd; slot += SLOT_BYTES) {
    const count = load<u32>(slot, SLOT_BLOOM);
    store<u32>(slot, start, SLOT_BLOOM);
    start += count;
  }
  return start;
}

/** Adds to their groups the `count` keys whose ids are in HITS. Duplicates were counted too, and leave gaps. */
export function groupKeys(directory: u32, count: u32): void {
  const groups = load<u32>(directory, DIRECTORY_GROUPS);
  const end: u32 = HITS + 4 * count;
  for (let item: u32 = HITS; item < end; item += 4) {
    const place = takePlace(directory, load<u32>(item));
    if (place >= 0) store<u32>(groups + 4 * place, load<u32>(item) + 1);
  }
}

/** Adds each key to its class's prefilter and to its slot's check. */
export function fillFilters(directory: u32, from: u32, to: u32): void {
  const tables = load<u32>(directory, DIRECTORY_TABLES);
  for (let id = from; id < to; id++) {
    const key = keyAt(directory, id);
    const length = keyAt(directory, id + 1) - key;
    const lengthClass = classOf(tables, length);
    if (!lengthClass) continue;
    const kind = load<u32>(lengthClass, CLASS_KIND);
    if (kind == KIND_WORDS) {
      addWordKey(tables, lengthClass, key, length);
      continue;
    }
    if (kind == KIND_LONG_STRIDE) addLongStrideKey(tables, lengthClass, key);
    else if (kind == KIND_HANDFUL) addHandfulKey(tables, lengthClass, key);
    else addStampedKey(tables, lengthClass, key);
    addToSlot(tables, lengthClass, key);
  }
}

/** Raises the count of a key's slot, and returns what it was, or -1 if the key is in no class. */
@inline
function takePlace(directory: u32, id: u32): i32 {
  const tables = load<u32>(directory, DIRECTORY_TABLES);
  const key = keyAt(directory, id);
  const length = keyAt(directory, id + 1) - key;
  const lengthClass = classOf(tables, length);
  if (!lengthClass) return -1;
  const slot =
    load<u32>(lengthClass, CLASS_KIND) == KIND_WORDS
      ? slotOfWordKey(tables, lengthClass, key, length)
      : claimSlot(tables, lengthClass, key, length);
  const place = load<i32>(slot, SLOT_BLOOM);
  store<i32>(slot, place + 1, SLOT_BLOOM);
  return place;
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

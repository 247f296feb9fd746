// The parts of building that hash, so that the search and the builder cannot disagree.
// Each takes `count` key ids, which the builder has put in HITS.

import {
  CLASS_GRAM_LENGTH,
  CLASS_IS_PACKED,
  CLASS_MIN_LENGTH,
  CLASS_SIEVE,
  CLASS_SLOT_COUNT,
  CLASS_SLOTS,
  CLASS_STRIDE,
  DIRECTORY_BOUNDS,
  DIRECTORY_TABLES,
  DIRECTORY_TEXT,
  HITS,
  SLOT_BLOOM,
  SLOT_BYTES,
} from "../src/wasm/layout";
import { cellShift, wordOf } from "./sieve";
import {
  bloomBits,
  digest,
  headMultiplier,
  prefixLength,
  slotOf,
  splice,
  tailMultiplier,
  tailOffset,
} from "./splice";

/** The number of distinct prefixes among keys in byte order, all of at least `minLength` bytes. */
export function countGrams(directory: u32, minLength: u32, count: u32): u32 {
  let distinct: u32 = 0;
  let previous: u64 = 0;
  for (let index: u32 = 0; index < count; index++) {
    const product = gramAt(keyAt(directory, index), prefixLength(minLength));
    distinct += <u32>(index == 0 || product != previous);
    previous = product;
  }
  return distinct;
}

export function fillSieve(directory: u32, lengthClass: u32, count: u32): void {
  const cells = load<u32>(directory, DIRECTORY_TABLES) + load<u32>(lengthClass, CLASS_SIEVE);
  const stride = load<u32>(lengthClass, CLASS_STRIDE);
  const gramLength = load<u32>(lengthClass, CLASS_GRAM_LENGTH);
  const isPacked = load<u32>(lengthClass, CLASS_IS_PACKED);
  const shift = cellShift(lengthClass);
  for (let index: u32 = 0; index < count; index++) {
    const key = keyAt(directory, index);
    for (let offset: u32 = 0; offset < stride; offset++) {
      const cell = <u32>(gramAt(key + offset, gramLength) >> shift);
      const bit = <u32>1 << (stride - 1 - offset);
      if (isPacked) store<u32>(wordOf(cells, cell), load<u32>(wordOf(cells, cell)) | rotl(bit, cell));
      else store<u8>(cells + cell, load<u8>(cells + cell) | bit);
    }
  }
}

/** Sets each key's Bloom bits, and replaces its id in HITS with the index of its slot. */
export function claimSlots(directory: u32, lengthClass: u32, count: u32): void {
  const slots = load<u32>(directory, DIRECTORY_TABLES) + load<u32>(lengthClass, CLASS_SLOTS);
  const slotCount = load<u32>(lengthClass, CLASS_SLOT_COUNT);
  const length = prefixLength(load<u32>(lengthClass, CLASS_MIN_LENGTH));
  for (let index: u32 = 0; index < count; index++) {
    const hash = digest(gramAt(keyAt(directory, index), length));
    const slotIndex = slotOf(hash, slotCount);
    const slot = slots + SLOT_BYTES * slotIndex;
    store<u32>(slot, load<u32>(slot, SLOT_BLOOM) | bloomBits(hash), SLOT_BLOOM);
    store<u32>(4 * index, slotIndex, HITS);
  }
}

@inline
function keyAt(directory: u32, index: u32): u32 {
  const id = load<u32>(4 * index, HITS);
  return load<u32>(directory, DIRECTORY_TEXT) + load<u32>(load<u32>(directory, DIRECTORY_BOUNDS) + 4 * id);
}

@inline
function gramAt(at: u32, length: u32): u64 {
  return splice(at, headMultiplier(length), tailMultiplier(length), tailOffset(length));
}

// Stages 3 to 6: from starts that passed the sieve to the longest key of the class at each.
//
//   keys "rake", "raker", "rakes", "rakish" share the slot of "rak"; the haystack has "raked"
//
//   jump      the slot refers to a node that probes position 3:    e -> a node, i -> "rakish"
//   descend   that node probes position 4:                         r -> "raker", s -> "rakes", else -> "raker"
//   verify    "raker" and the haystack share 4 bytes
//   shorten   the longest prefix of "raker" that is a key and has at most 4 bytes is "rake"
//
// The tree looks only where keys differ, which is the collision resolution of Lu et al., and it holds only the keys
// that no other extends. Whatever it skips, it arrives at a key that shares as much with the haystack as any does. Every
// key that matches is a prefix of that one.
//
// A candidate is a start and a reference, and is changed in place, so candidates stay in order of start. Each stage
// lists those that need another round without a branch: it always writes, and moves on only past a survivor. No round
// waits for another candidate, so the processor overlaps their cache misses.

import {
  CANDIDATES,
  CLASS_MIN_LENGTH,
  CLASS_SLOT_COUNT,
  CLASS_SLOTS,
  DIRECTORY_BOUNDS,
  DIRECTORY_SHORTER,
  DIRECTORY_TEXT,
  NODE_PROBE,
  NODE_REFERENCES,
  NODE_SYMBOLS,
  SLOT_BLOOM,
  SLOT_BYTES,
  SLOT_REFERENCE,
  WORKLIST,
} from "../src/wasm/layout";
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

export const CANDIDATE_START = 0;
export const CANDIDATE_REFERENCE = 4;
export const CANDIDATE_BYTES = 8;

/** What is left of the work budget. Below zero, the stages stop early and their results are void. */
let stepsLeft: i32 = 0;

@inline
export function allowSteps(steps: i32): void {
  stepsLeft = steps;
}

@inline
export function isExhausted(): bool {
  return stepsLeft < 0;
}

/** Makes a candidate of each start in WORKLIST whose prefix passes its slot's Bloom word. Returns their end. */
export function jump(tables: u32, lengthClass: u32, startsEnd: u32): u32 {
  const slots = tables + load<u32>(lengthClass, CLASS_SLOTS);
  const slotCount = load<u32>(lengthClass, CLASS_SLOT_COUNT);
  const length = prefixLength(load<u32>(lengthClass, CLASS_MIN_LENGTH));
  const head = headMultiplier(length);
  const tail = tailMultiplier(length);
  const tailAt = tailOffset(length);
  let out: u32 = CANDIDATES;
  for (let item: u32 = WORKLIST; item < startsEnd; item += 4) {
    const start = load<u32>(item);
    const hash = digest(splice(start, head, tail, tailAt));
    const slot = slots + SLOT_BYTES * slotOf(hash, slotCount);
    const bits = bloomBits(hash);
    store<u32>(out, start, CANDIDATE_START);
    store<i32>(out, load<i32>(slot, SLOT_REFERENCE), CANDIDATE_REFERENCE);
    out += <u32>((load<u32>(slot, SLOT_BLOOM) & bits) == bits) * CANDIDATE_BYTES;
  }
  return out;
}

/**
 * Takes every candidate down its tree, a level a round, until each refers to a key.
 * A probe may read past the haystack's end. That is harmless, as `verify` counts no byte there.
 */
export function descend(tables: u32, candidatesEnd: u32): void {
  let workEnd: u32 = WORKLIST;
  for (let candidate: u32 = CANDIDATES; candidate < candidatesEnd; candidate += CANDIDATE_BYTES) {
    store<u32>(workEnd, candidate);
    workEnd += (load<u32>(candidate, CANDIDATE_REFERENCE) >> 31) << 2;
  }

  while (workEnd > <u32>WORKLIST && stepsLeft >= 0) {
    stepsLeft -= <i32>((workEnd - WORKLIST) >> 2);
    let out: u32 = WORKLIST;
    for (let item: u32 = WORKLIST; item < workEnd; item += 4) {
      const candidate = load<u32>(item);
      const node = tables + ~load<u32>(candidate, CANDIDATE_REFERENCE);
      const probe = load<u32>(node, NODE_PROBE);
      const symbol = <u32>load<u8>(load<u32>(candidate, CANDIDATE_START) + (probe >> 3)) >> (probe & 7);
      // The symbol's bit moves to the top. If it is set, the bits that remain count the children up to its own.
      const upToSymbol = load<i64>(node, NODE_SYMBOLS) << ~symbol;
      const rank = <u32>(popcnt(upToSymbol) & (upToSymbol >> 63));
      const reference = load<u32>(node + 4 * rank, NODE_REFERENCES);
      store<u32>(candidate, reference, CANDIDATE_REFERENCE);
      store<u32>(out, candidate);
      out += (reference >> 31) << 2;
    }
    workEnd = out;
  }
}

/**
 * Compares each candidate's key with the haystack, and drops those that share less than the class's shortest key.
 * Returns the end of the rest. WORKLIST gets the shared length of each.
 */
export function verify(directory: u32, minLength: u32, candidatesEnd: u32, end: u32): u32 {
  const text = load<u32>(directory, DIRECTORY_TEXT);
  const bounds = load<u32>(directory, DIRECTORY_BOUNDS);
  let kept: u32 = 0;
  for (let candidate: u32 = CANDIDATES; candidate < candidatesEnd; candidate += CANDIDATE_BYTES) {
    const start = load<u32>(candidate, CANDIDATE_START);
    const key = load<u32>(candidate, CANDIDATE_REFERENCE);
    const keyStart = load<u32>(bounds + 4 * key);
    const limit = min(load<u32>(bounds + 4 * key, 4) - keyStart, <u32>(end - start));
    let shared = sharedOf16(start, text + keyStart);
    if (shared == 16) {
      for (let compared: u32 = 16; shared == compared && compared < limit; compared += 16)
        shared += sharedOf16(start + compared, text + keyStart + compared);
      stepsLeft -= shared >> 4;
      if (stepsLeft < 0) break;
    }
    shared = min(shared, limit);
    store<u32>(kept, start, CANDIDATES + CANDIDATE_START);
    store<u32>(kept, key, CANDIDATES + CANDIDATE_REFERENCE);
    store<u32>(kept, CANDIDATES + kept, WORKLIST);
    store<u32>(kept, shared, WORKLIST + 4);
    kept += <u32>(shared >= minLength) * CANDIDATE_BYTES;
  }
  return CANDIDATES + kept;
}

@inline
function sharedOf16(first: u32, second: u32): u32 {
  return ctz(~i8x16.bitmask(i8x16.eq(v128.load(first), v128.load(second))));
}

/**
 * Walks each key down its chain of prefixes, a link a round, until it fits in the shared length.
 * The chain ends in key -1, whose length reads as zero: two zeros stand before the second bound.
 */
export function shorten(directory: u32, candidatesEnd: u32): void {
  const bounds = load<u32>(directory, DIRECTORY_BOUNDS);
  const shorter = load<u32>(directory, DIRECTORY_SHORTER);
  let workEnd: u32 = WORKLIST + (candidatesEnd - CANDIDATES);
  let out: u32 = WORKLIST;
  for (let item: u32 = WORKLIST; item < workEnd; item += 8) {
    const key = load<u32>(load<u32>(item), CANDIDATE_REFERENCE);
    const shared = load<u32>(item, 4);
    store<u64>(out, load<u64>(item));
    out += <u32>(lengthOf(bounds, key) > shared) << 3;
  }

  for (workEnd = out; workEnd > <u32>WORKLIST && stepsLeft >= 0; workEnd = out) {
    stepsLeft -= <i32>((workEnd - WORKLIST) >> 3);
    out = WORKLIST;
    for (let item: u32 = WORKLIST; item < workEnd; item += 8) {
      const candidate = load<u32>(item);
      const shared = load<u32>(item, 4);
      const key = load<u32>(shorter + 4 * load<u32>(candidate, CANDIDATE_REFERENCE));
      store<u32>(candidate, key, CANDIDATE_REFERENCE);
      store<u32>(out, candidate);
      store<u32>(out, shared, 4);
      out += <u32>(lengthOf(bounds, key) > shared) << 3;
    }
  }
}

@inline
export function lengthOf(bounds: u32, key: u32): u32 {
  return load<u32>(bounds + 4 * key, 4) - load<u32>(bounds + 4 * key);
}

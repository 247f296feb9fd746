// Stages 4 to 6: from a slot to the longest key of the class at each start.
//
//   keys "rake", "raker", "rakes", "rakish", "rakishly" share the slot of "rak"; the haystack has "rakishness"
//
//   descend   a node probes position 3:    e -> a node that probes position 4,  i -> "rakishly",  else -> no key
//   verify    "rakishly" and the haystack share 6 bytes
//   shorten   the longest prefix of "rakishly" that is a key and has at most 6 bytes is "rakish"
//
// The tree looks only where keys differ, which is the collision resolution of Lu et al. Its leaves are the keys that no
// other extends. Where a node has no child for a byte, it names the longest key that ends before that byte. Whatever
// the descent skips, every key that matches is a prefix of the one that it arrives at.
//
// A candidate is a start and a reference, and is changed in place, so candidates stay in order of start. Each stage
// lists those that need another round without a branch: it always writes, and moves on only past a survivor. No round
// waits for another candidate, so the processor overlaps their cache misses.
//
// The loops test at the bottom. V8 moves no computation out of a loop that tests at the top, and moves some into it.

import { CANDIDATES, NODE_PROBE, NODE_REFERENCES, NODE_SYMBOLS, WORKLIST } from "../src/wasm/layout";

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

/** Takes every candidate down its tree, a level a round, until each refers to a key or to none. */
@inline
export function descend(nodes: u32, candidatesEnd: u32): void {
  let workEnd = listNodes(candidatesEnd);
  while (workEnd > <u32>WORKLIST && stepsLeft >= 0) {
    stepsLeft -= <i32>((workEnd - WORKLIST) >> 2);
    workEnd = descendLevel(nodes - 4, workEnd);
  }
}

function listNodes(candidatesEnd: u32): u32 {
  let out: u32 = WORKLIST;
  let candidate: u32 = CANDIDATES;
  do {
    const isNode = load<u32>(candidate, CANDIDATE_REFERENCE) >> 31;
    store<u32>(out, candidate);
    out += isNode << 2;
    candidate += CANDIDATE_BYTES;
  } while (candidate < candidatesEnd);
  return out;
}

/** A probe may read past the haystack's end. That is harmless, as `verify` counts no byte there. */
function descendLevel(beforeNodes: u32, workEnd: u32): u32 {
  let out: u32 = WORKLIST;
  let item: u32 = WORKLIST;
  do {
    const candidate = load<u32>(item);
    const node = beforeNodes - 4 * load<u32>(candidate, CANDIDATE_REFERENCE);
    const probe = load<u32>(node, NODE_PROBE);
    const symbol = <u32>load<u8>(load<u32>(candidate, CANDIDATE_START) + (probe >> 5)) >> probe;
    // The symbol's bit moves to the top. If it is set, the bits that remain count the children up to its own.
    const upToSymbol = load<i64>(node, NODE_SYMBOLS) << symbol;
    const rank = <u32>(popcnt(upToSymbol) & (upToSymbol >> 63));
    const reference = load<u32>(node + 4 * rank, NODE_REFERENCES);
    store<u32>(candidate, reference, CANDIDATE_REFERENCE);
    store<u32>(out, candidate);
    out += (reference >> 31) << 2;
    item += 4;
  } while (item < workEnd);
  return out;
}

/**
 * Compares each candidate's key with the haystack, which stops at `end`. Lists in WORKLIST those that differ, each with
 * the length that it does share, and returns the list's end. `bounds` is indexed by reference, and gives "no key" the
 * length 0.
 */
export function verify(text: u32, bounds: u32, candidatesEnd: u32, end: u32): u32 {
  let out: u32 = WORKLIST;
  let candidate: u32 = CANDIDATES;
  do {
    const start = load<u32>(candidate, CANDIDATE_START);
    const bound = bounds + 4 * load<u32>(candidate, CANDIDATE_REFERENCE);
    const key = text + load<u32>(bound);
    const length = load<u32>(bound, 4) - load<u32>(bound);
    let shared = sharedOf16(start, key);
    if (shared == 16) {
      for (let compared: u32 = 16; shared == compared && compared < length; compared += 16)
        shared += sharedOf16(start + compared, key + compared);
      stepsLeft -= shared >> 4;
      if (stepsLeft < 0) break;
    }
    shared = min(shared, end - start);
    store<u32>(out, candidate);
    store<u32>(out, shared, 4);
    out += <u32>(shared < length) << 3;
    candidate += CANDIDATE_BYTES;
  } while (candidate < candidatesEnd);
  return out;
}

@inline
export function sharedOf16(first: u32, second: u32): u32 {
  return ctz(~i8x16.bitmask(i8x16.eq(v128.load(first), v128.load(second))));
}

/**
 * Walks each listed key down its chain of prefixes, a link a round, until it fits in the shared length.
 * Keys under `minLength` are left to their own class. `longestPrefix` is indexed by reference too, and holds key ids.
 */
@inline
export function shorten(bounds: u32, longestPrefix: u32, minLength: u32, workEnd: u32): void {
  while (workEnd > <u32>WORKLIST && stepsLeft >= 0) {
    stepsLeft -= <i32>((workEnd - WORKLIST) >> 3);
    workEnd = shortenOnce(bounds, longestPrefix, minLength, workEnd);
  }
}

function shortenOnce(bounds: u32, longestPrefix: u32, minLength: u32, workEnd: u32): u32 {
  let out: u32 = WORKLIST;
  let item: u32 = WORKLIST;
  do {
    const candidate = load<u32>(item);
    const shared = load<u32>(item, 4);
    const reference = load<u32>(longestPrefix + 4 * load<u32>(candidate, CANDIDATE_REFERENCE)) + 1;
    const length = lengthOf(bounds, reference);
    const isInClass = length >= minLength;
    store<u32>(candidate, select<u32>(reference, 0, isInClass), CANDIDATE_REFERENCE);
    store<u32>(out, candidate);
    store<u32>(out, shared, 4);
    out += <u32>(select<u32>(length, 0, isInClass) > shared) << 3;
    item += 8;
  } while (item < workEnd);
  return out;
}

@inline
export function lengthOf(bounds: u32, reference: u32): u32 {
  return load<u32>(bounds + 4 * reference, 4) - load<u32>(bounds + 4 * reference);
}

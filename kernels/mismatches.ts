// The inner loops of src/signatures/mismatches: where DNA motifs occur with a few mismatches. seeds.ts there has the idea.
//
//   haystack   g  G  A  N  T  A  C      translateBases
//   sets       4  4  1  16 8  1  2      packBases
//   two bits   2  2  0  3  3  0  1      listGrams keeps the positions whose gram has a bit in the bitmap
//                                       findGroups adds the group of seeds that each of those grams has
//   motif      G  G  A  Y  T  A  G      verifyGroups compares each seed's whole motif with the sets, 32 codes at a time
//   differs             x        x
//
// The tables are described in src/wasm/layout.ts. src/signatures/mismatches/plain-scan.ts does the same in TypeScript.

import {
  CANDIDATES,
  CODE_ROW_BYTES,
  MOTIFS_BITMAP,
  MOTIFS_EVERYWHERE,
  MOTIFS_FIRSTS,
  MOTIFS_GRAM_BASES,
  MOTIFS_LETTERS,
  MOTIFS_MISMATCHES,
  MOTIFS_RANKS,
  RESULTS,
  SEED_BYTES,
  SEED_CODES,
  SEED_FIRST,
  SEED_ID,
  SEED_LENGTH,
  SEED_MOTIF_LENGTH,
  SEED_OFFSET,
  SEED_TOLERANCE,
  SEQUENCE_BREAK,
  UNKNOWN_BASE,
  WORKLIST,
} from "../src/wasm/layout";

/** The bases of one block, in two bits each. */
const PACKED = WORKLIST;
/** A candidate is a position, and the address of its group's entry among the firsts. */
const CANDIDATE_BYTES = 8;

/** Replaces `count` characters by their sets of bases, and up to 15 more. */
export function translateBases(tables: u32, at: u32, count: u32): void {
  // A swizzle gives zero for an index out of range. With UNKNOWN_BASE flipped in and out, those become unknown.
  const unknown = i8x16.splat(<i8>UNKNOWN_BASE);
  const low = v128.xor(v128.load(tables, MOTIFS_LETTERS), unknown);
  const high = v128.xor(v128.load(tables, MOTIFS_LETTERS + 16), unknown);
  const end = at + count;
  do {
    const bytes = v128.load(at);
    const lower = v128.or(bytes, i8x16.splat(0x20));
    const ofLow = i8x16.swizzle(low, i8x16.sub(lower, i8x16.splat(0x60)));
    const ofHigh = i8x16.swizzle(high, i8x16.sub(lower, i8x16.splat(0x70)));
    const breaks = v128.and(i8x16.le_u(bytes, i8x16.splat(0x20)), i8x16.splat(<i8>SEQUENCE_BREAK));
    v128.store(at, v128.or(v128.xor(v128.or(ofLow, ofHigh), unknown), breaks));
    at += 16;
  } while (at < end);
}

/**
 * Lists the candidates among the positions of the sets from `from` up to `to`, which are at most BLOCK_STARTS. Returns
 * the end of the list. Up to 7 may lie past `to`.
 */
export function listSeeded(tables: u32, sets: u32, from: u32, to: u32): u32 {
  packBases(sets + from, sets + to + 16);
  const end = listGrams(tables, from, to);
  if (end != CANDIDATES) findGroups(tables, from, end);
  return end;
}

/** Lists every position from `from` up to `to`, for the motifs that have no useful seed. Returns the end of the list. */
export function listEverywhere(tables: u32, from: u32, to: u32): u32 {
  const group = tables + load<u32>(tables, MOTIFS_FIRSTS) + 4 * load<u32>(tables, MOTIFS_EVERYWHERE);
  let out: u32 = CANDIDATES;
  if (load<u32>(group) == load<u32>(group, 4)) return out;
  do {
    store<u32>(out, from);
    store<u32>(out, group, 4);
    out += CANDIDATE_BYTES;
  } while (++from < to);
  return out;
}

/**
 * Writes the id, start and end of the matches of the candidates from `item` up to `end`, from `out` on. Only matches that
 * start before `startCount` and end by `length` count. It stops after the first candidate that takes it past `outLimit`.
 * Returns the end of the matches, and leaves the next candidate in RESULTS.
 */
export function verifyGroups(tables: u32, sets: u32, length: u32, startCount: u32, item: u32, end: u32, out: u32, outLimit: u32): u32 {
  const limit = load<u32>(tables, MOTIFS_MISMATCHES);
  do {
    const position = load<u32>(item);
    const group = load<u32>(item, 4);
    let member = tables + load<u32>(group);
    const membersEnd = tables + load<u32>(group, 4);
    do {
      const seed = tables + load<u32>(member);
      member += 4;
      // A start before the haystack wraps around, and fails this test too.
      const start = position - load<u32>(seed, SEED_OFFSET);
      if (start >= startCount) continue;
      const codes = tables + load<u32>(seed, SEED_CODES);
      const motifLength = load<u32>(seed, SEED_MOTIF_LENGTH);
      const mismatches = countMismatches(codes, sets + start, motifLength, limit);
      if (mismatches > limit || start + motifLength > length) continue;
      if (firstHoldingSeed(tables + load<u32>(seed, SEED_FIRST), codes, sets + start) != seed) continue;
      store<u32>(out, load<u32>(seed, SEED_ID) + mismatches);
      store<u32>(out, start, 4);
      store<u32>(out, start + motifLength, 8);
      out += 12;
    } while (member < membersEnd);
    item += CANDIDATE_BYTES;
  } while (item < end && out <= outLimit);
  store<u32>(RESULTS, item);
  return out;
}

/**
 * A set stands as its lowest base. No match is lost: a motif that allows the set allows that base.
 * Any base will do for an unknown one. They vary by position, or a run of N would seed every motif that has a run of A.
 */
function packBases(at: u32, end: u32): void {
  const lowestBase = i8x16(0, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 2, 0, 1, 0);
  const fillers = i8x16(0, 1, 2, 3, 1, 1, 3, 2, 0, 2, 2, 1, 0, 3, 3, 0);
  let out: u32 = PACKED;
  do {
    const sets = v128.load(at);
    const isUnknown = i8x16.eq(sets, i8x16.splat(<i8>UNKNOWN_BASE));
    const ones = v128.or(i8x16.swizzle(lowestBase, sets), v128.and(fillers, isUnknown));
    const twos = v128.or(ones, i16x8.shr_u(ones, 6));
    const fours = v128.or(v128.and(twos, i32x4.splat(0x0f)), v128.and(i32x4.shr_u(twos, 12), i32x4.splat(0xf0)));
    v128.store32_lane(out, i8x16.swizzle(fours, i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)), 0);
    out += 4;
    at += 16;
  } while (at < end);
}

function listGrams(tables: u32, position: u32, to: u32): u32 {
  const bitmap = tables + load<u32>(tables, MOTIFS_BITMAP);
  const wordMask = (gramMaskOf(tables) >> 5) << 2;
  let packed: u32 = PACKED;
  let out: u32 = CANDIDATES;
  do {
    // 32 bits hold the grams of four positions.
    const first = load<u32>(packed);
    const second = load<u32>(packed, 1);
    out = keep(out, position, bitmap, wordMask, first);
    out = keep(out, position + 1, bitmap, wordMask, first >> 2);
    out = keep(out, position + 2, bitmap, wordMask, first >> 4);
    out = keep(out, position + 3, bitmap, wordMask, first >> 6);
    out = keep(out, position + 4, bitmap, wordMask, second);
    out = keep(out, position + 5, bitmap, wordMask, second >> 2);
    out = keep(out, position + 6, bitmap, wordMask, second >> 4);
    out = keep(out, position + 7, bitmap, wordMask, second >> 6);
    packed += 2;
    position += 8;
  } while (position < to);
  return out;
}

/** Always writes the position, but keeps it only if the gram at the low end of `bases` has its bit. */
@inline
function keep(out: u32, position: u32, bitmap: u32, wordMask: u32, bases: u32): u32 {
  store<u32>(out, position);
  return out + ((load<u32>(bitmap + ((bases >> 3) & wordMask)) >> bases) & 1) * CANDIDATE_BYTES;
}

function findGroups(tables: u32, from: u32, end: u32): void {
  const bitmap = tables + load<u32>(tables, MOTIFS_BITMAP);
  const ranks = tables + load<u32>(tables, MOTIFS_RANKS);
  const firsts = tables + load<u32>(tables, MOTIFS_FIRSTS);
  const gramMask = gramMaskOf(tables);
  let item: u32 = CANDIDATES;
  do {
    const index = load<u32>(item) - from;
    const gram = (load<u32>(index >> 2, PACKED) >> (2 * (index & 3))) & gramMask;
    const word = (gram >> 5) << 2;
    const group = load<u32>(ranks + word) + popcnt<u32>(load<u32>(bitmap + word) & ((1 << gram) - 1));
    store<u32>(item, firsts + 4 * group, 4);
    item += CANDIDATE_BYTES;
  } while (item < end);
}

@inline
function gramMaskOf(tables: u32): u32 {
  const gramBits = 2 * load<u32>(tables, MOTIFS_GRAM_BASES);
  return (1 << gramBits) - 1;
}

/** Returns any number above `limit` if there are more than that, or if the sets hold a break. */
@inline
function countMismatches(codes: u32, sets: u32, length: u32, limit: u32): u32 {
  let count: u32 = 0;
  let at: u32 = 0;
  do {
    const low = v128.and(v128.load(codes + at), v128.load(sets + at));
    const high = v128.and(v128.load(codes + at, 16), v128.load(sets + at, 16));
    // SEQUENCE_BREAK is the sign bit.
    const breaks = <u32>i8x16.bitmask(v128.or(low, high));
    count += popcnt<u32>(~(zerosOf(low) | (zerosOf(high) << 16))) + (breaks << 8);
    at += CODE_ROW_BYTES;
  } while (count <= limit && at < length);
  return count;
}

/** Several seeds may find one match, so only the first that is within its tolerance reports it. A match always has one. */
@inline
function firstHoldingSeed(seed: u32, codes: u32, sets: u32): u32 {
  while (true) {
    const offset = load<u32>(seed, SEED_OFFSET);
    const differing = ~zerosOf(v128.and(v128.load(codes + offset), v128.load(sets + offset)));
    if (popcnt<u32>(differing & ((1 << load<u32>(seed, SEED_LENGTH)) - 1)) <= load<u32>(seed, SEED_TOLERANCE)) break;
    seed += SEED_BYTES;
  }
  return seed;
}

@inline
function zerosOf(bytes: v128): u32 {
  return <u32>i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)));
}

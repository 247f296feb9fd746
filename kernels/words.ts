// Stages 1 to 3 for keys that must be whole words: probe only where a word starts, and hash the whole first word.
//
// One pass copies the block with a zero for every byte that is no part of a word, and marks where words start. A word
// is then cut out of the copy with no loop, and hashed. So "an" never comes up in "anthem", and both edges are tested
// before a hit leaves the kernels.
//
//   keys "an", "an ox", "ant"     "an" and "an ox" share the slot of their first word
//
//   haystack   a n   a n t h e m ,   a n   o x
//   copy       a n 0 a n t h e m 0 0 a n 0 o x      "an" passes twice, and its slot's tree tells the two keys apart.
//   starts     ^     ^               ^     ^        "anthem" and "ox" stop at the filter.
//
// The kernel knows only the commonest word characters: ASCII, and the letters of two bytes of a few scripts.
// Any other character counts as a gap here, in keys and haystack alike. That lets more through and loses nothing, and
// the caller tests the edges of each hit exactly. A key that begins with such a character has an empty first word, and
// every gap that has its first byte is a start too.

import {
  CANDIDATES,
  CLASS_PREFILTER,
  CLASS_PREFILTER_BYTES,
  CLASS_SLOT_COUNT,
  CLASS_SLOTS,
  RETREAT_BITS,
  SLOT_BLOOM,
  SLOT_BYTES,
  SLOT_LINK,
  START_BITS,
  WORD_COPY,
  WORDS_BY_HIGH_NIBBLE,
  WORDS_BY_LOW_NIBBLE,
  WORDS_FILTER,
  WORDS_FIRST_LEAD,
  WORDS_HOLE_BY_LEAD,
  WORDS_LOWEST_BY_LEAD,
  WORDS_SPAN_BY_LEAD,
  WORKLIST,
} from "../src/wasm/layout";
import { keepFirstBits } from "./bitmap";
import { CANDIDATE_BYTES, CANDIDATE_REFERENCE, CANDIDATE_START } from "./resolve";

/** The slot of a word depends on this many of its bytes. */
const HASHED_BYTES: u32 = 16;

/** Makes a candidate of each word start among the `count` from `from` that may begin a key. Returns their end. */
@inline
export function jumpByWords(tables: u32, lengthClass: u32, from: u32, count: u32, end: u32): u32 {
  const table = tables + load<u32>(lengthClass, CLASS_PREFILTER);
  copyWords(table, from, min(count + HASHED_BYTES, end - from), end);
  keepFirstBits(START_BITS, count);
  const startsEnd = listWordStarts(count);
  if (startsEnd == WORKLIST) return CANDIDATES;
  const passedEnd = filterWords(table + WORDS_FILTER, load<u32>(lengthClass, CLASS_PREFILTER_BYTES) - 4, startsEnd);
  if (passedEnd == WORKLIST) return CANDIDATES;
  return jumpAll(tables + load<u32>(lengthClass, CLASS_SLOTS), load<u32>(lengthClass, CLASS_SLOT_COUNT), from, passedEnd);
}

/** The slot of a key's first word. It leaves that word at the start of WORD_COPY. */
export function slotOfWordKey(tables: u32, lengthClass: u32, key: u32, length: u32): u32 {
  copyWords(tables + load<u32>(lengthClass, CLASS_PREFILTER), key, min(length, HASHED_BYTES), key + length);
  const place = placeOf(0, load<u32>(lengthClass, CLASS_SLOT_COUNT));
  return tables + load<u32>(lengthClass, CLASS_SLOTS) + SLOT_BYTES * <u32>(place >> 32);
}

/** Lets a key pass the filter and its slot's check. */
export function addWordKey(tables: u32, lengthClass: u32, key: u32, length: u32): void {
  const slot = slotOfWordKey(tables, lengthClass, key, length);
  const bit = bloomBit(placeOf(0, load<u32>(lengthClass, CLASS_SLOT_COUNT)));
  store<u32>(slot, load<u32>(slot, SLOT_BLOOM) | (1 << bit), SLOT_BLOOM);
  const hash = hashOfHead(0);
  const filter = tables + load<u32>(lengthClass, CLASS_PREFILTER) + WORDS_FILTER;
  const word = filter + ((hash >> 8) & (load<u32>(lengthClass, CLASS_PREFILTER_BYTES) - 4));
  store<u32>(word, load<u32>(word) | (1 << hash));
}

/** Fills WORD_COPY and START_BITS for `count` bytes from `from`, which end a word. The text stops at `end`. */
@inline
function copyWords(table: u32, from: u32, count: u32, end: u32): void {
  // Meanwhile, what lies past the end must not complete a letter.
  const hidden = load<u8>(end);
  store<u8>(end, 0);
  markWords(table, from, count);
  store<u8>(end, hidden);
  v128.store(count, i8x16.splat(0), WORD_COPY);
}

function markWords(table: u32, from: u32, count: u32): void {
  const byLow = v128.load(table, WORDS_BY_LOW_NIBBLE);
  const byHigh = v128.load(table, WORDS_BY_HIGH_NIBBLE);
  let leads = i8x16.splat(0);
  let gapBefore: u32 = 1;
  let at: u32 = 0;
  do {
    const first = v128.load(from + at, 0);
    const second = v128.load(from + at, 16);
    const firstClasses = classesOf(first, byLow, byHigh);
    const secondClasses = classesOf(second, byLow, byHigh);
    let firstGaps = lacks(firstClasses, 0x0f);
    let secondGaps = lacks(secondClasses, 0x0f);
    if (i8x16.bitmask(v128.or(first, second))) {
      const firstLeads = letterLeads(table, from + at);
      firstGaps = v128.andnot(firstGaps, withContinuations(leads, firstLeads));
      leads = letterLeads(table, from + at + 16);
      secondGaps = v128.andnot(secondGaps, withContinuations(firstLeads, leads));
    }
    v128.store(at, v128.andnot(first, firstGaps), WORD_COPY);
    v128.store(at, v128.andnot(second, secondGaps), WORD_COPY + 16);
    const gaps = bitsOf(firstGaps, secondGaps);
    const startsNoKey = bitsOf(lacks(firstClasses, 0xf0), lacks(secondClasses, 0xf0));
    store<u32>(at >> 3, (~gaps & ((gaps << 1) | gapBefore)) | (gaps & ~startsNoKey), START_BITS);
    gapBefore = gaps >> 31;
    at += 32;
  } while (at < count);
}

/** The low four bits of a class are for ASCII word characters, and the high four for the other first bytes of keys. */
@inline
function classesOf(bytes: v128, byLow: v128, byHigh: v128): v128 {
  const nibble = i8x16.splat(15);
  return v128.and(i8x16.swizzle(byLow, v128.and(bytes, nibble)), i8x16.swizzle(byHigh, v128.and(i16x8.shr_u(bytes, 4), nibble)));
}

@inline
function lacks(classes: v128, bits: i32): v128 {
  return i8x16.eq(v128.and(classes, i8x16.splat(<i8>bits)), i8x16.splat(0));
}

@inline
function bitsOf(first: v128, second: v128): u32 {
  return i8x16.bitmask(first) | (i8x16.bitmask(second) << 16);
}

/** Marks the first byte of each letter of two bytes. A first byte names a range of second bytes, with one hole. */
@inline
function letterLeads(table: u32, at: u32): v128 {
  const lead = i8x16.sub(v128.load(at), v128.load(table, WORDS_FIRST_LEAD));
  const next = v128.load(at, 1);
  const offset = i8x16.sub(next, i8x16.swizzle(v128.load(table, WORDS_LOWEST_BY_LEAD), lead));
  const isOutside = i8x16.ge_u(offset, i8x16.swizzle(v128.load(table, WORDS_SPAN_BY_LEAD), lead));
  return v128.not(v128.or(isOutside, i8x16.eq(next, i8x16.swizzle(v128.load(table, WORDS_HOLE_BY_LEAD), lead))));
}

/** A lead in the last lane of `before` has its continuation in the first lane here. */
@inline
function withContinuations(before: v128, leads: v128): v128 {
  return v128.or(leads, i8x16.shuffle(before, leads, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30));
}

/** As `listBits`, for a bitmap that has 9 to 16 bits in most words, as the word starts of prose do. */
function listWordStarts(count: u32): u32 {
  let end: u32 = WORKLIST;
  let first: u32 = 0;
  do {
    let word = load<u64>(first >> 3, START_BITS);
    let out = end;
    end += <u32>popcnt(word) << 2;
    do {
      store<u32>(out, first + <u32>ctz(word), 0);
      store<u32>(out, first + <u32>ctz((word &= word - 1)), 4);
      store<u32>(out, first + <u32>ctz((word &= word - 1)), 8);
      store<u32>(out, first + <u32>ctz((word &= word - 1)), 12);
      store<u32>(out, first + <u32>ctz((word &= word - 1)), 16);
      store<u32>(out, first + <u32>ctz((word &= word - 1)), 20);
      store<u32>(out, first + <u32>ctz((word &= word - 1)), 24);
      word &= word - 1;
      out += 28;
    } while (out < end);
    first += 64;
  } while (first < count);
  return end;
}

/** Keeps in WORKLIST the starts whose first eight bytes have their bit in the filter. */
function filterWords(filter: u32, mask: u32, startsEnd: u32): u32 {
  let out: u32 = WORKLIST;
  let item: u32 = WORKLIST;
  do {
    const start = load<u32>(item);
    const hash = hashOfHead(start);
    store<u32>(out, start);
    out += ((load<u32>(filter + ((hash >> 8) & mask)) >> hash) & 1) << 2;
    item += 4;
  } while (item < startsEnd);
  return out;
}

/** The subtraction sets the top bit of the first zero byte, and all bytes from there on are then masked off. */
@inline
function hashOfHead(start: u32): u32 {
  const bytes = load<u64>(start, WORD_COPY);
  const zeros = (bytes - 0x0101_0101_0101_0101) & ~bytes & 0x8080_8080_8080_8080;
  return <u32>(((bytes & (zeros ^ (zeros - 1))) * 0x9e3779b97f4a7c15) >> 32);
}

function jumpAll(slots: u32, slotCount: u32, from: u32, startsEnd: u32): u32 {
  let out: u32 = CANDIDATES;
  let item: u32 = WORKLIST;
  do {
    const start = load<u32>(item);
    const place = placeOf(start, slotCount);
    const slot = slots + SLOT_BYTES * <u32>(place >> 32);
    store<u32>(out, from + start, CANDIDATE_START);
    store<i32>(out, load<i32>(slot, SLOT_LINK) >> RETREAT_BITS, CANDIDATE_REFERENCE);
    out += ((load<u32>(slot, SLOT_BLOOM) >> bloomBit(place)) & 1) * CANDIDATE_BYTES;
    item += 4;
  } while (item < startsEnd);
  return out;
}

/** A word's hash, scaled to the slots: a slot's index in the top half, and a fraction of one in the bottom half. */
@inline
function placeOf(start: u32, slotCount: u32): u64 {
  const bytes = v128.load(start, WORD_COPY);
  const length = ctz(i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0))));
  const word = v128.and(bytes, i8x16.lt_s(i64x2(0x0706_0504_0302_0100, 0x0f0e_0d0c_0b0a_0908), i8x16.splat(<i8>length)));
  const product = <u64>i64x2.extract_lane(word, 0) * 0xd6e8feb86659fd93 + <u64>i64x2.extract_lane(word, 1) * 0xc2b2ae3d27d4eb4f;
  return (product >> 32) * slotCount;
}

@inline
function bloomBit(place: u64): u32 {
  return <u32>place >> 27;
}

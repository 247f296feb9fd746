// Keys of a few bytes that match at a large share of all starts, where a filter would save nothing.
//
// The bytes that such keys use are numbered from 1, and all others are 0. The numbers of the next few bytes, spliced
// into one integer, then index a table of the longest key that begins so. This fingerprint is exact, and it rolls.
//
//   keys "a", "an", "and":   a = 1, d = 2, n = 3, two bits each
//
//   haystack "and an."       start 0: 01 11 10 -> "and"     start 4: 01 11 00 -> "an"     start 5: 11 00 00 -> none
//
// On the 1,000 commonest English words, it more than halves the time of the search.

import {
  MERGED_KEYS,
  SHORT_KEYS,
  SHORT_LENGTH,
  SHORT_RADIX,
  SHORT_STOP_BYTE,
  SHORT_SYMBOLS,
  SHORT_TABLE_MASK,
} from "../src/wasm/layout";

/**
 * Adds the short keys to a block's hits, which lie from `hits` up to `hitsEnd`, at each start that has no longer one.
 * Returns their new end.
 */
export function addShortKeys(table: u32, block: u32, count: u32, end: u32, origin: u32, hits: u32, hitsEnd: u32): u32 {
  const firstStart = block - origin;
  // A byte that no key has stands at the haystack's end meanwhile, so that none can match past it.
  const hidden = load<u8>(end);
  store<u8>(end, load<u32>(table, SHORT_STOP_BYTE));
  lookUp(table, block, count);
  store<u8>(end, hidden);
  for (let hit = hits; hit < hitsEnd; hit += 8)
    store<u32>(4 * (load<u32>(hit) - firstStart), load<u32>(hit, 4), MERGED_KEYS);
  // The loops go four starts at a time, and so a little too far.
  v128.store(4 * count, i32x4.splat(-1), MERGED_KEYS);
  return listKeys(firstStart, count, hits);
}

/** Writes to MERGED_KEYS the longest short key at each start, or -1. */
function lookUp(table: u32, block: u32, count: u32): void {
  const radix = load<u32>(table, SHORT_RADIX);
  const mask = load<u32>(table, SHORT_TABLE_MASK);
  const first = block + load<u32>(table, SHORT_LENGTH) - 1;
  let index: u32 = 0;
  let at = block;
  while (at < first) index = roll(table, index, radix, at++);
  let out: u32 = MERGED_KEYS;
  do {
    store<i32>(out, keyOf(table, mask & (index = roll(table, index, radix, at))), 0);
    store<i32>(out, keyOf(table, mask & (index = roll(table, index, radix, at + 1))), 4);
    store<i32>(out, keyOf(table, mask & (index = roll(table, index, radix, at + 2))), 8);
    store<i32>(out, keyOf(table, mask & (index = roll(table, index, radix, at + 3))), 12);
    at += 4;
    out += 16;
  } while (at < first + count);
}

@inline
function roll(table: u32, index: u32, radix: u32, at: u32): u32 {
  return index * radix + load<u8>(table + load<u8>(at), SHORT_SYMBOLS);
}

@inline
function keyOf(table: u32, index: u32): i32 {
  return load<i32>(table + 4 * index, SHORT_KEYS);
}

function listKeys(firstStart: u32, count: u32, out: u32): u32 {
  let start = firstStart;
  let keys: u32 = MERGED_KEYS;
  do {
    out = append(out, start, load<i32>(keys, 0));
    out = append(out, start + 1, load<i32>(keys, 4));
    out = append(out, start + 2, load<i32>(keys, 8));
    out = append(out, start + 3, load<i32>(keys, 12));
    start += 4;
    keys += 16;
  } while (start < firstStart + count);
  return out;
}

@inline
function append(out: u32, start: u32, key: i32): u32 {
  store<u32>(out, start);
  store<i32>(out, key, 4);
  return out + 8 + ((key >> 31) << 3);
}

// Stage 1 for a handful of keys: mark the starts where a key may begin, with no table in memory at all.
//
// This is the idea of Hyperscan's Teddy. Each key has one of eight bits. For each of four offsets in the keys, a vector
// of 16 bytes says which keys have each low nibble there, so one shuffle tests 16 starts.
//
//   keys "rake" (bit 0) and "bale" (bit 1), offsets 0 and 2:   at 0, r and b both end in the nibble 2 -> bits 0 and 1
//                                                              at 2, k ends in b -> bit 0, and l in c -> bit 1
//   haystack "bake": 11 & 01 passes for "rake", and `verify` drops it.   "bare": 11 & 00 does not pass.
//
// Teddy tests both nibbles of fewer bytes. In text the high nibble says little, and a WebAssembly shuffle costs two
// instructions, so four low nibbles filter better for the same work.

import { CLASS_OFFSETS, CLASS_PREFILTER, HANDFUL_KEY_COUNT, START_BITS } from "../src/wasm/layout";

/** Fills START_BITS for `count` starts from `from`, and perhaps for some more. */
export function markByNibbles(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  const table = tables + load<u32>(lengthClass, CLASS_PREFILTER);
  const first = v128.load(table, 0);
  const second = v128.load(table, 16);
  const third = v128.load(table, 32);
  const fourth = v128.load(table, 48);
  let a = from + load<u8>(lengthClass, CLASS_OFFSETS);
  let b = from + load<u8>(lengthClass, CLASS_OFFSETS + 1);
  let c = from + load<u8>(lengthClass, CLASS_OFFSETS + 2);
  let d = from + load<u8>(lengthClass, CLASS_OFFSETS + 3);
  let out: u32 = START_BITS;
  const outEnd = out + (count + 7) / 8;
  do {
    const low = passing(keysAt(first, a, 0), keysAt(second, b, 0), keysAt(third, c, 0), keysAt(fourth, d, 0));
    const high = passing(keysAt(first, a, 16), keysAt(second, b, 16), keysAt(third, c, 16), keysAt(fourth, d, 16));
    store<u32>(out, ~(low | (high << 16)));
    a += 32;
    b += 32;
    c += 32;
    d += 32;
    out += 4;
  } while (out < outEnd);
}

/** Gives the key the next of the eight bits. */
export function addHandfulKey(tables: u32, lengthClass: u32, key: u32): void {
  const table = tables + load<u32>(lengthClass, CLASS_PREFILTER);
  const count = load<u32>(table, HANDFUL_KEY_COUNT);
  store<u32>(table, count + 1, HANDFUL_KEY_COUNT);
  for (let index: u32 = 0; index < 4; index++) {
    const cell = table + 16 * index + (load<u8>(key + load<u8>(lengthClass + index, CLASS_OFFSETS)) & 15);
    store<u8>(cell, <u32>load<u8>(cell) | (1 << (count & 7)));
  }
}

@inline
function keysAt(table: v128, at: u32, offset: u32): v128 {
  return i8x16.swizzle(table, v128.and(v128.load(at + offset), i8x16.splat(15)));
}

/** A bit for each start that no key passes. */
@inline
function passing(first: v128, second: v128, third: v128, fourth: v128): u32 {
  return i8x16.bitmask(i8x16.eq(v128.and(v128.and(first, second), v128.and(third, fourth)), i8x16.splat(0)));
}

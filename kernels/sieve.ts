// Stage 1: mark the starts where a key of one class may begin.
//
// With a stride of s, the sieve knows each key's grams at offsets 0 to s - 1, so only every s-th position needs a
// probe. A probe yields s bits, one for each start that it speaks for, and these are the next s bits of the bitmap.
//
//   key "raking", stride 2, grams of 4:   "raki" sets bit 1 of its cell, "akin" sets bit 0
//
//   haystack   h a y r a k i n g          probe at 1: "ayra"  00
//   position   0 1 2 3 4 5 6 7 8          probe at 3: "raki"  10  ->  start 3 may match
//
// A cell is a byte, which makes a probe five instructions. A packed sieve instead puts the s bits anywhere in a 32-bit
// word, which costs a rotation and wastes no bit: that wins once the sieve outgrows the cache.

import {
  CLASS_GRAM_LENGTH,
  CLASS_IS_PACKED,
  CLASS_SIEVE,
  CLASS_SIEVE_ORDER,
  CLASS_STRIDE,
  START_BITS,
} from "../src/wasm/layout";
import { headMultiplier, TAIL_MULTIPLIER, tailOffset } from "./splice";

const enum Shape {
  Bytes,
  Packed,
  /** Packed, with a gram of more than 8 bytes. */
  Wide,
}

/** Fills START_BITS for `count` starts from `from`, and clears the rest of the last word. */
export function sieve(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  const stride = load<u32>(lengthClass, CLASS_STRIDE);
  if (stride == 1) sieveWith<u8>(tables, lengthClass, from, count);
  else if (stride == 2) sieveWith<u16>(tables, lengthClass, from, count);
  else if (stride == 4) sieveWith<u32>(tables, lengthClass, from, count);
  else sieveWith<u64>(tables, lengthClass, from, count);

  const lastWord = START_BITS + 8 * (count / 64);
  store<u64>(lastWord, load<u64>(lastWord) & ((<u64>1 << count) - 1));
}

/** How far to shift a product so that it names a cell or, in a packed sieve, a bit. */
@inline
export function cellShift(lengthClass: u32): u64 {
  return 64 - load<u32>(lengthClass, CLASS_SIEVE_ORDER) - 3 * load<u32>(lengthClass, CLASS_IS_PACKED);
}

@inline
export function wordOf(cells: u32, bit: u32): u32 {
  return cells + ((bit >> 5) << 2);
}

// `Group` is the integer that holds the bits of eight probes, so its size in bytes is the stride. Each stride and shape
// is a function of its own: the runtime then optimises only the one in use, and does so sooner.

@inline
function sieveWith<Group>(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  if (load<u32>(lengthClass, CLASS_GRAM_LENGTH) > 8) sieveWide<Group>(tables, lengthClass, from, count);
  else if (load<u32>(lengthClass, CLASS_IS_PACKED)) sievePacked<Group>(tables, lengthClass, from, count);
  else sieveBytes<Group>(tables, lengthClass, from, count);
}

function sieveBytes<Group>(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  probeAll<Group>(Shape.Bytes, tables, lengthClass, from, count);
}

function sievePacked<Group>(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  probeAll<Group>(Shape.Packed, tables, lengthClass, from, count);
}

function sieveWide<Group>(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  probeAll<Group>(Shape.Wide, tables, lengthClass, from, count);
}

@inline
function probeAll<Group>(shape: Shape, tables: u32, lengthClass: u32, from: u32, count: u32): void {
  const stride = <u32>sizeof<Group>();
  const cells = tables + load<u32>(lengthClass, CLASS_SIEVE);
  const shift = cellShift(lengthClass);
  const head = headMultiplier(load<u32>(lengthClass, CLASS_GRAM_LENGTH));
  const tailAt = tailOffset(load<u32>(lengthClass, CLASS_GRAM_LENGTH));
  const to = from + count;
  let out: u32 = START_BITS;
  let at = from;
  do {
    let bits = probe<Group>(shape, at, 8 * stride - 1, tailAt, head, shift, cells);
    bits = (bits << stride) + probe<Group>(shape, at, 7 * stride - 1, tailAt, head, shift, cells);
    bits = (bits << stride) + probe<Group>(shape, at, 6 * stride - 1, tailAt, head, shift, cells);
    bits = (bits << stride) + probe<Group>(shape, at, 5 * stride - 1, tailAt, head, shift, cells);
    bits = (bits << stride) + probe<Group>(shape, at, 4 * stride - 1, tailAt, head, shift, cells);
    bits = (bits << stride) + probe<Group>(shape, at, 3 * stride - 1, tailAt, head, shift, cells);
    bits = (bits << stride) + probe<Group>(shape, at, 2 * stride - 1, tailAt, head, shift, cells);
    bits = (bits << stride) + probe<Group>(shape, at, 1 * stride - 1, tailAt, head, shift, cells);
    store<Group>(out, <Group>bits);
    out += stride;
    at += 8 * stride;
  } while (at < to);
}

@inline
function probe<Group>(shape: Shape, at: u32, offset: u32, tailAt: u32, head: u64, shift: u64, cells: u32): u64 {
  let product = load<u64>(at + offset) * head;
  if (shape == Shape.Wide) product += load<u64>(at + tailAt + offset) * TAIL_MULTIPLIER;
  const cell = <u32>(product >> shift);
  if (shape == Shape.Bytes) return load<u8>(cells + cell);
  return rotr(load<u32>(wordOf(cells, cell)), cell) & ((1 << <u32>sizeof<Group>()) - 1);
}

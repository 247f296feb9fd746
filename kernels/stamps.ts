// Stage 1 for most keys: mark the starts where a key of one class may begin.
//
// A gram is hashed as Lu et al. splice it: its bytes side by side in one integer, which is one load. A multiplication
// spreads it, and the result names a cell of one byte. With a stride of s, the prefilter knows each key's grams at offsets
// 0 to s - 1, so one probe serves s starts.
//
// A key leaves a stamp of two bits in each of its cells, chosen by its first byte and a later one. A start passes if
// its own stamp is there. So the bytes that a gram must leave out, to allow the stride, still count:
//
//   key "rakes", stride 2, grams of 4:   the cells of "rake" and "akes" get the stamp of r…s
//
//   haystack   r a k e s , b a k e s     start 0: the probe at 1 is "akes", and the stamp r…s is there
//   position   0 1 2 3 4 5 6 7 8 9 10    start 6: the probe at 7 is "akes" too, and the stamp b…s is not
//
// One loop lists the cells' addresses, four at a time, and another gathers the cells and tests 16 starts at a time. Only
// the gathering is scalar. A single loop has longer chains of latency, and was a quarter slower. In scalar code V8 runs
// out of registers, and spends twice the instructions on a probe.

import {
  CLASS_GRAM_LENGTH,
  CLASS_MIN_LENGTH,
  CLASS_PREFILTER,
  CLASS_PREFILTER_BYTES,
  CLASS_STRIDE,
  START_BITS,
  WORKLIST,
} from "../src/wasm/layout";

const MAX_STAMP_OFFSET: u32 = 31;

/** Fills START_BITS for `count` starts from `from`, and perhaps for some more. */
export function markByStamps(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  const stride = load<u32>(lengthClass, CLASS_STRIDE);
  if (stride == 1) markWith<u8>(tables, lengthClass, from, count);
  else if (stride == 2) markWith<u16>(tables, lengthClass, from, count);
  else markWith<u32>(tables, lengthClass, from, count);
}

/** Stamps the cells of the key at `key`. */
@inline
export function addStampedKey(tables: u32, lengthClass: u32, key: u32): void {
  const gramLength = load<u32>(lengthClass, CLASS_GRAM_LENGTH);
  const stamp = i8x16.extract_lane_u(stampsAt(key, key + stampOffset(lengthClass)), 0);
  const cells = i32x4.splat(tables + load<u32>(lengthClass, CLASS_PREFILTER));
  const mask = i32x4.splat(load<u32>(lengthClass, CLASS_PREFILTER_BYTES) - 1);
  for (let at = key, end = key + load<u32>(lengthClass, CLASS_STRIDE); at < end; at++) {
    const hashes = hashGrams(wordsOf(gramLength), at, at + tailOffset(gramLength), 0, headMultiplier(gramLength));
    const cell = i32x4.extract_lane(addressesOf(hashes, cells, mask), 0);
    store<u8>(cell, load<u8>(cell) | stamp);
  }
}

// The sizes of the types `Stride` and `Words` stand for numbers that must be known at compile time. Each pair is a
// function of its own: the runtime then optimises only the one in use, and does so sooner.

@inline
function markWith<Stride>(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  const words = wordsOf(load<u32>(lengthClass, CLASS_GRAM_LENGTH));
  if (words == 1) hashAll<Stride, u8>(tables, lengthClass, from, count);
  else if (words == 2) hashAll<Stride, u16>(tables, lengthClass, from, count);
  else hashAll<Stride, u32>(tables, lengthClass, from, count);
  markAll<Stride>(from, from + stampOffset(lengthClass), from + count);
}

/** Fills WORKLIST with the address of each probe's cell. */
function hashAll<Stride, Words>(tables: u32, lengthClass: u32, from: u32, count: u32): void {
  const stride = <u32>sizeof<Stride>();
  const words = <u32>sizeof<Words>();
  const gramLength = load<u32>(lengthClass, CLASS_GRAM_LENGTH);
  const head = headMultiplier(gramLength);
  const cells = i32x4.splat(tables + load<u32>(lengthClass, CLASS_PREFILTER));
  const mask = i32x4.splat(load<u32>(lengthClass, CLASS_PREFILTER_BYTES) - 1);
  const to = from + count;
  let at = from;
  let tail = from + tailOffset(gramLength);
  let out: u32 = WORKLIST;
  do {
    v128.store(out, addressesOf(hashGrams(words, at, tail, vectorOffset(stride, 0), head), cells, mask), 0);
    v128.store(out, addressesOf(hashGrams(words, at, tail, vectorOffset(stride, 1), head), cells, mask), 16);
    v128.store(out, addressesOf(hashGrams(words, at, tail, vectorOffset(stride, 2), head), cells, mask), 32);
    v128.store(out, addressesOf(hashGrams(words, at, tail, vectorOffset(stride, 3), head), cells, mask), 48);
    at += 16 * stride;
    tail += 16 * stride;
    out += 64;
  } while (at < to);
}

/** Skipping the rounds whose cells are all empty gained nothing: the branch mispredictions cost what it saved. */
function markAll<Stride>(at: u32, later: u32, to: u32): void {
  const stride = <u32>sizeof<Stride>();
  let out: u32 = START_BITS;
  let round: u32 = WORKLIST;
  do {
    const probed = gather(stride, round);
    if (stride == 1) {
      markStarts(probed, at, later, out, 0);
    } else if (stride == 2) {
      markStarts(doubleLow(probed), at, later, out, 0);
      markStarts(doubleHigh(probed), at, later, out, 1);
    } else {
      markStarts(doubleLow(doubleLow(probed)), at, later, out, 0);
      markStarts(doubleHigh(doubleLow(probed)), at, later, out, 1);
      markStarts(doubleLow(doubleHigh(probed)), at, later, out, 2);
      markStarts(doubleHigh(doubleHigh(probed)), at, later, out, 3);
    }
    at += 16 * stride;
    later += 16 * stride;
    out += 2 * stride;
    round += 64;
  } while (at < to);
}

// Hashing. A gram is one, two or four words of 4 bytes, whose second half ends where the gram does and may overlap the
// first. The lanes of a vector hold four grams that start 4 bytes apart.

@inline
function wordsOf(gramLength: u32): u32 {
  return gramLength <= 4 ? 1 : gramLength <= 8 ? 2 : 4;
}

@inline
function tailOffset(gramLength: u32): u32 {
  return gramLength <= 4 ? 0 : gramLength - 2 * wordsOf(gramLength);
}

/** Shifted left until the bytes past a short gram overflow out of the product, which saves a mask. */
@inline
export function wordMultiplier(length: u32): u32 {
  const unused = 32 - 8 * min(length, 4);
  return ((<u32>0x9e3779b1 >> unused) | 1) << unused;
}

@inline
function headMultiplier(gramLength: u32): v128 {
  return i32x4.splat(wordMultiplier(gramLength));
}

@inline
function hashGrams(words: u32, at: u32, tail: u32, offset: u32, head: v128): v128 {
  let sum = i32x4.mul(v128.load(at + offset), head);
  if (words >= 2) sum = i32x4.add(sum, i32x4.mul(v128.load(tail + offset), i32x4.splat(0x2545f491)));
  if (words == 4) {
    sum = i32x4.add(sum, i32x4.mul(v128.load(at + (offset + 4)), i32x4.splat(0x6c8e9cf5)));
    sum = i32x4.add(sum, i32x4.mul(v128.load(tail + (offset + 4)), i32x4.splat(0x4cf5ad43)));
  }
  return sum;
}

/** Folding the top half down is cheaper than a shift by a variable, for which V8 emits four instructions. */
@inline
function addressesOf(hashes: v128, cells: v128, mask: v128): v128 {
  return i32x4.add(cells, v128.and(v128.xor(hashes, i32x4.shr_u(hashes, 16)), mask));
}

// Gathering. A round makes 16 probes, each at the last of the starts that it serves.

/** Where the first gram of a round's vector starts. It takes `4 / stride` vectors to cover 16 bytes. */
@inline
function vectorOffset(stride: u32, vector: u32): u32 {
  return 16 * ((vector * stride) / 4) + ((vector * stride) % 4) + stride - 1;
}

@inline
function cellOf(round: u32, stride: u32, probe: u32): u32 {
  const start = probe * stride;
  const vector = (4 * (start / 16) + (start % 4)) / stride;
  return load<u32>(round + (16 * vector + 4 * ((start % 16) / 4)));
}

/** The cells of a round, in order of position. Four short chains of insertions overlap better than one long one. */
@inline
function gather(stride: u32, round: u32): v128 {
  const low = i32x4.shuffle(gatherFour(stride, round, 0), gatherFour(stride, round, 4), 0, 4, 1, 5);
  const high = i32x4.shuffle(gatherFour(stride, round, 8), gatherFour(stride, round, 12), 0, 4, 1, 5);
  return i64x2.shuffle(low, high, 0, 2);
}

@inline
function gatherFour(stride: u32, round: u32, first: u32): v128 {
  let cells = v128.load32_zero(cellOf(round, stride, first));
  cells = v128.load8_lane(cellOf(round, stride, first + 1), cells, 1);
  cells = v128.load8_lane(cellOf(round, stride, first + 2), cells, 2);
  return v128.load8_lane(cellOf(round, stride, first + 3), cells, 3);
}

@inline
function doubleLow(bytes: v128): v128 {
  return i8x16.shuffle(bytes, bytes, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7);
}

@inline
function doubleHigh(bytes: v128): v128 {
  return i8x16.shuffle(bytes, bytes, 8, 8, 9, 9, 10, 10, 11, 11, 12, 12, 13, 13, 14, 14, 15, 15);
}

// Stamps.

/** The later byte is the last that all keys have, as that one depends least on the grams. */
@inline
function stampOffset(lengthClass: u32): u32 {
  return min(load<u32>(lengthClass, CLASS_MIN_LENGTH) - 1, MAX_STAMP_OFFSET);
}

/** The table has sixteen pairs of bits, and uses each bit four times. */
@inline
function stampsAt(first: u32, later: u32): v128 {
  const choices = v128.and(i8x16.add(v128.load(first), v128.load(later)), i8x16.splat(15));
  return i8x16.swizzle(i64x2(0x81c0_6030_180c_0603, 0x8442_2190_4824_1209), choices);
}

@inline
function markStarts(cells: v128, at: u32, later: u32, out: u32, vector: u32): void {
  const stamps = stampsAt(at + 16 * vector, later + 16 * vector);
  store<u16>(out + 2 * vector, i8x16.bitmask(i8x16.eq(v128.and(cells, stamps), stamps)));
}

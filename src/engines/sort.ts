// Sorts byte strings, most significant byte first.
//
// Reading a string is a cache miss in a large list, so each string is read once for three bytes. They are kept beside
// its id as a digit, whose lowest byte says how many of the three exist. A range is sorted by its digits alone, and each
// run of equal digits goes on to the next three bytes.

import type { ByteStrings } from "./byte-strings.js";

const DIGIT_BYTES = 3;
const INSERTION_LIMIT = 40;

/** The ids of the strings that are not empty, in byte order. Equal strings stay in order of id. */
export function sortStrings(strings: ByteStrings): Int32Array {
  const all = new Int32Array(strings.count);
  let count = 0;
  for (let id = 0; id < all.length; id++) if (strings.lengthOf(id) > 0) all[count++] = id;

  const sorter = new DigitSorter(all.subarray(0, count));
  const ranges = [0, count, 0];
  while (ranges.length > 0) {
    const depth = ranges.pop()!;
    const to = ranges.pop()!;
    const from = ranges.pop()!;
    sorter.readDigits(strings, from, to, depth);
    sorter.sort(from, to, 24);
    sorter.pushTies(from, to, depth + DIGIT_BYTES, ranges);
  }
  return sorter.ids;
}

class DigitSorter {
  private readonly digits: Int32Array;
  private readonly spareIds: Int32Array;
  private readonly spareDigits: Int32Array;
  /** A table of 256 counts for each byte of a digit. */
  private readonly counts: Int32Array;

  constructor(readonly ids: Int32Array) {
    const usesRadix = ids.length > INSERTION_LIMIT;
    this.digits = new Int32Array(ids.length);
    this.spareIds = new Int32Array(usesRadix ? ids.length : 0);
    this.spareDigits = new Int32Array(usesRadix ? ids.length : 0);
    this.counts = new Int32Array(usesRadix ? 4 * 256 : 0);
  }

  readDigits({ bytes, bounds }: ByteStrings, from: number, to: number, depth: number): void {
    const { ids, digits } = this;
    for (let index = from; index < to; index++) {
      const at = bounds[ids[index]] + depth;
      const left = bounds[ids[index] + 1] - at;
      let digit = Math.min(left, DIGIT_BYTES);
      if (left > 0) digit |= bytes[at] << 24;
      if (left > 1) digit |= bytes[at + 1] << 16;
      if (left > 2) digit |= bytes[at + 2] << 8;
      digits[index] = digit;
    }
  }

  /** Sorts a range whose digits agree above the byte at `shift`. */
  sort(from: number, to: number, shift: number): void {
    if (to - from <= INSERTION_LIMIT) return this.insertionSort(from, to);
    const { ids, digits, spareIds, spareDigits, counts } = this;
    const table = 32 * shift;
    counts.fill(0, table, table + 256);
    for (let index = from; index < to; index++) counts[table + ((digits[index] >>> shift) & 255)]++;

    for (let bucket = table, start = from; bucket < table + 256; bucket++) {
      const size = counts[bucket];
      counts[bucket] = start;
      start += size;
    }
    for (let index = from; index < to; index++) {
      const target = counts[table + ((digits[index] >>> shift) & 255)]++;
      spareIds[target] = ids[index];
      spareDigits[target] = digits[index];
    }
    for (let index = from; index < to; index++) {
      ids[index] = spareIds[index];
      digits[index] = spareDigits[index];
    }

    if (shift === 0) return;
    for (let bucket = table, start = from; start < to; start = counts[bucket++])
      if (counts[bucket] - start > 1) this.sort(start, counts[bucket], shift - 8);
  }

  private insertionSort(from: number, to: number): void {
    const { ids, digits } = this;
    for (let index = from + 1; index < to; index++) {
      const id = ids[index];
      const digit = digits[index];
      let target = index;
      for (; target > from && digits[target - 1] >>> 0 > digit >>> 0; target--) {
        ids[target] = ids[target - 1];
        digits[target] = digits[target - 1];
      }
      ids[target] = id;
      digits[target] = digit;
    }
  }

  /** Queues each run of equal digits whose strings may go on. */
  pushTies(from: number, to: number, depth: number, ranges: number[]): void {
    const { digits } = this;
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (end < to && digits[end] === digits[start]) end++;
      if (end - start > 1 && (digits[start] & 255) === DIGIT_BYTES) ranges.push(start, end, depth);
    }
  }
}

// Sorts byte strings, most significant byte first.
//
// Reading a string is a cache miss in a large list, so each string is read once for three bytes. They are kept beside
// its id as a digit, whose lowest byte says how many of the three exist. A range is sorted by its digits alone, and each
// run of equal digits goes on to the next three bytes. Where two neighbours part, their digits also tell how much they
// share, which spares the caller another look at the strings.
//
// Each long loop has a function to itself. V8 optimises a function while its first loop runs, knowing nothing of the
// code below, and then drops out of that version at every later call: thousands of times in one sort.

import type { ByteStrings } from "./byte-strings.js";

const DIGIT_BYTES = 3;
const INSERTION_LIMIT = 24;

export interface SortedStrings {
  /** The ids of the strings that are not empty, in byte order. Equal strings stay in order of id. */
  readonly ids: Int32Array;
  /** For each of them, the length of the prefix that it shares with the one before. */
  readonly shared: Int32Array;
}

export function sortStrings(strings: ByteStrings): SortedStrings {
  const sorter = new DigitSorter(nonEmptyIds(strings));
  const ranges = [0, sorter.ids.length, 0];
  while (ranges.length > 0) {
    const depth = ranges.pop()!;
    const to = ranges.pop()!;
    const from = ranges.pop()!;
    sorter.readDigits(strings, from, to, depth);
    sorter.sort(from, to, 0);
    sorter.compareNeighbours(from, to, depth, ranges);
  }
  return sorter;
}

function nonEmptyIds({ bounds, count }: ByteStrings): Int32Array {
  const ids = new Int32Array(count);
  let kept = 0;
  for (let id = 0; id < count; id++) if (bounds[id + 1] > bounds[id]) ids[kept++] = id;
  return ids.subarray(0, kept);
}

class DigitSorter implements SortedStrings {
  readonly shared: Int32Array;
  private readonly digits: Int32Array;
  /** Pairs of id and digit. */
  private readonly spare: Int32Array;
  /** A table of 256 counts for each level of the recursion. All are zero between sorts. */
  private readonly counts: Int32Array;

  constructor(readonly ids: Int32Array) {
    const usesRadix = ids.length > INSERTION_LIMIT;
    this.shared = new Int32Array(ids.length);
    this.digits = new Int32Array(ids.length);
    this.spare = new Int32Array(usesRadix ? 2 * ids.length : 0);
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

  /** Sorts a range by the highest byte in which its digits differ, and then each bucket likewise. */
  sort(from: number, to: number, table: number): void {
    if (to - from <= INSERTION_LIMIT) return this.insertionSort(from, to);
    const { digits, counts } = this;
    const differing = this.differingBits(from, to);
    if (differing === 0) return;

    // Those bits bound the buckets too, which for letters leaves an eighth of the table to go through.
    const shift = 24 - (Math.clz32(differing) & 24);
    const first = table + (((digits[from] & ~differing) >>> shift) & 255);
    const last = table + (((digits[from] | differing) >>> shift) & 255);
    this.countBuckets(from, to, table, shift);
    for (let bucket = first, start = from; bucket <= last; bucket++) {
      const size = counts[bucket];
      counts[bucket] = start;
      start += size;
    }
    this.distribute(from, to, table, shift);
    this.copyBack(from, to);
    for (let bucket = first, start = from; bucket <= last; bucket++) {
      const end = counts[bucket];
      counts[bucket] = 0;
      if (end - start > 1 && shift > 0) this.sort(start, end, table + 256);
      start = end;
    }
  }

  private differingBits(from: number, to: number): number {
    const { digits } = this;
    let bits = 0;
    for (let index = from + 1; index < to; index++) bits |= digits[index] ^ digits[from];
    return bits;
  }

  private countBuckets(from: number, to: number, table: number, shift: number): void {
    const { digits, counts } = this;
    for (let index = from; index < to; index++) counts[table + ((digits[index] >>> shift) & 255)]++;
  }

  /** Moves each item to its bucket in `spare`, whose count turns from its start into its end. */
  private distribute(from: number, to: number, table: number, shift: number): void {
    const { ids, digits, spare, counts } = this;
    for (let index = from; index < to; index++) {
      const digit = digits[index];
      const target = 2 * counts[table + ((digit >>> shift) & 255)]++;
      spare[target] = ids[index];
      spare[target + 1] = digit;
    }
  }

  private copyBack(from: number, to: number): void {
    const { ids, digits, spare } = this;
    for (let index = from; index < to; index++) {
      ids[index] = spare[2 * index];
      digits[index] = spare[2 * index + 1];
    }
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

  /** Notes what neighbours share so far, and queues each run of equal digits whose strings may go on. */
  compareNeighbours(from: number, to: number, depth: number, ranges: number[]): void {
    const { digits, shared } = this;
    for (let start = from, end = from + 1; start < to; start = end++) {
      const digit = digits[start];
      const length = digit & 255;
      while (end < to && digits[end] === digit) shared[end++] = depth + length;
      if (end < to) shared[end] = depth + Math.min(length, Math.clz32(digit ^ digits[end]) >> 3);
      if (end - start > 1 && length === DIGIT_BYTES) ranges.push(start, end, depth + DIGIT_BYTES);
    }
  }
}

// The inner loop of word-prefilter.ts: which words of a block may be anchors.
//
// The loop is several times faster if all that it reads are constants, whose checks the compiler drops. That holds only
// for a closure of which there is one, and not for a module's own constants, which a bundler may turn into variables.
// So all prefilters share one filter, which copies in the tables of the one that is scanning.

import { SCAN_BYTES } from "./anchors.js";

export const HALF_COUNT = 0x10000;
/** A block of fewer words is not filtered, since copying the tables could take longer than looking each word up. */
const MIN_FILTERED_WORDS = 512;

/** For each value of a word's low half, and of its high half, a bit for each bucket that accepts it. */
export interface Buckets {
  readonly low: Int32Array;
  readonly high: Int32Array;
}

export interface WordFilter {
  /** The caller fills this. */
  readonly block: Uint8Array;
  /** The block, viewed as 32-bit words. */
  readonly words: Int32Array;
  readonly passed: Int32Array;
  /** Fills `passed` with rising word indices, and returns their number. Up to three may lie past `wordCount`. */
  filter(buckets: Buckets, wordCount: number): number;
}

let shared: WordFilter | undefined;

export function wordFilter(): WordFilter {
  return (shared ??= createFilter());
}

function createFilter(): WordFilter {
  const words = new Int32Array(SCAN_BYTES / 4);
  const passed = new Int32Array(words.length);
  const passedRows = new Int32Array(words.length / 4);
  const low = new Int32Array(HALF_COUNT);
  const high = new Int32Array(HALF_COUNT);
  let resident: Buckets | undefined;

  const bucketsAt = (index: number): number => low[words[index] & 0xffff] & high[words[index] >>> 16];
  const oneIfAny = (bits: number): number => (bits | -bits) >>> 31;

  // A row is four words. Both loops always write an index but keep it only if it passes, so no branch is mispredicted.
  const filterRows = (wordCount: number): number => {
    let count = 0;
    for (let row = 0; row < wordCount; row += 4) {
      passedRows[count] = row;
      count = (count + oneIfAny(bucketsAt(row) | bucketsAt(row + 1) | bucketsAt(row + 2) | bucketsAt(row + 3))) | 0;
    }
    return count;
  };
  const filterWords = (rowCount: number): number => {
    let count = 0;
    for (let item = 0; item < 4 * rowCount; item++) {
      const index = passedRows[item >>> 2] + (item & 3);
      passed[count] = index;
      count = (count + oneIfAny(bucketsAt(index))) | 0;
    }
    return count;
  };

  function filter(buckets: Buckets, wordCount: number): number {
    if (wordCount < MIN_FILTERED_WORDS) {
      for (let index = 0; index < wordCount; index++) passed[index] = index;
      return wordCount;
    }
    if (buckets !== resident) {
      low.set(buckets.low);
      high.set(buckets.high);
      resident = buckets;
    }
    return filterWords(filterRows(wordCount));
  }

  return { block: new Uint8Array(words.buffer), words, passed, filter };
}

// The inner loop of word-locator.ts: which words of a block may be anchors.
//
// The loop is several times faster if all that it reads are constants, whose checks the compiler drops. That holds only
// for a closure of which there is one, and not for a module's own constants, which a bundler may turn into variables.
// So one sieve serves every locator, and copies in the tables of whichever asks.

import { SCAN_BYTES } from "./anchors.js";

export const HALF_COUNT = 0x10000;
/** Fewer words all pass, since copying the tables could take longer than looking each up. */
const MIN_SIEVED_WORDS = 512;

/** For each value of a word's low half, and of its high half, a bit for each bucket that accepts it. */
export interface Buckets {
  readonly low: Int32Array;
  readonly high: Int32Array;
}

export interface WordSieve {
  /** The caller fills this. */
  readonly block: Uint8Array;
  /** The same memory. */
  readonly words: Int32Array;
  readonly passed: Int32Array;
  /** Lists rising indices in `passed`, and returns their number. Up to three may lie past `wordCount`. */
  sift(buckets: Buckets, wordCount: number): number;
}

let shared: WordSieve | undefined;

export function wordSieve(): WordSieve {
  return (shared ??= createSieve());
}

function createSieve(): WordSieve {
  const words = new Int32Array(SCAN_BYTES / 4);
  const passed = new Int32Array(words.length);
  const passedRows = new Int32Array(words.length / 4);
  const low = new Int32Array(HALF_COUNT);
  const high = new Int32Array(HALF_COUNT);
  let resident: Buckets | undefined;

  const bucketsAt = (index: number): number => low[words[index] & 0xffff] & high[words[index] >>> 16];
  const oneIfAny = (bits: number): number => (bits | -bits) >>> 31;

  // Both loops always write, and move on only past a survivor, so they have no branch to mispredict.
  const siftRows = (wordCount: number): number => {
    let count = 0;
    for (let row = 0; row < wordCount; row += 4) {
      passedRows[count] = row;
      count = (count + oneIfAny(bucketsAt(row) | bucketsAt(row + 1) | bucketsAt(row + 2) | bucketsAt(row + 3))) | 0;
    }
    return count;
  };
  const siftWords = (rowCount: number): number => {
    let count = 0;
    for (let item = 0; item < 4 * rowCount; item++) {
      const index = passedRows[item >>> 2] + (item & 3);
      passed[count] = index;
      count = (count + oneIfAny(bucketsAt(index))) | 0;
    }
    return count;
  };

  function sift(buckets: Buckets, wordCount: number): number {
    if (wordCount < MIN_SIEVED_WORDS) {
      for (let index = 0; index < wordCount; index++) passed[index] = index;
      return wordCount;
    }
    if (buckets !== resident) {
      low.set(buckets.low);
      high.set(buckets.high);
      resident = buckets;
    }
    return siftWords(siftRows(wordCount));
  }

  return { block: new Uint8Array(words.buffer), words, passed, sift };
}

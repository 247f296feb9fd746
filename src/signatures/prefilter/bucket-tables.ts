// Which of 32 buckets accept a word of 4 bytes. A table for each part of the word has a bit for each bucket that
// accepts that part, and a word needs the bit in all of them.

const HALF_COUNT = 0x10000;
const HALF_MASK = 0xffff;
/** Up to this many words, a bucket has so few that its bytes say nearly as much as its halves. */
const MAX_WORDS_BY_BYTES = 128;

/** The length of the tables of both halves, which is the form that the kernel reads. */
export const HALVES_LENGTH = 2 * HALF_COUNT;

export interface BucketTables {
  readonly memoryBytes: number;
  /** Makes the bucket `bit` accept every word that equals this one under the mask. */
  add(word: number, mask: number, bit: number): void;
  bucketsOf(word: number): number;
  /** Writes the table of low halves, and then that of high halves. */
  writeHalves(halves: Int32Array): void;
}

export function bucketTablesFor(wordCount: number): BucketTables {
  return wordCount <= MAX_WORDS_BY_BYTES ? new ByteTables() : new HalfTables();
}

class HalfTables implements BucketTables {
  readonly #halves = new Int32Array(HALVES_LENGTH);
  readonly memoryBytes = this.#halves.byteLength;

  add(word: number, mask: number, bit: number): void {
    mark(this.#halves, 0, word & HALF_MASK, ~mask & HALF_MASK, bit);
    mark(this.#halves, HALF_COUNT, word >>> 16, ~mask >>> 16, bit);
  }

  bucketsOf(word: number): number {
    return this.#halves[word & HALF_MASK] & this.#halves[HALF_COUNT + (word >>> 16)];
  }

  writeHalves(halves: Int32Array): void {
    halves.set(this.#halves);
  }
}

/** Takes 4 KB, where the halves take 512. */
class ByteTables implements BucketTables {
  readonly #bytes = new Int32Array(4 * 256);
  readonly memoryBytes = this.#bytes.byteLength;

  add(word: number, mask: number, bit: number): void {
    for (let index = 0; index < 4; index++)
      mark(this.#bytes, 256 * index, (word >>> (8 * index)) & 0xff, (~mask >>> (8 * index)) & 0xff, bit);
  }

  bucketsOf(word: number): number {
    const bytes = this.#bytes;
    const low = bytes[word & 0xff] & bytes[256 + ((word >>> 8) & 0xff)];
    return low & bytes[512 + ((word >>> 16) & 0xff)] & bytes[768 + (word >>> 24)];
  }

  writeHalves(halves: Int32Array): void {
    const bytes = this.#bytes;
    for (let half = 0; half < 2; half++) {
      // A row holds the halves with one second byte. Most rows equal the one before.
      for (let second = 0, previous = 0; second < 256; second++) {
        const row = half * HALF_COUNT + 256 * second;
        const buckets = bytes[512 * half + 256 + second];
        if (second > 0 && buckets === previous) halves.copyWithin(row, row - 256, row);
        else for (let first = 0; first < 256; first++) halves[row + first] = buckets & bytes[512 * half + first];
        previous = buckets;
      }
    }
  }
}

/** In the table that starts at `table`, sets the bit for every value that fills the holes of this one. */
function mark(tables: Int32Array, table: number, value: number, holes: number, bit: number): void {
  if ((tables[table + value] & bit) !== 0) return;
  tables[table + value] |= bit;
  for (let filling = holes; filling !== 0; filling = (filling - 1) & holes) tables[table + (value | filling)] |= bit;
}

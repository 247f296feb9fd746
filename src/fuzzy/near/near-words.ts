// Finds the words of a vocabulary that lie within a few edits of a given word, by SymSpell's symmetric deletion.
//
// Two words within k edits of each other share a string that at most k deletions leave of each: "recieve" and "receive"
// both leave "receve". The same holds for their first few characters. So the index lists each word under the hashes of
// what deletions leave of its prefix. A look-up makes the same hashes, and measures the distance to the words that it meets.

import type { IntList } from "../../stream/int-list.js";
import { editDistance, MAX_EDITS, TOO_FAR } from "./edit-distance.js";
import { countRemnants, listRemnants, remnants } from "./remnants.js";
import { NO_WORD, spread, type Vocabulary } from "./vocabulary.js";

/** The integers of a bucket: where its entries begin, and a Bloom filter of their remnants. They end where the next begin. */
const FIRST = 0;
const FILTER = 1;
const BUCKET = 2;

export class NearWords {
  readonly #vocabulary: Vocabulary;
  readonly #allowances: Uint8Array;
  readonly #allowsSwaps: boolean;
  /** For each length of a text, the most edits that a word within its reach allows. */
  readonly #editsByLength: Uint8Array;
  readonly #buckets: Int32Array;
  /** Each has a word in the bits of `wordMask`, and more of the remnant's hash in the others. */
  readonly #entries: Int32Array;
  readonly #wordMask: number;
  readonly #shift: number;
  /** The last look-up that met each word. */
  readonly #lastMet: Int32Array;
  #lookUps = 0;

  /** Word `i` allows `allowances[i]` edits, at most MAX_EDITS. Unless it `allowsSwaps`, a swap costs two. */
  constructor(vocabulary: Vocabulary, allowances: Uint8Array, allowsSwaps: boolean) {
    this.#vocabulary = vocabulary;
    this.#allowances = allowances;
    this.#allowsSwaps = allowsSwaps;
    this.#lastMet = new Int32Array(vocabulary.count);
    this.#wordMask = -1 >>> Math.clz32(vocabulary.count | 1);
    const editsByLength = (this.#editsByLength = new Uint8Array(vocabulary.longest + MAX_EDITS + 1));
    let total = 0;
    allowances.forEach((edits, word) => {
      const length = vocabulary.lengthOf(word);
      if (edits > 0) total += countRemnants(length, edits);
      for (let near = Math.max(0, length - edits); near <= length + edits; near++)
        editsByLength[near] = Math.max(editsByLength[near], edits);
    });

    // This is a counting sort of the remnants, into buckets of two to four.
    this.#shift = Math.clz32((total >> 2) | 1);
    const buckets = (this.#buckets = new Int32Array(BUCKET * (2 ** (32 - this.#shift) + 1)));
    this.#entries = new Int32Array(total);
    this.#forEachWord((_, count) => this.#count(count));
    for (let bucket = BUCKET; bucket < buckets.length; bucket += BUCKET)
      buckets[bucket + FIRST] += buckets[bucket - BUCKET + FIRST];
    this.#forEachWord((word, count) => this.#place(word, count));
  }

  get memoryBytes(): number {
    const tables = [this.#allowances, this.#editsByLength, this.#buckets, this.#entries, this.#lastMet];
    return tables.reduce((sum, table) => sum + table.byteLength, 0);
  }

  /** Appends a pair of word and distance for each word that is near the first `length` characters of `text`. */
  collect(text: Int32Array, length: number, found: IntList): void {
    if (length >= this.#editsByLength.length) return;
    const vocabulary = this.#vocabulary;
    const buckets = this.#buckets;
    const entries = this.#entries;
    const lastMet = this.#lastMet;
    const wordMask = this.#wordMask;
    const lookUp = this.#nextLookUp();

    // A word that allows no edit is not in the index, and is found only here.
    const same = vocabulary.find(text, 0, length);
    if (same !== NO_WORD) {
      found.addPair(same, 0);
      lastMet[same] = lookUp;
    }

    const edits = this.#editsByLength[length];
    for (let index = edits > 0 ? this.#filter(listRemnants(text, 0, length, edits)) : 0; index-- > 0;) {
      const bucket = this.#bucketOf(remnants[index]);
      const check = this.#checkOf(remnants[index]);
      for (let at = buckets[bucket + FIRST], end = buckets[bucket + BUCKET + FIRST]; at < end; at++) {
        const word = entries[at] & wordMask;
        if (entries[at] !== (check | word) || lastMet[word] === lookUp) continue;
        lastMet[word] = lookUp;
        const distance = editDistance(vocabulary, word, text, length, this.#allowances[word], this.#allowsSwaps);
        if (distance !== TOO_FAR) found.addPair(word, distance);
      }
    }
  }

  /** Keeps the remnants that their buckets may have. With no branch on that, the cache misses overlap. */
  #filter(count: number): number {
    const buckets = this.#buckets;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const remnant = (remnants[kept] = remnants[index]);
      const missing = filterBitsOf(remnant) & ~buckets[this.#bucketOf(remnant) + FILTER];
      kept += Math.clz32(missing) >> 5;
    }
    return kept;
  }

  #count(count: number): void {
    const buckets = this.#buckets;
    for (let index = 0; index < count; index++) {
      const bucket = this.#bucketOf(remnants[index]);
      buckets[bucket + FIRST]++;
      buckets[bucket + FILTER] |= filterBitsOf(remnants[index]);
    }
  }

  #place(word: number, count: number): void {
    const buckets = this.#buckets;
    for (let index = 0; index < count; index++)
      this.#entries[--buckets[this.#bucketOf(remnants[index]) + FIRST]] = this.#checkOf(remnants[index]) | word;
  }

  #bucketOf(remnant: number): number {
    return BUCKET * (spread(remnant) >>> this.#shift);
  }

  #checkOf(remnant: number): number {
    return Math.imul(remnant, 0xc2b2ae35) & ~this.#wordMask;
  }

  #nextLookUp(): number {
    if (this.#lookUps === 2 ** 30) this.#lastMet.fill((this.#lookUps = 0));
    return ++this.#lookUps;
  }

  /** Lists the remnants of each word that allows an edit, and calls `visit` with their number. */
  #forEachWord(visit: (word: number, count: number) => void): void {
    const { characters, bounds } = this.#vocabulary;
    this.#allowances.forEach((edits, word) => {
      if (edits > 0) visit(word, listRemnants(characters, bounds[word], bounds[word + 1], edits));
    });
  }
}

function filterBitsOf(remnant: number): number {
  return (1 << remnant) | (1 << (remnant >> 5)) | (1 << (remnant >> 10));
}

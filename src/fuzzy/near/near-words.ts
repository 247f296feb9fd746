// Finds the words of a vocabulary that lie within a few edits of a given word, by SymSpell's symmetric deletion.
//
// Two words within k edits of each other share a string that at most k deletions leave of each: "recieve" and "receive"
// both leave "receve". The same holds for their first PREFIX characters. So the index lists each word under the hashes of
// what deletions leave of its prefix. A look-up makes the same hashes, and measures the distance to the words that it meets.

import type { IntList } from "../../stream/int-list.js";
import { editDistance, MAX_EDITS, TOO_FAR } from "./edit-distance.js";
import { extendHash, NO_WORD, spread, type Vocabulary } from "./vocabulary.js";

/** A longer prefix meets fewer words in vain, and has more remnants: 37 for two edits. */
const PREFIX = 8;

/** The hashes that `listRemnants` made last, and how many deletions each took. */
const remnants = /* @__PURE__ */ new Int32Array(1 << PREFIX);
const deletions = /* @__PURE__ */ new Uint8Array(1 << PREFIX);

export class NearWords {
  readonly #vocabulary: Vocabulary;
  readonly #allowances: Uint8Array;
  readonly #allowsSwaps: boolean;
  /** For each length of a text, the most edits that a word within its reach allows. */
  readonly #editsByLength: Uint8Array;
  /** The entries of bucket `i` lie from `firsts[i]` up to `firsts[i + 1]`. */
  readonly #firsts: Int32Array;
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
    this.#wordMask = 2 ** (32 - Math.clz32(vocabulary.count)) - 1;
    const editsByLength = (this.#editsByLength = new Uint8Array(vocabulary.longest + MAX_EDITS + 1));
    let total = 0;
    allowances.forEach((edits, word) => {
      const length = vocabulary.lengthOf(word);
      if (edits > 0) total += countRemnants(length, edits);
      for (let near = Math.max(0, length - edits); near <= length + edits; near++)
        editsByLength[near] = Math.max(editsByLength[near], edits);
    });

    // This is a counting sort of the remnants by bucket.
    const shift = (this.#shift = Math.clz32(total | 1));
    const firsts = (this.#firsts = new Int32Array(2 ** (32 - shift) + 1));
    const entries = (this.#entries = new Int32Array(total));
    this.#forEachWord((_, count) => {
      for (let at = 0; at < count; at++) firsts[spread(remnants[at]) >>> shift]++;
    });
    for (let bucket = 1; bucket < firsts.length; bucket++) firsts[bucket] += firsts[bucket - 1];
    this.#forEachWord((word, count) => {
      for (let at = 0; at < count; at++)
        entries[--firsts[spread(remnants[at]) >>> shift]] = this.#checkOf(remnants[at]) | word;
    });
  }

  get memoryBytes(): number {
    const tables = [this.#allowances, this.#editsByLength, this.#firsts, this.#entries, this.#lastMet];
    return tables.reduce((sum, table) => sum + table.byteLength, 0);
  }

  /** Appends a pair of word and distance for each word that is near the first `length` characters of `text`. */
  collect(text: Int32Array, length: number, found: IntList): void {
    if (length >= this.#editsByLength.length) return;
    const vocabulary = this.#vocabulary;
    const firsts = this.#firsts;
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
    for (let index = edits > 0 ? listRemnants(text, 0, length, edits) : 0; index-- > 0;) {
      const bucket = spread(remnants[index]) >>> this.#shift;
      const check = this.#checkOf(remnants[index]);
      for (let at = firsts[bucket], end = firsts[bucket + 1]; at < end; at++) {
        const word = entries[at] & wordMask;
        if (entries[at] !== (check | word) || lastMet[word] === lookUp) continue;
        lastMet[word] = lookUp;
        const distance = editDistance(vocabulary, word, text, length, this.#allowances[word], this.#allowsSwaps);
        if (distance !== TOO_FAR) found.addPair(word, distance);
      }
    }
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

/** Fills `remnants` with what up to `edits` deletions leave of a word's prefix, and returns their number. */
function listRemnants(characters: Int32Array, from: number, to: number, edits: number): number {
  let count = 1;
  remnants[0] = 1;
  for (let at = from, end = Math.min(to, from + PREFIX); at < end; at++)
    for (let index = count - 1; index >= 0; index--) {
      if (deletions[index] < edits) {
        remnants[count] = remnants[index];
        deletions[count++] = deletions[index] + 1;
      }
      remnants[index] = extendHash(remnants[index], characters[at]);
    }
  return count;
}

/** What `listRemnants` would return: a sum of binomial coefficients. */
function countRemnants(length: number, edits: number): number {
  const prefix = Math.min(length, PREFIX);
  let count = 1;
  for (let deleted = 1, ways = 1; deleted <= Math.min(edits, prefix); deleted++)
    count += ways = (ways * (prefix - deleted + 1)) / deleted;
  return count;
}

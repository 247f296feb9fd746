// Lays the motifs, their seeds and the index from grams to seeds out in one array, which src/wasm/layout.ts describes.

import { bytesOf } from "../../arrays.js";
import { countBits } from "../../bits.js";
import {
  CODE_ROW_BYTES,
  MOTIFS_BITMAP,
  MOTIFS_EVERYWHERE,
  MOTIFS_FIRSTS,
  MOTIFS_GRAM_BASES,
  MOTIFS_HEADER_BYTES,
  MOTIFS_LETTERS,
  MOTIFS_MISMATCHES,
  MOTIFS_RANKS,
  SEED_BYTES,
  SEED_CODES,
  SEED_FIRST,
  SEED_ID,
  SEED_LENGTH,
  SEED_MOTIF_LENGTH,
  SEED_OFFSET,
  SEED_TOLERANCE,
  SEQUENCE_BREAK,
} from "../../wasm/layout.js";
import { HAYSTACK_SETS } from "../parse/dna.js";
import { expandSeed, type ListPlan } from "./seeds.js";

const FIRST_LETTER = 0x60;

/** A motif is its sets of bases. The id of a match is its motif's index times `mismatches + 1`, plus its mismatches. */
export class MotifTables {
  readonly integers: Int32Array;
  readonly bytes: Uint8Array;
  /** The offsets of the first seed of each motif that is not blank. */
  readonly firstSeeds: number[] = [];
  /** No position has more matches than the largest group of a gram, or that of everywhere, has seeds. */
  readonly maxGroupSize: number;

  constructor(motifs: readonly Uint8Array[], mismatches: number, plan: ListPlan) {
    const index = indexGrams(motifs, plan);
    let size = MOTIFS_HEADER_BYTES;
    const place = (bytes: number): number => (size += bytes) - bytes;
    const bitmap = place(index.bitmap.byteLength);
    const ranks = place(index.ranks.byteLength);
    const firsts = place(4 * (index.groupCount + 1));
    const members = place(index.groups.byteLength);
    const seeds = place(SEED_BYTES * index.seedEnds.length);
    const codes = place(motifs.reduce((sum, { length }) => sum + rowBytesOf(length), 0));

    this.integers = new Int32Array(size / 4);
    this.bytes = bytesOf(this.integers);
    this.#write(0, MOTIFS_MISMATCHES, mismatches);
    this.#write(0, MOTIFS_GRAM_BASES, plan.gramBases);
    this.#write(0, MOTIFS_EVERYWHERE, index.groupCount - 1);
    this.#write(0, MOTIFS_BITMAP, bitmap);
    this.#write(0, MOTIFS_RANKS, ranks);
    this.#write(0, MOTIFS_FIRSTS, firsts);
    this.bytes.set(HAYSTACK_SETS.subarray(FIRST_LETTER, FIRST_LETTER + 32), MOTIFS_LETTERS);
    this.integers.set(index.bitmap, bitmap / 4);
    this.integers.set(index.ranks, ranks / 4);
    this.maxGroupSize = this.#writeGroups(index, firsts, members, seeds);
    this.#writeMotifs(motifs, mismatches, plan, seeds, codes);
  }

  /** The integer at `field` of the record at `offset`. The header is at 0. */
  read(offset: number, field = 0): number {
    return this.integers[(offset + field) >> 2];
  }

  /** The group of a gram, or -1 if no seed accepts it. */
  groupOf(gram: number): number {
    const word = this.read(this.read(0, MOTIFS_BITMAP), 4 * (gram >>> 5));
    if (((word >>> gram) & 1) === 0) return -1;
    return this.read(this.read(0, MOTIFS_RANKS), 4 * (gram >>> 5)) + countBitsBelow(word, gram);
  }

  /**
   * Whether a seed's motif, placed at `start`, has at most `limit` mismatches and no break among its codes from `from`
   * up to `to`. Returns their number if so, and otherwise -1.
   */
  countMismatches(seed: number, haystack: Uint8Array, start: number, from: number, to: number, limit: number): number {
    const { bytes } = this;
    const codes = this.read(seed, SEED_CODES);
    let count = 0;
    for (let at = from; at < to; at++) {
      const forbidden = bytes[codes + at] & HAYSTACK_SETS[haystack[start + at]];
      if (forbidden !== 0 && (++count > limit || forbidden & SEQUENCE_BREAK)) return -1;
    }
    return count;
  }

  #write(offset: number, field: number, value: number): void {
    this.integers[(offset + field) >> 2] = value;
  }

  /** A counting sort of the seeds by group. Returns the size of the largest. */
  #writeGroups({ groups, groupCount, seedEnds }: GramIndex, firsts: number, members: number, seeds: number): number {
    const bounds = this.integers.subarray(firsts / 4, firsts / 4 + groupCount + 1);
    for (let entry = 0; entry < groups.length; entry++) bounds[groups[entry]]++;
    let largest = 0;
    for (let group = 0, end = members; group <= groupCount; group++) {
      largest = Math.max(largest, bounds[group]);
      bounds[group] = end += 4 * bounds[group];
    }
    // Each group is filled from its end, which leaves its bound at its start.
    for (let seed = 0, entry = 0; seed < seedEnds.length; seed++)
      for (; entry < seedEnds[seed]; entry++) this.#write((bounds[groups[entry]] -= 4), 0, seeds + SEED_BYTES * seed);
    return largest;
  }

  #writeMotifs(motifs: readonly Uint8Array[], mismatches: number, plan: ListPlan, seed: number, codes: number): void {
    motifs.forEach((motif, index) => {
      const first = seed;
      if (motif.length > 0) this.firstSeeds.push(first);
      for (const { offset, length, tolerance } of plan.motifs[index].seeds) {
        this.#write(seed, SEED_CODES, codes);
        this.#write(seed, SEED_MOTIF_LENGTH, motif.length);
        this.#write(seed, SEED_OFFSET, offset);
        this.#write(seed, SEED_LENGTH, length);
        this.#write(seed, SEED_TOLERANCE, tolerance);
        this.#write(seed, SEED_FIRST, first);
        this.#write(seed, SEED_ID, index * (mismatches + 1));
        seed += SEED_BYTES;
      }
      for (let at = 0; at < motif.length; at++) this.bytes[codes + at] = ~motif[at];
      codes += rowBytesOf(motif.length);
    });
  }
}

interface GramIndex {
  bitmap: Int32Array;
  ranks: Int32Array;
  /** For each seed in turn, the groups that it belongs to. */
  groups: Int32Array;
  /** Where each seed's groups end. */
  seedEnds: number[];
  /** With the group of everywhere. */
  groupCount: number;
}

function indexGrams(motifs: readonly Uint8Array[], plan: ListPlan): GramIndex {
  const NO_GRAM = -1;
  const unseeded = plan.motifs.reduce((sum, { seeds, gramCount }) => sum + (gramCount === 0 ? seeds.length : 0), 0);
  const grams = new Int32Array(plan.gramCount + unseeded);
  const seedEnds: number[] = [];
  let end = 0;
  plan.motifs.forEach(({ seeds, gramCount }, index) => {
    for (const seed of seeds) {
      if (gramCount === 0) grams[end++] = NO_GRAM;
      else end = expandSeed(motifs[index], seed, plan.gramBases, grams, end);
      seedEnds.push(end);
    }
  });

  const bitmap = new Int32Array(4 ** plan.gramBases / 32);
  for (const gram of grams) if (gram !== NO_GRAM) bitmap[gram >>> 5] |= 1 << gram;
  const ranks = new Int32Array(bitmap.length);
  let rank = 0;
  for (let word = 0; word < bitmap.length; word++) {
    ranks[word] = rank;
    rank += countBits(bitmap[word]);
  }

  const groups = grams;
  for (let entry = 0; entry < end; entry++) {
    const gram = grams[entry];
    groups[entry] = gram === NO_GRAM ? rank : ranks[gram >>> 5] + countBitsBelow(bitmap[gram >>> 5], gram);
  }
  return { bitmap, ranks, groups, seedEnds, groupCount: rank + 1 };
}

function rowBytesOf(motifLength: number): number {
  return CODE_ROW_BYTES * Math.ceil(motifLength / CODE_ROW_BYTES);
}

/** As in a shift, only the low five bits of `bit` count. */
function countBitsBelow(word: number, bit: number): number {
  return countBits(word & ~(-1 << bit));
}

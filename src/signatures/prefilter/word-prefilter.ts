// The prefilter for hex lists in which some signature lacks four literal bytes in a row. A single key that short makes
// RunPrefilter probe every position. This one probes every fourth, because its keys may have holes (wildcards).
//
// Only aligned words of 4 bytes are read. A match can start at any of four alignments, so a signature has four anchors:
// its rarest word at each alignment, holes included.
//
//   signature   FF 75 ?? E8 ?? 8B 45      words   FF 75 ?? E8,  75 ?? E8 ??,  ?? ?? FF 75,  E8 ?? 8B 45
//
// Words are divided among 32 buckets, each for one pattern of holes. Tables say which buckets accept each part of a
// word. A word that some bucket accepts in every part is then hashed to its group.

import type { Hits } from "../../engines/engine.js";
import { type Atoms, isLiteral, WILDCARD } from "../parse/atoms.js";
import type { KeyModel, Sequence } from "../parse/syntax.js";
import { type Anchor, type AnchorPrefilter, planAnchors, type SegmentPlanner } from "./anchors.js";
import { type BucketTables, bucketTablesFor } from "./bucket-tables.js";
import { Groups } from "./groups.js";
import { WordFilter } from "./word-filter.js";

const WORD_BYTES = 4;
const MAX_SHAPES = 2 ** WORD_BYTES;
const BUCKET_COUNT = 32;
const HALF_MASK = 0xffff;
/** With more signatures the tables fill up, and let too much through. */
const MAX_SIGNATURES = 16_384;
/** A hole matches with a chance of 1, but costs more than that, because it also sets many bits in the tables. */
const COST_OF_HOLE = 2;
/** A minimum, so that most words that are not anchors hash to an empty group. */
const GROUPS_PER_ANCHOR = 4;
const MULTIPLIER = 0x9e3779b1 | 0;

/** The words with one pattern of holes. Each shape has groups of its own, so no word meets an anchor twice. */
interface Shape {
  /** The bits of the literal bytes, with the first byte lowest. */
  readonly mask: number;
  /** A bit for each of its buckets. */
  readonly buckets: number;
  readonly firstGroup: number;
  /** The right shift that turns a hash into a group index. */
  readonly shift: number;
}

export class WordPrefilter implements AnchorPrefilter {
  readonly name = "masked words";
  readonly anchors: Anchor[];
  readonly groups: Groups;
  readonly #shapeOfBucket: Shape[] = [];
  readonly #tables: BucketTables;
  readonly #filter: WordFilter;

  constructor(signatures: readonly Sequence[], atoms: Atoms, model: KeyModel) {
    const planner = wordPlanner(atoms, model);
    this.anchors = signatures.flatMap((signature, id) => planAnchors(signature, id, planner).anchors);
    const { anchorWords, anchorsByMask } = wordsOf(this.anchors, atoms);
    this.#tables = bucketTablesFor(this.anchors.length);
    this.#filter = new WordFilter(this.#tables);
    const pairs: number[] = [];
    let groupCount = 0;
    for (const [mask, anchors] of anchorsByMask) {
      const firstBucket = this.#shapeOfBucket.length;
      const bucketCount = 1 + Math.floor((anchors.length / this.anchors.length) * (BUCKET_COUNT - anchorsByMask.size));
      const buckets = (-1 >>> (BUCKET_COUNT - bucketCount)) << firstBucket;
      const shape = { mask, buckets, firstGroup: groupCount, shift: Math.clz32(GROUPS_PER_ANCHOR * anchors.length) };
      groupCount += 1 << (32 - shape.shift);
      for (let count = 0; count < bucketCount; count++) this.#shapeOfBucket.push(shape);
      for (const anchor of anchors) {
        const word = anchorWords[anchor];
        // Words with the same low half share a bucket, so that few buckets accept any one half.
        const bit = 1 << (firstBucket + ((Math.imul(word & HALF_MASK, MULTIPLIER) >>> 16) % bucketCount));
        this.#tables.add(word, mask, bit);
        pairs.push(groupOf(word, shape), anchor);
      }
    }
    this.groups = new Groups(groupCount, pairs);
  }

  static suits(signatures: readonly Sequence[], { values }: Atoms): boolean {
    const planner: SegmentPlanner = ({ from, to }) => {
      let run = 0;
      for (let index = from; index < to && run < WORD_BYTES; index++) run = isLiteral(values[index]) ? run + 1 : 0;
      return { cost: run < WORD_BYTES ? 1 : 0, runs: [] };
    };
    const lacksRun = (signature: Sequence): boolean =>
      signature.maxLength > 0 && planAnchors(signature, 0, planner).cost > 0;
    return signatures.length <= MAX_SIGNATURES && signatures.some(lacksRun);
  }

  get memoryBytes(): number {
    return this.#tables.memoryBytes;
  }

  get wasm(): boolean {
    return this.#filter.wasm;
  }

  /** Past the haystack's end, the last word holds stale bytes. An anchor that can match has holes there. */
  scan(haystack: Uint8Array, from: number, to: number, hits: Hits): void {
    const count = this.#filter.filter(haystack.subarray(from, from + WORD_BYTES * Math.ceil((to - from) / WORD_BYTES)));
    hits.length = 0;
    hits.length = this.#lookUp(count, from, hits.reserve(2 * count * MAX_SHAPES));
  }

  /** Fills `pairs` with the hits of the words that passed, and returns the number of integers. */
  #lookUp(count: number, from: number, pairs: Int32Array): number {
    const shapeOfBucket = this.#shapeOfBucket;
    const tables = this.#tables;
    const { words, passed } = this.#filter;
    const { firsts } = this.groups;
    let length = 0;
    for (let item = 0; item < count; item++) {
      const word = words[passed[item]];
      for (let buckets = tables.bucketsOf(word); buckets !== 0;) {
        const shape = shapeOfBucket[31 - Math.clz32(buckets)];
        buckets &= ~shape.buckets;
        const group = groupOf(word, shape);
        if (firsts[group] === firsts[group + 1]) continue;
        pairs[length++] = from + passed[item] * WORD_BYTES;
        pairs[length++] = group;
      }
    }
    return length;
  }
}

function groupOf(word: number, { mask, firstGroup, shift }: Shape): number {
  return firstGroup + (Math.imul(word & mask, MULTIPLIER) >>> shift);
}

function wordsOf(
  anchors: readonly Anchor[],
  { values }: Atoms,
): { anchorWords: Int32Array; anchorsByMask: Map<number, number[]> } {
  const anchorWords = new Int32Array(anchors.length);
  const anchorsByMask = new Map<number, number[]>();
  anchors.forEach(({ from, segment }, anchor) => {
    let mask = 0;
    for (let index = Math.max(from, segment.from); index < Math.min(from + WORD_BYTES, segment.to); index++) {
      if (!isLiteral(values[index])) continue;
      anchorWords[anchor] |= (values[index] & 0xff) << (8 * (index - from));
      mask |= 0xff << (8 * (index - from));
    }
    const alike = anchorsByMask.get(mask);
    if (alike) alike.push(anchor);
    else anchorsByMask.set(mask, [anchor]);
  });
  return { anchorWords, anchorsByMask };
}

/** A word may hang over either end of the segment, so even one of a single byte has four. */
function wordPlanner({ values }: Atoms, model: KeyModel): SegmentPlanner {
  const costs = new Float64Array(WORD_BYTES);
  const starts = new Int32Array(WORD_BYTES);
  return ({ from, to }) => {
    costs.fill(Infinity);
    // The costs of the last one, two and three atoms, as the start of a word.
    let ofOne = COST_OF_HOLE;
    let ofTwo = ofOne * COST_OF_HOLE;
    let ofThree = ofTwo * COST_OF_HOLE;
    for (let index = from, previous = WILDCARD; index < to + WORD_BYTES - 1; index++) {
      const atom = index < to && isLiteral(values[index]) ? values[index] : WILDCARD;
      const chance = atom === WILDCARD ? COST_OF_HOLE : model.chanceOf(atom, previous);
      const alignment = index % WORD_BYTES;
      if (ofThree * chance < costs[alignment]) {
        costs[alignment] = ofThree * chance;
        starts[alignment] = index + 1 - WORD_BYTES;
      }
      ofThree = ofTwo * chance;
      ofTwo = ofOne * chance;
      ofOne = atom === WILDCARD ? COST_OF_HOLE : model.chanceOf(atom, WILDCARD);
      previous = atom;
    }
    // Among segments that cost the same, a longer one is likely to reject more positions.
    const cost = (costs[0] + costs[1] + costs[2] + costs[3]) * (1 + 1 / (to - from));
    return { cost, runs: [0, 1, 2, 3].map((alignment) => ({ from: starts[alignment], length: WORD_BYTES })) };
  };
}

// Chooses the length classes, and each one's stride, gram and prefilter, by an estimate of the time that a byte will cost.
//
// A class can use only as many bytes as its shortest key has. More classes mean more passes over the haystack; fewer
// mean shorter grams, which let more through. The haystack is unknown, so the estimate takes it to resemble the keys.

import { MAX_GRAM_LENGTH, MAX_PREFIX_LENGTH, MAX_STRIDE } from "../../wasm/layout.js";
import type { Keys } from "../keys.js";
import { MAX_SHORT_LENGTH, ShortKeys } from "./short-keys.js";

export interface ClassPlan {
  readonly minLength: number;
  /** An estimate of how many different prefixes the keys have. */
  readonly prefixCount: number;
  readonly stride: number;
  readonly gramLength: number;
  /** The base-2 logarithm of the prefilter's size in bytes. */
  readonly prefilterOrder: number;
  /** Estimated nanoseconds for each byte of haystack. */
  readonly cost: number;
}

export interface Plan {
  /** The keys below the first class, if there are any. */
  readonly shortKeys?: ShortKeys;
  /** From short to long. */
  readonly classes: readonly ClassPlan[];
  readonly cost: number;
}

/** The keys of one length, and a sample of them: how many bytes each shares with the one before it in byte order. */
interface Group {
  minLength: number;
  keyCount: number;
  readonly sample: number[];
}

/** No gram reaches further, so all longer keys are alike here. */
const LONGEST = MAX_GRAM_LENGTH + MAX_STRIDE - 1;

// Nanoseconds, measured on one processor. Only their proportions matter.
const PASS_COST = 0.12;
const PROBE_COST = 0.38;
const WORD_COST = 0.04;
const JUMP_COST = 5;
const RESOLVE_COST = 10;
const LEVEL_COST = 5;
const SHORT_KEYS_COST = 2.5;
/** True matches pass in any class, and their lists must be merged. So a split gains less than the estimate says. */
const SPLIT_PENALTY = 1.5;
/** A tree gains a level when its keys multiply by about this much. */
const FAN_OUT = 8;

const SAMPLED_KEYS = 512;
const FIRST_CACHE_ORDER = 15;
const SECOND_CACHE_ORDER = 18;
/** A prefilter gets at most this many bytes for each key, unless it fits the first-level cache. */
const MAX_PREFILTER_BYTES_PER_KEY = 14;
/** Past this, a prefilter is as good as empty. */
const AMPLE_PREFILTER_BYTES_PER_KEY = 1024;

export function planTables(keys: Keys): Plan {
  const groups = groupByLength(keys);
  const bitsPerByte = estimateBitsPerByte(
    keys.sorted.length,
    groups.flatMap(({ sample }) => sample),
  );

  // `best[first]` is the cheapest plan for the groups from that one on.
  const best = new Array<Plan>(groups.length + 1).fill({ classes: [], cost: 0 });
  for (let first = groups.length - 1; first >= 0; first--) {
    const { minLength } = groups[first];
    for (let last = first, keyCount = 0, prefixCount = 0; last < groups.length; last++) {
      keyCount += groups[last].keyCount;
      prefixCount += estimatePrefixCount(groups[last], minLength);
      const lengthClass = planClass(minLength, keyCount, prefixCount, bitsPerByte);
      const rest = best[last + 1];
      const cost = lengthClass.cost + SPLIT_PENALTY * rest.cost;
      if (last === first || cost < best[first].cost) best[first] = { classes: [lengthClass, ...rest.classes], cost };
    }
  }

  let plan = best[0];
  for (let last = 0; last < groups.length && groups[last].minLength <= MAX_SHORT_LENGTH; last++) {
    const { classes, cost } = best[last + 1];
    if (SHORT_KEYS_COST + cost >= plan.cost) continue;
    const shortKeys = new ShortKeys(keys, groups[last].minLength);
    if (shortKeys.fits) plan = { shortKeys, classes, cost: SHORT_KEYS_COST + cost };
  }
  return plan;
}

function groupByLength({ strings, sorted }: Keys): Group[] {
  const groups = Array.from({ length: LONGEST + 1 }, (): Group => ({
    minLength: 2 ** 30 - 1,
    keyCount: 0,
    sample: [],
  }));
  const step = Math.ceil(sorted.length / SAMPLED_KEYS);
  for (let rank = 1; rank < sorted.length; rank += step) {
    const shared = strings.sharedLength(sorted[rank - 1], sorted[rank]);
    groups[Math.min(strings.lengthOf(sorted[rank]), LONGEST)].sample.push(Math.min(shared, LONGEST));
  }
  countLengths(strings.bounds, groups);
  return groups.filter(({ minLength, keyCount }) => minLength > 0 && keyCount > 0);
}

function countLengths(bounds: Int32Array, groups: Group[]): void {
  for (let id = 1; id < bounds.length; id++) {
    const length = bounds[id] - bounds[id - 1];
    const group = groups[Math.min(length, LONGEST)];
    if (length < group.minLength) group.minLength = length;
    group.keyCount++;
  }
}

function estimatePrefixCount({ keyCount, sample }: Group, minLength: number): number {
  const prefixLength = Math.min(minLength, MAX_PREFIX_LENGTH);
  const newPrefixes = sample.reduce((count, shared) => count + Number(shared < prefixLength), 0);
  return Math.ceil((keyCount * (newPrefixes + 0.5)) / (sample.length + 0.5));
}

function planClass(minLength: number, keyCount: number, prefixCount: number, bitsPerByte: number): ClassPlan {
  /** How many keys, on average, share so many bytes with one position of the haystack. */
  const sharing = (length: number): number => keyCount * 2 ** (-bitsPerByte * length);
  /** The chance that any does. A real haystack also has bytes that no key has, such as spaces, which sets a ceiling. */
  const meeting = (length: number): number => 1 / (1 / sharing(length) + 1 / Math.max(1.5 * 0.62 ** length, 0.13));

  // The more keys share a slot, the less its check helps, and the deeper its tree is.
  const prefixLength = Math.min(minLength, MAX_PREFIX_LENGTH);
  const perSlot = sharing(prefixLength);
  const levels = Math.log(1 + perSlot) / Math.log(FAN_OUT);
  const resolving = meeting(prefixLength) * chance(0.3 + perSlot) * (RESOLVE_COST + LEVEL_COST * levels);

  const roomyOrder = Math.max(FIRST_CACHE_ORDER, Math.floor(Math.log2(MAX_PREFILTER_BYTES_PER_KEY * keyCount)));
  const maxOrder = Math.min(roomyOrder, Math.ceil(Math.log2(AMPLE_PREFILTER_BYTES_PER_KEY * keyCount)));
  let best: ClassPlan | undefined;
  for (let stride = 1; stride <= Math.min(minLength, MAX_STRIDE); stride *= 2) {
    const reach = Math.min(minLength - stride + 1, MAX_GRAM_LENGTH);
    for (let words = 1; words === 1 || 2 * words < reach; words *= 2) {
      const gramLength = Math.min(reach, 4 * words);
      const stampPassing = gramLength === minLength ? 1 : chance(0.3 + 0.15 * stride * sharing(gramLength));
      const stampCount = stride * Math.min(keyCount, 2 ** (bitsPerByte * (gramLength + 1)));
      for (let prefilterOrder = maxOrder; prefilterOrder >= Math.min(maxOrder, FIRST_CACHE_ORDER); prefilterOrder--) {
        const load = stampCount / 2 ** prefilterOrder;
        const passing = meeting(gramLength) * stampPassing + chance(load / 14 + load ** 2 / 40);
        const probing = (PROBE_COST + WORD_COST * words + missCost(prefilterOrder)) / stride;
        const cost = PASS_COST + probing + passing * JUMP_COST + resolving;
        if (!best || cost < best.cost) best = { minLength, prefixCount, stride, gramLength, prefilterOrder, cost };
      }
    }
  }
  return best!;
}

/** The chance of at least one event, where `expected` happen on average. */
function chance(expected: number): number {
  return 1 - Math.exp(-expected);
}

/** The extra time for a probe of a table that outgrows the first-level and the second-level cache. */
function missCost(order: number): number {
  const outside = (cacheOrder: number): number => Math.max(0, 1 - 2 ** (cacheOrder - order));
  return 0.08 * outside(FIRST_CACHE_ORDER) + 0.5 * outside(SECOND_CACHE_ORDER);
}

/**
 * How much a byte tells keys apart, from how many bytes neighbours in byte order share. Among n random keys that is
 * about (log2 n + 0.83) / bits - 0.5. Unlike a count of letters, it sees that words repeat their stems.
 */
function estimateBitsPerByte(keyCount: number, sample: number[]): number {
  if (sample.length === 0) return 4;
  return (Math.log2(keyCount) + 0.83) / (sample.reduce((sum, shared) => sum + shared) / sample.length + 0.5);
}

// Chooses the length classes, and each one's stride, gram and sieve, by an estimate of the cycles that a byte will cost.
//
// A class can use only as many bytes as its shortest key has. More classes mean more passes over the haystack; fewer
// mean shorter grams, which let more through. The haystack is unknown, so the estimate takes it to resemble the keys.

import { MAX_GRAM_LENGTH, MAX_STRIDE } from "../../wasm/layout.js";
import type { Keys } from "../keys.js";

export interface ClassPlan {
  readonly minLength: number;
  readonly keyCount: number;
  readonly stride: number;
  readonly gramLength: number;
  readonly isPacked: boolean;
  /** The base-2 logarithm of the sieve's size in bytes. */
  readonly sieveOrder: number;
  /** Estimated cycles for each byte of haystack. */
  readonly cost: number;
}

/** No gram reaches further, so all longer keys are alike here. */
const LONGEST = MAX_GRAM_LENGTH + MAX_STRIDE - 1;

// Cycles, measured on one processor. Only their proportions matter.
const PASS_COST = 0.06;
const PROBE_COST = 1;
const PACKED_COST = 0.6;
const WIDE_COST = 0.5;
const JUMP_COST = 9;
const RESOLVE_COST = 14;
const LEVEL_COST = 8;

const FIRST_CACHE_ORDER = 15;
const SECOND_CACHE_ORDER = 19;
const MIN_SIEVE_ORDER = 8;
/** A sieve gets at most this many bytes for each key, unless it fits the first-level cache. */
const MAX_SIEVE_BYTES_PER_KEY = 8;

/** The classes, from short to long. */
export function planClasses(keys: Keys): ClassPlan[] {
  const histogram = new Array<number>(LONGEST + 1).fill(0);
  for (const id of keys.sorted) histogram[Math.min(keys.strings.lengthOf(id), LONGEST)]++;
  const bitsPerByte = estimateBitsPerByte(keys);

  // `best[length]` is the cheapest plan for the keys of that length or more.
  const best = new Array<ClassPlan[]>(LONGEST + 2).fill([]);
  for (let minLength = LONGEST; minLength > 0; minLength--) {
    best[minLength] = best[minLength + 1];
    if (histogram[minLength] === 0) continue;
    for (let last = minLength, keyCount = 0, lowest = Infinity; last <= LONGEST; last++) {
      if (histogram[last] === 0) continue;
      keyCount += histogram[last];
      const plan = [planClass(minLength, keyCount, bitsPerByte), ...best[last + 1]];
      const cost = plan.reduce((sum, lengthClass) => sum + lengthClass.cost, 0);
      if (cost < lowest) [best[minLength], lowest] = [plan, cost];
    }
  }
  return best[1];
}

function planClass(minLength: number, keyCount: number, bitsPerByte: number): ClassPlan {
  /** How many keys, on average, share a gram with one position of the haystack. */
  const sharing = (gramLength: number): number => keyCount * 2 ** (-bitsPerByte * gramLength);
  const perPrefix = sharing(Math.min(minLength, MAX_GRAM_LENGTH));
  const resolving = chance(perPrefix) * (RESOLVE_COST + (LEVEL_COST * Math.log2(1 + perPrefix)) / 3);
  const maxOrder = Math.max(FIRST_CACHE_ORDER, Math.floor(Math.log2(MAX_SIEVE_BYTES_PER_KEY * keyCount)));

  let best: ClassPlan | undefined;
  for (let stride = 1; stride <= Math.min(minLength, MAX_STRIDE); stride *= 2) {
    const reach = Math.min(minLength - stride + 1, MAX_GRAM_LENGTH);
    for (const [gramLength, isPacked] of shapesOf(reach)) {
      const cellsPerByte = isPacked ? 8 / stride : 1;
      const exactOrder = 8 * gramLength - (isPacked ? 3 : 0);
      const ampleOrder = Math.max(MIN_SIEVE_ORDER, Math.ceil(Math.log2((512 * keyCount) / cellsPerByte)));
      const largest = Math.min(maxOrder, exactOrder, ampleOrder);
      for (let sieveOrder = largest; sieveOrder >= Math.min(largest, FIRST_CACHE_ORDER); sieveOrder--) {
        const probing = PROBE_COST + (isPacked ? PACKED_COST : 0) + (gramLength > 8 ? WIDE_COST : 0);
        const passing = chance(sharing(gramLength) + keyCount / (cellsPerByte * 2 ** sieveOrder));
        const cost = PASS_COST + (probing + missCost(sieveOrder)) / stride + passing * JUMP_COST + resolving;
        if (!best || cost < best.cost) best = { minLength, keyCount, stride, gramLength, isPacked, sieveOrder, cost };
      }
    }
  }
  return best!;
}

function shapesOf(reach: number): [gramLength: number, isPacked: boolean][] {
  const narrow = Math.min(reach, 8);
  const shapes: [number, boolean][] = [[narrow, false]];
  if (reach > 2) shapes.push([narrow, true]);
  if (reach > 8) shapes.push([reach, true]);
  return shapes;
}

/** The chance of at least one event, where `expected` happen on average. */
function chance(expected: number): number {
  return 1 - Math.exp(-expected);
}

/** The extra cycles for a probe of a table that outgrows the first-level and the second-level cache. */
function missCost(order: number): number {
  const outside = (cacheOrder: number): number => Math.max(0, 1 - 2 ** (cacheOrder - order));
  return 0.8 * outside(FIRST_CACHE_ORDER) + 3 * outside(SECOND_CACHE_ORDER);
}

const SAMPLE_KEYS = 256;
const SAMPLE_BYTES_PER_KEY = 32;
/** Neighbouring characters depend on each other, so a gram tells less than its characters would alone. */
const INDEPENDENCE = 0.87;

/** How much a byte tells keys apart, from the chance that two characters drawn from a sample are equal. */
function estimateBitsPerByte({ strings: { bytes, bounds }, sorted }: Keys): number {
  const seen = new Map<number, number>();
  let [byteCount, characterCount, equalPairs] = [0, 0, 0];
  for (let index = 0; index < sorted.length; index += Math.ceil(sorted.length / SAMPLE_KEYS)) {
    const start = bounds[sorted[index]];
    const end = Math.min(bounds[sorted[index] + 1], start + SAMPLE_BYTES_PER_KEY);
    for (let at = start; at < end; characterCount++) {
      let character = bytes[at++];
      while (character >= 0xc0 && character < 1 << 24 && at < end && bytes[at] >> 6 === 2)
        character = character * 256 + bytes[at++];
      const count = seen.get(character) ?? 0;
      equalPairs += count;
      seen.set(character, count + 1);
    }
    byteCount += end - start;
  }
  const pairs = (characterCount * (characterCount - 1)) / 2;
  const bitsPerCharacter = Math.log2((pairs + 16) / (equalPairs + 1));
  return Math.max(0.5, (INDEPENDENCE * bitsPerCharacter * characterCount) / byteCount);
}

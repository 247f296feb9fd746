// Splits the keys into length classes, by an estimate of the time that a byte will cost.
//
// A class can use only as many bytes as its shortest key has. More classes mean more passes over the haystack; fewer
// mean shorter grams, which let more through. The haystack is unknown, so the estimate takes it to resemble the keys.

import { MAX_GRAM_LENGTH, MAX_PREFIX_LENGTH, MAX_STAMPS_STRIDE } from "../../wasm/layout.js";
import type { Keys } from "../keys.js";
import { SHORT_KEYS_COST } from "./costs.js";
import { type ClassPlan, planClass } from "./plan-class.js";
import { planWords } from "./plan-words.js";
import { MAX_SHORT_LENGTH, ShortKeys } from "./short-keys.js";
import type { WordHint } from "./word-table.js";

export interface Plan {
  /** The keys below the first class, if there are any. */
  readonly shortKeys?: ShortKeys;
  /** From short to long. */
  readonly classes: readonly ClassPlan[];
  readonly cost: number;
}

/** The keys of one length, and a sample of them: how many bytes each shares with the one before it in byte order. */
interface LengthGroup {
  minLength: number;
  keyCount: number;
  readonly sample: number[];
}

/** All longer keys stay in one class, since another pass would cost more than a longer stride saves. */
const LONGEST = MAX_GRAM_LENGTH + MAX_STAMPS_STRIDE - 1;
/** So few keys gain nothing from a split, unless some are short keys, and planning would take most of their build. */
const FEW_KEYS = 8;
/**
 * True matches pass in any class, and their lists must then be merged, so a split gains less than the estimate says.
 * For that reason, a class for each short range of lengths did not pay.
 */
const SPLIT_PENALTY = 1.5;
const SAMPLED_KEYS = 512;
const SAMPLED_BYTES = 256;
/** The chance that two bytes of prose share their low nibble. */
const PROSE_NIBBLE_CHANCE = 0.11;
/** Even in base64, a random token is about a sixth digits. */
const MIN_DIGITS_IN_TOKENS = 0.08;

export function planTables(keys: Keys, words?: WordHint): Plan {
  const groups = groupByLength(keys);
  const bitsPerByte = estimateBitsPerByte(
    keys.sorted.length,
    groups.flatMap(({ sample }) => sample),
  );

  const nibbleChance = estimateNibbleChance(keys);
  const areWords = shareOfDigits(keys) < MIN_DIGITS_IN_TOKENS;

  // `best[first]` is the cheapest plan for the groups from that one on.
  const best = new Array<Plan>(groups.length + 1).fill({ classes: [], cost: 0 });
  for (let first = groups.length - 1; first >= 0; first--) {
    const { minLength } = groups[first];
    for (let last = first, keyCount = 0, prefixCount = 0; last < groups.length; last++) {
      keyCount += groups[last].keyCount;
      prefixCount += estimatePrefixCount(groups[last], minLength);
      const lengthClass = planClass({ minLength, keyCount, prefixCount, bitsPerByte, nibbleChance, areWords });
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
  const wordClass = words && groups.length > 0 ? planWords(keys, words, groups[0].minLength) : undefined;
  return wordClass && wordClass.cost < plan.cost ? { classes: [wordClass], cost: wordClass.cost } : plan;
}

function groupByLength({ strings, sorted }: Keys): LengthGroup[] {
  const longest = sorted.length > FEW_KEYS ? LONGEST : MAX_SHORT_LENGTH + 1;
  const groups = Array.from({ length: longest + 1 }, (): LengthGroup => ({
    minLength: 2 ** 30 - 1,
    keyCount: 0,
    sample: [],
  }));
  const step = Math.ceil(sorted.length / SAMPLED_KEYS);
  for (let rank = 1; rank < sorted.length; rank += step) {
    const shared = strings.sharedLength(sorted[rank - 1], sorted[rank]);
    groups[Math.min(strings.lengthOf(sorted[rank]), longest)].sample.push(Math.min(shared, LONGEST));
  }
  countLengths(strings.bounds, groups);
  return groups.filter(({ minLength, keyCount }) => minLength > 0 && keyCount > 0);
}

function countLengths(bounds: Int32Array, groups: LengthGroup[]): void {
  for (let id = 1; id < bounds.length; id++) {
    const length = bounds[id] - bounds[id - 1];
    const group = groups[Math.min(length, groups.length - 1)];
    if (length < group.minLength) group.minLength = length;
    group.keyCount++;
  }
}

function estimatePrefixCount({ keyCount, sample }: LengthGroup, minLength: number): number {
  const prefixLength = Math.min(minLength, MAX_PREFIX_LENGTH);
  const newPrefixes = sample.reduce((count, shared) => count + Number(shared < prefixLength), 0);
  return Math.ceil((keyCount * (newPrefixes + 0.5)) / (sample.length + 0.5));
}

function shareOfDigits({ strings }: Keys): number {
  const sample = strings.bytes.subarray(0, Math.min(SAMPLED_BYTES, strings.bounds[strings.count]));
  return sample.reduce((count, byte) => count + Number(byte >= 0x30 && byte <= 0x39), 0) / sample.length;
}

/** It is higher where the keys have a small alphabet, as DNA does. */
function estimateNibbleChance({ strings }: Keys): number {
  // The first bytes of longer characters are left out, since the prefilter avoids them too.
  const sample = strings.bytes.subarray(0, SAMPLED_BYTES).filter((byte) => byte < 0xc0);
  const counts = new Int32Array(16);
  const pairs = sample.reduce((sum, byte) => sum + counts[byte & 15]++, 0);
  return Math.max(PROSE_NIBBLE_CHANCE, (2 * pairs) / (sample.length ** 2 + 1));
}

/**
 * How much a byte tells keys apart, from how many bytes neighbours in byte order share. Among n random keys that is
 * about (log2 n + 0.83) / bits - 0.5. Unlike a count of letters, it sees that words repeat their stems.
 */
function estimateBitsPerByte(keyCount: number, sample: number[]): number {
  if (sample.length === 0) return 4;
  return (Math.log2(keyCount) + 0.83) / (sample.reduce((sum, shared) => sum + shared) / sample.length + 0.5);
}

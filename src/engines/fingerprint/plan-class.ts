// Chooses the prefilter of one length class, and its settings, by an estimate of the time that a byte will cost.
//
// Estimating from the frequencies of single letters did not pay: words repeat their stems, so long grams looked far
// rarer than they are.

import * as layout from "../../wasm/layout.js";
import * as costs from "./costs.js";
import { chance, FIRST_CACHE_ORDER, JUMP_COST, missCost } from "./costs.js";
import type { WordTable } from "./word-table.js";

/** Each kind has a file of its own in kernels/. */
export type PrefilterPlan =
  | { readonly kind: "stamps"; readonly stride: number; readonly gramLength: number }
  | { readonly kind: "long-stride"; readonly stride: number; readonly gramLength: number; readonly masksOrder: number }
  | { readonly kind: "handful" }
  | { readonly kind: "words"; readonly table: WordTable };

export type ClassPlan = PrefilterPlan & {
  readonly minLength: number;
  /** An estimate of how many different prefixes the keys have. */
  readonly prefixCount: number;
  /** The base-2 logarithm of the prefilter's size in bytes. */
  readonly prefilterOrder: number;
  /** Estimated nanoseconds for each byte of haystack. */
  readonly cost: number;
};

/** What the planner knows of a class's keys. */
export interface ClassTraits {
  readonly minLength: number;
  readonly keyCount: number;
  readonly prefixCount: number;
  /** How much a byte tells the keys apart. */
  readonly bitsPerByte: number;
  /** The chance that a byte of the haystack has the low nibble of a given byte of a key. */
  readonly nibbleChance: number;
  /** Whether the keys look like words, phrases or identifiers, and not like random tokens. */
  readonly areWords: boolean;
}

type PrefilterChoice = PrefilterPlan & { readonly prefilterOrder: number; readonly cost: number };

/** A prefilter gets at most this many bytes for each key, unless it fits the first-level cache. */
const MAX_BYTES_PER_KEY = 14;
/** Past this, a prefilter is as good as empty. */
const AMPLE_BYTES_PER_KEY = 1024;
const MAX_HANDFUL = 32;
/** A long stride puts a gram in its tables for each byte of the stride, and is not tried for more grams than this. */
const MAX_LONG_STRIDE_GRAMS = 2 ** 18;
/** Shorter grams would allow a longer stride, but in real text they pass too often to pay. */
const LONG_STRIDE_GRAM = 8;
const MIN_LONG_STRIDE = 8;
/** Keys that are made of words share their grams with much other text, so their stride has more to make up for. */
const MIN_LONG_STRIDE_IN_WORDS = 16;

export function planClass(traits: ClassTraits): ClassPlan {
  const { minLength, prefixCount } = traits;
  let best = planStamps(traits);
  for (const choice of [planLongStride(traits), planHandful(traits)])
    if (choice && choice.cost < best.cost) best = choice;

  // The more keys share a slot, the less its check helps, and the deeper its tree is.
  const prefixLength = Math.min(minLength, layout.MAX_PREFIX_LENGTH);
  const perSlot = sharing(traits, prefixLength);
  const resolving = meeting(traits, prefixLength) * chance(0.3 + perSlot) * costs.resolveCost(perSlot);
  return { ...best, minLength, prefixCount, cost: best.cost + resolving };
}

function planStamps(traits: ClassTraits): PrefilterChoice {
  const { minLength, keyCount, bitsPerByte } = traits;
  const roomyOrder = Math.max(FIRST_CACHE_ORDER, Math.floor(Math.log2(MAX_BYTES_PER_KEY * keyCount)));
  const maxOrder = Math.min(roomyOrder, Math.ceil(Math.log2(AMPLE_BYTES_PER_KEY * keyCount)));
  let best: PrefilterChoice | undefined;
  for (let stride = 1; stride <= Math.min(minLength, layout.MAX_STAMPS_STRIDE); stride *= 2) {
    const reach = Math.min(minLength - stride + 1, layout.MAX_GRAM_LENGTH);
    for (let words = 1; words === 1 || 2 * words < reach; words *= 2) {
      const gramLength = Math.min(reach, 4 * words);
      const stampPassing = gramLength === minLength ? 1 : chance(0.3 + 0.15 * stride * sharing(traits, gramLength));
      const stampCount = stride * Math.min(keyCount, 2 ** (bitsPerByte * (gramLength + 1)));
      for (let order = maxOrder; order >= Math.min(maxOrder, FIRST_CACHE_ORDER); order--) {
        const load = stampCount / 2 ** order;
        const passing = meeting(traits, gramLength) * stampPassing + chance(load / 14 + load ** 2 / 40);
        const probing = (costs.STAMPS_PROBE_COST + costs.GRAM_WORD_COST * words + missCost(order)) / stride;
        const cost = costs.STAMPS_PASS_COST + probing + passing * JUMP_COST;
        if (!best || cost < best.cost) best = { kind: "stamps", stride, gramLength, prefilterOrder: order, cost };
      }
    }
  }
  return best!;
}

function planLongStride(traits: ClassTraits): PrefilterChoice | undefined {
  const { minLength, keyCount, areWords } = traits;
  const gramLength = LONG_STRIDE_GRAM;
  const stride = Math.min(minLength - gramLength + 1, layout.MAX_LONG_STRIDE);
  const gramCount = stride * keyCount;
  if (stride < (areWords ? MIN_LONG_STRIDE_IN_WORDS : MIN_LONG_STRIDE) || gramCount > MAX_LONG_STRIDE_GRAMS)
    return undefined;
  // Keys that are mostly a run of one byte would pass at every probe of such a run in the haystack.
  if (traits.nibbleChance > 0.5) return undefined;
  const gramOrder = Math.ceil(Math.log2(gramCount));
  const order = Math.max(gramOrder + 1, Math.min(gramOrder + 4, FIRST_CACHE_ORDER));
  // Each gram sets two bits of the filter.
  const falsePassing = chance(gramCount / 2 ** (order + 2)) ** 2;
  const listing = meeting(traits, gramLength) * (JUMP_COST + costs.LONG_LIST_COST);
  const probing = costs.LONG_PROBE_COST + missCost(order) + falsePassing * (JUMP_COST + costs.LONG_LIST_COST);
  const cost = costs.LONG_PASS_COST + probing / stride + listing;
  return { kind: "long-stride", stride, gramLength, prefilterOrder: order, masksOrder: gramOrder + 3, cost };
}

function planHandful({ minLength, keyCount, nibbleChance }: ClassTraits): PrefilterChoice | undefined {
  if (keyCount > MAX_HANDFUL) return undefined;
  const bits = Math.min(keyCount, 8);
  const passing = bits * chance((keyCount / bits) * nibbleChance) ** Math.min(minLength, 4);
  return { kind: "handful", prefilterOrder: layout.HANDFUL_ORDER, cost: costs.HANDFUL_PASS_COST + passing * JUMP_COST };
}

/** How many keys, on average, share so many bytes with one position of the haystack. */
function sharing({ keyCount, bitsPerByte }: ClassTraits, length: number): number {
  return keyCount * 2 ** (-bitsPerByte * length);
}

/** The chance that any does. A real haystack also has bytes that no key has, such as spaces, which sets a ceiling. */
function meeting(traits: ClassTraits, length: number): number {
  return 1 / (1 / sharing(traits, length) + 1 / Math.max(1.5 * 0.62 ** length, 0.13));
}

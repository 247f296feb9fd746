// What the planner believes that each piece of work costs.
//
// The unit is a nanosecond, as roughly measured on one processor. Only the proportions matter.

/** For each byte, in a pass with stamps, with a handful of keys, over words, and with the table of short keys. */
export const STAMPS_PASS_COST = 0.12;
export const HANDFUL_PASS_COST = 0.11;
export const WORDS_PASS_COST = 0.55;
export const SHORT_KEYS_COST = 2.5;
export const LONG_PASS_COST = 0.01;

/** For each probe with stamps, and for each 4 bytes of its gram. */
export const STAMPS_PROBE_COST = 0.38;
export const GRAM_WORD_COST = 0.04;
/** For each probe at a long stride, and for each that passes. */
export const LONG_PROBE_COST = 1.2;
export const LONG_LIST_COST = 3;

/** For each start that passes the prefilter, each that passes its slot's check, and each level of its tree. */
export const JUMP_COST = 5;
const RESOLVE_COST = 10;
const LEVEL_COST = 5;
/** A tree gains a level when its keys multiply by about this much. */
const FAN_OUT = 8;

/** The base-2 logarithms of the caches' sizes in bytes. */
export const FIRST_CACHE_ORDER = 15;
const SECOND_CACHE_ORDER = 18;

/** For a start that reaches a slot which so many keys share. */
export function resolveCost(keysInSlot: number): number {
  return RESOLVE_COST + (LEVEL_COST * Math.log(1 + keysInSlot)) / Math.log(FAN_OUT);
}

/** The extra time for a probe of a table that outgrows the first-level and the second-level cache. */
export function missCost(order: number): number {
  const outside = (cacheOrder: number): number => Math.max(0, 1 - 2 ** (cacheOrder - order));
  return 0.08 * outside(FIRST_CACHE_ORDER) + 0.5 * outside(SECOND_CACHE_ORDER);
}

/** The chance of at least one event, where `expected` happen on average. */
export function chance(expected: number): number {
  return 1 - Math.exp(-expected);
}

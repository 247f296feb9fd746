// What every engine does: name the longest key at each start. The other keys that begin there are its prefixes, which
// `Keys.longestPrefix` lists without another look at the haystack. So an engine's output is never larger than its input.

import { IntList } from "../stream/int-list.js";

export const EVERY_HIT = -1;

/** Pairs of start and key id, in order of start. */
export class Hits extends IntList {
  /** Unless this is EVERY_HIT, an engine may leave out the hits that start before it, or inside a hit that it keeps. */
  leftmostFrom = EVERY_HIT;
}

export interface Engine {
  /** The size of the engine's own tables, without the keys. */
  readonly memoryBytes: number;

  /**
   * Appends to `hits` the longest key at each start from `from` up to `to`, among those that stop at or before `end`.
   * Returns the first start that it did not search. That is `to`, unless the haystack exhausted the work budget.
   */
  scan(haystack: Uint8Array, from: number, to: number, end: number, hits: Hits): number;
}

/** An engine whose time is not linear gives up past this many steps a position, and the automaton takes over. */
export const STEPS_PER_POSITION = 16;

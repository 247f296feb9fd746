// Plans one class of all the keys, which is probed only where a word starts.

import type { Keys } from "../keys.js";
import { FIRST_CACHE_ORDER, missCost, resolveCost, WORDS_PASS_COST } from "./costs.js";
import type { ClassPlan } from "./plan-class.js";
import { type WordHint, wordLength, WordTable } from "./word-table.js";

const SAMPLED_KEYS = 256;
/** The share of a haystack's bytes that start a word. */
const WORDS_PER_BYTE = 0.18;
/** The keys that begin with a gap all share one slot, so there must be few: this many, or this share of all. */
const MAX_ODD_KEYS = 4;
const MAX_ODD_SHARE = 0.1;
/** The slot of a word depends on this many of its bytes. */
const HASHED_BYTES = 16;

export function planWords(keys: Keys, hint: WordHint, minLength: number): ClassPlan | undefined {
  const keyCount = keys.sorted.length;
  const table = new WordTable(keys, hint);
  if (table.oddKeyCount > Math.max(Math.min(MAX_ODD_KEYS, keyCount / 2), MAX_ODD_SHARE * keyCount)) return undefined;

  // Keys that share their first word with many others tend to share it with the haystack too, as "the" or "192".
  const crowdedShare = shareOfRepeatedWords(keys, hint);
  const prefixCount = Math.ceil(keyCount * (1 - 0.9 * crowdedShare));
  const countOrder = Math.ceil(Math.log2(prefixCount));
  const prefilterOrder = Math.max(countOrder + 1, Math.min(countOrder + 5, FIRST_CACHE_ORDER));
  const resolving = crowdedShare ** 2 * Math.min(1, keyCount / 20_000) * resolveCost(Math.sqrt(keyCount));
  const cost = WORDS_PASS_COST + WORDS_PER_BYTE * (missCost(prefilterOrder) + resolving);
  return { kind: "words", table, minLength, prefixCount, prefilterOrder, cost };
}

/** The share of the keys that have the same first word as the key before them in byte order. */
function shareOfRepeatedWords({ strings, sorted }: Keys, hint: WordHint): number {
  const step = Math.ceil(sorted.length / SAMPLED_KEYS);
  let repeats = 0;
  for (let rank = 1; rank < sorted.length; rank += step) {
    const key = strings.at(sorted[rank]);
    const shared = strings.sharedLength(sorted[rank - 1], sorted[rank]);
    let wordEnd = 0;
    for (let length = 1; length > 0 && wordEnd <= shared && wordEnd < HASHED_BYTES; wordEnd += length)
      length = wordEnd < key.length ? wordLength(key, wordEnd, key.length, hint) : 0;
    if (wordEnd <= shared) repeats++;
  }
  return Math.min(1, (repeats * step) / sorted.length);
}

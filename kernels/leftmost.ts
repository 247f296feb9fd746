// Drops the hits that start inside an earlier one, for a search that wants the leftmost longest matches.
//
//   haystack "another"     hits "another" at 0, "not" at 1, "other" at 2, "the" at 3, "her" at 4     kept: "another"
//
// Where a whole dictionary meets its own language, four hits in five go. In JavaScript that took a quarter of the search.

import { DIRECTORY_BOUNDS, HITS, RESULTS } from "../src/wasm/layout";
import { lengthOf } from "./resolve";

/**
 * Thins the `count` hits in HITS, and also drops those that start before `from`. Returns how many are left. RESULTS gets
 * the `from` for the next call.
 */
export function keepLeftmost(directory: u32, count: u32, from: u32): u32 {
  const bounds = load<u32>(directory, DIRECTORY_BOUNDS);
  const hitsEnd: u32 = HITS + 8 * count;
  let out: u32 = HITS;
  let hit: u32 = HITS;
  do {
    const start = load<u32>(hit);
    const key = load<u32>(hit, 4);
    const end = start + lengthOf(bounds, key);
    const isKept = start >= from;
    store<u32>(out, start);
    store<u32>(out, key, 4);
    out += <u32>isKept << 3;
    from = select<u32>(end, from, isKept);
    hit += 8;
  } while (hit < hitsEnd);
  store<u32>(RESULTS, from);
  return <u32>(out - HITS) >> 3;
}

// The general path of literal.ts with its tests taken out. ../strategy.ts says where each of these loops is safe.

import type { Hits } from "../../../engines/engine.js";
import { NO_KEY } from "../../../engines/keys.js";
import { Goal } from "../../../stream/search.js";
import { INSIDE, type View } from "../../../text/view.js";
import type { LiteralGroup } from "../../build/pattern-group.js";
import { NOT_PLAIN } from "../../build/plain-words.js";
import type { KeywordOccurrences } from "../occurrences.js";
import type { SearchRequest } from "../request.js";
import type { Workspace } from "../workspace.js";

const BATCH_INTEGERS = 3 << 16;

/**
 * Nested patterns can occur thousands of times at each start, so a window lists only up to this length and stops.
 * It may list one more integer for each byte of its view, which pays for reading the rest of the view again.
 */
export function batchEndOf(found: KeywordOccurrences, view: View): number {
  return found.length + BATCH_INTEGERS + view.length;
}

/** Lists every hit from `floor` on, with its prefixes. */
export function listAll(
  { keys }: LiteralGroup,
  hits: Hits,
  view: View,
  floor: number,
  found: KeywordOccurrences,
): void {
  const { longestPrefix, strings, maxLength } = keys;
  const { bounds } = strings;
  const { values: pairs, length } = hits;
  const batchEnd = batchEndOf(found, view);
  // The last chain may pass the end of the batch, and has no more links than the longest key has bytes.
  const triples = found.reserve(batchEnd - found.length + 3 * (maxLength + 1));
  let out = found.length;
  let hit = 0;
  for (; hit < length && out < batchEnd; hit += 2) {
    const start = pairs[hit];
    if (start < floor) continue;
    const longest = pairs[hit + 1];
    for (let key = longest; key !== NO_KEY; key = longestPrefix[key]) out += 3;
    for (let key = longest, at = out - 3; key !== NO_KEY; key = longestPrefix[key], at -= 3)
      setTriple(triples, at, key, start, bounds);
  }
  found.length = out;
  if (hit < length) found.cutShort(pairs[hit]);
}

/** Lists one key for each start: the longest, or under `Goal.First` the one with the lowest index. */
export function listBest(
  { keys, chains }: LiteralGroup,
  { values: pairs, length }: Hits,
  { goal, floor, onlyCounts }: SearchRequest,
  skipsInside: boolean,
  found: KeywordOccurrences,
): void {
  const { bounds } = keys.strings;
  const triples = found.reserve((3 * length) / 2);
  const first = found.length;
  let out = first;
  for (let hit = 0, from = floor; hit < length; hit += 2) {
    const start = pairs[hit];
    if (start < from) continue;
    const key = goal === Goal.First ? chains.lowestOf(pairs[hit + 1]) : pairs[hit + 1];
    setTriple(triples, out, key, start, bounds);
    if (skipsInside) from = triples[out + 2];
    out += 3;
  }
  found.length = out;
  if (onlyCounts && skipsInside && out > first) found.unlistAllButLast();
}

/**
 * Lists the hits from `first` on that are a plain word between two plain gaps, as nearly all are in a glossary's text.
 * Returns the first that needs the filter, as one does that starts at `floor` or before.
 */
export function listPlainWords(
  { edges, firstIndex, plainWords }: LiteralGroup,
  { hits, source }: Workspace,
  view: View,
  first: number,
  floor: number,
  skipsInside: boolean,
  found: KeywordOccurrences,
): number {
  const { plainGaps } = edges!;
  const { lengths } = plainWords!;
  const { values: pairs, length } = hits;
  const { bytes, length: sourceLength } = source;
  const { openStart } = view;
  const isMapped = view.editsLength > 0;
  const triples = found.reserve((3 * (length - first)) >> 1);
  let out = found.length;
  let from = floor;
  let hit = first;
  for (; hit < length; hit += 2) {
    const key = pairs[hit + 1];
    const keyLength = lengths[key] || plainWords!.learn(key);
    let start = pairs[hit];
    let end = start + keyLength;
    if (keyLength === NOT_PLAIN || end > openStart) break;
    if (isMapped) {
      start = view.sourceStart(start);
      end = view.sourceEnd(end);
    }
    if (start <= from || end === INSIDE || end >= sourceLength) break;
    if ((plainGaps[bytes[start - 1]] & plainGaps[bytes[end]]) === 0) break;
    triples[out] = firstIndex + key;
    triples[out + 1] = start;
    triples[out + 2] = end;
    out += 3;
    if (skipsInside) from = end;
  }
  found.length = out;
  return hit;
}

function setTriple(triples: Int32Array, at: number, key: number, start: number, bounds: Int32Array): void {
  triples[at] = key;
  triples[at + 1] = start;
  triples[at + 2] = start + bounds[key + 1] - bounds[key];
}

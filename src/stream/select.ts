// From the occurrences that passed the filters to those that a search reports.

import type { Occurrences } from "./occurrences.js";
import { Goal, NO_RANK, rankOf, type SearchRequest } from "../keywords/search/request.js";

/** Drops the occurrences that lose or are not yet certain, and moves the request past the others. */
export function selectMatches(found: Occurrences, request: SearchRequest): void {
  const { goal } = request;
  if (goal === Goal.All) {
    const rank = selectAll(found);
    request.floorRank = found.settled > request.floor ? rank : Math.max(rank, request.floorRank);
  } else if (goal === Goal.Cover) {
    request.lastEnd = selectCover(found, request.lastEnd);
  } else {
    request.floor = request.lastEnd = selectLeftmost(found, goal, request.floor);
  }
  request.floor = Math.max(request.floor, found.settled);
}

/** Returns the rank of the last occurrence kept at `found.settled`, or NO_RANK. */
function selectAll(found: Occurrences): number {
  const { values: triples, settled, openRank } = found;
  for (; found.length > 0; found.length -= 3) {
    const last = found.length - 3;
    if (triples[last + 1] < settled) break;
    const rank = rankOf(Goal.All, triples[last + 2] - settled, triples[last]);
    if (triples[last + 1] === settled && rank < openRank) return rank;
  }
  return NO_RANK;
}

/** Keeps the winner at each start that no earlier winner covers. Returns the end of the last, or `from`. */
function selectLeftmost(found: Occurrences, goal: Goal, from: number): number {
  const { values: triples, length, settled, openRank } = found;
  let cursor = from;
  let out = 0;
  for (let at = 0; at < length;) {
    const start = triples[at + 1];
    let best = at;
    for (at += 3; at < length && triples[at + 1] === start; at += 3)
      if (goal === Goal.First ? triples[at] < triples[best] : triples[at + 2] > triples[best + 2]) best = at;
    if (start < cursor) continue;
    if (start > settled || (start === settled && rankOf(goal, 0, triples[best]) >= openRank)) break;
    cursor = triples[best + 2];
    triples[out++] = triples[best];
    triples[out++] = start;
    triples[out++] = cursor;
  }
  found.length = out;
  return cursor;
}

/** Keeps what each occurrence adds to the cover, which so far reaches `from`. Returns its new reach. */
function selectCover(found: Occurrences, from: number): number {
  const { values: triples, length, settled } = found;
  let cursor = from;
  let out = 0;
  for (let at = 0; at < length && triples[at + 1] <= Math.max(settled, cursor); at += 3) {
    if (triples[at + 2] <= cursor) continue;
    triples[out++] = triples[at];
    triples[out++] = Math.max(triples[at + 1], cursor);
    triples[out++] = cursor = triples[at + 2];
  }
  found.length = out;
  return cursor;
}

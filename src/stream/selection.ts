// From a window's occurrences to the matches that a search reports. search.ts explains the offsets.

import { NO_RANK, type Occurrences, rankOf } from "./occurrences.js";
import { Goal } from "./search.js";

/** Each search has its own, which remembers how far its matches have been reported. */
export class Selection {
  /** A window must list no occurrence before this start, and none at it up to `floorRank`. */
  floor = 0;
  floorRank = NO_RANK;
  lastEnd = 0;

  constructor(readonly goal: Goal) {}

  /** No later match starts before this offset. */
  get settled(): number {
    return Math.max(this.floor, this.lastEnd);
  }

  /** Drops the occurrences that lose or are not yet certain, and moves past the others. */
  select(found: Occurrences<unknown>): void {
    const { goal } = this;
    if (goal === Goal.All) {
      const rank = selectAll(found);
      this.floorRank = found.firstOpen > this.floor ? rank : Math.max(rank, this.floorRank);
    } else if (goal === Goal.Cover) {
      this.lastEnd = selectCover(found, this.lastEnd);
    } else {
      this.floor = this.lastEnd = selectLeftmost(found, goal, this.floor);
    }
    this.floor = Math.max(this.floor, found.firstOpen);
  }

  /** Makes the offsets count from `at`, where the next window starts. */
  shift(at: number): void {
    this.floor = Math.max(0, this.floor - at);
    this.lastEnd = Math.max(0, this.lastEnd - at);
  }
}

/** Returns the rank of the last occurrence kept at `found.firstOpen`, or NO_RANK. */
function selectAll(found: Occurrences<unknown>): number {
  const { values: triples, firstOpen, openRank } = found;
  for (; found.length > 0; found.length -= 3) {
    const last = found.length - 3;
    if (triples[last + 1] < firstOpen) break;
    const rank = rankOf(Goal.All, triples[last + 2] - firstOpen, triples[last]);
    if (triples[last + 1] === firstOpen && rank < openRank) return rank;
  }
  return NO_RANK;
}

/** Keeps the winner at each start that no earlier winner covers. Returns the end of the last, or `from`. */
function selectLeftmost(found: Occurrences<unknown>, goal: Goal, from: number): number {
  const { values: triples, length, firstOpen, openRank } = found;
  let cursor = from;
  let out = 0;
  for (let at = 0; at < length;) {
    const start = triples[at + 1];
    let best = at;
    for (at += 3; at < length && triples[at + 1] === start; at += 3)
      if (goal === Goal.First ? triples[at] < triples[best] : triples[at + 2] > triples[best + 2]) best = at;
    if (start < cursor) continue;
    if (start > firstOpen || (start === firstOpen && rankOf(goal, 0, triples[best]) >= openRank)) break;
    cursor = triples[best + 2];
    triples[out++] = triples[best];
    triples[out++] = start;
    triples[out++] = cursor;
  }
  found.length = out;
  return cursor;
}

/** Keeps what each occurrence adds to the cover, which so far reaches `from`. Returns its new reach. */
function selectCover(found: Occurrences<unknown>, from: number): number {
  const { values: triples, length, firstOpen } = found;
  let cursor = from;
  let out = 0;
  for (let at = 0; at < length && triples[at + 1] <= Math.max(firstOpen, cursor); at += 3) {
    const start = Math.max(triples[at + 1], cursor);
    if (triples[at + 2] <= start) continue;
    triples[out++] = triples[at];
    triples[out++] = start;
    triples[out++] = cursor = triples[at + 2];
  }
  found.length = out;
  return cursor;
}

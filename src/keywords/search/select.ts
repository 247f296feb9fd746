// From the occurrences that passed the filters to those that a step reports. Each function drops the others from
// `findings`, and returns how far the search has now got.

import { type Findings, Goal, NO_RANK, rankOf } from "./occurrences.js";

/** Returns the rank of the last occurrence kept at `findings.settled`, or NO_RANK. */
export function selectAll(findings: Findings): number {
  const { triples, settled, openRank } = findings;
  for (; findings.length > 0; findings.length -= 3) {
    const last = findings.length - 3;
    if (triples[last + 1] < settled) break;
    const rank = rankOf(Goal.All, triples[last + 2] - settled, triples[last]);
    if (triples[last + 1] === settled && rank < openRank) return rank;
  }
  return NO_RANK;
}

/** Keeps the winner at each start that no earlier winner covers. Returns the end of the last, or `from`. */
export function selectLeftmost(findings: Findings, goal: Goal, from: number): number {
  const { triples, length, settled, openRank } = findings;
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
  findings.length = out;
  return cursor;
}

/** Keeps what each occurrence adds to the cover, which so far reaches `from`. Returns its new reach. */
export function selectCover(findings: Findings, from: number): number {
  const { triples, length, settled } = findings;
  let cursor = from;
  let out = 0;
  for (let at = 0; at < length && triples[at + 1] <= Math.max(settled, cursor); at += 3) {
    if (triples[at + 2] <= cursor) continue;
    triples[out++] = triples[at];
    triples[out++] = Math.max(triples[at + 1], cursor);
    triples[out++] = cursor = triples[at + 2];
  }
  findings.length = out;
  return cursor;
}

// From the candidates of an input to their matches, in the order of start, end and pattern index.

import { sortFew } from "../sort-few.js";
import type { RegexMatch } from "../types.js";
import type { Candidate, Regex } from "./regex.js";

export function compareMatches(first: RegexMatch, second: RegexMatch): number {
  return first.start - second.start || first.end - second.end || first.patternIndex - second.patternIndex;
}

/** Visits the matches of one regex after those of another. */
export function visitMatches(
  candidates: readonly Candidate[],
  input: string,
  visit: (regex: Regex, found: RegExpExecArray) => void,
): void {
  for (let at = 0; at < candidates.length; at++) {
    const candidate = candidates[at];
    const { regex } = candidate;
    for (let found = candidate.exec(input, 0); found; found = candidate.exec(input, regex.resumeAfter(found)))
      visit(regex, found);
  }
}

export function sortedMatches<Data>(candidates: readonly Candidate[], input: string): RegexMatch<Data>[] {
  const matches: RegexMatch<Data>[] = [];
  visitMatches(candidates, input, (regex, found) => matches.push(regex.matchOf<Data>(found)));
  return sortFew(matches, compareMatches);
}

export function* firstMatches<Data>(
  candidates: readonly Candidate[],
  input: string,
): IterableIterator<RegexMatch<Data>> {
  for (let at = 0; at < candidates.length; at++) {
    const found = candidates[at].exec(input, 0);
    if (found) yield candidates[at].regex.matchOf(found);
  }
}

/** The next match of one candidate. */
interface Head<Data> {
  readonly candidate: Candidate;
  readonly match: RegexMatch<Data>;
  readonly resumeAt: number;
}

/** Holds only one match of each regex at a time, in a binary heap. */
export function* mergedMatches<Data>(
  candidates: readonly Candidate[],
  input: string,
): IterableIterator<RegexMatch<Data>> {
  const headOf = (candidate: Candidate, from: number): Head<Data> | undefined => {
    const { regex } = candidate;
    const found = candidate.exec(input, from);
    return found ? { candidate, match: regex.matchOf(found), resumeAt: regex.resumeAfter(found) } : undefined;
  };
  // A sorted array is a heap.
  const heap = candidates.flatMap((candidate) => headOf(candidate, 0) ?? []).sort(compareHeads);
  while (heap.length > 0) {
    const { candidate, match, resumeAt } = heap[0];
    yield match;
    const next = headOf(candidate, resumeAt) ?? heap.pop()!;
    if (heap.length > 0) replaceRoot(heap, next);
  }
}

function compareHeads(first: Head<unknown>, second: Head<unknown>): number {
  return compareMatches(first.match, second.match);
}

function replaceRoot<Data>(heap: Head<Data>[], head: Head<Data>): void {
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && compareHeads(heap[child + 1], heap[child]) < 0) child++;
    if (compareHeads(head, heap[child]) < 0) break;
    heap[at] = heap[child];
  }
  heap[at] = head;
}

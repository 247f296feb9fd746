// The questions that a matcher answers, written once over a search that finds its matches a batch at a time.

import type { MatchBuffer } from "./match-buffer.js";

/** All that a matcher has to write for itself. */
export interface BatchSearch {
  /** The batch that the last step found. Searches may share it, so it is valid only until any of them steps again. */
  readonly matches: MatchBuffer;
  /** Finds the next batch, which may be empty. Returns false if the search has finished or needs more input. */
  step(): boolean;
}

/** Turns the triples of a `MatchBuffer` into what the caller sees. */
export interface MatchFormat<Match> {
  /** The number of patterns. */
  readonly count: number;
  patternIndexOf(id: number): number;
  match(id: number, start: number, end: number): Match;
}

export function hasMatch(search: BatchSearch): boolean {
  while (search.step()) if (search.matches.length > 0) return true;
  return false;
}

export function firstMatch<Match>(search: BatchSearch, format: MatchFormat<Match>): Match | undefined {
  if (!hasMatch(search)) return undefined;
  const { values, base } = search.matches;
  return format.match(values[0], base + values[1], base + values[2]);
}

/** Every match that the input so far decides. */
export function allMatches<Match>(search: BatchSearch, format: MatchFormat<Match>): Match[] {
  const matches: Match[] = [];
  while (search.step()) appendMatches(search.matches, format, matches);
  return matches;
}

export function* eachMatch<Match>(search: BatchSearch, format: MatchFormat<Match>): IterableIterator<Match> {
  // The whole batch is converted first, since the caller may start another search between two matches.
  while (search.step()) yield* appendMatches(search.matches, format, []);
}

export function countMatches(search: BatchSearch): number {
  let count = 0;
  while (search.step()) count += search.matches.count;
  return count;
}

export function countByPattern(search: BatchSearch, format: MatchFormat<unknown>): number[] {
  const counts = new Array<number>(format.count).fill(0);
  while (search.step()) {
    const { values, length } = search.matches;
    for (let at = 0; at < length; at += 3) counts[format.patternIndexOf(values[at])]++;
  }
  return counts;
}

/** Flat triples of pattern index, start and end. */
export function spansOf(search: BatchSearch, format: MatchFormat<unknown>): Float64Array {
  const batches: [triples: Int32Array, base: number][] = [];
  while (search.step()) {
    const { values, length, base } = search.matches;
    if (length > 0) batches.push([values.slice(0, length), base]);
  }
  const spans = new Float64Array(batches.reduce((sum, [triples]) => sum + triples.length, 0));
  let out = 0;
  for (const [triples, base] of batches)
    for (let at = 0; at < triples.length; at += 3) {
      spans[out++] = format.patternIndexOf(triples[at]);
      spans[out++] = base + triples[at + 1];
      spans[out++] = base + triples[at + 2];
    }
  return spans;
}

function appendMatches<Match>(batch: MatchBuffer, format: MatchFormat<Match>, matches: Match[]): Match[] {
  const { values, length, base } = batch;
  for (let at = 0; at < length; at += 3)
    matches.push(format.match(values[at], base + values[at + 1], base + values[at + 2]));
  return matches;
}

// The ways to read a search's batches.

import { Detail, type Search, type Searcher, type Text } from "./search.js";

export function hasMatch(search: Search<unknown>): boolean {
  while (search.step()) if (search.matches.length > 0) return true;
  return false;
}

export function firstMatch<Match>(search: Search<Match>): Match | undefined {
  if (!hasMatch(search)) return undefined;
  const { values, base } = search.matches;
  return search.format.match(values[0], base + values[1], base + values[2]);
}

/** Every match that the input so far decides. */
export function allMatches<Match>(search: Search<Match>): Match[] {
  const matches: Match[] = [];
  while (search.step()) appendBatch(search, matches);
  return matches;
}

export function* eachMatch<Match>(search: Search<Match>): IterableIterator<Match> {
  // The whole batch is converted first, since the caller may start another search between two matches.
  while (search.step()) yield* appendBatch(search, []);
}

export function countIn(searcher: Searcher<unknown>, input: Text): number {
  const search = searcher.search(input, searcher.goal, Detail.Count);
  let count = 0;
  while (search.step()) count += search.matches.count;
  return count;
}

export function countByPattern(searcher: Searcher<unknown>, input: Text): number[] {
  const search = searcher.search(input, searcher.goal, Detail.Unsorted);
  const counts = new Array<number>(searcher.patternCount).fill(0);
  const { format } = search;
  while (search.step()) {
    const { values, length } = search.matches;
    for (let at = 0; at < length; at += 3) counts[format.patternIndexOf?.(values[at]) ?? values[at]]++;
  }
  return counts;
}

/** Flat triples of pattern index, start and end. */
export function spansOf(search: Search<unknown>): Float64Array {
  const batches: [triples: Int32Array, base: number][] = [];
  const { format } = search;
  while (search.step()) {
    const { values, length, base } = search.matches;
    if (length === 0) continue;
    const triples = values.slice(0, length);
    if (format.patternIndexOf) for (let at = 0; at < length; at += 3) triples[at] = format.patternIndexOf(triples[at]);
    batches.push([triples, base]);
  }
  const spans = new Float64Array(batches.reduce((sum, [triples]) => sum + triples.length, 0));
  let out = 0;
  for (const [triples, base] of batches)
    for (let at = 0; at < triples.length; at += 3) {
      spans[out++] = triples[at];
      spans[out++] = base + triples[at + 1];
      spans[out++] = base + triples[at + 2];
    }
  return spans;
}

function appendBatch<Match>({ matches: batch, format }: Search<Match>, matches: Match[]): Match[] {
  const { values, length, base } = batch;
  for (let at = 0; at < length; at += 3)
    matches.push(format.match(values[at], base + values[at + 1], base + values[at + 2]));
  return matches;
}

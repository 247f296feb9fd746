// Matches cross from a worker as `patternIndex, start, end` triples in one array, sorted by start. There may be
// millions, so a view asks only for those that it shows.

export interface Spans {
  triples: Float64Array;
  /** The length of the longest, which bounds how far before a range an overlapping span can start. */
  longest: number;
}

export interface Span {
  patternIndex: number;
  start: number;
  end: number;
}

export const NO_SPANS: Spans = { triples: new Float64Array(), longest: 0 };

/** Their triples take 120 MB. */
const MAX_MATCHES = 5_000_000;

export function checkMatchCount(count: number, remedy: string): void {
  if (count <= MAX_MATCHES) return;
  const [found, limit] = [count, MAX_MATCHES].map((number) => number.toLocaleString("en-US"));
  throw new RangeError(`There are ${found} matches, and the playground shows at most ${limit}. ${remedy}`);
}

export function indexSpans(triples: Float64Array): Spans {
  let longest = 0;
  for (let at = 0; at < triples.length; at += 3) longest = Math.max(longest, triples[at + 2] - triples[at + 1]);
  return { triples, longest };
}

export function spanCount({ triples }: Spans): number {
  return triples.length / 3;
}

export function spanAt({ triples }: Spans, index: number): Span {
  return { patternIndex: triples[3 * index], start: triples[3 * index + 1], end: triples[3 * index + 2] };
}

export function sliceSpans(spans: Spans, from: number, to: number): Span[] {
  return Array.from({ length: Math.min(to, spanCount(spans)) - from }, (_, index) => spanAt(spans, from + index));
}

/** The first `limit` spans that overlap the range. */
export function spansWithin(spans: Spans, from: number, to: number, limit: number): Span[] {
  const first = partitionPoint(spanCount(spans), (index) => spanAt(spans, index).start + spans.longest <= from);
  const found: Span[] = [];
  for (let index = first; index < spanCount(spans) && found.length < limit; index++) {
    const span = spanAt(spans, index);
    if (span.start >= to) break;
    if (span.end > from) found.push(span);
  }
  return found;
}

/** The first index below `length` that fails `isBefore`, which must hold for all before it and for none after it. */
export function partitionPoint(length: number, isBefore: (index: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = Math.floor((low + high) / 2);
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

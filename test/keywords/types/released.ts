// Code that compiles against version 0.1.0, and so must always compile. It is never run.

import { KeywordMatcher, type KeywordOptions, type Match, type Pattern, type Replacement, type Scanner } from "hayrake";

declare const saved: Uint8Array;
declare const rows: { name: string; id: number }[];
declare const patterns: Pattern<number, string>[];
declare const options: KeywordOptions;

const byRow = new KeywordMatcher(
  rows.map(({ name, id }) => ({ pattern: name, data: id })),
  options,
);

// A matcher whose patterns all have data fits wherever it did.
export const annotated: KeywordMatcher<number> = byRow;
export const widened: KeywordMatcher = byRow;
export const several: KeywordMatcher[] = [byRow, new KeywordMatcher(["a"]), KeywordMatcher.fromLines("a")];
export const matches: Match<number>[] = byRow.findAll("");
export const scanner: Scanner<number> = byRow.scanner();
export const stream: TransformStream<string | Uint8Array, Match<number>> = byRow.matchStream();
export const replacement: Replacement<number> = ({ data }) => String(data ?? 0);
byRow.replace("", replacement);
byRow.replaceStream<string>(replacement);
byRow.replace("", (match: Match<number>) => match.data!.toFixed());

// A variable that began with one list takes another.
export let reloaded = new KeywordMatcher([{ pattern: "a", data: 1, ignoreCase: true }]);
reloaded = KeywordMatcher.load(saved);
reloaded = KeywordMatcher.load<number>(saved);
reloaded = new KeywordMatcher([{ pattern: "b", data: 2, wholeWords: true }]);
reloaded = new KeywordMatcher(["a", { pattern: "b", data: 2 }]);
reloaded = new KeywordMatcher(patterns);
reloaded = new KeywordMatcher([]);
reloaded = byRow;

export let bare = new KeywordMatcher(["a"]);
bare = KeywordMatcher.fromLines("a");
bare = byRow;

// Type arguments, given or generic.
new KeywordMatcher<number>(["a", { pattern: "b", data: 1 }]);
new KeywordMatcher<number, Uint8Array>([saved]);
new KeywordMatcher(new Set(["a"]));
new KeywordMatcher(new Map([["a", 1]]).keys());
new KeywordMatcher(JSON.parse("[]")).findAll("").push({ patternIndex: 0, pattern: "", start: 0, end: 0 });

export function dataOf<Data>(matcher: KeywordMatcher<Data>, text: string): (Data | undefined)[] {
  matcher.findAll(text).push({ patternIndex: 0, pattern: "", start: 0, end: 0 });
  return matcher.findAll(text).map((match: Match<Data>) => match.data);
}
export const ids: (number | undefined)[] = dataOf(byRow, "");

export function fromMap<Data>(map: Map<string, Data>): KeywordMatcher<Data> {
  return new KeywordMatcher(Array.from(map, ([pattern, data]) => ({ pattern, data })));
}

export function search<Data extends object>(map: Map<string, Data>): Match<Data>[] {
  const matcher = new KeywordMatcher(Array.from(map, ([pattern, data]) => ({ pattern, data })));
  matcher.replace("", ({ data, pattern }) => (data ? pattern : ""));
  return matcher.findAll("");
}

export class Glossary<Data> extends KeywordMatcher<Data> {
  constructor(terms: Iterable<Pattern<Data, string>>) {
    super(terms, { ignoreCase: true });
  }

  override findAll(input: string | Uint8Array): Match<Data>[] {
    return super.findAll(input).slice(0, 10);
  }
}
export const glossary: KeywordMatcher<number> = new Glossary(patterns);

export function build(...args: ConstructorParameters<typeof KeywordMatcher<number>>): KeywordMatcher<number> {
  return new KeywordMatcher(...args);
}

export function firstOf(value: unknown): number | undefined {
  return value instanceof KeywordMatcher ? value.find("")?.data?.anything : undefined;
}

// Streams.
export const ofText: TransformStream<string, string> = byRow.redactStream();
export const ofBytes: TransformStream<Uint8Array, Uint8Array> = byRow.replaceStream("");
export const ofEither = byRow.redactStream().writable.getWriter();
ofEither.write("");
ofEither.write(saved);

// @ts-expect-error: a misspelt key is still caught.
new KeywordMatcher([{ pattern: "a", data: 1, ignorecase: true }]);
// @ts-expect-error: data of another type is still refused.
export const mistyped: KeywordMatcher<string> = byRow;

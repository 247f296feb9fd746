import { type RegexMatch, RegexMatcher } from "../../src/regex/index.js";
import type { ListReport, ListSetup } from "../reading.js";
import { announce, rememberLast, SEARCHING, serve, sliceOf, type Suspect } from "../serve.js";
import { IMPORT_READ_FILE, literal, MAX_INLINE_LENGTH, program, textSource } from "../source.js";
import { checkMatchCount, indexSpans, type Span, type Spans } from "../spans.js";
import { shorten } from "../ui/format.js";
import { readRegexes, type Regex } from "./list.js";

export interface Setup {
  list: ListSetup;
  text: string;
  /** Whether each line is matched alone, as the command does. */
  isByLine: boolean;
}

export interface RegexRow extends Regex {
  patternIndex: number;
  /** The clauses that must all hold. Each is a choice of literals. */
  needs: { strings: readonly string[]; ignoreCase: boolean }[];
  ran: "no" | "near hits" | "everywhere";
  count: number;
}

export interface Results {
  /** The matches that are not empty, and so can be highlighted. */
  spans: Spans;
  matchCount: number;
  matches(from: number, to: number): (Span & { regex: Regex; groups: string })[];
  regexCount: number;
  regexes(from: number, to: number): RegexRow[];
  ranCount: number;
  list: ListReport;
  code: string;
}

const build = rememberLast(async (setup: ListSetup) => {
  announce("reading the list");
  const { regexes, ...list } = await readRegexes(setup);
  return { regexes, list, matcher: new RegexMatcher(regexes.map(({ pattern }) => pattern)) };
});

serve(search, suspects);

async function search(setup: Setup): Promise<Results> {
  const { regexes, list, matcher } = await build(setup.list);
  announce(SEARCHING);
  const { prefilter } = matcher.core.set;
  const rows = regexes.map((regex, patternIndex): RegexRow => {
    const clauses = prefilter.conditions[patternIndex];
    const needs = clauses.map(({ strings, ignoreCase }) => ({ strings, ignoreCase }));
    return { ...regex, patternIndex, needs, ran: "no", count: 0 };
  });
  for (const { index } of prefilter.candidates(setup.text))
    rows[index].ran = rows[index].needs.length > 0 ? "near hits" : "everywhere";

  const triples: number[] = [];
  let matchCount = 0;
  for (const { patternIndex, start, end } of matchesOf(matcher, setup)) {
    checkMatchCount(++matchCount, "Use narrower regexes, or less text.");
    rows[patternIndex].count++;
    if (start < end) triples.push(patternIndex, start, end);
  }
  return {
    spans: indexSpans(Float64Array.from(triples)),
    matchCount,
    matches: (from, to) =>
      sliceOf(matchesOf(matcher, setup), from, to).map(({ patternIndex, start, end, groups, captures }) => {
        return { patternIndex, start, end, regex: regexes[patternIndex], groups: describe(groups ?? { ...captures }) };
      }),
    regexCount: rows.length,
    regexes: (from, to) => rows.slice(from, to),
    ranCount: rows.filter(({ ran }) => ran !== "no").length,
    list,
    code: code(regexes, setup),
  };
}

async function suspects(setup: Setup): Promise<Suspect[]> {
  const { regexes } = await build(setup.list);
  return regexes.map(({ pattern, written, line }) => [
    `The regex${line === undefined ? "" : ` on line ${line}`}, ${shorten(written, 60)},`,
    () => Array.from(matchesOf(new RegexMatcher([pattern]), setup), () => 0),
  ]);
}

function* matchesOf(matcher: RegexMatcher, { text, isByLine }: Setup): Generator<RegexMatch> {
  for (const { 0: piece, index: offset } of text.matchAll(isByLine ? /[^\n]+|(?<![^\n])(?=\n)/g : /^.*/gs))
    for (const match of matcher.iterate(piece))
      yield { ...match, start: offset + match.start, end: offset + match.end };
}

function describe(groups: object): string {
  const filled = Object.entries(groups).filter(([name, text]) => name !== "0" && text !== undefined);
  return filled.map(([name, text]) => `${name}: ${text}`).join(", ");
}

function code(regexes: Regex[], { text, isByLine }: Setup): string {
  return program(
    text.length > MAX_INLINE_LENGTH && IMPORT_READ_FILE,
    'import { RegexMatcher } from "hayrake/regex";',
    "",
    `const matcher = new RegexMatcher(${literal(regexes.map(({ pattern }) => pattern))});`,
    "",
    `const text = ${textSource(text, "text.txt")};`,
    isByLine
      ? 'for (const line of text.replace(/\\r?\\n$/, "").split(/\\r?\\n/))\n' +
          "  for (const match of matcher.findAll(line)) console.log(match);"
      : "console.log(matcher.findAll(text));",
  );
}

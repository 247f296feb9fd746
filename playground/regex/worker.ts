import { RegexCore } from "../../src/regex/core.js";
import { RegexError } from "../../src/regex/index.js";
import { translate } from "../../src/regex/parse/rule-file-syntax.js";
import { mergedMatches } from "../../src/regex/search/matches.js";
import { NearHits } from "../../src/regex/search/near-hits.js";
import { MAX_PROBLEMS, type Problem, problemAt } from "../problems.js";
import { rememberLast, serve } from "../serve.js";
import { IMPORT_READ_FILE, literal, MAX_INLINE_LENGTH, program, textSource } from "../source.js";
import { checkMatchCount, indexSpans, type Span, type Spans } from "../spans.js";
import type { Example } from "./examples.js";

/** How many regexes and matches are listed. */
const MAX_LISTED = 200;

export interface RegexRow {
  pattern: string;
  /** The clauses that must all hold. Each is a choice of literals. */
  needs: { strings: readonly string[]; ignoreCase: boolean }[];
  ran: "no" | "near hits" | "everywhere";
  count: number;
}

export interface Results {
  /** The matches that are not empty, and so can be highlighted. */
  spans: Spans;
  matchCount: number;
  /** The first few matches, and the first few regexes. */
  matches: (Span & { groups: string })[];
  rows: RegexRow[];
  regexCount: number;
  ranCount: number;
  problems: Problem[];
  code: string;
}

/** A regex that is wrong is marked and left out, so the others go on matching while it is typed. */
const build = rememberLast((list: string) => {
  const patterns: string[] = [];
  const problems: Problem[] = [];
  for (const [index, line] of list.split("\n").entries()) {
    if (line.trim() === "") continue;
    try {
      translate(line, index);
      patterns.push(line);
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      if (problems.length < MAX_PROBLEMS)
        problems.push(problemAt(list, index + 1, error.column, { severity: "error", message: error.reason }));
    }
  }
  return { patterns, problems, core: new RegexCore(patterns) };
});

serve(({ list, text }: Example): Results => {
  const { patterns, problems, core } = build(list);
  const rows = patterns.map((pattern, index): RegexRow => {
    const needs = core.conditions[index].map(({ literals: { strings, ignoreCase } }) => ({ strings, ignoreCase }));
    return { pattern, needs, ran: "no", count: 0 };
  });
  // The matcher skips the keyword pass for a few regexes on a short text. This tab is about that pass, so it never does.
  const candidates = core.prefilter.candidates(text);
  for (const candidate of candidates)
    rows[candidate.regex.index].ran = candidate instanceof NearHits ? "near hits" : "everywhere";

  const triples: number[] = [];
  const matches: Results["matches"] = [];
  let matchCount = 0;
  for (const { patternIndex, start, end, captures, groups } of mergedMatches(candidates, text)) {
    checkMatchCount(++matchCount, "Use narrower regexes, or less text.");
    rows[patternIndex].count++;
    if (start < end) triples.push(patternIndex, start, end);
    if (matches.length < MAX_LISTED)
      matches.push({ patternIndex, start, end, groups: describe(groups ?? { ...captures }) });
  }
  return {
    spans: indexSpans(Float64Array.from(triples)),
    matchCount,
    matches,
    rows: rows.slice(0, MAX_LISTED),
    regexCount: rows.length,
    ranCount: candidates.length,
    problems,
    code: code(patterns, text),
  };
});

function describe(groups: object): string {
  const filled = Object.entries(groups).filter(([name, text]) => name !== "0" && text !== undefined);
  return filled.map(([name, text]) => `${name}: ${text}`).join(", ");
}

function code(patterns: string[], text: string): string {
  return program(
    text.length > MAX_INLINE_LENGTH && IMPORT_READ_FILE,
    'import { RegexMatcher } from "hayrake/regex";',
    "",
    `const matcher = new RegexMatcher(${literal(patterns)});`,
    "",
    `const text = ${textSource(text, "text.txt")};`,
    "console.log(matcher.findAll(text));",
  );
}

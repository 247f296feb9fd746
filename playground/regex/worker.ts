import { RegexCore } from "../../src/regex/core.js";
import type { RegexMatch } from "../../src/regex/index.js";
import { resolveRegexOptions } from "../../src/regex/options.js";
import { LiteralTriggers } from "../../src/regex/prefilter/literal-triggers.js";
import { TextSearch } from "../../src/regex/search/text-search.js";
import { eachMatch } from "../../src/stream/queries.js";
import { Goal } from "../../src/stream/search.js";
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
  /** It is tried only near a hit of one of these. Undefined if it has none. */
  literals: { strings: readonly string[]; ignoreCase: boolean } | undefined;
  backtracks: boolean;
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
  backtrackingCount: number;
  list: ListReport;
  code: string;
}

const build = rememberLast(async ({ list: setup, isByLine }: Omit<Setup, "text">) => {
  announce("reading the list");
  const { regexes, ...list } = await readRegexes(setup);
  return { regexes, list, core: coreOf(regexes, isByLine) };
});

serve(search, suspects);

async function search(setup: Setup): Promise<Results> {
  const { regexes, list, core } = await build({ list: setup.list, isByLine: setup.isByLine });
  announce(SEARCHING);
  const rows = rowsOf(regexes, core, setup.text);

  const triples: number[] = [];
  let matchCount = 0;
  for (const { patternIndex, start, end } of matchesOf(core, setup.text)) {
    checkMatchCount(++matchCount, "Use narrower regexes, or less text.");
    rows[patternIndex].count++;
    if (start < end) triples.push(patternIndex, start, end);
  }
  return {
    spans: indexSpans(Float64Array.from(triples)),
    matchCount,
    matches: (from, to) =>
      sliceOf(matchesOf(core, setup.text), from, to).map(({ patternIndex, start, end, groups, captures }) => {
        return { patternIndex, start, end, regex: regexes[patternIndex], groups: describe(groups ?? { ...captures }) };
      }),
    regexCount: rows.length,
    regexes: (from, to) => rows.slice(from, to),
    ranCount: rows.filter(({ ran }) => ran !== "no").length,
    backtrackingCount: core.backtracking.length,
    list,
    code: code(regexes, setup),
  };
}

async function suspects(setup: Setup): Promise<Suspect[]> {
  const { regexes } = await build({ list: setup.list, isByLine: setup.isByLine });
  return regexes.map(({ pattern, written, line }) => [
    `The regex${line === undefined ? "" : ` on line ${line}`}, ${shorten(written, 60)},`,
    () => Array.from(matchesOf(coreOf([{ pattern }], setup.isByLine), setup.text), () => 0),
  ]);
}

function coreOf(regexes: readonly { pattern: string }[], isByLine: boolean): RegexCore {
  const options = resolveRegexOptions({}, { isByLine, hasAnyLineEnds: false, phrasesIgnoreCase: false });
  return new RegexCore(
    regexes.map(({ pattern }) => pattern),
    options,
  );
}

/** Even a short text is searched as a long one is, so that the table tells what really ran. */
function matchesOf(core: RegexCore, text: string): IterableIterator<RegexMatch> {
  return eachMatch(TextSearch.whole(core.set, Goal.All, text));
}

function rowsOf(regexes: readonly Regex[], { set, backtracking }: RegexCore, text: string): RegexRow[] {
  const rows = regexes.map((regex, patternIndex): RegexRow => {
    const found = set.regexes[patternIndex].split.literals?.reduced();
    const literals = found && { strings: found.strings, ignoreCase: found.ignoreCase };
    return { ...regex, patternIndex, literals, backtracks: false, ran: literals ? "no" : "everywhere", count: 0 };
  });
  for (const { index } of backtracking) rows[index].backtracks = true;
  const literals = new LiteralTriggers(set.regexes.filter(({ split }) => split.literals));
  literals.find(text, 0, text.length, text.length);
  const { values, length } = literals.found;
  for (let at = 0; at < length; at += 2)
    for (const { index } of literals.users[values[at]]) rows[index].ran = "near hits";
  return rows;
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

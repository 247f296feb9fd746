// Reads regexes from a list or a table, with the readers of keywords. Any character or flag may change what a regex
// finds, so none is dropped in silence.

import { isRecord } from "../../validate.js";
import { keyCandidates, type KeyNames, type Row, type Table } from "../tables/grid.js";
import { isLineFormat } from "../formats/lines.js";
import { type ListFile, type ListSource, openList } from "../source.js";
import type { ListFormat } from "../options.js";
import { warnOfOtherFormat } from "../suspected-formats.js";
import { isCommentLine } from "../text/comments.js";
import { trim } from "../text/spaces.js";
import { readTables } from "../read-tables.js";
import { type Keyword, type List, listPatterns } from "../keywords/list.js";
import { TablePatterns } from "../keywords/table-patterns.js";
import { flagsOfRow, isFlagColumn } from "./flags.js";
import { conditionsIn, isNoseyParkers } from "./rule-files.js";
import { looksLikeRegex, prepareRegexes, type PreparedRegex, type WrittenRegex } from "./prepare.js";

export const REGEX_NAMES: KeyNames = [
  ["regex", "regexes", "regexp", "pattern", "patterns"],
  ["expression", "expressions", "regularexpression", "re"],
  ["value", "match"],
];
/** In these a string has clear ends, so its spaces are surely meant. */
const EXACT_FORMATS: readonly ListFormat[] = ["json", "jsonl", "yaml"];

/** `NAME regex`, as Grok has it, `name = regex` or `name: regex`. */
const NAMED = /^(?:[A-Z][A-Z\d_]{2,}[ =]|\w[\w .-]*(?: =|:) )\S/;

export interface ListedRegex extends PreparedRegex {
  data?: unknown;
  /** Where the regex stands, such as `rules.yaml:12`. */
  place: string;
  /** An error to throw, which says so too. */
  error: (message: string) => Error;
}

export interface RegexList {
  regexes: ListedRegex[];
  list: List;
}

export async function readRegexList(file: ListFile, ignoreCase = false): Promise<RegexList> {
  const source = await openList(
    { ...file, options: { ...file.options, regex: true } },
    { keyNames: REGEX_NAMES, looksLikeKey: looksLikeRegex },
  );
  if (source.format === "lines" && !source.options.format) checkPlainLines(source);
  return regexesIn(await readRows(source), source, ignoreCase);
}

/** The regexes in the rows that were read from `source`, each with the flags of its row. */
export function regexesIn(list: List, source: ListSource, ignoreCase: boolean): RegexList {
  const { messages } = source;
  const rows = listPatterns(list)
    .map((row, index) => rowOf(row, list.lineOf(index), source, ignoreCase))
    .filter(({ pattern }) => pattern !== "");
  const regexes = prepareRegexes(rows).map((regex, index): ListedRegex => {
    const { line, data, flags } = rows[index];
    const describe = (): string =>
      `This regex has a flag that is not known, and is ignored: ${messages.quote(flags.unknown, "see its row")}. ` +
      "The flags are i, m, s, x and U.";
    if (flags.unknown.length > 0) messages.tally(line, "unknown flag", describe);
    const place = line === undefined ? messages.path : `${messages.path}:${line}`;
    return { ...regex, data, place, error: (message) => messages.error(line, message) };
  });
  messages.flush();
  const conditions = conditionsIn(list.tables).map((name) => `"${name}"`);
  if (conditions.length > 0)
    messages.warn(
      undefined,
      `Only the regexes of this file are applied, and not its ${conditions.join(", ")}. ` +
        "Every match counts, and all of it. A gitleaks configuration in TOML is applied whole.",
    );
  if (messages.isSecret && isNoseyParkers(list.tables))
    messages.warn(
      undefined,
      "To Nosey Parker, only a regex's capture groups are the secret. That is not applied, so all of each match is hidden. " +
        "To hide less, write the rule for gitleaks, with a secretGroup.",
    );
  if (regexes.length === 0) messages.warn(undefined, "This list has no regexes.");
  return { regexes, list };
}

function rowOf(
  row: Keyword,
  line: number | undefined,
  { format, options, messages }: ListSource,
  allIgnoreCase: boolean,
): WrittenRegex & { line?: number; data: unknown } {
  const {
    pattern: typed,
    data,
    ignoreCase = allIgnoreCase,
    wholeWords,
  } = typeof row === "string" ? { pattern: row } : row;
  if (ignoreCase === "full" || wholeWords)
    throw messages.error(
      line,
      "This row has a setting for keywords, which does not apply to regexes. Write it into the regex.",
    );
  const keepsSpaces = options.keepSpaces || EXACT_FORMATS.includes(format);
  // YAML ends a block of text with a line end, which its author does not see.
  const exact = format === "yaml" ? typed.replace(/(?<=[^\n])\n+$/, "") : typed;
  const pattern = keepsSpaces ? exact : trim(exact);
  const describe = (): string =>
    "This regex is read without the spaces around it. " +
    `Pass ${messages.option({ keepSpaces: true })} if they belong to it, or else delete them.`;
  if (pattern !== exact && pattern !== "") messages.tally(line, "trimmed", describe);
  const flags = flagsOfRow(data);
  if (ignoreCase) flags.letters += "i";
  return { pattern, flags, data, line, warn: (message) => messages.tally(line, message) };
}

/** Reads the regexes with the spaces around them. */
async function readRows(source: ListSource): Promise<List> {
  const { format, options } = source;
  const untrimmed = { ...source, options: { ...options, keepSpaces: true } };
  const tables = await readTables(isLineFormat(format) ? untrimmed : source);
  const patterns = new TablePatterns(untrimmed);
  for (const table of tables) patterns.add(withPlainKeys(withFileFlags(table)));
  return patterns.finish();
}

/** Flags that stand beside an array of regexes are for all of them, unless a rule has its own. */
export function withFileFlags(table: Table): Table {
  const flags = Object.entries(table.settings ?? {}).filter(
    ([name]) => isFlagColumn(name) && !table.columns.includes(name),
  );
  if (flags.length === 0) return table;
  const rows = table.rows.map(({ line, cells }) => ({
    line,
    cells: [...table.columns.map((_, index) => cells[index]), ...flags.map(([, value]) => value)],
  }));
  return { ...table, columns: [...table.columns, ...flags.map(([name]) => name)], rows };
}

/**
 * A rule may wrap its regex, as in `- pattern: { name: …, regex: … }`, or have several. This gives a row for each regex,
 * in which the members of the wrapper are columns too.
 */
function withPlainKeys(table: Table): Table {
  const [key, ...others] = table.keys;
  if (others.length > 0) return table;
  const columns = [...table.columns];
  const columnOf = (name: string): number => (columns.includes(name) ? columns.indexOf(name) : columns.push(name) - 1);
  const rows = table.rows.flatMap(({ line, cells }) => {
    const values: unknown[] = Array.isArray(cells[key]) && cells[key].length > 0 ? cells[key] : [cells[key]];
    return values.map((value): Row => {
      const row = { line, cells: [...cells] };
      row.cells[key] = value;
      const members = isRecord(value) ? Object.entries(value) : [];
      const [inner] = keyCandidates(
        members.map(([name]) => name),
        REGEX_NAMES,
      ).columns;
      if (inner !== undefined)
        for (const [index, [name, cell]] of members.entries()) row.cells[index === inner ? key : columnOf(name)] = cell;
      return row;
    });
  });
  return { ...table, columns, rows };
}

/** Nearly any line is a valid regex, so a rule file that is read as lines would simply find nothing. */
function checkPlainLines(source: ListSource): void {
  const { head, messages, options } = source;
  const setting = head.findIndex((line) => /^(?:- )?"?(?:regex|pattern)"?(?: = ['"]|: )/.test(line));
  const wholeLines = `pass ${messages.option({ format: "lines" })} if it has one regex a line`;
  const line = setting >= 0 ? setting + 1 : undefined;
  if (/\.toml$/i.test(messages.path) || head[setting]?.includes(" = "))
    throw messages.error(
      line,
      "This looks like a rule file in TOML, of which only find and redact read gitleaks' kind. " +
        `Convert it first, as by yq -o json, or ${wholeLines}.`,
    );
  if (line)
    throw messages.error(
      line,
      `This looks like a rule file. Pass ${messages.option({ format: "yaml" })} to read it so, or ${wholeLines}.`,
    );
  if (warnOfOtherFormat(source, "regex")) return;
  const entries = head.filter((text) => text !== "" && !isCommentLine(text));
  if (entries.length >= 3 && entries.filter((text) => NAMED.test(text)).length >= 0.9 * entries.length)
    return messages.warn(
      undefined,
      `Each line seems to start with a name, which is read as part of its regex. Delete the names, or ${wholeLines}.`,
    );
  const comment = options.comments ? -1 : head.findIndex((line) => /^#\s/.test(line));
  if (comment >= 0)
    messages.warn(
      comment + 1,
      `This line is read as a regex. Pass ${messages.option({ comments: true })}, or ${messages.option({ format: "lines" })} if it is one.`,
    );
}

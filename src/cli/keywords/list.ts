// From a list or a table to patterns. Blank lines and rows are dropped and outer spaces trimmed, so a pattern's index
// is the same however the file was saved.

import { isAscii } from "node:buffer";
import type { Pattern } from "../../index.js";
import { tableOptions, type TableFlags } from "../input/flags.js";
import { isBlank, plainName, type KeyNames, type Row } from "../input/grid.js";
import { decodeText } from "../input/small-file.js";
import { formatOf, parseTable, type Table, type TableOptions } from "../input/table.js";
import { fileError, located, warn } from "../output/messages.js";

const KEYWORD_NAMES: KeyNames = [
  ["keyword", "keywords", "pattern", "patterns"],
  ["term", "terms", "phrase", "phrases", "find", "search", "searchterm", "indicator", "indicators", "ioc", "needle"],
  ["word", "words", "name", "names", "value", "text", "from", "old", "original", "source", "before", "wrong"],
];

/** White space but for the line feed, and the zero-width characters that come along when text is copied. */
const SPACE = String.raw`[^\S\n]|[\u200b\u200e\u200f\u2060]`;
const SPACES_AT_LINE_EDGES = new RegExp(
  `(?<![^\\n])(?:${SPACE})+|(?:${SPACE})(?<!(?:${SPACE}){2})(?:${SPACE})*(?![^\\n])`,
  "g",
);
const SPACES_AT_EDGES = new RegExp(`^(?:\\n|${SPACE})+|(?<!\\n|${SPACE})(?:\\n|${SPACE})+$`, "g");

const TRUTH: Record<string, boolean> = { true: true, yes: true, 1: true, false: false, no: false, 0: false };

type Keyword = Pattern<unknown, string>;

/** Plain lines stay one piece, since a list may have millions: bytes if they are clean ASCII, or else a string. */
export type List = { lines: string | Buffer } | { patterns: Keyword[] };

export function keywordTableOptions(flags: TableFlags): TableOptions {
  return tableOptions(flags, KEYWORD_NAMES);
}

export async function parseList(bytes: Buffer, path: string, flags: TableFlags): Promise<List> {
  const options = keywordTableOptions(flags);
  if (formatOf(bytes, path, options) === "lines") return { lines: cleanLines(bytes, path, options) };
  return { patterns: patternsOf(await parseTable(bytes, path, options), path, flags) };
}

export function listPatterns(list: List): Keyword[] {
  return "patterns" in list ? list.patterns : list.lines.toString().split("\n").filter(Boolean);
}

export function keywordOf(entry: Keyword): string {
  return typeof entry === "string" ? entry : entry.pattern;
}

function cleanLines(bytes: Buffer, path: string, options: TableOptions): string | Buffer {
  const isClean =
    !options.encoding &&
    !options.header &&
    isAscii(bytes) &&
    bytes[0] !== 0x0a &&
    ![0, 0x09, 0x0b, 0x0c, 0x0d, 0x20].some((byte) => bytes.includes(byte));
  if (isClean && !bytes.toString("latin1").includes("\n\n")) return bytes;

  const text = decodeText(bytes, path, options);
  const trimmed = options.keepSpaces ? text : text.replace(SPACES_AT_LINE_EDGES, "");
  const lines = trimmed.replace(/\n{2,}/g, "\n").replace(/^\n/, "");
  return options.header ? lines.replace(/^[^\n]*\n?/, "") : lines;
}

function trim(text: string, flags: TableFlags): string {
  return flags.keepSpaces ? text : text.replace(SPACES_AT_EDGES, "");
}

/** A cell of spaces alone is kept: as a replacement, it is no accident. */
export function cellValue(cell: unknown, flags: TableFlags): unknown {
  return typeof cell === "string" ? trim(cell, flags) || cell : cell;
}

/** The columns that are neither the key nor a setting. Spreadsheets add empty ones with no name, which do not count. */
export function dataColumns({ columns, key, rows }: Table): number[] {
  return [...columns.keys()].filter((index) => {
    if (index === key || ["ignorecase", "wholewords"].includes(plainName(columns[index]))) return false;
    const isNamed = columns[index] !== String(index + 1);
    return isNamed || rows.some((row) => (row.cells[index] ?? "") !== "");
  });
}

/** By default the other columns become an object. A single column called `data` is the data itself. */
function defaultData(table: Table, flags: TableFlags): (row: Row) => unknown {
  const { columns } = table;
  const others = dataColumns(table);
  if (others.length === 0) return () => undefined;
  if (others.length === 1 && columns[others[0]] === "data") return (row) => cellValue(row.cells[others[0]], flags);
  const names = columns.map((name, index) => (columns.indexOf(name) === index ? name : `${name} ${index + 1}`));
  return ({ cells }) => {
    const present = others.filter((index) => cells[index] !== undefined);
    return present.length > 0
      ? Object.fromEntries(present.map((index) => [names[index], cellValue(cells[index], flags)]))
      : undefined;
  };
}

export function patternsOf(
  table: Table,
  path: string,
  flags: TableFlags,
  dataOf: (row: Row, keyword: string) => unknown = defaultData(table, flags),
): Keyword[] {
  const names = table.columns.map(plainName);
  const [caseColumn, wordsColumn] = [names.indexOf("ignorecase"), names.indexOf("wholewords")];
  const patterns: Keyword[] = [];
  const withoutKeyword: Row[] = [];

  const setting = (row: Row, column: number): boolean | "full" | undefined => {
    if (column < 0 || isBlank(row.cells[column])) return undefined;
    const value = String(row.cells[column]).trim().toLowerCase();
    if (value === "full" && column === caseColumn) return value;
    if (Object.hasOwn(TRUTH, value)) return TRUTH[value];
    throw fileError(path, row.line, `"${table.columns[column]}" must be true or false, not "${value}".`);
  };

  for (const row of table.rows) {
    const cell = row.cells[table.key] ?? "";
    if (typeof cell === "object") throw fileError(path, row.line, "A keyword must be text, not an array or an object.");
    const pattern = trim(String(cell), flags);
    if (pattern === "") {
      withoutKeyword.push(row);
      continue;
    }
    const data = dataOf(row, pattern);
    const [ignoreCase, wholeWords] = [setting(row, caseColumn), setting(row, wordsColumn) as boolean | undefined];
    const isBare = data === undefined && ignoreCase === undefined && wholeWords === undefined;
    patterns.push(isBare ? pattern : { pattern, data, ignoreCase, wholeWords });
  }

  if (withoutKeyword.length > 0) {
    const others = withoutKeyword.length > 1 ? `, as are ${withoutKeyword.length - 1} more` : "";
    warn(
      located(
        path,
        withoutKeyword[0].line,
        `This row has no keyword in column "${table.columns[table.key]}" and is skipped${others}.`,
      ),
    );
  }
  const last = table.rows.at(-1);
  if (last && table.columns.length > 1 && /^\s*(grand )?totals?:?\s*$/i.test(String(last.cells[table.key])))
    warn(
      located(path, last.line, "The last row looks like a total, but is read as a keyword. Delete it if it is none."),
    );
  return patterns;
}

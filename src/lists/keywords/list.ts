// From a list or a table to patterns. Blank lines and rows are dropped and outer spaces trimmed, so a pattern's index
// is the same however the file was saved.

import { tableOptions, type TableFlags } from "../../cli/input/flags.js";
import type { KeyNames } from "../tables/grid.js";
import { entriesOf, isLineFormat, readKeywordLines, textBlocksOf, type KeywordLines } from "../tables/lines.js";
import { openList, type ListSource, type TableOptions } from "../tables/source.js";
import { warnOfOtherFormat } from "../tables/suspected-formats.js";
import { readTables, type Table } from "../tables/table.js";
import { warnOfOddKeywords } from "./odd-keywords.js";
import { keywordOf, TablePatterns, type Keyword } from "./table-patterns.js";

const KEYWORD_NAMES: KeyNames = [
  ["keyword", "keywords", "pattern", "patterns"],
  ["term", "terms", "phrase", "phrases", "find", "search", "searchterm", "indicator", "indicators", "ioc", "needle"],
  ["word", "words", "name", "names", "value", "text", "from", "old", "original", "source", "before", "wrong"],
];

/** Plain lines stay one piece, since a list may have millions. */
export type Keywords = { lines: KeywordLines } | { patterns: Keyword[] };

/** The keywords of a file, and how they were read. */
export type List = Keywords & {
  source: ListSource;
  /** The tables that they come from, without their rows. */
  tables: Omit<Table, "rows">[];
  /** The line of the file that holds a keyword. It may read the file again, so it is for messages only. */
  lineOf(index: number): number | undefined;
};

export function keywordTableOptions(flags: TableFlags): TableOptions {
  return tableOptions(flags, KEYWORD_NAMES);
}

export async function parseList(bytes: Buffer, path: string, flags: TableFlags): Promise<List> {
  const source = openList(bytes, path, keywordTableOptions(flags));
  const list = isLineFormat(source.format) ? listOfLines(source) : await listOfTables(source);
  const isDisguised = source.format === "lines" && !flags.listFormat && warnOfOtherFormat(source);
  if (!isDisguised) warnOfOddKeywords(list);
  return list;
}

function listOfLines(source: ListSource): List {
  const lineOf = (index: number): number | undefined => {
    for (const { line } of entriesOf(source)) if (index-- === 0) return line;
    return undefined;
  };
  return { lines: readKeywordLines(source), source, tables: [], lineOf };
}

async function listOfTables(source: ListSource): Promise<List> {
  const patterns = new TablePatterns(source);
  for (const table of await readTables(source)) patterns.add(table);
  return patterns.finish();
}

export function* patternsIn(list: Keywords): Generator<Keyword> {
  if ("patterns" in list) return yield* list.patterns;
  for (const block of textBlocksOf(list.lines)) yield* block.split("\n").filter(Boolean);
}

export function listPatterns(list: Keywords): Keyword[] {
  return [...patternsIn(list)];
}

export function listKeywords(list: Keywords): string[] {
  return listPatterns(list).map(keywordOf);
}

export function isEmpty(list: Keywords): boolean {
  return ("lines" in list ? list.lines : list.patterns).length === 0;
}

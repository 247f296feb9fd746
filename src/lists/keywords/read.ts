// From a list or a table to keywords. Blank lines and rows are dropped and outer spaces trimmed, so a pattern's index
// is the same however the file was saved.

import { entriesOf, isLineFormat, readKeywordLines } from "../formats/lines.js";
import { readTables } from "../read-tables.js";
import { openList, type ListFile, type ListSource } from "../source.js";
import type { KeyNames } from "../tables/grid.js";
import type { List } from "./list.js";
import { warnOfOddKeywords } from "./odd-keywords.js";
import { warnOfOtherFormat } from "../suspected-formats.js";
import { TablePatterns } from "./table-patterns.js";

export const KEYWORD_NAMES: KeyNames = [
  ["keyword", "keywords", "pattern", "patterns"],
  ["term", "terms", "phrase", "phrases", "find", "search", "searchterm", "indicator", "indicators", "ioc", "needle"],
  ["word", "words", "name", "names", "value", "text", "from", "old", "original", "source", "before", "wrong"],
];

export async function readKeywords(file: ListFile): Promise<List> {
  const source = await openList(file, { keyNames: KEYWORD_NAMES, readsFeeds: true });
  const list = isLineFormat(source.format) ? listOfLines(source) : await listOfTables(source);
  const isDisguised = source.format === "lines" && !source.options.format && warnOfOtherFormat(source);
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

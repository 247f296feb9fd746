// The keywords of a list, once it is read.

import type { Pattern } from "../../keywords/types.js";
import { textBlocksOf, type KeywordLines } from "../formats/lines.js";
import type { ListSource } from "../source.js";
import type { Table } from "../tables/grid.js";

export type Keyword = Pattern<unknown, string>;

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

export function keywordOf(entry: Keyword): string {
  return typeof entry === "string" ? entry : entry.pattern;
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

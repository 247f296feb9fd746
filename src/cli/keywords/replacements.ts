// Which text replaces each keyword: a column of a table, or a member of the data in a compiled file.

import { isRecord } from "../../validate.js";
import type { TableFlags } from "../input/flags.js";
import { readable } from "../../lists/tables/cells.js";
import { keyCandidates, plainName, type KeyNames } from "../../lists/tables/grid.js";
import { isColumnNumber } from "../../lists/tables/header.js";
import { ListMessages } from "../../lists/tables/list-messages.js";
import { openList } from "../../lists/tables/source.js";
import { readTables, type Table } from "../../lists/tables/table.js";
import { entryOf } from "./entries.js";
import type { ListMatcher } from "./job-matcher.js";
import { keywordTableOptions, type List } from "../../lists/keywords/list.js";
import { warnOfOddKeywords } from "../../lists/keywords/odd-keywords.js";
import { cellValue, dataColumns, TablePatterns } from "../../lists/keywords/table-patterns.js";

const REPLACEMENT_NAMES: KeyNames = [
  ["replacement", "replacements", "replace", "replacewith", "replaceby", "substitute"],
  ["to", "new", "with", "target", "after", "right", "correct", "correction", "translation"],
];

export interface ReplacementFlags extends TableFlags {
  replacementColumn?: string;
  keepCase?: true;
}

/** A table as patterns whose data is their replacement. Several key columns share the one column of replacements. */
export async function parseReplacements(bytes: Buffer, path: string, flags: ReplacementFlags): Promise<List> {
  const source = openList(bytes, path, { ...keywordTableOptions(flags), needsColumns: true });
  const { messages } = source;
  const patterns = new TablePatterns(source);
  const seen = new Map<string, string>();
  for (const table of await readTables(source)) {
    if (table.rows.length === 0) continue;
    const column = findReplacementColumn(table, flags.replacementColumn, messages);
    patterns.add(table, (row, keyword) => {
      const replacement = asReplacement(cellValue(readable(row, column, messages), source));
      if (replacement === undefined) throw messages.error(row.line, lacksReplacement(keyword, messages));
      const earlier = seen.get(keyword);
      if (earlier === undefined) seen.set(keyword, replacement);
      else if (earlier !== replacement) {
        const [again, first] = [messages.quote(keyword, "This keyword"), messages.quote(earlier, "above")];
        messages.warn(row.line, `${again} is listed again. Its first replacement, ${first}, is used.`);
      }
      return replacement;
    });
  }
  if (seen.size > 0 && [...seen.values()].every((replacement) => replacement === ""))
    messages.warn(undefined, "Every replacement is empty, so the keywords are deleted.");
  const list = patterns.finish();
  warnOfOddKeywords(list);
  return list;
}

function findReplacementColumn(table: Table, wanted: string | undefined, messages: ListMessages): number {
  if (isColumnNumber(wanted) && !table.columns.includes(wanted!)) return Number(wanted) - 1;
  const others = dataColumns(table, table.keys[0]).filter((index) => !table.keys.includes(index));
  // In `cat,` the second column is empty and has no name, and yet it says to delete the keyword.
  const next = Math.max(...table.keys) + 1;
  if (others.length === 0 && table.rows[0].cells.length > next) others.push(next);
  const names = others.map((index) => table.columns[index] ?? String(index + 1));
  return others[chooseColumn(names, wanted, messages)];
}

/** Checks that every keyword of a compiled file has a replacement. Returns the member of the data that holds it. */
export function findReplacementMember(
  matcher: ListMatcher,
  path: string,
  wanted: string | undefined,
): string | undefined {
  const messages = new ListMessages(path);
  let member: string | undefined;
  for (let index = 0; index < matcher.info.patternCount; index++) {
    const { keyword, data } = entryOf(matcher, index);
    if (keyword === "") continue;
    if (member === undefined && (isRecord(data) || data === undefined)) {
      const names = Object.keys(data ?? {});
      if (names.length === 0)
        throw messages.error(undefined, "It holds no replacements. Compile it from a table that has a column of them.");
      member = names[chooseColumn(names, wanted, messages)];
    }
    if (replacementIn(data, member) === undefined) throw messages.error(undefined, lacksReplacement(keyword, messages));
  }
  return member;
}

export function replacementIn(data: unknown, member: string | undefined): string | undefined {
  return asReplacement(member !== undefined && isRecord(data) ? data[member] : data);
}

function asReplacement(value: unknown): string | undefined {
  return value === undefined || typeof value === "object" ? undefined : String(value);
}

function lacksReplacement(keyword: string, messages: ListMessages): string {
  return `${messages.quote(keyword, "This keyword")} has no replacement. To delete a keyword, give it an empty one.`;
}

function chooseColumn(names: string[], wanted: string | undefined, messages: ListMessages): number {
  if (names.length === 0)
    throw messages.error(
      undefined,
      "There are keywords but no replacements. Add a second column, or check --delimiter.",
    );
  const { columns } = keyCandidates(names, wanted === undefined ? REPLACEMENT_NAMES : [[plainName(wanted)]]);
  if (columns.length === 1) return columns[0];
  if (names.length === 1 && wanted === undefined) {
    if (!/^(\d+|data)$/.test(names[0]))
      messages.warn(
        undefined,
        `The column ${messages.quote(names[0], "beside the keywords")} is read as the replacements. Pass --replacement-column to confirm that.`,
      );
    return 0;
  }
  const problem =
    wanted === undefined
      ? "Cannot tell which column holds the replacements."
      : `There is no single column "${wanted}".`;
  throw messages.error(
    undefined,
    `${problem} Pass --replacement-column with one of ${messages.quote(names, "the other columns")}.`,
  );
}

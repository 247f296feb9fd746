// Which text replaces each keyword: a column of a table, or a member of the data in a compiled file.

import type { KeywordMatcher } from "../../index.js";
import { isRecord } from "../../validate.js";
import type { TableFlags } from "../input/flags.js";
import { keyCandidates, listNames, plainName, type KeyNames } from "../input/grid.js";
import { isColumnNumber } from "../input/header.js";
import { parseTable } from "../input/table.js";
import { fileError, located, warn } from "../output/messages.js";
import { entryOf } from "./entries.js";
import { cellValue, dataColumns, keywordTableOptions, patternsOf, type List } from "./list.js";

const REPLACEMENT_NAMES: KeyNames = [
  ["replacement", "replacements", "replace", "replacewith", "replaceby", "substitute"],
  ["to", "new", "with", "target", "after", "right", "correct", "correction", "translation"],
];

export interface ReplacementFlags extends TableFlags {
  replacementColumn?: string;
}

/** A table as patterns whose data is their replacement. */
export async function parseReplacements(bytes: Buffer, path: string, flags: ReplacementFlags): Promise<List> {
  const table = await parseTable(bytes, path, { ...keywordTableOptions(flags), needsColumns: true });
  if (table.rows.length === 0) return { patterns: [] };
  const wanted = flags.replacementColumn;
  const others = dataColumns(table);
  // In `cat,` the second column is empty and has no name, and yet it says to delete the keyword.
  if (others.length === 0 && table.rows[0].cells.length > table.key + 1) others.push(table.key + 1);
  const isByNumber = isColumnNumber(wanted) && !table.columns.includes(wanted!);
  const column = isByNumber
    ? Number(wanted) - 1
    : others[
        chooseColumn(
          others.map((index) => table.columns[index] ?? String(index + 1)),
          wanted,
          path,
        )
      ];

  const seen = new Map<string, string>();
  const patterns = patternsOf(table, path, flags, ({ cells, line }, keyword) => {
    const replacement = asReplacement(cellValue(cells[column], flags));
    if (replacement === undefined) throw fileError(path, line, lacksReplacement(keyword));
    const earlier = seen.get(keyword);
    if (earlier === undefined) seen.set(keyword, replacement);
    else if (earlier !== replacement)
      warn(located(path, line, `"${keyword}" is listed again. Its first replacement, "${earlier}", is used.`));
    return replacement;
  });
  if (seen.size > 0 && [...seen.values()].every((replacement) => replacement === ""))
    warn(located(path, undefined, "Every replacement is empty, so the keywords are deleted."));
  return { patterns };
}

/** Checks that every keyword of a compiled file has a replacement. Returns the member of the data that holds it. */
export function findReplacementMember(
  matcher: KeywordMatcher,
  path: string,
  wanted: string | undefined,
): string | undefined {
  let member: string | undefined;
  for (let index = 0; index < matcher.info.patternCount; index++) {
    const { keyword, data } = entryOf(matcher, index);
    if (keyword === "") continue;
    if (member === undefined && (isRecord(data) || data === undefined)) {
      const names = Object.keys(data ?? {});
      if (names.length === 0)
        throw fileError(
          path,
          undefined,
          "It holds no replacements. Compile it from a table that has a column of them.",
        );
      member = names[chooseColumn(names, wanted, path)];
    }
    if (replacementIn(data, member) === undefined) throw fileError(path, undefined, lacksReplacement(keyword));
  }
  return member;
}

export function replacementIn(data: unknown, member: string | undefined): string | undefined {
  return asReplacement(member !== undefined && isRecord(data) ? data[member] : data);
}

function asReplacement(value: unknown): string | undefined {
  return value === undefined || typeof value === "object" ? undefined : String(value);
}

function lacksReplacement(keyword: string): string {
  return `"${keyword}" has no replacement. To delete a keyword, give it an empty one.`;
}

function chooseColumn(names: string[], wanted: string | undefined, path: string): number {
  if (names.length === 0)
    throw fileError(
      path,
      undefined,
      "There are keywords but no replacements. Add a second column, or check --delimiter.",
    );
  const { columns } = keyCandidates(names, wanted === undefined ? REPLACEMENT_NAMES : [[plainName(wanted)]]);
  if (columns.length === 1) return columns[0];
  if (names.length === 1 && wanted === undefined) {
    if (!/^(\d+|data)$/.test(names[0]))
      warn(
        located(
          path,
          undefined,
          `The column "${names[0]}" is read as the replacements. Pass --replacement-column to confirm that.`,
        ),
      );
    return 0;
  }
  const problem =
    wanted === undefined
      ? "Cannot tell which column holds the replacements."
      : `There is no single column "${wanted}".`;
  throw fileError(path, undefined, `${problem} Pass --replacement-column with one of ${listNames(names)}.`);
}

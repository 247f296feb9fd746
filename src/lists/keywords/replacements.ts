// Reads a table of keywords and their replacements.

import type { ListMessages } from "../list-messages.js";
import { readTables } from "../read-tables.js";
import { openList, type ListFile } from "../source.js";
import { readable } from "../tables/cells.js";
import { keyCandidates, plainName, type KeyNames, type Row, type Table } from "../tables/grid.js";
import { isColumnNumber } from "../tables/header.js";
import { isCommentLine } from "../text/comments.js";
import { alternativesOf, seemsToListAlternatives, type Alternatives } from "./alternatives.js";
import type { List } from "./list.js";
import { warnOfOddKeywords } from "./odd-keywords.js";
import { KEYWORD_NAMES } from "./read.js";
import { cellValue, dataColumns, SKIP, TablePatterns } from "./table-patterns.js";

const REPLACEMENT_NAMES: KeyNames = [
  ["replacement", "replacements", "replace", "replacewith", "replaceby", "substitute"],
  ["to", "new", "with", "target", "after", "right", "correct", "correction", "translation"],
];

/** A table as patterns whose data is their replacement. Several key columns share the one column of replacements. */
export async function readReplacements(
  file: ListFile,
  replacementColumn?: string,
  alternatives?: Alternatives,
): Promise<List> {
  const source = await openList(file, { keyNames: KEYWORD_NAMES, needsColumns: true });
  const { messages } = source;
  const patterns = new TablePatterns(source);
  const seen = new Map<string, string>();
  for (const table of await readTables(source)) {
    if (table.rows.length === 0) continue;
    const column = findReplacementColumn(table, replacementColumn, messages);
    patterns.add(table, (row, keyword) => {
      const cell = cellValue(readable(row, column, messages), source);
      const replacement = chooseReplacement(cell, row, { noun: "keyword", written: keyword }, alternatives, messages);
      if (replacement === SKIP) return SKIP;
      if (replacement === undefined) {
        const isComment = isCommentLine(keyword) && ["csv", "tsv"].includes(source.format) && !source.options.comments;
        const hint = isComment ? ` Pass ${messages.option({ comments: true })} if this is a comment.` : "";
        throw messages.error(row.line, lacksReplacement(keyword, messages) + hint);
      }
      const earlier = seen.get(keyword);
      if (earlier === undefined) seen.set(keyword, replacement);
      else if (earlier !== replacement) {
        const [again, first] = [messages.quote(keyword, "This keyword"), messages.quote(earlier, "above")];
        messages.tally(row.line, "again", () => `${again} is listed again. Its first replacement, ${first}, is used.`);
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

interface Key {
  noun: "keyword" | "regex";
  written: string;
  /** The text that the key stands for, if that differs. A separator that it has too separates no alternatives. */
  text?: string;
}

/** The one replacement to use of those in a cell, or `undefined` if it has none. */
export function chooseReplacement(
  cell: unknown,
  { line }: Row,
  key: Key,
  alternatives: Alternatives | undefined,
  messages: ListMessages,
): string | typeof SKIP | undefined {
  const { text = key.written } = key;
  const choices = choicesIn(cell, text, alternatives);
  if (choices.length === 0) return undefined;
  if (choices.length > 1 && alternatives === "skip") return SKIP;
  if (choices.length > 1 && alternatives !== "first") throw messages.error(line, hasSeveral(key, messages) + ".");
  const [replacement] = choices;
  if (!alternatives && seemsToListAlternatives(text, replacement))
    messages.tally(line, "alternatives", () => {
      const keep = `${messages.option({ alternatives: "keep" })} to write ${messages.quote(replacement, "the cell")} whole`;
      return `${hasSeveral(key, messages)}, or ${keep}, which is the default.`;
    });
  return replacement;
}

/** The replacements that a cell offers. In JSON and YAML they may be an array. */
function choicesIn(cell: unknown, keyword: string, alternatives: Alternatives | undefined): string[] {
  if (Array.isArray(cell)) return cell.flatMap((item) => asReplacement(item) ?? []);
  const text = asReplacement(cell);
  if (text === undefined) return [];
  return alternatives === "first" || alternatives === "skip" ? alternativesOf(keyword, text) : [text];
}

function hasSeveral({ noun, written }: Key, messages: ListMessages): string {
  return (
    `${messages.quote(written, `This ${noun}`)} seems to have several alternatives as its replacement. ` +
    `Pass ${messages.option({ alternatives: "first" })} to use the first, ${messages.option({ alternatives: "skip" })} to leave such ${noun === "regex" ? "matches" : "keywords"} alone`
  );
}

/** `isSetting` tells by its name a column that describes the key, and so holds no replacements. */
export function findReplacementColumn(
  table: Table,
  wanted: string | undefined,
  messages: ListMessages,
  isSetting: (name: string) => boolean = () => false,
): number {
  if (isColumnNumber(wanted) && !table.columns.includes(wanted!)) return Number(wanted) - 1;
  const isFree = (index: number): boolean => !table.keys.includes(index) && !isSetting(table.columns[index] ?? "");
  const others = dataColumns(table, table.keys[0]).filter(isFree);
  // In `cat,` the second column is empty and has no name, and yet it says to delete the keyword.
  const next = Math.max(...table.keys) + 1;
  if (others.length === 0 && table.rows[0].cells.length > next && isFree(next)) others.push(next);
  const names = others.map((index) => table.columns[index] ?? String(index + 1));
  return others[chooseColumn(names, wanted, messages)];
}

export function asReplacement(value: unknown): string | undefined {
  return value === undefined || typeof value === "object" ? undefined : String(value);
}

export function lacksReplacement(keyword: string, messages: ListMessages): string {
  return `${messages.quote(keyword, "This keyword")} has no replacement. To delete a keyword, give it an empty one.`;
}

export function chooseColumn(names: string[], wanted: string | undefined, messages: ListMessages): number {
  if (names.length === 0)
    throw messages.error(
      undefined,
      `There are keywords but no replacements. Add a second column, or check ${messages.option("delimiter")}.`,
    );
  const { columns } = keyCandidates(names, wanted === undefined ? REPLACEMENT_NAMES : [[plainName(wanted)]]);
  if (columns.length === 1) return columns[0];
  if (names.length === 1 && wanted === undefined) {
    if (!/^(\d+|data)$/.test(names[0]))
      messages.warn(
        undefined,
        `The column ${messages.quote(names[0], "beside the keywords")} is read as the replacements. Pass ${messages.option("replacementColumn")} to confirm that.`,
      );
    return 0;
  }
  const problem =
    wanted === undefined
      ? "Cannot tell which column holds the replacements."
      : `There is no single column "${wanted}".`;
  throw messages.error(
    undefined,
    `${problem} Pass ${messages.option("replacementColumn")} with one of ${messages.quote(names, "the other columns")}.`,
  );
}

// Reads a table of regexes and their replacements. A space may be the whole point of either, so no cell is trimmed.

import { asReplacement, chooseColumn } from "../keywords/replacements.js";
import { KEYWORD_NAMES } from "../keywords/read.js";
import { dataColumns, TablePatterns } from "../keywords/table-patterns.js";
import type { ListMessages } from "../list-messages.js";
import { readTables } from "../read-tables.js";
import { type ListFile, openList } from "../source.js";
import { readable } from "../tables/cells.js";
import type { KeyNames, Table } from "../tables/grid.js";
import { isColumnNumber } from "../tables/header.js";
import { isFlagColumn } from "./flags.js";
import { REGEX_NAMES, type RegexList, regexesIn, withFileFlags } from "./read.js";

/** The data of each regex. It also has the row's columns of flags. */
export interface ReplacementRow {
  replacement: string;
}

const KEY_NAMES: KeyNames = [
  [...REGEX_NAMES[0], ...REGEX_NAMES[1]],
  [...KEYWORD_NAMES[0], ...KEYWORD_NAMES[1]],
  ...KEYWORD_NAMES.slice(2),
  REGEX_NAMES[2],
];

export async function readRegexReplacements(
  file: ListFile,
  ignoreCase = false,
  replacementColumn?: string,
): Promise<RegexList> {
  const options = { ...file.options, regex: true, keepSpaces: true };
  const source = await openList({ ...file, options }, { keyNames: KEY_NAMES, needsColumns: true });
  const { messages } = source;
  const patterns = new TablePatterns(source);
  for (const table of (await readTables(source)).map(withFileFlags)) {
    if (table.rows.length === 0) continue;
    const column = columnOfReplacements(table, replacementColumn, messages);
    patterns.add(table, (row): ReplacementRow => {
      const replacement = asReplacement(readable(row, column, messages));
      if (replacement === undefined)
        throw messages.error(
          row.line,
          "This regex needs one replacement. To delete its matches, give it an empty one.",
        );
      const flags = table.columns.flatMap((name, at) => (isFlagColumn(name) ? [[name, row.cells[at]] as const] : []));
      return { ...Object.fromEntries(flags.filter(([, cell]) => cell !== undefined)), replacement };
    });
    const isPadded = table.rows.length > 1 && table.rows.every(({ cells }) => /^ \S/.test(String(cells[column])));
    if (isPadded && source.format === "csv" && !file.options.keepSpaces)
      messages.warn(
        undefined,
        "Every replacement starts with a space, which is written too. " +
          `Delete the spaces, or pass ${messages.option({ keepSpaces: true })} to confirm that.`,
      );
  }
  return regexesIn(patterns.finish(), source, ignoreCase);
}

function columnOfReplacements(table: Table, wanted: string | undefined, messages: ListMessages): number {
  const { columns, keys, rows } = table;
  if (isColumnNumber(wanted) && !columns.includes(wanted!)) return Number(wanted) - 1;
  const others = dataColumns(table, keys[0]).filter((at) => !keys.includes(at) && !isFlagColumn(columns[at]));
  // A second column that is empty and has no name says to delete the matches.
  const next = keys.at(-1)! + 1;
  if (others.length === 0 && rows[0].cells.length > next && !isFlagColumn(columns[next] ?? "")) return next;
  const names = others.map((at) => columns[at]);
  return others[chooseColumn(names, wanted, messages)];
}

// Reads a table of regexes and their replacements. A space may be the whole point of either, so no cell is trimmed.

import { alternativesOf, type Alternatives } from "../keywords/alternatives.js";
import { chooseReplacement, findReplacementColumn } from "../keywords/replacements.js";
import { KEYWORD_NAMES } from "../keywords/read.js";
import { SKIP, TablePatterns } from "../keywords/table-patterns.js";
import { readTables } from "../read-tables.js";
import { type ListFile, openList } from "../source.js";
import { readable } from "../tables/cells.js";
import type { KeyNames } from "../tables/grid.js";
import { isFlagColumn } from "./flags.js";
import { REGEX_NAMES, type RegexList, regexesIn, withFileFlags } from "./read.js";
import { referencesIn } from "./template.js";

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
  alternatives?: Alternatives,
): Promise<RegexList> {
  const options = { ...file.options, regex: true, keepSpaces: true };
  const source = await openList({ ...file, options }, { keyNames: KEY_NAMES, needsColumns: true });
  const { messages } = source;
  const patterns = new TablePatterns(source);
  for (const table of (await readTables(source)).map(withFileFlags)) {
    if (table.rows.length === 0) continue;
    const column = findReplacementColumn(table, replacementColumn, messages, isFlagColumn);
    patterns.add(table, (row, written): ReplacementRow | typeof SKIP => {
      const cell = readable(row, column, messages);
      const key = { noun: "regex", written, text: withoutBars(written) } as const;
      const choice = arrangesGroups(key.text, cell) ? "keep" : alternatives;
      const replacement = chooseReplacement(cell, row, key, choice, messages);
      if (replacement === SKIP) return SKIP;
      if (replacement === undefined)
        throw messages.error(
          row.line,
          "This regex needs one replacement. To delete its matches, give it an empty one.",
        );
      const flags = table.columns.flatMap((name, at) => (isFlagColumn(name) ? [[name, row.cells[at]] as const] : []));
      return { ...Object.fromEntries(flags.filter(([, flag]) => flag !== undefined)), replacement };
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

/** The bar of `kill|abort` is syntax, and only an escaped one stands for a bar in the text. */
function withoutBars(regex: string): string {
  return regex.replace(/(\\.|\[\|\])|\|/g, "$1");
}

/** `$2, $1` is one replacement. True alternatives, such as `stop$1|end$1`, all write the same groups. */
function arrangesGroups(text: string, cell: unknown): boolean {
  return (
    typeof cell === "string" && new Set(alternativesOf(text, cell).map((part) => referencesIn(part).join())).size > 1
  );
}

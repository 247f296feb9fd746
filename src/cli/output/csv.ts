// A row of CSV whose cells stay text in a spreadsheet and on a terminal.

import { createRequire } from "node:module";
import { isatty } from "node:tty";
import type * as CsvStringify from "csv-stringify/sync";
import { safeJson, terminalSafe } from "./safe-text.js";

const IS_TERMINAL = isatty(1);
/** What a spreadsheet takes for the start of a formula, wide forms included. Some skip white space first. */
const FORMULA = /^[\t\r]|^\s*[=+\-@＝＋－＠]/;

let library: typeof CsvStringify | undefined;

/** With its line end. A formula gets a leading apostrophe, and an object is written as JSON. */
export function csvRow(cells: unknown[]): string {
  library ??= createRequire(import.meta.url)("csv-stringify/sync") as typeof CsvStringify;
  // Where Excel splits at semicolons, an unquoted `a;=b` would be a formula too.
  return library.stringify([cells.map(cellText)], { quoted_match: /[;\t\r]/ });
}

function cellText(cell: unknown): string {
  if (cell === undefined) return "";
  if (typeof cell !== "string") return safeJson(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return IS_TERMINAL ? terminalSafe(text) : text;
}

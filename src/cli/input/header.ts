// Finds a table's header and its key column. Nothing in a CSV file marks either, so the evidence is a known column
// name. Without one, a guess comes with a warning, and a real choice is left to a flag.

import { fileError, located, warn } from "../output/messages.js";
import { filledCount, isBlank, keyCandidates, listNames, plainName, type KeyNames, type Row } from "./grid.js";

const MAX_TITLE_ROWS = 20;
const COMMON_WORDS_TIER = 2;

export interface HeaderOptions {
  /** The key column, by name or by number from 1. */
  column?: string;
  /** Whether there is a header. By default that is detected. */
  header?: boolean;
  /** Whether the table maps keys to values, so that a file of unknown kind is not read as plain lines. */
  needsColumns?: boolean;
  keyNames: KeyNames;
}

export function isColumnNumber(column: string | undefined): boolean {
  return column !== undefined && /^[1-9]\d*$/.test(column);
}

/** The names that mark a header: only the user's, if they gave one. */
export function headerNames({ column, keyNames }: HeaderOptions): KeyNames {
  return column === undefined || isColumnNumber(column) ? keyNames : [[plainName(column)]];
}

/** Splits rows, none of them blank, into a header and data. Titles and comments above a header are dropped. */
export function splitHeader(rows: Row[], path: string, options: HeaderOptions): { header?: Row; data: Row[] } {
  if (options.header === false || rows.length === 0) return { data: rows };
  const top = rows.slice(0, MAX_TITLE_ROWS);
  const width = Math.max(...top.filter((row) => !isComment(row)).map(filledCount));
  const isTitle = (row: Row, index: number): boolean =>
    isComment(row) ||
    (filledCount(row) === 1 && (width > 1 || top.slice(index + 1, index + 2).some((next) => next.line > row.line + 1)));
  const first = Math.max(
    0,
    top.findIndex((row, index) => !isTitle(row, index)),
  );
  const splitAt = (index: number): { header: Row; data: Row[] } => ({
    header: rows[index],
    data: rows.slice(index + 1),
  });

  const names = headerNames(options);
  const tiers = top.map((row) =>
    isComment(row) && filledCount(row) === 1 ? Infinity : keyCandidates(row.cells, names).tier,
  );
  const leading = tiers.slice(0, first + 1);
  const named = leading.lastIndexOf(Math.min(...leading));
  const isNamedByUser = names !== options.keyNames;
  if (tiers[named] < names.length) {
    const isSure = tiers[named] < COMMON_WORDS_TIER || options.header || options.column !== undefined;
    if (!isSure && rows.length === 1) return { data: rows };
    if (!isSure) warn(located(path, rows[named].line, `${describe(rows[named])} is read as a header. ${SETTLE}`));
    return splitAt(named);
  }

  const later = tiers.indexOf(0);
  if (later >= 0 && (isNamedByUser || options.header)) return splitAt(later);
  if (isNamedByUser || options.header) return splitAt(first);
  if (later >= 0)
    throw fileError(
      path,
      rows[later].line,
      `${describe(rows[later])} looks like a header, but rows stand above it. ${SETTLE}`,
    );
  warn(located(path, rows[0].line, `${describe(rows[0])} is read as data, not as a header. ${SETTLE}`));
  return { data: rows };
}

const SETTLE = "Pass --header or --no-header to settle that.";

function describe(row: Row): string {
  return `The row ${listNames(row.cells)}`;
}

function isComment(row: Row): boolean {
  return /^(#\s|\/\/\s|##)/.test(String(row.cells[0]));
}

export function findKeyColumn(columns: string[], rows: Row[], path: string, options: HeaderOptions): number {
  const { column } = options;
  const choices = `The columns are ${listNames(columns)}.`;
  const candidates = keyCandidates(columns, headerNames(options)).columns;
  if (column !== undefined) {
    if (columns.includes(column) && columns.indexOf(column) === columns.lastIndexOf(column))
      return columns.indexOf(column);
    if (isColumnNumber(column) && Number(column) <= columns.length) return Number(column) - 1;
    if (isColumnNumber(column) || candidates.length === 0)
      throw fileError(path, undefined, `There is no column "${column}" for --column. ${choices}`);
  }
  if (candidates.length === 1) return candidates[0];

  const used = [...columns.keys()].filter((index) => rows.some((row) => !isBlank(row.cells[index])));
  if (used.length <= 1) return used[0] ?? 0;
  if (used.length === 2 && candidates.length === 0) {
    // Of a pair the first is the key, unless it has a name that says otherwise or only numbers the rows.
    const isNumbering = rows.length > 1 && rows.slice(1).every((row) => /^\s*\d+\s*$/.test(String(row.cells[used[0]])));
    if (options.needsColumns || (isColumnNumber(columns[used[0]]) && !isNumbering)) return used[0];
  }
  const message = `Cannot tell which column holds the ${options.keyNames[0][0]}s. Pass --column with a name or number.`;
  throw fileError(path, undefined, `${message} ${choices}`);
}

// Finds a table's header and its key columns. Nothing in a CSV file marks either, so the evidence is a known column
// name. Without one, we guess and warn. If no guess is safe, we ask for an option.

import { filledCount, isBlank, keyCandidates, plainName, type KeyNames, type Row } from "./grid.js";
import type { ListMessages } from "../list-messages.js";

const MAX_TITLE_ROWS = 20;
const COMMON_WORDS_TIER = 2;
const SAMPLE_ROWS = 1000;
/** The values that threat feeds have in a column of indicator types, as `plainName` spells it. */
const TYPE_OF_INDICATOR =
  /^(domain(name)?|fqdn|host(name)?|ur[il]|ip(v[46])?(addr(ess)?|src|dst|port)?|email|file(name|path)|(file)?hash|(filehash)?(md5|sha\d+))$/;

export interface HeaderOptions {
  /** The key columns, by name or by number from 1. By default one is detected. */
  columns: readonly string[];
  /** Whether there is a header. By default that is detected. */
  header?: boolean;
  /** Whether the table maps keys to values, so that a file of unknown kind is not read as plain lines. */
  needsColumns?: boolean;
  keyNames: KeyNames;
  /** Chooses the key columns by what they hold, if the user names none. It returns none if it cannot tell. */
  chooseKeys?: (columns: string[], rows: Row[]) => number[];
}

interface HeaderContext {
  options: HeaderOptions;
  messages: ListMessages;
}

interface HeaderSplit {
  header?: Row;
  data: Row[];
  /** A warning about the header, or about the first row if there is none. */
  doubt?: string;
  /** If there is no known header, the row that may be one whose names we do not know. */
  unknownHeader?: Row;
}

export function isColumnNumber(column: string | undefined): boolean {
  return column !== undefined && /^[1-9]\d*$/.test(column);
}

/** The names that mark a header: only the user's, if they gave any. */
export function headerNames({ columns, keyNames }: HeaderOptions): KeyNames {
  const names = columns.filter((column) => !isColumnNumber(column));
  return names.length > 0 ? [names.map(plainName)] : keyNames;
}

/** Splits rows, none of them blank, into a header and data. Titles and comments above a header are dropped. */
export function splitHeader(all: Row[], { options, messages }: HeaderContext): HeaderSplit {
  const data = all.filter((row) => !row.isComment);
  if (startsWithCount(data, messages.path)) return { data: data.slice(1) };
  if (options.header === false || data.length === 0) return { data };
  const split = findHeader(all, { options, messages });
  return { ...split, data: split.data.filter((row) => !row.isComment) };
}

/** Dictionaries such as Hunspell's open with the number of their words, which in a .dic file may be far off. */
function startsWithCount(rows: Row[], path: string): boolean {
  const isNumber = (row: Row | undefined): boolean => /^\s*\d+\s*$/.test(String(row?.cells[0]));
  if (!isNumber(rows[0]) || rows[0].cells.length > 1) return false;
  if (/\.dic(\.gz)?$/i.test(path)) return true;
  return (
    Number(rows[0].cells[0]) === rows.length - 1 &&
    !rows.slice(1).every(isNumber) &&
    rows.some((row) => row.cells.length > 1)
  );
}

function findHeader(all: Row[], { options, messages }: HeaderContext): HeaderSplit {
  // A feed may open with a page of comments. Only the last few can hold its header.
  const rows = all.slice(Math.max(0, all.findIndex((row) => !isComment(row)) - MAX_TITLE_ROWS / 2));
  const top = rows.slice(0, MAX_TITLE_ROWS);
  const width = Math.max(...top.filter((row) => !isComment(row)).map(filledCount));
  const isTitle = (row: Row, index: number): boolean =>
    isComment(row) ||
    (filledCount(row) === 1 && (width > 1 || top.slice(index + 1, index + 2).some((next) => next.line > row.line + 1)));
  const first = Math.max(
    0,
    top.findIndex((row, index) => !isTitle(row, index)),
  );
  const splitAt = (index: number): HeaderSplit => ({ header: rows[index], data: rows.slice(index + 1) });
  const eitherWay = `${messages.option({ header: true })} or ${messages.option({ header: false })} to settle that.`;
  const describe = (row: Row): string => messages.quote(row.cells, "This row");

  const names = headerNames(options);
  const tiers = top.map((row) =>
    isComment(row) && filledCount(row) === 1 ? Infinity : keyCandidates(row.cells, names).tier,
  );
  const leading = tiers.slice(0, first + 1);
  const named = leading.lastIndexOf(Math.min(...leading));
  const isNamedByUser = names !== options.keyNames;
  if (tiers[named] < names.length) {
    if (tiers[named] < COMMON_WORDS_TIER || options.header || options.columns.length > 0) return splitAt(named);
    if (rows.length === 1) return { data: rows };
    const [key] = keyCandidates(rows[named].cells, names).columns;
    const column = messages.column(rows[named].cells.map(String), key);
    const doubt =
      width > 1
        ? `is read as a header, and only ${column} is searched for. Pass ${messages.option("column")}, ${eitherWay}`
        : `is read as a header. Pass ${eitherWay}`;
    return { ...splitAt(named), doubt: `${describe(rows[named])} ${doubt}` };
  }

  const later = tiers.indexOf(0);
  if (later >= 0 && (isNamedByUser || options.header)) return splitAt(later);
  if (isNamedByUser || options.header) return splitAt(first);
  if (later >= 0)
    throw messages.error(
      rows[later].line,
      `${describe(rows[later])} looks like a header, but rows stand above it. Pass ${eitherWay}`,
    );
  const data = width > 1 ? rows.slice(rows.findIndex((row) => !isComment(row))) : all.filter((row) => !row.isComment);
  const isPair = width > 1 && !options.needsColumns && options.columns.length === 0;
  const choice = isPair ? ` Only one column is searched for: choose with ${messages.option("column")}.` : "";
  const doubt = `${describe(data[0])} is read as data, not as a header. Pass ${eitherWay}${choice}`;
  // Many feeds write their header as the last comment.
  const lastComment = rows[rows.indexOf(data[0]) - 1];
  return { data, doubt, unknownHeader: lastComment?.cells.length === data[0].cells.length ? lastComment : data[0] };
}

function isComment(row: Row): boolean {
  return row.isComment ?? /^(#(\s|$)|\/\/\s|##)/.test(String(row.cells[0]));
}

/** Errors offer the cells of `unknownHeader` as names, since naming one would make that row the header. */
export function findKeyColumns(columns: string[], rows: Row[], context: HeaderContext, unknownHeader?: Row): number[] {
  const { options, messages } = context;
  const names = unknownHeader ? unknownHeader.cells : columns;
  const choices = `The columns are ${messages.quote(names, `numbered 1 to ${columns.length}`)}.`;
  const unclear = `Cannot tell which column holds the ${options.keyNames[0][0]}s. Pass ${messages.option("column")} with a name or number.`;

  const findNamed = (column: string): number => {
    if (columns.includes(column) && columns.indexOf(column) === columns.lastIndexOf(column))
      return columns.indexOf(column);
    if (isColumnNumber(column) && Number(column) <= columns.length) return Number(column) - 1;
    const candidates = isColumnNumber(column) ? [] : keyCandidates(columns, [[plainName(column)]]).columns;
    const used = candidates.filter((index) => isUsed(rows, index));
    if (candidates.length > 0 && used.length <= 1) return used[0] ?? candidates[0];
    const problem =
      candidates.length === 0 ? `There is no column "${column}" for ${messages.option("column")}.` : unclear;
    throw messages.error(undefined, `${problem} ${choices}`);
  };
  if (options.columns.length > 0) return [...new Set(options.columns.map(findNamed))];

  const chosen = options.chooseKeys?.(columns, rows.slice(0, SAMPLE_ROWS)) ?? [];
  if (chosen.length > 0) return chosen;
  const key = detectKeyColumn(columns, rows, options);
  if (key === undefined) throw messages.error(undefined, `${unclear} ${choices}`);
  if (!options.needsColumns) warnOfBetterColumn(columns, rows.slice(0, SAMPLE_ROWS), key, context);
  return [key];
}

function isUsed(rows: Row[], column: number): boolean {
  return rows.some((row) => !isBlank(row.cells[column]));
}

function detectKeyColumn(columns: string[], rows: Row[], options: HeaderOptions): number | undefined {
  const candidates = keyCandidates(columns, options.keyNames).columns;
  if (candidates.length === 1) return candidates[0];
  const used = [...columns.keys()].filter((index) => isUsed(rows, index));
  if (used.length <= 1) return used[0] ?? 0;
  if (used.length > 2 || candidates.length > 0) return undefined;
  // Of two columns the first is the key, unless it has a header of its own or only numbers the rows.
  const isNumbering = rows.length > 1 && rows.slice(1).every((row) => /^\s*\d+\s*$/.test(String(row.cells[used[0]])));
  return options.needsColumns || (isColumnNumber(columns[used[0]]) && !isNumbering) ? used[0] : undefined;
}

/** In JSON, a member such as `name` may be only the title of a record, whose other members hold the keywords. */
export function warnOfTitleAsKey(
  columns: string[],
  rows: Row[],
  key: number,
  { options, messages }: HeaderContext,
): void {
  if (options.columns.length > 0 || options.needsColumns) return;
  if (keyCandidates([columns[key]], options.keyNames).tier !== COMMON_WORDS_TIER) return;
  const sample = rows.slice(0, SAMPLE_ROWS);
  const other = columns.findIndex(
    (name, index) => TYPE_OF_INDICATOR.test(plainName(name)) || sample.some(({ cells }) => Array.isArray(cells[index])),
  );
  if (other < 0 || other === key) return;
  const [read, unread] = [key, other].map((index) => messages.column(columns, index));
  messages.warn(
    undefined,
    `The keywords are read from ${read}, and not from ${unread}. Pass ${messages.option("column")} to choose.`,
  );
}

/** A column headed "Indicator" may hold `domain` and `ip`, with the indicators themselves beside it. */
function warnOfBetterColumn(columns: string[], rows: Row[], key: number, { options, messages }: HeaderContext): void {
  const valuesOf = (column: number): unknown[] => rows.map((row) => row.cells[column]).filter((it) => !isBlank(it));
  const values = valuesOf(key);
  const distinct = new Set(values).size;
  const holdsTypes = values.length > 0 && values.every((value) => TYPE_OF_INDICATOR.test(plainName(value)));
  const isCalledKeyword = options.keyNames[0].includes(plainName(columns[key]));
  if (!holdsTypes && (isCalledKeyword || distinct > (2 / 3) * values.length)) return;

  const isDistinct = (column: number): boolean => {
    const texts = valuesOf(column).filter((value) => typeof value === "string" && !/^\s*\d+\s*$/.test(value));
    return column !== key && new Set(texts).size >= 0.8 * rows.length;
  };
  const better = [...columns.keys()].find(isDistinct);
  if (better === undefined) return;
  messages.warn(
    undefined,
    `The keywords are read from ${messages.column(columns, key)}, which seems to hold kinds of things, ` +
      `while ${messages.column(columns, better)} holds distinct values. Pass ${messages.option("column")} to choose.`,
  );
}

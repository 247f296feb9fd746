// CSV and TSV. The delimiter is the one that splits the first rows most evenly, whatever the file is called.

import { CsvError, parse, type Options } from "csv-parse/sync";
import { escapeRegex } from "../../text/escape-regex.js";
import { isCommentLine } from "../text/comments.js";
import { filledCount, keyCandidates, type KeyNames, type Row } from "../tables/grid.js";
import { headerNames } from "../tables/header.js";
import type { ListSource } from "../source.js";
import { SPACE } from "../text/spaces.js";

const SAMPLE_ROWS = 100;
const SAMPLE_LENGTH = 1 << 18;

interface Dialect {
  delimiter: string;
  quote: string | false;
}

export function readDelimited(text: string, source: ListSource): Row[] {
  const { format, options, messages } = source;
  // Excel reads a first line such as `sep=;` as the name of the delimiter.
  const hint = /^"?sep=(.)"?\n/i.exec(text);
  const whole = hint ? text.slice(hint[0].length - 1) : text;
  const quote = options.quotes === false ? false : format === "commas" && /^\s*'.*'/.test(whole) ? "'" : '"';
  const delimiter =
    options.delimiter ?? hint?.[1] ?? (format === "commas" ? "," : detectDelimiter(whole, quote, source));
  const dialect: Dialect = { delimiter, quote };
  const body = options.comments ? withoutComments(whole, dialect, headerNames(options)) : whole;
  const commentLines = options.comments
    ? whole
        .slice(0, firstRowOf(whole))
        .split(/(?<=\n)/)
        .filter(Boolean).length
    : 0;

  const rows: Row[] = [];
  const line = { next: 1 };
  const ltrim = !options.keepSpaces && /\S/.test(delimiter);
  try {
    parseRows(body, line, { ...dialect, ltrim }, (row) => messages.checkMemory(rows.push(row)));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw messages.error(
      line.next,
      error.code === "CSV_QUOTE_NOT_CLOSED"
        ? `A quote opens here and never closes. ${noQuotes(messages)}, or write such a cell as "5"" disk".`
        : `Not valid CSV (${messages.quote(error.message, error.code)}). ${noQuotes(messages)}.`,
    );
  }
  for (const row of rows.slice(0, commentLines)) if (row.line <= commentLines) row.isComment = true;
  if (options.quotes === undefined) warnOfStrayQuote(rows, delimiter, source);
  // Drop the line of dashes under the header of a Markdown table.
  return delimiter === "|" ? rows.filter(({ cells }) => !/^[\s:]*---[\s:-]*$/.test(cells.join(""))) : rows;
}

function noQuotes(messages: ListSource["messages"]): string {
  return `Pass ${messages.option({ quotes: false })} if quotes are part of the cells`;
}

function parseRows(text: string, line: { next: number }, options: Options & Dialect, add: (row: Row) => void): void {
  parse(withTightQuotes(text, options), {
    ...options,
    escape: options.quote,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    on_record(cells) {
      add({ line: line.next++, cells });
      for (const cell of cells) if (cell.includes("\n")) line.next += cell.split("\n").length - 1;
      return null;
    },
  });
}

/**
 * Matches a quoted cell with the spaces around it, and captures it without them. Every quote that opens a cell starts
 * a match, closed or not, so no text is scanned twice.
 */
function quotedCell(delimiter: string, quote: string): string {
  const spaces = `(?:(?!${escapeRegex(delimiter)})(?:${SPACE}))*`;
  const cell = `${quote}[^${quote}]*(?:${quote}${quote}[^${quote}]*)*${quote}?`;
  return `(?<=^|\\n|${escapeRegex(delimiter)})${spaces}(${cell})${spaces}`;
}

/** Drops the spaces around quoted cells. The parser would otherwise keep the quotes as part of the cell. */
function withTightQuotes(text: string, { delimiter, quote }: Dialect): string {
  if (!quote || !new RegExp(`${quote}(?:${SPACE})|(?:${SPACE})${quote}`).test(text)) return text;
  return text.replace(new RegExp(quotedCell(delimiter, quote), "g"), (whole, cell: string, start: number) => {
    const end = start + whole.length;
    return end === text.length || text[end] === "\n" || text.startsWith(delimiter, end) ? cell : whole;
  });
}

/** Where the first line that is neither blank nor a comment starts. */
function firstRowOf(text: string): number {
  let start = 0;
  for (const [line] of text.matchAll(/[^\n]*\n?/g)) {
    if (line.trim() !== "" && !isCommentLine(line)) break;
    start += line.length;
  }
  return start;
}

/** Drops comments, but nothing inside a quoted cell, nor a header that is written as a comment. Line ends stay. */
function withoutComments(text: string, { delimiter, quote }: Dialect, keyNames: KeyNames): string {
  const firstRow = firstRowOf(text);
  const isHeader = (line: string, start: number): boolean =>
    start < firstRow && line.includes(delimiter) && keyCandidates(line.split(delimiter), keyNames).columns.length > 0;
  const opener = delimiter === ";" ? "[#!/]" : "[#!/;]";
  const wholeLine = `(?<=^|\\n)[^\\S\\n]*${opener}[^\\n]*`;
  const afterLastCell = `(?<= )# (?:(?!${escapeRegex(delimiter)}| # )[^\\n])*(?![^\\n])`;
  const pattern = new RegExp(
    [wholeLine, afterLastCell, ...(quote ? [quotedCell(delimiter, quote)] : [])].join("|"),
    "g",
  );
  const kept: string[] = [];
  let from = 0;
  for (const { 0: found, index } of text.matchAll(pattern)) {
    if (!isCommentLine(found)) continue;
    kept.push(text.slice(from, index), isHeader(found, index) ? found.replace(/^\s*\S\/?\s*/, "") : "");
    from = index + found.length;
  }
  return kept.join("") + text.slice(from);
}

/** A quote that was meant as a character opens a cell, which swallows the rows up to the next quote. */
function warnOfStrayQuote(rows: Row[], delimiter: string, { messages }: ListSource): void {
  const width = rows.slice(0, SAMPLE_ROWS).reduce((widest, row) => Math.max(widest, row.cells.length), 0);
  const swallowsRows = ({ cells }: Row): boolean => {
    const spanning = (cells as string[]).find((cell) => cell.includes("\n"));
    if (spanning === undefined) return false;
    const lines = cells.join(delimiter).split("\n").filter(Boolean);
    const fullLines = lines.filter((line) => line.split(delimiter).length >= width).length;
    return spanning.startsWith('"') || cells.length < width || fullLines >= Math.max(2, lines.length / 2);
  };
  const row = rows.find(swallowsRows);
  if (!row) return;
  const last = row.line + row.cells.join("").split("\n").length - 1;
  messages.warn(
    row.line,
    `A quote joins lines ${row.line} to ${last} into one row. ${noQuotes(messages)}, or ${messages.option({ quotes: true })} to confirm.`,
  );
}

function detectDelimiter(text: string, quote: Dialect["quote"], { format, options, messages }: ListSource): string {
  // Comments above a table say nothing of its delimiter, except that the last may be its header.
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/^(?:#(?:[ #].*)?\n(?=#))+/, "");
  const scoreOf = (delimiter: string): number => evenness(sample, { delimiter, quote }, headerNames(options));
  const scores = ["\t", ",", ";"].map((delimiter) => ({ delimiter, score: scoreOf(delimiter) }));
  const [best, second] = scores.sort((a, b) => b.score - a.score);
  // Bars are common inside cells, so they count only if they split off a known column name.
  if (best.score <= 1 && sample.includes("|") && scoreOf("|") > 1.5) return "|";
  if (best.score <= 0.5) return format === "tsv" ? "\t" : ",";
  if (best.score === second.score && best.delimiter !== "\t")
    throw messages.error(
      undefined,
      `Both commas and semicolons could separate the columns. Pass ${messages.option("delimiter")}.`,
    );
  return best.delimiter;
}

/** The share of rows with the commonest number of cells, plus 1 if the delimiter yields a known column name. */
function evenness(sample: string, dialect: Dialect, keyNames: KeyNames): number {
  const parsed: Row[] = [];
  try {
    const options = { ...dialect, to_line: SAMPLE_ROWS, ltrim: dialect.delimiter !== "\t" };
    parseRows(sample, { next: 1 }, options, (row) => parsed.push(row));
  } catch {
    // The sample may end inside quotes. The rows before that still count.
  }
  const rows = parsed.filter((row) => filledCount(row) > 0);
  const split = rows.filter((row) => row.cells.length > 1);
  const rowsByWidth = new Map<number, number>();
  for (const { cells } of split) rowsByWidth.set(cells.length, (rowsByWidth.get(cells.length) ?? 0) + 1);
  const hasHeader = split.slice(0, 3).some((row) => keyCandidates(row.cells, keyNames).columns.length > 0);
  return Math.max(0, ...rowsByWidth.values()) / Math.max(1, rows.length) + (hasHeader ? 1 : 0);
}

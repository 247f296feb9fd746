// Reads a list or a table in any format into named columns and numbered rows.

import { fileError } from "../output/messages.js";
import { encodingByMark, isZip, startsWith } from "./encoding.js";
import { filledCount, isBlank, keyCandidates, type Row } from "./grid.js";
import { findKeyColumn, headerNames, splitHeader, type HeaderOptions } from "./header.js";
import { isJson, readJsonTable } from "./json-table.js";
import { decodeText, readSmallFile, type DecodeOptions } from "./small-file.js";

export const TABLE_FORMATS = ["lines", "csv", "tsv", "json", "jsonl", "xlsx"] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface TableOptions extends DecodeOptions, HeaderOptions {
  /** By default it follows from the file's name and its first lines. */
  format?: TableFormat;
  delimiter?: string;
  sheet?: string;
  /** Leaves the spaces that stand before a CSV cell. Cells are otherwise not trimmed here. */
  keepSpaces?: boolean;
}

export interface Table {
  /** The names in the header. A column without one is named by its number, from "1". */
  columns: string[];
  /** The index of the key column. */
  key: number;
  /** No row is blank. */
  rows: Row[];
}

const FORMAT_BY_EXTENSION: Record<string, TableFormat> = {
  csv: "csv",
  tsv: "tsv",
  tab: "tsv",
  json: "json",
  jsonl: "jsonl",
  ndjson: "jsonl",
};
const OLD_EXCEL_MAGIC = [0xd0, 0xcf, 0x11, 0xe0];

export async function readTable(path: string, options: TableOptions): Promise<Table> {
  return parseTable(await readSmallFile(path), path, options);
}

export function formatOf(bytes: Buffer, path: string, options: TableOptions): TableFormat {
  if (startsWith(bytes, OLD_EXCEL_MAGIC))
    throw fileError(path, undefined, "This is an old or password-protected Excel file. Save it as xlsx or CSV.");
  if (options.format) return options.format;
  if (isZip(bytes)) return "xlsx";
  const extension = /\.(csv|tsv|tab|jsonl?|ndjson)(\.gz)?$/i.exec(path)?.[1].toLowerCase();
  if (extension) return FORMAT_BY_EXTENSION[extension];

  // Only ASCII punctuation and column names matter here, and they survive this rough decoding in any encoding.
  const isCut = bytes.length > 1 << 16;
  const head = bytes.toString("latin1", 0, 1 << 16).replaceAll("\0", "");
  const text = encodingByMark(bytes) ? head.replace(/^[\xef\xbb\xbf\xfe\xff]+/, "") : head;
  const lines = text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean)
    .slice(0, isCut ? -1 : undefined);
  if (/^\s*[[{]\s*["[{]/.test(text) && (isCut || isJson(text) || isJson(lines[0]))) return "json";
  if (lines.length > 0 && lines.every((line) => line.includes("\t"))) return "tsv";
  const hasHeader = lines
    .slice(0, 3)
    .some((line) => /[,;\t]/.test(line) && keyCandidates(line.split(/[,;\t]/), options.keyNames).tier === 0);
  const isAskedFor =
    options.needsColumns || options.column !== undefined || options.delimiter !== undefined || options.header;
  return hasHeader || isAskedFor ? "csv" : "lines";
}

export async function parseTable(bytes: Buffer, path: string, options: TableOptions): Promise<Table> {
  const format = formatOf(bytes, path, options);
  const keyNames = headerNames(options);
  if (format === "xlsx") {
    const { readSheet } = await import("./workbook.js");
    return fromGrid(await readSheet(bytes, path, options.sheet, keyNames), path, options);
  }

  const text = withoutCodeFence(decodeText(bytes, path, options));
  if (format === "lines") {
    const rows = text.split("\n").map((line, index): Row => ({ line: index + 1, cells: [line] }));
    return { columns: ["1"], key: 0, rows: rows.filter((row) => filledCount(row) > 0).slice(options.header ? 1 : 0) };
  }
  if (format === "json" || format === "jsonl") {
    const { columns, rows } = readJsonTable(text, path, format === "jsonl", options.keyNames);
    if (!columns) return fromGrid(rows, path, { ...options, header: options.header ?? namesKey(rows[0], options) });
    const filled = rows.filter((row) => filledCount(row) > 0);
    return { columns, key: filled.length > 0 ? findKeyColumn(columns, filled, path, options) : 0, rows: filled };
  }
  const { readDelimited } = await import("./delimited.js");
  const rows = readDelimited(text, path, { ...options, keyNames, likely: format === "tsv" ? "\t" : "," });
  return fromGrid(rows, path, options);
}

function namesKey(row: Row, options: TableOptions): boolean {
  return keyCandidates(row.cells, headerNames(options)).tier === 0;
}

/** Text copied from a chat or a README may bring its fence along. Line numbers stay as they are. */
function withoutCodeFence(text: string): string {
  return /^```\w*(\n.*\n)```\s*$/s.exec(text)?.[1] ?? text;
}

function fromGrid(grid: Row[], path: string, options: TableOptions): Table {
  const { header, data: rows } = splitHeader(
    grid.filter((row) => filledCount(row) > 0),
    path,
    options,
  );
  const widthOf = (row: Row): number => row.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
  const width = header?.cells.length ?? rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);

  // A row that is wider than the rest has a delimiter inside a cell, and would lose the end of that cell.
  const expected = header?.cells.length ?? rows[0]?.cells.length;
  const wide = rows.find((row) => widthOf(row) > expected);
  if (wide) {
    const problem = `This row has ${widthOf(wide)} cells, and line ${(header ?? rows[0]).line} has ${expected}.`;
    const remedy = "Quote a cell that holds the delimiter, or pass --header, --delimiter or --list-format lines.";
    throw fileError(path, wide.line, `${problem} ${remedy}`);
  }

  const columns = Array.from(
    { length: width },
    (_, index) => String(header?.cells[index] ?? "").trim() || String(index + 1),
  );
  return { columns, key: rows.length > 0 ? findKeyColumn(columns, rows, path, options) : 0, rows };
}

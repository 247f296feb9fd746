// Reads a list or a table in any format into named columns and numbered rows.

import { decodeText } from "../decode/decode-file.js";
import { isCommentLine } from "./text/comments.js";
import { ENV_COLUMNS, readEnv } from "./formats/env.js";
import { filledCount, isBlank, keyCandidates, type Row, type Table } from "./tables/grid.js";
import { findKeyColumns, headerNames, splitHeader, warnOfTitleAsKey } from "./tables/header.js";
import { readJsonTables, type JsonTable } from "./formats/json-table.js";
import { entriesOf, isLineFormat } from "./formats/lines.js";
import { readThreatFeed, withMispAttributes } from "./formats/threat-feeds.js";
import type { ListSource, TableOptions } from "./source.js";

/** A file gives several tables if the user names several sheets or members, or if it has several YAML documents. */
export async function readTables(source: ListSource): Promise<Table[]> {
  const tables = await tablesIn(source);
  source.messages.flush();
  return tables;
}

async function tablesIn(source: ListSource): Promise<Table[]> {
  const { bytes, format, options, messages } = source;
  if (format === "xlsx") {
    const { readSheets } = await import("./formats/xlsx/workbook.js");
    const sheets = readSheets(bytes, messages, options.sheets, headerNames(options));
    return sheets.map(({ name, rows }) => ({ ...fromGrid(rows, source), sheet: name }));
  }
  if (isLineFormat(format)) {
    const rows: Row[] = [];
    for (const { keyword, line } of entriesOf(source)) messages.checkMemory(rows.push({ line, cells: [keyword] }));
    return [{ columns: ["1"], keys: [0], rows }];
  }

  const text = withoutCodeFence(decodeText(source));
  if (format === "json" || format === "jsonl") {
    const feed = options.readsFeeds && readThreatFeed(text, source);
    return feed ? [feed] : readJsonTables(text, source).map((it) => fromJson(it, source));
  }
  if (format === "yaml") {
    const { yamlAsJson } = await import("./formats/yaml.js");
    const documents = yamlAsJson(text, messages);
    return documents.flatMap((it) => readJsonTables(it.text, source, it.firstLine)).map((it) => fromJson(it, source));
  }
  if (format === "env") {
    const isEveryReading =
      !options.needsColumns && !options.regex && options.columns.every((name) => /^(value|2)$/i.test(name));
    const rows = readEnv(text, messages, isEveryReading);
    const columns = options.columns.length > 0 ? options.columns : ["value"];
    return [withKeys(ENV_COLUMNS, rows, { ...source, options: { ...options, columns } })];
  }
  const { readDelimited } = await import("./formats/delimited.js");
  const rows = readDelimited(text, source);
  if (format !== "commas") {
    const table = fromGrid(rows, source);
    return [options.readsFeeds ? withMispAttributes(table, source) : table];
  }
  // In a file of synonyms, an arrow stands between two groups of keywords.
  const split = (cell: unknown): string[] => String(cell).split(/(?<=[^\s=<]\s?)=>(?=\s*\S)/);
  const cells = rows.flatMap(({ line, cells, isComment }) =>
    isComment ? [] : cells.flatMap(split).map((cell): Row => ({ line, cells: [cell] })),
  );
  return [{ columns: ["1"], keys: [0], rows: filled(cells) }];
}

/** Text copied from a chat or a README may bring its fence along. Line numbers stay as they are. */
function withoutCodeFence(text: string): string {
  return /^```\w*(\n.*\n)```\s*$/s.exec(text)?.[1] ?? text;
}

function filled(rows: Row[]): Row[] {
  return rows.filter((row) => filledCount(row) > 0);
}

function withKeys(columns: string[], rows: Row[], source: ListSource, unknownHeader?: Row): Table {
  return { columns, keys: rows.length > 0 ? findKeyColumns(columns, rows, source, unknownHeader) : [0], rows };
}

function fromJson({ columns, rows, wanted, member, settings, siblings }: JsonTable, source: ListSource): Table {
  const options: TableOptions = { ...source.options, columns: wanted };
  if (columns) {
    const table = withKeys(columns, filled(rows), { ...source, options });
    warnOfTitleAsKey(columns, table.rows, table.keys[0], { ...source, options });
    return { ...table, member, settings, siblings };
  }
  options.header ??= keyCandidates(rows[0].cells, headerNames(options)).tier === 0;
  return { ...fromGrid(rows, { ...source, options }), member, settings, siblings };
}

function fromGrid(grid: Row[], source: ListSource): Table {
  const { header, data: rows, doubt, unknownHeader } = splitHeader(filled(grid), source);
  const width = header?.cells.length ?? rows.reduce((widest, row) => Math.max(widest, widthOf(row)), 0);
  checkWidths(header, rows, source);

  const nameOf = (cell: unknown): string => (typeof cell === "object" ? "" : String(cell ?? "").trim());
  const columns = Array.from({ length: width }, (_, index) => nameOf(header?.cells[index]) || String(index + 1));
  const table = withKeys(columns, rows, source, unknownHeader);
  if (doubt) source.messages.warn((header ?? rows[0]).line, doubt);
  return table;
}

function widthOf(row: Row): number {
  return row.cells.findLastIndex((cell) => !isBlank(cell)) + 1;
}

/**
 * A row that is wider than the first may have a delimiter inside a cell, and would lose the end of that cell. A user
 * who names the column has seen the file, and without a header nothing says how wide a row should be.
 */
function checkWidths(header: Row | undefined, rows: Row[], { options, messages }: ListSource): void {
  const first = header ?? rows[0];
  const isChosen = options.columns.length > 0;
  if (isChosen && !header) return;
  for (const row of rows) {
    if (widthOf(row) <= first.cells.length) continue;
    const problem = `This row has ${widthOf(row)} cells, and line ${first.line} has ${first.cells.length}.`;
    const quote = "Quote a cell that holds the delimiter";
    if (isChosen || options.allowsWideRows) {
      messages.tally(row.line, "wide", () => `${problem} The extra cells are ignored. ${quote}.`);
      continue;
    }
    if (!options.comments && isCommentLine(String(first.cells[0])))
      throw messages.error(
        row.line,
        `${problem} Pass ${messages.option({ comments: true })} if that line is a comment.`,
      );
    const wholeLines = options.needsColumns ? "" : `, or ${messages.option({ format: "lines" })} to keep whole lines`;
    throw messages.error(
      row.line,
      `${problem} ${quote}, or pass ${messages.option("column")} to choose a column${wholeLines}.`,
    );
  }
}

// Reads one list of signatures. A table goes through the table reader that keywords use, and every other format through
// src/formats/signature-lists.

import type { Line, ListEntry, SyntaxName } from "../../formats/signature-lists/entry.js";
import { findHeader } from "../../formats/signature-lists/lines.js";
import {
  formatOf,
  linesOf,
  type ListFormat as SignatureFormat,
  parseList,
  soundnessTest,
} from "../../formats/signature-lists/list.js";
import {
  chooseColumns,
  entriesOfTable,
  SIGNATURE_HEADINGS,
  type SignatureRow,
} from "../../formats/signature-lists/table.js";
import { readable } from "../tables/cells.js";
import type { Row, Table } from "../tables/grid.js";
import { type ListFile, type ListSource, openList } from "../source.js";
import type { ListFormat } from "../options.js";
import { readTables } from "../read-tables.js";
import { UnreadableCell } from "../tables/unreadable-cell.js";
import { encoder } from "../../text/utf8.js";
import { utf8 } from "../../decode/charset.js";
import { decodeText } from "../../decode/decode-file.js";

export const SIGNATURE_TABLE_FORMATS: readonly ListFormat[] = ["lines", "csv", "tsv", "json", "jsonl", "xlsx", "yaml"];

/** A list is opened before it is read, since the formats of all the lists decide the syntax. */
export interface OpenedList {
  source: ListSource;
  /** Empty for a workbook. */
  text: string;
  format: SignatureFormat;
}

export interface SignatureList {
  entries: ListEntry[];
  /** How the table reader read it, or "lines" if it did not. */
  tableFormat: ListFormat;
}

export async function openSignatureList(file: ListFile): Promise<OpenedList> {
  const source = await openList(file, { keyNames: SIGNATURE_HEADINGS });
  const text = source.format === "xlsx" ? "" : decodeText(source);
  const isPlain = source.options.format !== undefined || holdsJson(source, text);
  const format = isPlain ? "lines" : formatOf(text);
  return { source, text, format: format === "bed" && asksForTable(source) ? "lines" : format };
}

export async function readSignatureList(list: OpenedList, syntax: SyntaxName): Promise<SignatureList> {
  const source = list.format === "lines" ? tableSourceOf(list, syntax) : undefined;
  if (!source) return { entries: parseList(list.text, syntax, list.format), tableFormat: "lines" };

  const chooseKeys = (headings: string[], rows: Row[]): number[] => {
    const { chosen, passedOver } = chooseColumns(headings, rows.map(rowOf), soundnessTest(syntax));
    if (passedOver.length > 0) {
      const [read, unread] = [chosen[0], passedOver[0]].map((index) => source.messages.column(headings, index));
      source.messages.warn(
        undefined,
        `The signatures are read from ${read}, and not from ${unread}. Pass ${source.messages.option("column")} to choose.`,
      );
    }
    return chosen;
  };
  const tables = await readTables({ ...source, options: { ...source.options, chooseKeys } });
  const lines = list.text.split("\n");
  return { entries: tables.flatMap((table) => entriesOf(table, source, lines)), tableFormat: source.format };
}

function holdsJson({ format }: ListSource, text: string): boolean {
  return (format === "json" || format === "jsonl") && /^\s*[[{]/.test(text);
}

/** Undefined if the list is no table. Without a header or an option, even a .csv file is read as plain lines. */
function tableSourceOf({ source, text }: OpenedList, syntax: SyntaxName): ListSource | undefined {
  const { options, format } = source;
  if (options.format === "lines") return undefined;
  if (format === "xlsx" || options.format === "yaml" || holdsJson(source, text)) return source;

  const delimited: ListSource = { ...source, format: format === "tsv" ? "tsv" : "csv" };
  const mayHaveHeader = options.header !== false && options.delimiter === undefined;
  const lines = [...linesOf(text)];
  const header = mayHaveHeader ? findHeader(lines, syntax, soundnessTest(syntax)) : undefined;
  if (header) return tableOfLines(delimited, lines.slice(header.index), header.delimiter);

  return asksForTable(source) ? { ...delimited, options: { ...options, comments: true } } : undefined;
}

function asksForTable({ options }: ListSource): boolean {
  return (options.format ?? options.header ?? options.delimiter ?? options.columns.at(0)) !== undefined;
}

/** A table of only these lines, the first of which is its header. Each keeps its number. */
function tableOfLines(source: ListSource, lines: readonly Line[], delimiter: string): ListSource {
  const kept: string[] = [];
  for (const { number, text } of lines) kept[number - 1] = text;
  const options = { ...source.options, delimiter, header: true, allowsWideRows: true };
  return { ...source, bytes: encoder.encode(kept.join("\n")), charset: utf8, options };
}

function entriesOf({ columns, rows, keys }: Table, { messages }: ListSource, lines: readonly string[]): ListEntry[] {
  const placed = rows.map((row): SignatureRow => {
    for (const key of keys) readable(row, key, messages);
    const { line, cells } = rowOf(row);
    return { line, cells, columnOf: (cell) => Math.max(0, lines.at(line - 1)?.lastIndexOf(cells[cell]) ?? 0) + 1 };
  });
  return entriesOfTable(columns, placed, keys);
}

function rowOf({ line, cells }: Row): SignatureRow {
  return { line, cells: cells.map(textOf) };
}

function textOf(cell: unknown): string {
  if (cell === undefined || cell === null || cell instanceof UnreadableCell) return "";
  return typeof cell === "string" ? cell.trim() : JSON.stringify(cell);
}

// CSV and TSV. The delimiter is the one that splits the first rows most evenly, whatever the file is called.

import { CsvError, parse, type Options } from "csv-parse/sync";
import { fileError } from "../output/messages.js";
import { filledCount, keyCandidates, type KeyNames, type Row } from "./grid.js";

const SAMPLE_ROWS = 100;

export interface DelimitedOptions {
  delimiter?: string;
  /** The delimiter that the file's name or the user's choice of format suggests. */
  likely: string;
  keepSpaces?: boolean;
  keyNames: KeyNames;
}

export function readDelimited(text: string, path: string, options: DelimitedOptions): Row[] {
  // Excel reads a first line such as `sep=;` as the name of the delimiter.
  const hint = /^"?sep=(.)"?\n/i.exec(text);
  const body = hint ? text.slice(hint[0].length - 1) : text;
  const delimiter = options.delimiter ?? hint?.[1] ?? detectDelimiter(body, path, options);
  const rows: Row[] = [];
  const line = { next: 1 };
  try {
    parseInto(rows, line, body, { delimiter, ltrim: !options.keepSpaces && /\S/.test(delimiter) });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const isOpenQuote = error.code === "CSV_QUOTE_NOT_CLOSED";
    const remedy = 'A quote opens here and never closes. Write a cell that holds a quote as "5"" disk".';
    throw fileError(path, line.next, isOpenQuote ? remedy : error.message);
  }
  return rows;
}

function parseInto(rows: Row[], line: { next: number }, text: string, options: Options): void {
  parse(text, {
    ...options,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    on_record(cells) {
      rows.push({ line: line.next++, cells });
      for (const cell of cells) if (cell.includes("\n")) line.next += cell.split("\n").length - 1;
      return null;
    },
  });
}

function detectDelimiter(text: string, path: string, { likely, keyNames }: DelimitedOptions): string {
  const sample = text.slice(0, 1 << 18);
  const scores = ["\t", ",", ";"].map((delimiter) => ({ delimiter, score: evenness(sample, delimiter, keyNames) }));
  const [best, second] = scores.sort((a, b) => b.score - a.score);
  if (best.score <= 0.5) return likely;
  if (best.score === second.score && best.delimiter !== "\t")
    throw fileError(path, undefined, "Both commas and semicolons could separate the columns. Pass --delimiter.");
  return best.delimiter;
}

/** The share of rows that have the commonest number of cells, and one more if it splits off a known column name. */
function evenness(sample: string, delimiter: string, keyNames: KeyNames): number {
  const parsed: Row[] = [];
  try {
    parseInto(parsed, { next: 1 }, sample, { delimiter, to_line: SAMPLE_ROWS, ltrim: delimiter !== "\t" });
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

// `--count-by`, for `find` and `signatures`: the number of matches of each pattern, or in each file.

import { Option } from "commander";
import { palette } from "./colors.js";
import { csvRow } from "./csv.js";
import type { Output } from "./output.js";
import { safeJson, terminalSafe } from "./safe-text.js";

export type CountUnit = "pattern" | "file";

export interface FileCount {
  path: string;
  count: number;
}

export interface SummaryStyle {
  format: "lines" | "json" | "csv";
  isColored: boolean;
  output: Output;
}

export interface PatternDetails {
  pattern: string;
  /** What people are shown, if that is not the pattern. */
  label?: string;
  name?: string;
  data?: unknown;
}

type Fields = Record<string, unknown>;

export function countByOption(): Option {
  return new Option("--count-by <unit>", "print only the number of matches of each").choices(["pattern", "file"]);
}

/** The indexes of the patterns that were seen, commonest first. */
export function rankPatterns(byPattern: Float64Array): number[] {
  const seen: number[] = [];
  for (let index = 0; index < byPattern.length; index++) if (byPattern[index] > 0) seen.push(index);
  return seen.sort((a, b) => byPattern[b] - byPattern[a]);
}

/** Returns the function that prints one row. `line` is its form for people. */
export function openTable({ format, output }: SummaryStyle, columns: string[]): (fields: Fields, line: string) => void {
  if (format === "json") return (fields) => output.text(`${safeJson(fields)}\n`);
  if (format === "lines") return (_, line) => output.text(`${line}\n`);
  output.text(csvRow(columns));
  return (fields) => output.text(csvRow(columns.map((column) => fields[column])));
}

export function printCountsByPattern(
  byPattern: Float64Array,
  detailsOf: (patternIndex: number) => PatternDetails,
  style: SummaryStyle,
): void {
  const print = openTable(style, ["patternIndex", "pattern", "count", "data"]);
  const colors = palette(style.isColored);
  for (const patternIndex of rankPatterns(byPattern)) {
    const { pattern, label = pattern, name, data } = detailsOf(patternIndex);
    const count = byPattern[patternIndex];
    print({ patternIndex, name, pattern, count, data }, `${count}\t${colors.match(terminalSafe(label))}`);
  }
}

export function printCountsByFile(byFile: readonly FileCount[], style: SummaryStyle): void {
  const print = openTable(style, ["path", "count"]);
  const colors = palette(style.isColored);
  for (const { path, count } of byFile) print({ path, count }, `${count}\t${colors.path(terminalSafe(path))}`);
}

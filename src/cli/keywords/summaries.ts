// What `find` prints once everything is searched: counts, the keywords never seen, and statistics.

import { palette } from "../output/colors.js";
import { csvRow } from "../output/csv.js";
import { countOf, withCommas } from "../output/messages.js";
import type { Output } from "../output/output.js";
import { safeJson, terminalSafe } from "../output/safe-text.js";
import { entryOf } from "./entries.js";
import type { CommandMatcher } from "./job-matcher.js";

export interface Tally {
  matchCount: number;
  fileCount: number;
  byteCount: number;
  byPattern: Float64Array;
  /** The files that have matches, in the order of the search. */
  byFile: { path: string; count: number }[];
}

export interface SummaryStyle {
  format: "lines" | "json" | "csv";
  isColored: boolean;
  output: Output;
}

type Fields = Record<string, unknown>;

/** The indexes of the keywords that were seen, commonest first. */
export function rankKeywords(byPattern: Float64Array): number[] {
  const seen: number[] = [];
  for (let index = 0; index < byPattern.length; index++) if (byPattern[index] > 0) seen.push(index);
  return seen.sort((a, b) => byPattern[b] - byPattern[a]);
}

/** Returns the function that prints one row. `line` is its form for people. */
function openTable({ format, output }: SummaryStyle, columns: string[]): (fields: Fields, line: string) => void {
  if (format === "json") return (fields) => output.text(`${safeJson(fields)}\n`);
  if (format === "lines") return (_, line) => output.text(`${line}\n`);
  output.text(csvRow(columns));
  return (fields) => output.text(csvRow(columns.map((column) => fields[column])));
}

export function printCountsByPattern(matcher: CommandMatcher, { byPattern }: Tally, style: SummaryStyle): void {
  const print = openTable(style, ["patternIndex", "pattern", "count", "data"]);
  const colors = palette(style.isColored);
  for (const patternIndex of rankKeywords(byPattern)) {
    const { keyword, data } = entryOf(matcher, patternIndex);
    const count = byPattern[patternIndex];
    print({ patternIndex, pattern: keyword, count, data }, `${count}\t${colors.match(terminalSafe(keyword))}`);
  }
}

export function printCountsByFile({ byFile }: Tally, style: SummaryStyle): void {
  const print = openTable(style, ["path", "count"]);
  const colors = palette(style.isColored);
  for (const { path, count } of byFile) print({ path, count }, `${count}\t${colors.path(terminalSafe(path))}`);
}

export function printUnmatched(matcher: CommandMatcher, { byPattern }: Tally, style: SummaryStyle): void {
  const print = openTable(style, ["patternIndex", "pattern", "data"]);
  // Under --match longest or first, the second copy of a keyword never wins, but it was seen all the same.
  const seen = new Set(rankKeywords(byPattern).map((index) => entryOf(matcher, index).keyword)).add("");
  for (let patternIndex = 0; patternIndex < byPattern.length; patternIndex++) {
    if (byPattern[patternIndex] > 0) continue;
    const { keyword, data } = entryOf(matcher, patternIndex);
    if (!seen.has(keyword)) print({ patternIndex, pattern: keyword, data }, terminalSafe(keyword));
  }
}

export function statistics(
  matcher: CommandMatcher,
  tally: Tally,
  run: { buildMs: number; searchMs: number; threads: number },
): string {
  const { engine, wasm, patternCount, memoryBytes } = matcher.info;
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(3)} s`;
  const speed = withCommas(Math.round(tally.byteCount / 1000 / run.searchMs));
  return [
    `keywords  ${withCommas(patternCount)}, of which ${withCommas(rankKeywords(tally.byPattern).length)} found`,
    `matches   ${withCommas(tally.matchCount)} in ${tally.byFile.length} of ${countOf(tally.fileCount, "file")}`,
    `engine    ${engine}${wasm ? " (WebAssembly SIMD)" : ""}, ${megabytes(memoryBytes)}, ready in ${seconds(run.buildMs)}`,
    `searched  ${countOf(tally.byteCount, "byte")} in ${seconds(run.searchMs)}, ${speed} MB/s on ${countOf(run.threads, "thread")}`,
  ].join("\n");
}

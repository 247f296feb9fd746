// What `find` prints once everything is searched: counts, the keywords never seen, and statistics.

import type { Searcher, Trace } from "../../stream/search.js";
import {
  type FileCount,
  openTable,
  type PatternDetails,
  printCountsByPattern,
  rankPatterns,
  type SummaryStyle,
} from "../output/counts.js";
import { countOf, withCommas } from "../output/messages.js";
import { terminalSafe } from "../output/safe-text.js";
import { entryOf } from "./entries.js";
import { type Loaded, pluralOf } from "./loaded.js";

export interface Tally {
  matchCount: number;
  fileCount: number;
  byteCount: number;
  byPattern: Float64Array;
  /** The files that have matches, in the order of the search. */
  byFile: FileCount[];
}

export function printCountsByKeyword(searcher: Searcher, { byPattern }: Tally, style: SummaryStyle): void {
  const detailsOf = (patternIndex: number): PatternDetails => {
    const { keyword, data } = entryOf(searcher, patternIndex);
    return { pattern: keyword, data };
  };
  printCountsByPattern(byPattern, detailsOf, style);
}

export function printUnmatched(searcher: Searcher, { byPattern }: Tally, style: SummaryStyle): void {
  const print = openTable(style, ["patternIndex", "pattern", "data"]);
  // Under --match longest or first, the second copy of a keyword never wins, but it was seen all the same.
  const seen = new Set(rankPatterns(byPattern).map((index) => entryOf(searcher, index).keyword)).add("");
  for (let patternIndex = 0; patternIndex < byPattern.length; patternIndex++) {
    if (byPattern[patternIndex] > 0) continue;
    const { keyword, data } = entryOf(searcher, patternIndex);
    if (!seen.has(keyword)) print({ patternIndex, pattern: keyword, data }, terminalSafe(keyword));
  }
}

export function statistics(
  { searcher, noun }: Loaded,
  tally: Tally,
  run: { buildMs: number; searchMs: number; threads: number; traces: Trace[] },
): string {
  const { engine, wasm, patternCount, memoryBytes } = searcher.info;
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(3)} s`;
  const names = (kind: keyof Trace): string =>
    [...new Set(run.traces.flatMap((trace) => trace[kind]))].join(", ") || "none";
  const speed = withCommas(Math.round(tally.byteCount / 1000 / run.searchMs));
  return [
    `${pluralOf(noun).padEnd(10)}${withCommas(patternCount)}, of which ${withCommas(rankPatterns(tally.byPattern).length)} found`,
    `matches   ${withCommas(tally.matchCount)} in ${tally.byFile.length} of ${countOf(tally.fileCount, "file")}`,
    `engine    ${engine}${wasm ? " (WebAssembly SIMD)" : ""}, ${megabytes(memoryBytes)}, ready in ${seconds(run.buildMs)}`,
    `path      ${names("paths")}`,
    `prefilter ${names("prefilters")}`,
    `searched  ${countOf(tally.byteCount, "byte")} in ${seconds(run.searchMs)}, ${speed} MB/s on ${countOf(run.threads, "thread")}`,
  ].join("\n");
}

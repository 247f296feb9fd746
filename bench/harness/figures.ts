// Arithmetic and formatting for reports. A missing figure is NaN, which spreads through
// arithmetic and prints as a dash, so a report needs no case for a peer that failed.

import type { Measurement, Row, Rows } from "./suite.js";

/** Units of `size` a second. */
export function rate(measurement: Measurement | undefined): number {
  return (measurement?.size ?? NaN) / (measurement?.seconds ?? NaN);
}

export interface Lead {
  /** The fastest peer. */
  peer: string;
  /** Our speed divided by that peer's. */
  ratio: number;
  /** Whether the peer was stopped at the time limit, so that the true ratio is higher. */
  isBound: boolean;
}

export function leadOf(row: Row | undefined, peers: readonly string[], ours = "hayrake"): Lead {
  const atMost = ({ size = NaN, seconds, stoppedAfter = NaN }: Measurement = {}): number =>
    size / (seconds ?? stoppedAfter);
  const [peer = "–"] = peers
    .filter((name) => atMost(row?.[name]) > 0)
    .sort((a, b) => atMost(row?.[b]) - atMost(row?.[a]));
  return { peer, ratio: rate(row?.[ours]) / atMost(row?.[peer]), isBound: row?.[peer]?.seconds === undefined };
}

/** The lowest build time or memory among `peers`. */
export function least(row: Row, peers: readonly string[], key: "buildSeconds" | "memoryBytes"): number {
  return Math.min(...peers.map((peer) => row[peer]?.[key] ?? Infinity));
}

/** Three significant digits. */
export function figure(value: number, unit = ""): string {
  return Number.isFinite(value) ? value.toLocaleString("en-US", { maximumSignificantDigits: 3 }) + unit : "–";
}

export function times(ratio: number): string {
  return figure(ratio, "×");
}

/** A table cell: how many times as fast as the fastest of `peers` we are. */
export function lead(row: Row | undefined, peers: readonly string[], ours?: string): string {
  const { ratio, isBound } = leadOf(row, peers, ours);
  return (isBound && ratio > 0 ? "over " : "") + times(ratio);
}

export function percent(ratio: number): string {
  return figure(ratio * 100, "%");
}

export function megabytes(bytes = NaN): string {
  return bytes < 1e6 ? figure(bytes / 1e3, " kB") : figure(bytes / 1e6, " MB");
}

export function duration(seconds = NaN): string {
  if (seconds < 1e-6) return figure(seconds * 1e9, " ns");
  if (seconds < 1e-3) return figure(seconds * 1e6, " µs");
  return seconds < 1 ? figure(seconds * 1e3, " ms") : figure(seconds, " s");
}

/** A table cell: millions of `size` a second (MB/s for bytes), or why there is no figure. */
export function speed(measurement: Measurement | undefined): string {
  if (measurement?.failure) return "failed";
  if (measurement?.stoppedAfter && !measurement.seconds) return "stopped";
  return figure(rate(measurement) / 1e6);
}

/** A table cell: the time of a whole run, or why there is none. */
export function elapsed(measurement: Measurement | undefined): string {
  if (measurement?.failure) return "failed";
  return measurement?.stoppedAfter ? `over ${duration(measurement.stoppedAfter)}` : duration(measurement?.seconds);
}

/** A Markdown table. The first `textColumns` are aligned left, and the rest right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[], textColumns = 1): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [header, header.map((_, column) => (column < textColumns ? "---" : "--:")), ...rows].map(line).join("\n");
}

/** The cells of a table with a line for each workload. */
export function linesOf(rows: Rows, cells: (row: Row, workload: string) => string[]): string[][] {
  return Object.entries(rows).map(([workload, row]) => cells(row, workload));
}

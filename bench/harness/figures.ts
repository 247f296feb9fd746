// Arithmetic and formatting for reports. A missing figure is NaN, which spreads through
// arithmetic and prints as a dash, so a report needs no case for a peer that failed.

import type { Measurement, Row, Target } from "./suite.js";

/** Units of `size` a second. */
export function rate(measurement: Measurement | undefined): number {
  return (measurement?.size ?? NaN) / (measurement?.seconds ?? NaN);
}

/** The highest rate among `peers`. If all were stopped, the rate that they stayed under. */
export function fastest(
  row: Row | undefined,
  peers: readonly string[],
): { rate: number; name: string; bound: boolean } {
  const finished = peers.filter((name) => rate(row?.[name]) > 0).sort((a, b) => rate(row?.[b]) - rate(row?.[a]));
  if (finished.length > 0) return { rate: rate(row?.[finished[0]]), name: finished[0], bound: false };
  for (const name of peers) {
    const { size, stoppedAfter } = row?.[name] ?? {};
    if (size && stoppedAfter) return { rate: size / stoppedAfter, name, bound: true };
  }
  return { rate: NaN, name: "–", bound: false };
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** Three significant digits. */
export function figure(value: number, unit = ""): string {
  return Number.isFinite(value) ? value.toLocaleString("en-US", { maximumSignificantDigits: 3 }) + unit : "–";
}

export function times(ratio: number, lowerBound = false): string {
  return (lowerBound && Number.isFinite(ratio) ? "over " : "") + figure(ratio, "×");
}

export function percent(ratio: number): string {
  return figure(ratio * 100, "%");
}

export function megabytes(bytes: number | undefined): string {
  return figure((bytes ?? NaN) / 1e6, " MB");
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

/** A Markdown table with its first column on the left and the rest on the right. */
export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  return [header, header.map((_, column) => (column === 0 ? "---" : "--:")), ...rows].map(line).join("\n");
}

type Format = (value: number) => string;

export function atLeast(name: string, measured: number, goal: number, format: Format = times): Target {
  const met = Number.isFinite(measured) ? measured >= goal : undefined;
  return { name, goal: `≥ ${format(goal).replace(/^over /, "")}`, measured: format(measured), met };
}

export function atMost(name: string, measured: number, goal: number, format: Format = times): Target {
  const met = Number.isFinite(measured) ? measured <= goal : undefined;
  return { name, goal: `≤ ${format(goal)}`, measured: format(measured), met };
}

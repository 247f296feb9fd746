// Each suite's results are one JSON file, with the machine that measured them.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { cpus, machine, totalmem, type } from "node:os";
import { dirname, join } from "node:path";
import { format, resolveConfig } from "prettier";
import { BENCH, CACHE, ROOT } from "./paths.js";
import type { Rows, Suite } from "./suite.js";

export interface Results {
  date: string;
  machine: string;
  versions: Record<string, string>;
  rows: Rows;
}

/** Where a run keeps its results and its report. */
export interface Destination {
  results: string;
  docs: string;
}

export const PUBLISHED: Destination = { results: join(BENCH, "results"), docs: join(ROOT, "docs") };
export const DRAFT: Destination = { results: join(CACHE, "draft"), docs: join(CACHE, "draft") };

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30);
  return `${cpus()[0].model.trim()}, ${cpus().length} cores, ${memory} GiB, ${type()} ${machine()}, Node ${process.versions.node}`;
}

export function readResults(destination: Destination, suite: string): Results | undefined {
  const path = join(destination.results, `${suite}.json`);
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

/** The rows that the suite still has, in its order. */
export function currentRows(suite: Suite, rows: Rows): Rows {
  return Object.fromEntries(suite.workloads.filter((name) => name in rows).map((name) => [name, rows[name]]));
}

export async function writeResults(destination: Destination, suite: string, results: Results): Promise<void> {
  const shorten = (_key: string, value: unknown): unknown =>
    typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(5)) : value;
  await writeFormatted(join(destination.results, `${suite}.json`), JSON.stringify(results, shorten));
}

/** Writes a generated file as the linter wants it. */
export async function writeFormatted(path: string, text: string): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
}

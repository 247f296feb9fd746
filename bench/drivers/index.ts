// Starts the JavaScript drivers of the keyword suites, each with the count that it has to find.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH } from "../harness/paths.js";
import { runNode } from "../harness/process.js";
import type { Measurement } from "../harness/suite.js";
import { cacheWorkload } from "../workloads/index.js";
import type { Job } from "./hayrake.js";

/** `expected` is for options that change what matches; otherwise the workload knows it. */
export function runHayrake(workload: string, job: Job, expected?: number): Measurement {
  const count = expected ?? cacheWorkload(workload).expected[job.options?.match ?? "all"];
  const args = [workload, JSON.stringify(job)];
  return runNode(new URL("hayrake.ts", import.meta.url), args, count);
}

export function runNpm(
  competitor: string,
  task: string,
  workload: string,
  expected: number,
  size?: number,
): Measurement {
  const args = [competitor, task, workload, ...(size ? [String(size)] : [])];
  return runNode(new URL("npm.ts", import.meta.url), args, expected);
}

export function npmVersions(names: readonly string[]): Record<string, string> {
  const { dependencies } = JSON.parse(readFileSync(join(BENCH, "package.json"), "utf8"));
  return Object.fromEntries(names.map((name) => [name, dependencies[name]]));
}

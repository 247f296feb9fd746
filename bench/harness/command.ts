// Times a whole process that prints one count, and takes its peak memory from GNU time.

import { spawnSync } from "node:child_process";
import { TIME_LIMIT_SECONDS } from "./process.js";
import type { Measurement } from "./suite.js";

/** The status of `timeout` when the time is up. */
const TIMED_OUT = 124;

/** The output goes to a pipe, since grep stops at the first match if it is thrown away. */
export function runCommand(command: readonly string[]): Measurement {
  const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };
  const wrapped = ["--quiet", "--format=%M", "timeout", "--foreground", String(TIME_LIMIT_SECONDS), ...command];
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync("time", wrapped, { env, encoding: "utf8" });
  const seconds = (performance.now() - start) / 1000;
  if (error) throw error;

  const memoryBytes = 1024 * Number(stderr.trimEnd().split("\n").at(-1));
  if (status === TIMED_OUT) return { stoppedAfter: TIME_LIMIT_SECONDS, memoryBytes };
  // With no match the status is 1, and ripgrep prints no count.
  if (status !== 0 && status !== 1) return { failure: `ended with ${status}` };
  return { count: Number(stdout), seconds, memoryBytes };
}

/** The run of median time, or the first that gave no time. Stops early once `budgetSeconds` are spent. */
export function medianRun(run: () => Measurement, maxRuns: number, budgetSeconds: number): Measurement {
  const runs: Measurement[] = [];
  for (let spent = 0; runs.length < maxRuns && spent < budgetSeconds;) {
    const measurement = run();
    if (measurement.seconds === undefined) return measurement;
    runs.push(measurement);
    spent += measurement.seconds;
  }
  return { ...runs.sort((a, b) => a.seconds! - b.seconds!)[runs.length >> 1], runs: runs.length };
}

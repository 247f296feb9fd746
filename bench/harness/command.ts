// Times a whole process, and takes its peak memory from GNU time.

import { spawnSync } from "node:child_process";
import { explain, requireTool, underMemoryLimit, verify } from "./process.js";
import type { Measurement } from "./suite.js";
import { timeOnce } from "./timing.js";

export const COMMAND_LIMIT_SECONDS = 20;
/** The status of `timeout` when the time is up. */
const TIMED_OUT = 124;

export interface CommandCheck {
  /** The bytes that the command searches. */
  size: number;
  expected: number;
  /** Reads the count from the output. By default the output is one number, or nothing for zero. */
  countOf?(stdout: string): number;
  limitSeconds?: number;
}

export function requireGnuTime(): void {
  requireTool("time", ["--version"], "apt-get install time");
}

export const countLines = (text: string): number => text.split("\n").length - 1;

/** The output goes to a pipe, since grep stops at the first match if it is thrown away. */
export function runCommand(
  command: readonly string[],
  { size, expected, countOf = Number, limitSeconds = COMMAND_LIMIT_SECONDS }: CommandCheck,
): Measurement {
  // The user's other variables could change a tool's behaviour or slow its start.
  const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };
  const limited = ["timeout", "--foreground", String(limitSeconds), "sh", ...underMemoryLimit(command)];
  const { value: child, seconds } = timeOnce(() =>
    spawnSync("time", ["--quiet", "--format=%M", ...limited], { env, encoding: "utf8", maxBuffer: 1 << 29 }),
  );
  if (child.error) throw child.error;

  if (child.status === TIMED_OUT) return { size, stoppedAfter: limitSeconds };
  // Status 1 means that nothing matched.
  if (child.status !== 0 && child.status !== 1) return { failure: explain(child.stderr, child.status) };
  const memoryBytes = 1024 * Number(child.stderr.trimEnd().split("\n").at(-1));
  return verify({ size, count: countOf(child.stdout), seconds, memoryBytes }, expected);
}

// Every competitor runs in a process of its own, which prints its figures as lines of JSON.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ROOT } from "./paths.js";
import { type Measurement, Missing } from "./suite.js";

const TIME_LIMIT_SECONDS = 120;
const MEMORY_LIMIT_MEGABYTES = 8192;

/**
 * The arguments with which `sh` runs a command under the memory limit. The limit is on data, not on address space,
 * since WebAssembly reserves gigabytes that it never uses, and ripgrep maps whole files.
 */
export function underMemoryLimit(command: readonly string[]): string[] {
  return ["-c", `ulimit -d ${MEMORY_LIMIT_MEGABYTES * 1024} && exec "$@"`, "sh", ...command];
}

/** Runs a driver. A count other than `expected` voids the timing. */
export function runDriver(
  command: string,
  args: readonly string[],
  expected?: number,
  limitSeconds = TIME_LIMIT_SECONDS,
): Measurement {
  const child = spawnSync("sh", underMemoryLimit([command, ...args]), {
    cwd: ROOT,
    encoding: "utf8",
    timeout: limitSeconds * 1000,
    killSignal: "SIGKILL",
  });
  const lines = (child.stdout ?? "").split("\n").filter((line) => line.startsWith("{"));
  const measurement: Measurement = Object.assign({}, ...lines.map((line) => JSON.parse(line)));

  if (child.error) {
    if ((child.error as NodeJS.ErrnoException).code !== "ETIMEDOUT") throw child.error;
    return { ...measurement, stoppedAfter: limitSeconds };
  }
  if (child.status !== 0) {
    return { buildSeconds: measurement.buildSeconds, failure: explain(child.stderr, child.signal ?? child.status) };
  }
  return expected === undefined ? measurement : verify(measurement, expected);
}

/** Runs a TypeScript driver, which can call `gc()`. */
export function runNode(script: URL, args: readonly string[], expected?: number): Measurement {
  const flags = ["--import", "tsx", "--expose-gc", `--max-old-space-size=${MEMORY_LIMIT_MEGABYTES}`];
  return runDriver(process.execPath, [...flags, fileURLToPath(script), ...args], expected);
}

export function verify(measurement: Measurement, expected: number): Measurement {
  if (measurement.count === expected || measurement.failure || measurement.stoppedAfter) return measurement;
  return { failure: `wrong count: ${measurement.count} for ${expected}` };
}

/** The first line that a tool prints, usually its version. Throws `Missing` if the tool does not run. */
export function requireTool(command: string, args: readonly string[], remedy: string): string {
  const child = spawnSync(command, args, { encoding: "utf8" });
  if (child.status !== 0) throw new Missing(command, remedy);
  return child.stdout.split("\n")[0].trim();
}

/** Why a process failed, in a few words and without local paths, since results are committed. */
export function explain(stderr: string, status: string | number | null): string {
  if (/out of memory|memory exhausted|bad_alloc|MemoryError|allocation .*failed/i.test(stderr)) return "out of memory";
  const message = /^\w*error\b.*/im.exec(stderr)?.[0].replaceAll(ROOT, ".") ?? `ended with ${status}`;
  return message.length > 100 ? `${message.slice(0, 45)}…${message.slice(-45)}` : message;
}

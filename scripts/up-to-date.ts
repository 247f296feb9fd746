// Lets a step of the build tell whether its inputs have changed since it last ran.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export interface Step {
  name: string;
  /** Files and folders. */
  inputs: string[];
  outputs: string[];
  /** Whether to run even if nothing has changed. */
  isForced?: boolean;
}

/** Runs `work`, unless the step's outputs exist and were made from the same inputs. */
export async function unlessUpToDate(step: Step, work: () => Promise<void>): Promise<void> {
  const stamp = `.cache/${step.name}.stamp`;
  const digest = digestOf(step.inputs);
  const isUpToDate = [stamp, ...step.outputs].every(existsSync) && readFileSync(stamp, "utf8") === digest;
  if (isUpToDate && !step.isForced) return;
  mkdirSync(".cache", { recursive: true });
  rmSync(stamp, { force: true });
  await work();
  writeFileSync(stamp, digest);
}

function digestOf(inputs: string[]): string {
  const hash = createHash("sha256").update(process.argv.includes("--debug") ? "debug" : "release");
  for (const file of inputs.flatMap(filesAt)) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

function filesAt(path: string): string[] {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || path.endsWith(".generated.ts")) return [];
  return stats.isDirectory() ? readdirSync(path).flatMap((name) => filesAt(join(path, name))) : [path];
}

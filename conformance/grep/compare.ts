// Runs GNU grep, and hayrake's grep inside this process, on the same files.

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { mock } from "node:test";
import { grep } from "../../dist/cli/grep/run.js";
import { parseOptions, type GrepOptions } from "../../dist/cli/grep/args/options.js";
import { Output } from "../../dist/cli/output/output.js";
import type { Case } from "./cases.js";

export interface Outcome {
  status: number | null;
  /** Decoded as Latin-1, so that every byte is kept. */
  stdout: string;
  /** The files for which standard error says "binary file matches". */
  binaryMatches: string[];
}

/** The reason why GNU grep cannot serve as the reference on this machine, or undefined if it can. */
export function whyNoGnuGrep(): string | undefined {
  const version = /^grep \(GNU grep\) (\d+)\.(\d+)/.exec(spawnSync("grep", ["-V"], { encoding: "utf8" }).stdout ?? "");
  if (!version || Number(version[1]) * 100 + Number(version[2]) < 308) return "GNU grep 3.8 or later is not installed";
  return runGnuGrep(["-qi", "É"], Buffer.from("é")).status === 0 ? undefined : "the locale C.UTF-8 is not installed";
}

export function runGnuGrep(args: string[], input?: Buffer, syntax = "-F"): Outcome {
  const env = { PATH: process.env.PATH, GREP_COLORS: process.env.GREP_COLORS, LC_ALL: "C.UTF-8" };
  const { status, stdout, stderr } = spawnSync("grep", [syntax, ...args], { env, input, maxBuffer: 1 << 29 });
  return { status, stdout: stdout.toString("latin1"), binaryMatches: binaryMatchesIn(stderr.toString()) };
}

async function runHayrake(args: string[]): Promise<Outcome> {
  let [stdout, stderr] = ["", ""];
  const errors = mock.method(console, "error", (line: string) => (stderr += `${line}\n`));
  try {
    const output = new Output((bytes) => (stdout += bytes.toString("latin1")));
    const status = await statusOf(args, output);
    return { status, stdout, binaryMatches: binaryMatchesIn(stderr) };
  } finally {
    errors.mock.restore();
    mock.reset();
  }
}

/** As in the command, an error that is thrown gives status 2. */
async function statusOf(args: string[], output: Output): Promise<number> {
  try {
    return await grep(parseOptions(args) as GrepOptions, output);
  } catch (error) {
    if ((error as Error).name !== "Error") throw error;
    return 2;
  }
}

/** `ownArgs` go to hayrake alone. */
export async function runBoth({ files, args, colors }: Case, ownArgs: string[] = []): Promise<[Outcome, Outcome]> {
  const home = process.cwd();
  const folder = mkdtempSync(join(tmpdir(), "hayrake-grep-"));
  try {
    process.chdir(folder);
    process.env.GREP_COLORS = colors;
    delete process.env.GREP_COLOR;
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(name), { recursive: true });
      writeFileSync(name, content);
    }
    return [await runHayrake([...ownArgs, ...args]), runGnuGrep(args)];
  } finally {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
}

function binaryMatchesIn(stderr: string): string[] {
  return Array.from(stderr.matchAll(/^\w+: (.*): binary file matches$/gm), (match) => match[1]);
}

// Real hex signatures over real executables, as whole processes, beside YARA with its rules compiled beforehand.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compileRules, scanWithYara, SIGNATURE_LIST } from "../../support/yara.js";
import { atLeast, duration, megabytes, rate, table, times } from "../harness/figures.js";
import { CACHE, ROOT } from "../harness/paths.js";
import { requireTool, verify } from "../harness/process.js";
import { type Measurement, Missing, type Row, type Suite } from "../harness/suite.js";
import { median, timeOnce } from "../harness/timing.js";

const FOLDER = join(CACHE, "signatures");
const RULES = join(FOLDER, "rules");
const EXECUTABLES: Record<string, string> = { node: process.execPath, chromium: "/usr/lib/chromium/chromium" };
const MAX_BYTES = 100e6;
const RUNS = 7;
const GOAL = 3;

function scanWithHayrake(file: string): number {
  const args = [join(ROOT, "dist/cli/main.js"), "signatures", "-f", SIGNATURE_LIST, file];
  // Where this is set, Node reads all its certificates before it runs a line.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return stdout.split("\n").length - 1;
}

function summarize(runs: readonly { value: number; seconds: number }[], size: number): Measurement {
  return { size, count: runs[0].value, runs: runs.length, seconds: median(runs.map(({ seconds }) => seconds)) };
}

const ratioOf = (row: Row | undefined): number => rate(row?.hayrake) / rate(row?.yara);

export const suite: Suite = {
  title: "Hex signatures",
  order: 110,
  native: true,
  workloads: Object.keys(EXECUTABLES),

  prepare() {
    const yara = requireTool("yara", ["--version"], "apt-get install yara");
    if (!existsSync(SIGNATURE_LIST)) throw new Missing("The list of signatures", "the steps in CONTRIBUTING.md");
    mkdirSync(FOLDER, { recursive: true });
    compileRules(readFileSync(SIGNATURE_LIST, "utf8").trim().split("\n"), RULES);
    return { yara };
  },

  measure(workload) {
    if (!existsSync(EXECUTABLES[workload])) throw new Missing(workload, `apt-get install ${workload}`);
    const file = join(FOLDER, workload);
    const haystack = readFileSync(EXECUTABLES[workload]).subarray(0, MAX_BYTES);
    writeFileSync(file, haystack, { flush: true });

    // The two take turns, so that a change in the machine's load falls on both.
    const runs = Array.from({ length: RUNS }, () => ({
      yara: timeOnce(() => scanWithYara(RULES, file).length),
      hayrake: timeOnce(() => scanWithHayrake(file)),
    }));
    const yara = summarize(
      runs.map((run) => run.yara),
      haystack.length,
    );
    const hayrake = summarize(
      runs.map((run) => run.hayrake),
      haystack.length,
    );
    return { yara, hayrake: verify(hayrake, yara.count ?? NaN) };
  },

  report: (rows) => ({
    text: [
      "The 1,650 hex strings of ReversingLabs' YARA rules, over an executable (its first 100 MB, if it is larger). " +
        `Each time is the median of ${RUNS} whole processes that print every match. YARA loads rules that were ` +
        "compiled beforehand; `hayrake signatures` starts Node and parses the list as text. Both search on one thread.",
      table(
        ["Executable", "Size", "Matches", "hayrake", "YARA", "Ratio"],
        Object.entries(rows).map(([name, row]) => [
          name,
          megabytes(row.yara?.size),
          String(row.yara?.count),
          duration(row.hayrake?.seconds),
          duration(row.yara?.seconds),
          times(ratioOf(row)),
        ]),
      ),
    ].join("\n\n"),
    targets: Object.keys(EXECUTABLES).map((name) =>
      atLeast(`Hex signatures in ${name}, to YARA`, ratioOf(rows[name]), GOAL),
    ),
    losses: Object.keys(rows)
      .filter((name) => ratioOf(rows[name]) < 1)
      .map((name) => `YARA searches ${name} for hex signatures faster.`),
  }),
};

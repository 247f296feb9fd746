// `hayrake grep` beside GNU grep and ripgrep, each timed as a whole process.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { medianRun, runCommand } from "../harness/command.js";
import { atLeast, atMost, duration, figure, megabytes, percent, table, times } from "../harness/figures.js";
import { ROOT } from "../harness/paths.js";
import { requireTool, TIME_LIMIT_SECONDS, verify } from "../harness/process.js";
import { medianOf } from "../harness/rounds.js";
import { unlessStoppedBefore } from "../harness/stopped.js";
import type { Measurement, Row, Rows, Suite, Target } from "../harness/suite.js";
import { cacheLargeFile } from "../workloads/large-files.js";

/** Set HAYRAKE_BENCH_MB for a quick trial. */
const SIZE = Number(process.env.HAYRAKE_BENCH_MB ?? 1000) * 1e6;
const MAX_RUNS = 3;
const BUDGET_SECONDS = 5;
const STARTUP_RUNS = 21;

const HAYRAKE = [process.execPath, join(ROOT, "dist/cli/main.js"), "grep"];
const PEERS = { "GNU grep": ["grep", "-F"], ripgrep: ["rg", "--no-config", "-F"] };
const PEER_NAMES = Object.keys(PEERS);
const TWO_THREADS = "hayrake, 2 threads";

const SEARCHES: Record<string, { list: string; text: string; flags: string[] }> = {
  few: { list: "few", text: "speeches", flags: [] },
  "words-1k": { list: "words-1k", text: "speeches", flags: [] },
  "words-100k": { list: "words-100k", text: "speeches", flags: [] },
  "words-100k-iw": { list: "words-100k", text: "speeches", flags: ["-i", "-w"] },
  indicators: { list: "indicators", text: "log", flags: [] },
};
const LARGE_LISTS = Object.keys(SEARCHES).filter((name) => name !== "few");

function measureSearch(workload: string): Row {
  const { list, text, flags } = SEARCHES[workload];
  const { listPath, path, size, expected } = cacheLargeFile(list, text, SIZE, flags.length > 0);
  const measure = (command: string[]): Measurement => {
    const run = (): Measurement => verify(runCommand([...command, "-c", ...flags, "-f", listPath, path]), expected);
    return { ...medianRun(run, MAX_RUNS, BUDGET_SECONDS), size };
  };
  // Brings the file into the page cache.
  runCommand(["wc", "-l", path]);

  const row: Row = { hayrake: measure([...HAYRAKE, "--threads", "1"]) };
  if (availableParallelism() > 1) row[TWO_THREADS] = measure([...HAYRAKE, "--threads", "2"]);
  for (const [name, command] of Object.entries(PEERS))
    row[name] = unlessStoppedBefore(`${name} -c, ${workload}, ${size} bytes`, () => measure(command));
  return row;
}

/** The two take turns, so that a drift in the machine's speed meets both. */
function measureStartup(): Row {
  const commands = {
    hayrake: [...HAYRAKE, "-c", "MIT License", join(ROOT, "LICENSE")],
    node: [process.execPath, "-e", ""],
  };
  const rounds = Array.from({ length: STARTUP_RUNS }, () => ({
    hayrake: verify(runCommand(commands.hayrake), 1),
    node: runCommand(commands.node),
  }));
  return { hayrake: medianOf(rounds.map(({ hayrake }) => hayrake)), node: medianOf(rounds.map(({ node }) => node)) };
}

const secondsOf = (measurement: Measurement | undefined): number =>
  measurement?.seconds ?? measurement?.stoppedAfter ?? NaN;

/** Our speed to that of the faster peer. It is a lower bound if that peer was stopped. */
function lead(row: Row | undefined): { ratio: number; isBound: boolean; peer: string } {
  const [peer] = PEER_NAMES.filter((name) => secondsOf(row?.[name]) > 0).sort(
    (a, b) => secondsOf(row?.[a]) - secondsOf(row?.[b]),
  );
  const ratio = secondsOf(row?.[peer]) / (row?.hayrake.seconds ?? NaN);
  return { ratio, isBound: row?.[peer]?.stoppedAfter !== undefined, peer };
}

const gainOf = (row: Row | undefined): number => (row?.hayrake.seconds ?? NaN) / (row?.[TWO_THREADS]?.seconds ?? NaN);

function cell(measurement: Measurement | undefined, format: (measurement: Measurement) => string): string {
  if (!measurement || measurement.failure) return measurement ? "failed" : "–";
  return (measurement.stoppedAfter ? "over " : "") + format(measurement);
}

function targetsOf(rows: Rows): Target[] {
  const leadTarget = (name: string, goal: number): Target => {
    const { ratio, isBound } = lead(rows[name]);
    return atLeast(`${name}: speed to the faster peer's`, ratio, goal, (value) => times(value, isBound));
  };
  const goals: Record<string, number> = { "words-100k-iw": 10, indicators: 15 };
  const memoryOf = (name: string): number => rows.indicators?.[name]?.memoryBytes ?? NaN;
  const leanest = Math.min(...PEER_NAMES.map(memoryOf).filter((bytes) => bytes > 0));
  const delay = secondsOf(rows["start-up"]?.hayrake) - secondsOf(rows["start-up"]?.node);
  return [
    ...LARGE_LISTS.map((name) => leadTarget(name, goals[name] ?? 1)),
    atMost("indicators: memory to the leaner peer's", memoryOf("hayrake") / leanest || NaN, 0.2, percent),
    ...LARGE_LISTS.map((name) => atLeast(`${name}: gain from a second core`, gainOf(rows[name]), 1.6)),
    atMost("start-up beyond bare node", delay, 0.05, duration),
  ];
}

export const suite: Suite = {
  title: "The grep command",
  order: 55,
  native: true,
  workloads: [...Object.keys(SEARCHES), "start-up"],

  prepare() {
    if (!(SIZE > 0)) throw new RangeError("HAYRAKE_BENCH_MB must be a number of megabytes.");
    requireTool("time", ["--version"], "apt-get install time");
    const versionOf = (command: string, debianPackage: string): string =>
      requireTool(command, ["--version"], `apt-get install ${debianPackage}`).replace(/^\D+/, "");
    return { "GNU grep": versionOf("grep", "grep"), ripgrep: versionOf("rg", "ripgrep") };
  },

  measure: (workload) => (workload === "start-up" ? measureStartup() : measureSearch(workload)),

  report(rows) {
    const names = Object.keys(SEARCHES).filter((name) => name in rows);
    const competitors = ["hayrake", TWO_THREADS, ...PEER_NAMES];
    const timings = names.map((name) => [
      name,
      figure((rows[name].hayrake.size ?? NaN) / 1e9),
      ...competitors.map((competitor) => cell(rows[name][competitor], (it) => duration(secondsOf(it)))),
      times(lead(rows[name]).ratio, lead(rows[name]).isBound),
    ]);
    const memory = names.map((name) => [
      name,
      ...competitors.map((competitor) => cell(rows[name][competitor], (it) => megabytes(it.memoryBytes))),
    ]);
    const startup = ["hayrake", "node"].map((name) => duration(secondsOf(rows["start-up"]?.[name])));
    return {
      text: `
Each tool runs \`-F -c -f LIST FILE\` in the locale C.UTF-8, and is timed from its start to its exit, so reading the list
and building are included. \`-iw\` adds \`-i -w\`. The file is the workload's text repeated, and lies in the page cache; the
speeches are wrapped at 80 columns. Every count is checked against a naive matcher. A figure is the median of
${MAX_RUNS} runs, or of as many as start within ${BUDGET_SECONDS} s. A peer is stopped after ${TIME_LIMIT_SECONDS} s. The ratio is one thread's speed to the faster peer's.

${table(["Workload", "GB", ...competitors, "Ratio"], timings)}

Peak resident memory. ripgrep maps the file, and the pages that it has read count here.

${table(["Workload", ...competitors], memory)}

One keyword in a file of 1 KB, as the median of ${STARTUP_RUNS} runs:

${table(["", "hayrake grep", "node -e ''"], [["Start-up", ...startup]])}`,
      targets: targetsOf(rows),
      losses: names.flatMap((name) => {
        const { ratio, peer } = lead(rows[name]);
        return ratio < 1 ? `on ${name}, ${peer} is ${times(1 / ratio)} as fast as one thread.` : [];
      }),
    };
  },
};

// Runs the suites in bench/suites, stores their results and makes the report.

import { relative } from "node:path";
import { Command } from "commander";
import { duration, lead } from "./harness/figures.js";
import { writeReport } from "./harness/report.js";
import { currentRows, describeMachine, DRAFT, PUBLISHED, readResults, writeResults } from "./harness/results.js";
import { inRounds, parseRounds } from "./harness/rounds.js";
import { type Measurement, Missing, type Row, type Suite } from "./harness/suite.js";
import { listSuites, loadSuites, select } from "./harness/suites.js";

function summarize({ failure, stoppedAfter, seconds, buildSeconds }: Measurement): string {
  const parts = [
    failure,
    stoppedAfter && `stopped after ${stoppedAfter} s`,
    seconds && duration(seconds),
    buildSeconds && `built in ${duration(buildSeconds)}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function printRow(suite: Suite, row: Row): void {
  for (const [name, measurement] of Object.entries(row)) {
    const peers = suite.comparisons.find(({ ours }) => ours === name)?.peers;
    console.log(`  ${name.padEnd(30)} ${summarize(measurement)}${peers ? `, ratio ${lead(row, peers, name)}` : ""}`);
    if (measurement.failure && name.startsWith("hayrake")) process.exitCode = 1;
  }
}

/** Runs `work`. Returns false, and says why, if a tool or data set that it needs is not installed. */
async function unlessMissing(name: string, work: () => Promise<void>): Promise<boolean> {
  try {
    await work();
    return true;
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    console.error(`${name}: skipped. ${error.message}`);
    return false;
  }
}

async function runSuite(name: string, suite: Suite, workloads: string[]): Promise<void> {
  const versions = (await suite.prepare?.()) ?? {};
  const machine = describeMachine();
  const stored = readResults(destination, name);
  // Rows that are not measured again stay, unless another machine or another peer made them.
  const comparable = stored?.machine === machine && JSON.stringify(stored.versions) === JSON.stringify(versions);
  const rows = comparable ? stored.rows : {};

  for (const workload of workloads)
    await unlessMissing(`${name}/${workload}`, async () => {
      const start = performance.now();
      rows[workload] = inRounds(await suite.competitors(workload), options.rounds ?? suite.rounds);
      console.log(`${name}/${workload} (${duration((performance.now() - start) / 1000)})`);
      printRow(suite, rows[workload]);
      const date = new Date().toISOString().slice(0, 10);
      await writeResults(destination, name, { date, machine, versions, rows: currentRows(suite, rows) });
    });
}

async function prepareSuite(name: string, suite: Suite, workloads: string[]): Promise<void> {
  await suite.prepare?.();
  for (const workload of workloads)
    await unlessMissing(`${name}/${workload}`, async () => {
      await suite.competitors(workload);
      console.log(`${name}/${workload} is ready.`);
    });
}

const suites = await loadSuites();
const program = new Command("npm run bench --")
  .argument("[names...]", "SUITE, SUITE/WORKLOAD or WORKLOAD (default: the suites that need only npm)")
  .option("--native", "with no names, add the suites that need other peers")
  .option("--draft", "write results and report to bench/.cache/draft")
  .option("--rounds <number>", "the most turns that a competitor gets, in place of the suite's own number", parseRounds)
  .option("--prepare", "measure nothing: make the data and compile the drivers")
  .option("--report", "measure nothing: make the report from the stored results")
  .addHelpText("after", listSuites(suites))
  .parse();
const options = program.opts<{
  native?: boolean;
  draft?: boolean;
  rounds?: number;
  prepare?: boolean;
  report?: boolean;
}>();
const destination = options.draft ? DRAFT : PUBLISHED;

const defaults = [...suites].filter(([, suite]) => options.native || !suite.native).map(([name]) => name);
const chosen = (program.args.length > 0 ? program.args : defaults).flatMap((name) => {
  const selections = select(suites, name);
  if (selections.length === 0) program.error(`"${name}" is neither a suite nor a workload.${listSuites(suites)}`);
  return selections;
});

for (const [name, suite] of options.report ? [] : suites) {
  const workloads = chosen.filter(({ suiteName }) => suiteName === name).map(({ workload }) => workload);
  if (workloads.length === 0) continue;
  const hasRun = await unlessMissing(name, () =>
    options.prepare ? prepareSuite(name, suite, workloads) : runSuite(name, suite, workloads),
  );
  if (!hasRun) process.exitCode = 1;
}
if (!options.prepare) console.log(`Wrote ${relative(".", await writeReport(destination, suites))}`);

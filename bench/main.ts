// Runs the suites in bench/suites, stores their results and makes the report.

import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { Command } from "commander";
import { duration } from "./harness/figures.js";
import { BENCH } from "./harness/paths.js";
import { verdict, writeReport } from "./harness/report.js";
import { describeMachine, type Destination, DRAFT, PUBLISHED, readResults, writeResults } from "./harness/results.js";
import { type Measurement, Missing, type Suite } from "./harness/suite.js";

async function loadSuites(): Promise<Map<string, Suite>> {
  const entries: [string, Suite][] = [];
  for (const file of readdirSync(join(BENCH, "suites")).filter((name) => name.endsWith(".ts"))) {
    const name = file.slice(0, -".ts".length);
    entries.push([name, (await import(`./suites/${name}.js`)).suite]);
  }
  return new Map(entries.sort(([, a], [, b]) => a.order - b.order));
}

function summarize({ failure, stoppedAfter, seconds, buildSeconds }: Measurement): string {
  const parts = [
    failure,
    stoppedAfter && `stopped after ${stoppedAfter} s`,
    seconds && duration(seconds),
    buildSeconds && `built in ${duration(buildSeconds)}`,
  ];
  return parts.filter(Boolean).join(", ");
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

async function runSuite(name: string, suite: Suite, workloads: string[], destination: Destination): Promise<void> {
  const versions = (await suite.prepare?.()) ?? {};
  const machine = describeMachine();
  const stored = readResults(destination, name);
  // Rows that are not measured again stay, unless another machine or another peer made them.
  const comparable = stored?.machine === machine && JSON.stringify(stored.versions) === JSON.stringify(versions);
  const rows = comparable ? stored.rows : {};

  for (const workload of workloads) {
    const start = performance.now();
    try {
      rows[workload] = await suite.measure(workload);
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      console.log(`${name} ${workload}: skipped. ${error.message}`);
      continue;
    }
    console.log(`${name} ${workload} (${duration((performance.now() - start) / 1000)})`);
    for (const [competitor, measurement] of Object.entries(rows[workload])) {
      console.log(`  ${competitor.padEnd(30)} ${summarize(measurement)}`);
      if (measurement.failure && competitor.startsWith("hayrake")) fail(`${competitor} failed on ${workload}.`);
    }
    const ordered = Object.fromEntries(suite.workloads.filter((key) => key in rows).map((key) => [key, rows[key]]));
    const date = new Date().toISOString().slice(0, 10);
    await writeResults(destination, name, { date, machine, versions, rows: ordered });
  }

  for (const target of suite.report(rows).targets.filter(({ met }) => met !== undefined)) {
    console.log(`${verdict(target).padEnd(10)} ${target.name}: ${target.measured} (goal ${target.goal})`);
  }
}

const suites = await loadSuites();
const listing = [...suites].map(
  ([name, suite]) => `  ${name}${suite.native ? " (--native)" : ""}: ${suite.workloads.join(" ")}`,
);
const program = new Command("npm run bench --")
  .argument("[names...]", "suites and workloads to run (default: all that need only npm)")
  .option("--native", "add the suites that need native peers")
  .option("--draft", "write results and report to bench/.cache/draft")
  .option("--report", "measure nothing: make the report from the stored results")
  .addHelpText("after", `\nSuites and their workloads:\n${listing.join("\n")}`)
  .parse();
const options = program.opts<{ native?: boolean; draft?: boolean; report?: boolean }>();
const destination = options.draft ? DRAFT : PUBLISHED;

const namedSuites = program.args.filter((name) => suites.has(name));
const namedWorkloads = program.args.filter((name) => !suites.has(name));
const chosen = [...suites].filter(([name, suite]) =>
  namedSuites.length > 0 ? namedSuites.includes(name) : options.native || !suite.native,
);
for (const name of namedWorkloads) {
  if (!chosen.some(([, suite]) => suite.workloads.includes(name))) {
    program.error(`"${name}" is neither a suite nor a workload of the chosen suites:\n${listing.join("\n")}`);
  }
}

for (const [name, suite] of options.report ? [] : chosen) {
  const workloads = suite.workloads.filter((key) => namedWorkloads.length === 0 || namedWorkloads.includes(key));
  try {
    if (workloads.length > 0) await runSuite(name, suite, workloads, destination);
  } catch (error) {
    if (!(error instanceof Missing)) throw error;
    fail(`${name}: skipped. ${error.message}`);
  }
}
console.log(`Wrote ${relative(".", await writeReport(destination, suites))}`);

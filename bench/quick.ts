// For tuning: measures only hayrake, beside the last stored figures of the native peers, and stores nothing.

import { Command, Option } from "commander";
import type { Job } from "./drivers/hayrake.js";
import { runHayrake } from "./drivers/index.js";
import { duration, fastest, figure, megabytes, rate, speed, times } from "./harness/figures.js";
import { DRAFT, PUBLISHED, readResults } from "./harness/results.js";
import { goalFor, LONGEST_PEERS, PEERS } from "./suites/native.js";
import { CLIFFS, STANDARD } from "./workloads/definitions.js";

const program = new Command("npx tsx bench/quick.ts")
  .argument("[workloads...]", "default: the standard workloads and the cliffs")
  .addOption(
    new Option("--task <name>", "what to time")
      .choices(["count", "spans", "findAll", "scanner", "cold"])
      .default("count"),
  )
  .option("--string", "search a string, not bytes")
  .option("--options <json>", "the matcher's options; with any but match and engine, counts go unverified", (json) =>
    JSON.parse(json),
  )
  .parse();
const job = program.opts<Job>();
const longest = job.options?.match === "longest";
const verifiable = Object.keys(job.options ?? {}).every((name) => name === "match" || name === "engine");
const stored = { ...readResults(DRAFT, "native")?.rows, ...readResults(PUBLISHED, "native")?.rows };

function print(name: string, cells: string[]): void {
  console.log(name.padEnd(15) + cells.map((cell) => cell.padStart(11)).join(""));
}

print("", ["MB/s", "cold MB/s", "peer MB/s", "ratio", "goal", "build", "peer build", "size", "daachorse"]);
for (const workload of program.args.length > 0 ? program.args : [...STANDARD, ...CLIFFS]) {
  const ours = runHayrake(workload, job, verifiable ? undefined : "any");
  if (ours.failure) {
    console.log(`${workload.padEnd(15)}${ours.failure}`);
    process.exitCode = 1;
    continue;
  }
  const row = stored[workload];
  const best = fastest(row, longest ? LONGEST_PEERS : PEERS);
  print(workload, [
    speed(ours),
    speed({ size: ours.size, seconds: ours.firstSeconds }),
    figure(best.rate / 1e6),
    times(rate(ours) / best.rate),
    times(longest ? 1 : goalFor(workload)),
    duration(ours.buildSeconds),
    duration(Math.min(...PEERS.map((peer) => row?.[peer]?.buildSeconds ?? Infinity))),
    megabytes(ours.memoryBytes),
    megabytes(row?.daachorse?.memoryBytes),
  ]);
}

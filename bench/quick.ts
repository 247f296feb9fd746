// For tuning: runs this checkout, any others and the fastest peer in turns, and prints their ratios. It stores no result.

import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { cacheValue } from "./harness/cache.js";
import { duration, leadOf, megabytes, rate, speed, times } from "./harness/figures.js";
import { ROOT } from "./harness/paths.js";
import { PUBLISHED, readResults } from "./harness/results.js";
import { inRounds, parseRounds } from "./harness/rounds.js";
import type { Competitors, Measurement, Row } from "./harness/suite.js";
import { listSuites, loadSuites, select, type Selection } from "./harness/suites.js";

const suites = await loadSuites();
const program = new Command("npx tsx bench/quick.ts")
  .argument("<names...>", "SUITE, SUITE/WORKLOAD or WORKLOAD. A suffix such as :longest picks that variant")
  .option(
    "-a, --against <checkout>",
    "another built checkout (repeatable)",
    (path, paths: string[]) => [...paths, path],
    [],
  )
  .option("-r, --rounds <number>", "the turns that each gets", parseRounds, 3)
  .option("-b, --beside <competitor>", "run this competitor in place of the fastest peer")
  .option("--no-peer", "run only hayrake")
  .addHelpText("after", listSuites(suites))
  .parse();
const options = program.opts<{ against: string[]; rounds: number; beside?: string; peer: boolean }>();

for (const path of options.against)
  if (!existsSync(join(path, "dist/index.js"))) program.error(`${path} is not built. Run npm ci there.`);

/** The peer that led in the stored results. If they lack any of the peers, one trial decides, and is remembered. */
function fastestPeer({ suiteName, workload }: Selection, ours: string, competitors: Competitors): string | undefined {
  const comparison = suites.get(suiteName)!.comparisons.find((it) => it.ours === ours);
  const peers = comparison?.peers.filter((peer) => peer in competitors) ?? [];
  if (peers.length <= 1) return peers[0];
  const stored = readResults(PUBLISHED, suiteName)?.rows[workload] ?? {};
  const trial = (): Row => Object.fromEntries(peers.map((peer) => [peer, competitors[peer]()]));
  const row = peers.every((peer) => peer in stored)
    ? stored
    : cacheValue(`trials/${suiteName}/${workload}/${ours}`, trial);
  const { peer } = leadOf(row, peers);
  return peers.includes(peer) ? peer : undefined;
}

function inCheckout(path: string, run: () => Measurement): () => Measurement {
  return () => {
    process.env.HAYRAKE_CHECKOUT = resolve(path);
    return run();
  };
}

async function compare(selection: Selection, variant: string | undefined): Promise<void> {
  const competitors = await suites.get(selection.suiteName)!.competitors(selection.workload);
  const ours = variant ? `hayrake ${variant}` : "hayrake";
  const title = `${selection.suiteName}/${selection.workload}${variant ? `:${variant}` : ""}`;
  if (!(ours in competitors))
    return console.log(`${title}: no such variant among ${Object.keys(competitors).join(", ")}`);

  const peer = options.beside ?? (options.peer ? fastestPeer(selection, ours, competitors) : undefined);
  if (peer && !(peer in competitors))
    return console.log(`${title}: no "${peer}" among ${Object.keys(competitors).join(", ")}`);
  const entries: Competitors = { here: inCheckout(ROOT, competitors[ours]) };
  for (const path of options.against) entries[path] = inCheckout(path, competitors[ours]);
  if (peer) entries[peer] = inCheckout(ROOT, competitors[peer]);
  // The time budget grows with the rounds, so that asking for more of them has an effect.
  const { here, ...others } = inRounds(entries, options.rounds, options.rounds);

  function describe(it: Measurement): string {
    if (it.failure) return it.failure;
    if (it.size) return `${speed(it)} M/s`;
    return it.memoryBytes ? `${duration(it.seconds)}, ${megabytes(it.memoryBytes)}` : duration(it.seconds);
  }
  const build = here.buildSeconds ? `, build ${duration(here.buildSeconds)}` : "";
  const ratios = Object.entries(others).map(
    ([name, it]) => `${times(rate(here) / rate(it))} ${name} (${describe(it)})`,
  );
  console.log(
    [title.padEnd(32) + (describe(here) + build).padEnd(28), ...ratios.map((it) => it.padEnd(32))].join("  ").trimEnd(),
  );
  if (here.failure) process.exitCode = 1;
}

const jobs = program.args.flatMap((argument) => {
  const [name, variant] = argument.split(":");
  const selections = select(suites, name);
  if (selections.length === 0) program.error(`"${name}" is neither a suite nor a workload.${listSuites(suites)}`);
  const tunable = selections.filter(({ suiteName, workload }) => !suites.get(suiteName)!.heldOut?.includes(workload));
  if (tunable.length === 0) program.error(`"${name}" is held out from tuning. Only a full run of its suite times it.`);
  return tunable.map((selection) => ({ selection, variant }));
});
for (const name of new Set(jobs.map(({ selection }) => selection.suiteName))) await suites.get(name)!.prepare?.();
for (const { selection, variant } of jobs) await compare(selection, variant);

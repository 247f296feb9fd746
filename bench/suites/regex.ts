// RegexMatcher beside a plain loop, one joined RegExp and re2js's set.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checksum, plainLoop } from "../drivers/regex-peers.js";
import { duration, lead, linesOf, speed, table, times } from "../harness/figures.js";
import { BENCH, CACHE } from "../harness/paths.js";
import { runNode } from "../harness/process.js";
import type { Measurement, Suite } from "../harness/suite.js";
import { REGEX_WORKLOADS, type RegexWorkload } from "../workloads/regexes.js";

const DRIVER = new URL("../drivers/regex.ts", import.meta.url);
const PEERS = ["plain loop", "joined RegExp", "re2js"];
/** re2js would take minutes over all the inputs, so it gets one in this many. The number is odd, to keep their mix. */
const RE2JS_SAMPLING = 11;

/** Returns what runs a competitor on the workload. */
function runnerFor(name: string, workload: RegexWorkload): (competitor: string) => Measurement {
  const path = join(CACHE, "regex", `${name}.json`);
  mkdirSync(join(CACHE, "regex"), { recursive: true });
  writeFileSync(path, JSON.stringify(workload));
  const expected = checksum(plainLoop(workload.sources), workload.inputs);
  return (competitor) => runNode(DRIVER, [competitor, path], expected);
}

export const suite: Suite = {
  title: "Regular expressions",
  order: 95,
  workloads: Object.keys(REGEX_WORKLOADS),
  comparisons: [{ ours: "hayrake", peers: PEERS }],

  prepare: () => ({ re2js: JSON.parse(readFileSync(join(BENCH, "node_modules/re2js/package.json"), "utf8")).version }),

  competitors(name) {
    const { sources, inputs } = REGEX_WORKLOADS[name].make();
    const run = runnerFor(name, { sources, inputs });
    const sample = inputs.filter((_, at) => at % RE2JS_SAMPLING === 0);
    const runOnSample = runnerFor(`${name}-sample`, { sources, inputs: sample });
    return Object.fromEntries(
      ["hayrake", ...PEERS].map((competitor) => [
        competitor,
        () => (competitor === "re2js" ? runOnSample : run)(competitor),
      ]),
    );
  },

  report(rows) {
    const searches = linesOf(rows, (row, name) => [
      REGEX_WORKLOADS[name].title,
      row.hayrake?.extra?.regexes.toLocaleString("en-US") ?? "–",
      ...["hayrake", ...PEERS].map((competitor) => speed(row[competitor])),
      lead(row, ["plain loop"]),
      lead(row, PEERS),
    ]);
    const builds = linesOf(rows, (row, name) => [
      REGEX_WORKLOADS[name].title,
      ...["hayrake", ...PEERS].map((competitor) => duration(row[competitor]?.buildSeconds)),
      times((row.hayrake?.buildSeconds ?? NaN) / (row["plain loop"]?.buildSeconds ?? NaN)),
    ]);
    return `
Every match of every regex, with its captures, in one call for each string. The loop calls \`exec\` on each RegExp, and does not
sort. The joined RegExp decides whether the loop runs at all. re2js's \`RE2Set\` decides which RegExps run, on one string
in ${RE2JS_SAMPLING}. Half of the user agents are of crawlers, and half of common browsers. We wrote the shapes of secrets for this benchmark.

${table(["MB/s", "Regexes", "hayrake", "Loop", "Joined", "re2js", "To the loop", "Ratio"], searches)}

A build is timed in a fresh process, up to the end of the first search, so it includes compiling the RegExps that run.

${table(["Build", "hayrake", "Loop", "Joined", "re2js", "hayrake ÷ loop"], builds)}`;
  },
};

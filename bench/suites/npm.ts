// hayrake beside the npm libraries and RegExp: strings in, match objects out.

import { npmVersions, runNpm } from "../drivers/index.js";
import { lead, linesOf, speed, table } from "../harness/figures.js";
import type { Competitors, Rows, Suite } from "../harness/suite.js";
import { cacheWorkload, loadWorkload } from "../workloads/index.js";
import { ReferenceTrie } from "../workloads/reference.js";

const LIBRARIES = ["modern-ahocorasick", "@monyone/aho-corasick", "ahocorasick"];
const EVERYONE = ["hayrake", ...LIBRARIES, "RegExp"];

/** What RegExp searches, and must find. A whole megabyte of chinese would take it most of a minute. */
function regExpJob(workload: string): { size: number; count: number } {
  const { patterns, haystack, prefix } = loadWorkload(workload);
  if (workload !== "chinese") return { size: prefix.size, count: prefix.expected.first };
  const size = haystack.indexOf("\n", 50_000);
  return { size, count: new ReferenceTrie(patterns).count(haystack.subarray(0, size)).first };
}

function competitors(workload: string): Competitors {
  const { all } = cacheWorkload(workload).prefix.expected;
  const { size, count } = regExpJob(workload);
  return {
    ...Object.fromEntries(
      ["hayrake", ...LIBRARIES].map((name) => [name, () => runNpm(name, "findAll", workload, all)]),
    ),
    RegExp: () => runNpm("RegExp", "findAll", workload, count, size),
  };
}

function report(rows: Rows): string {
  const lines = linesOf(rows, (row, workload) => [
    workload,
    ...EVERYONE.map((name) => speed(row[name])),
    lead(row, LIBRARIES),
    lead(row, ["RegExp"]),
  ]);
  return `
From a string to match objects, on the first megabyte of each text. RegExp is one alternation, which finds only leftmost-first
matches, and gets 50 kB of chinese. Among the [losses](#losses), memory is what a build adds, and hayrake's includes the
[block that all its matchers share](limits.md#memory), most of which is never touched.

${table(["MB/s", ...EVERYONE, "Ratio to libraries", "Ratio to RegExp"], lines)}`;
}

export const suite: Suite = {
  title: "JavaScript peers",
  order: 20,
  workloads: ["few", "words-1k", "words-10k", "words-100k", "dense", "chinese"],
  rounds: 1,
  comparisons: [{ ours: "hayrake", peers: [...LIBRARIES, "RegExp"] }],
  prepare: () => npmVersions(LIBRARIES),
  competitors,
  report,
};

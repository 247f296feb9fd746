// `ignoreCase` and `wholeWords` together, as a block list or a glossary is used, beside Hyperscan.

import { runHayrake } from "../drivers/index.js";
import { buildHyperscan, hyperscan } from "../drivers/native.js";
import { lead, linesOf, percent, rate, speed, table } from "../harness/figures.js";
import type { Competitors, Rows, Suite } from "../harness/suite.js";
import { definitions } from "../workloads/definitions.js";
import { countWholeWords } from "../workloads/index.js";

function competitors(workload: string): Competitors {
  const expected = countWholeWords(workload);
  return {
    hayrake: () => runHayrake(workload, { task: "count", options: { ignoreCase: true, wholeWords: true } }, expected),
    Hyperscan: hyperscan(["caseless", "words"], workload, expected),
    "hayrake plain": () => runHayrake(workload, { task: "count" }),
  };
}

function report(rows: Rows): string {
  const lines = linesOf(rows, (row, workload) => [
    workload,
    definitions[workload].about,
    speed(row.hayrake),
    speed(row.Hyperscan),
    lead(row, ["Hyperscan"]),
    percent(rate(row.hayrake) / rate(row["hayrake plain"])),
  ]);
  return `
Counting under \`ignoreCase\` and \`wholeWords\`. Hyperscan runs caseless, and its callback tests the edges.
The last column compares hayrake with itself, on the same
list without the options.

${table(["Workload", "Keywords and text", "MB/s", "Hyperscan", "Ratio", "Share of plain speed"], lines, 2)}`;
}

export const suite: Suite = {
  title: "Whole words in any case",
  order: 12,
  native: true,
  workloads: ["block-list", "block-list-informal", "glossary"],
  comparisons: [{ ours: "hayrake", peers: ["Hyperscan"] }],
  charted: {
    "block-list": "Whole words, any case: a block list",
    glossary: "Whole words, any case: a glossary",
  },
  prepare: buildHyperscan,
  competitors,
  report,
};

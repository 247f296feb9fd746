// Degenerate DNA motifs, beside what JavaScript users write today: one RegExp for each motif.

import { cacheValue } from "../harness/cache.js";
import { lead, linesOf, speed, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Suite } from "../harness/suite.js";

const driver = new URL("../drivers/motifs.ts", import.meta.url);

const WORKLOADS: Record<string, string> = {
  motifs: "8 to 20 letters, like binding sites",
  sites: "6 to 10 letters, like restriction sites",
};

export const suite: Suite = {
  title: "DNA motifs",
  order: 111,
  workloads: Object.keys(WORKLOADS),
  comparisons: [{ ours: "hayrake", peers: ["RegExp"] }],

  competitors(workload) {
    const expected = cacheValue(`counts/dna-${workload}`, () => runNode(driver, ["regexp", workload]).count);
    return {
      hayrake: () => runNode(driver, ["hayrake", workload], expected),
      RegExp: () => runNode(driver, ["regexp", workload], expected),
    };
  },

  report: (rows) => `
Counting 600 random IUPAC motifs, a third of whose letters are degenerate, on both strands of 2 million random bases. The
peer is one RegExp for each motif and strand.

${table(
  ["MB/s", "hayrake", "RegExp", "Ratio"],
  linesOf(rows, (row, name) => [
    `${name}: ${WORKLOADS[name]}`,
    speed(row.hayrake),
    speed(row.RegExp),
    lead(row, ["RegExp"]),
  ]),
)}`,
};

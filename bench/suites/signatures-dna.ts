// Degenerate DNA motifs, beside what JavaScript users write today: one RegExp a motif.

import { atLeast, duration, figure, rate, speed, table, times } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Row, Suite } from "../harness/suite.js";

const driver = new URL("../drivers/motifs.ts", import.meta.url);
const WORKLOADS = ["motifs", "sites"];
const GOAL = 20;

const ratioOf = (row: Row | undefined): number => rate(row?.hayrake) / rate(row?.regexp);

export const suite: Suite = {
  title: "DNA motifs",
  order: 111,
  workloads: WORKLOADS,

  measure(workload) {
    const regexp = runNode(driver, ["regexp", workload]);
    return { regexp, hayrake: runNode(driver, ["hayrake", workload], regexp.count) };
  },

  report: (rows) => ({
    text: [
      "Counting 600 random IUPAC motifs on both strands of 2 million random bases, overlaps included. About a third " +
        "of their letters are degenerate. `motifs` have 8 to 20 letters, like binding sites; `sites` have 6 to 10, " +
        "like those of restriction enzymes. The peer is one RegExp for each motif and strand.",
      table(
        ["Workload", "Matches", "hayrake, MB/s", "RegExp, MB/s", "Ratio", "hayrake's build"],
        Object.entries(rows).map(([name, row]) => [
          name,
          figure(row.regexp?.count ?? NaN),
          speed(row.hayrake),
          speed(row.regexp),
          times(ratioOf(row)),
          duration(row.hayrake?.buildSeconds),
        ]),
      ),
    ].join("\n\n"),
    targets: WORKLOADS.map((name) => atLeast(`DNA ${name}, to one RegExp a motif`, ratioOf(rows[name]), GOAL)),
  }),
};

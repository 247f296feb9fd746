// Patterns and text that make a careless matcher quadratic.

import { runHayrake } from "../drivers/index.js";
import { linesOf, speed, table } from "../harness/figures.js";
import type { Suite } from "../harness/suite.js";
import { definitions } from "../workloads/definitions.js";
import { cacheWorkload } from "../workloads/index.js";

const CASES: Record<string, "all" | "longest"> = {
  "late-mismatch": "all",
  "early-mismatch": "all",
  nested: "longest",
  rescan: "longest",
};

export const suite: Suite = {
  title: "Worst cases",
  order: 40,
  workloads: Object.keys(CASES),
  comparisons: [],

  competitors(workload) {
    cacheWorkload(workload);
    return { hayrake: () => runHayrake(workload, { task: "count", options: { match: CASES[workload] } }) };
  },

  report: (rows) =>
    table(
      ["Keywords, in 20 MB of `a`", "`match`", "MB/s"],
      linesOf(rows, (row, name) => [definitions[name].about, CASES[name], speed(row.hayrake)]),
      2,
    ),
};

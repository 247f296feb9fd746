// Patterns and text that make a careless matcher quadratic.

import { runHayrake } from "../drivers/index.js";
import { atMost, rate, speed, table, times } from "../harness/figures.js";
import { inRounds } from "../harness/rounds.js";
import type { Suite } from "../harness/suite.js";
import { definitions } from "../workloads/definitions.js";

const BASELINE = "words-10k";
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

  measure: (workload) =>
    inRounds({
      hayrake: () => runHayrake(workload, { task: "count", options: { match: CASES[workload] } }),
      "hayrake baseline": () => runHayrake(BASELINE, { task: "count" }),
    }),

  report(rows) {
    const slowdown = (name: string): number => rate(rows[name]?.["hayrake baseline"]) / rate(rows[name]?.hayrake);
    const lines = Object.entries(rows).map(([name, row]) => [
      `${name}: ${definitions[name].about}`,
      CASES[name],
      speed(row.hayrake),
      speed(row["hayrake baseline"]),
      times(slowdown(name)),
    ]);
    return {
      text: `
\`count\` on 20 MB of \`a\`, beside ${BASELINE} on ordinary text.

${table(["Patterns", "`match`", "MB/s", `${BASELINE}, MB/s`, "Time a byte"], lines)}`,
      targets: Object.keys(CASES).map((name) => atMost(`${name}: time a byte, to ${BASELINE}`, slowdown(name), 20)),
    };
  },
};

// The costs that a warm loop hides: the first call in a process, and building a small matcher.

import { runHayrake } from "../drivers/index.js";
import { duration, linesOf, percent, rate } from "../harness/figures.js";
import { runNode, verify } from "../harness/process.js";
import type { Competitors, Measurement, Suite } from "../harness/suite.js";

function measureSmallBuild(competitor: string): Measurement {
  const measurement = runNode(new URL("../drivers/startup.ts", import.meta.url), [competitor]);
  // Every list matches the text.
  return verify(measurement, measurement.size ?? NaN);
}

export const suite: Suite = {
  title: "Starting up",
  order: 50,
  workloads: ["few", "words-1k", "words-100k", "small-build"],
  comparisons: [{ ours: "hayrake", peers: ["RegExp"] }],

  competitors: (workload): Competitors =>
    workload === "small-build"
      ? { hayrake: () => measureSmallBuild("hayrake"), RegExp: () => measureSmallBuild("RegExp") }
      : {
          hayrake: () => runHayrake(workload, { task: "count" }),
          "hayrake cold": () => runHayrake(workload, { task: "cold" }),
        },

  report({ "small-build": small, ...rows }) {
    const shares = linesOf(rows, (row, name) => [
      `${percent(rate(row["hayrake cold"]) / rate(row.hayrake))} on ${name}`,
    ]);
    const [ours, theirs] = ["hayrake", "RegExp"].map((name) => duration(1 / rate(small?.[name])));
    return `
The first \`count\` in a new process reaches this share of the warm speed: ${shares.join(", ")}.
In a warm process, building from 8 new keywords and testing one short string takes ${ours}, and with a RegExp ${theirs}.`;
  },
};

// The costs that a warm loop hides: the first call in a process, and building a small matcher.

import { runHayrake } from "../drivers/index.js";
import { atLeast, atMost, duration, percent, rate, speed, table, times } from "../harness/figures.js";
import { runNode, verify } from "../harness/process.js";
import { inRounds } from "../harness/rounds.js";
import type { Measurement, Row, Suite } from "../harness/suite.js";

const COLD = ["few", "words-1k", "words-100k"];

function measureCold(workload: string): Row {
  return inRounds({
    "hayrake cold": () => runHayrake(workload, { task: "cold" }),
    "hayrake warm": () => runHayrake(workload, { task: "count" }),
  });
}

function measureSmallBuild(competitor: string): Measurement {
  const measurement = runNode(new URL("../drivers/startup.ts", import.meta.url), [competitor]);
  // Every list matches the text.
  return verify(measurement, measurement.size ?? NaN);
}

export const suite: Suite = {
  title: "Starting up",
  order: 50,
  workloads: [...COLD, "small-build"],

  measure: (workload) =>
    workload === "small-build"
      ? { hayrake: measureSmallBuild("hayrake"), RegExp: measureSmallBuild("RegExp") }
      : measureCold(workload),

  report(rows) {
    const share = (name: string): number => rate(rows[name]?.["hayrake cold"]) / rate(rows[name]?.["hayrake warm"]);
    const cold = COLD.map((name) => [
      name,
      speed(rows[name]?.["hayrake cold"]),
      speed(rows[name]?.["hayrake warm"]),
      percent(share(name)),
    ]);
    const [ours, theirs] = ["hayrake", "RegExp"].map((name) => 1 / rate(rows["small-build"]?.[name]));
    return {
      text: `
The first \`count\` in a new process, on 10.8 MB:

${table(["Workload", "Cold, MB/s", "Warm, MB/s", "Share"], cold)}

Building from a new list of 8 keywords and testing one short string, in a warm process:

${table(["Keywords", "hayrake", "RegExp", "Ratio"], [["8", duration(ours), duration(theirs), times(ours / theirs)]])}`,
      targets: [
        ...COLD.map((name) => atLeast(`${name}: cold share of warm speed`, share(name), 0.5, percent)),
        atMost("8 keywords: build time to RegExp's", ours / theirs, 20),
      ],
      losses: ours > theirs ? [`building 8 keywords takes ${times(ours / theirs)} the time of their RegExp.`] : [],
    };
  },
};

// The costs that a warm loop hides: the first call in a process, and building a small matcher.

import { writeFileSync } from "node:fs";
import { runHayrake } from "../drivers/index.js";
import { cachePath } from "../harness/cache.js";
import { duration, linesOf, megabytes, percent, rate } from "../harness/figures.js";
import { runNode, verify } from "../harness/process.js";
import type { Competitors, Measurement, Row, Suite } from "../harness/suite.js";
import { HEX_SIGNATURES, LISTS } from "../workloads/published-lists.js";

const SMALL_MATCHERS = { keywords: LISTS.sentiment, signatures: HEX_SIGNATURES };

/** The driver's count is the number of matchers that missed their own pattern. */
function smallMatchers(kind: keyof typeof SMALL_MATCHERS): Competitors {
  const list = cachePath(`workloads/small-${kind}.txt`, (path) =>
    writeFileSync(path, [...new Set(SMALL_MATCHERS[kind].read())].join("\n")),
  );
  return { hayrake: () => runNode(new URL("../drivers/small-matchers.ts", import.meta.url), [kind, list], 0) };
}

function describeSmall(row: Row | undefined, what: string): string {
  if (!row) return "";
  const { memoryBytes, seconds } = row.hayrake;
  return `Among 100 matchers of ten ${what}, each takes ${megabytes(memoryBytes)}, and ${duration(seconds)} to build and run once.`;
}

function measureSmallBuild(competitor: string): Measurement {
  const measurement = runNode(new URL("../drivers/startup.ts", import.meta.url), [competitor]);
  // Every list matches the text.
  return verify(measurement, measurement.size ?? NaN);
}

export const suite: Suite = {
  title: "Starting up",
  order: 50,
  workloads: ["few", "words-1k", "words-100k", "small-build", "ten-keywords", "ten-signatures"],
  comparisons: [{ ours: "hayrake", peers: ["RegExp"] }],

  competitors(workload): Competitors {
    if (workload === "ten-keywords") return smallMatchers("keywords");
    if (workload === "ten-signatures") return smallMatchers("signatures");
    if (workload === "small-build")
      return { hayrake: () => measureSmallBuild("hayrake"), RegExp: () => measureSmallBuild("RegExp") };
    return {
      hayrake: () => runHayrake(workload, { task: "count" }),
      "hayrake cold": () => runHayrake(workload, { task: "cold" }),
    };
  },

  report({ "small-build": small, "ten-keywords": keywords, "ten-signatures": signatures, ...rows }) {
    const shares = linesOf(rows, (row, name) => [
      `${percent(rate(row["hayrake cold"]) / rate(row.hayrake))} on ${name}`,
    ]);
    const [ours, theirs] = ["hayrake", "RegExp"].map((name) => duration(1 / rate(small?.[name])));
    return `
The first \`count\` in a new process reaches this share of the warm speed: ${shares.join(", ")}.
In a warm process, building from 8 new keywords and testing one short string takes ${ours}, and with a RegExp ${theirs}.
${describeSmall(keywords, "of AFINN's words with every disguise")}
${describeSmall(signatures, "of LOKI's hex signatures")}`;
  },
};

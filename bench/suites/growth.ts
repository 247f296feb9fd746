// Build time and memory from one to ten million patterns.

import { writeFileSync } from "node:fs";
import { cachePath } from "../harness/cache.js";
import { duration, linesOf, megabytes, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Suite } from "../harness/suite.js";
import { indicators } from "../workloads/generated.js";

const SIZES: Record<string, number> = { "1-million": 1e6, "3-million": 3e6, "10-million": 1e7 };
const PROBES = 1000;

function cacheList(name: string): string {
  return cachePath(`workloads/${name}.txt`, (path) => writeFileSync(path, indicators(SIZES[name]).patterns.join("\n")));
}

export const suite: Suite = {
  title: "Millions of keywords",
  order: 60,
  workloads: Object.keys(SIZES),
  rounds: 1,
  comparisons: [],

  competitors(name) {
    const args = [cacheList(name), String(PROBES)];
    return { hayrake: () => runNode(new URL("../drivers/growth.ts", import.meta.url), args, PROBES) };
  },

  report: (rows) => `
One \`fromLines\` on a list of indicators, in a new process. The peak includes Node and the list's own bytes.

${table(
  ["Keywords", "Build", "`info.memoryBytes`", "Peak of the process"],
  linesOf(rows, ({ hayrake }, name) => [
    SIZES[name].toLocaleString("en-US"),
    duration(hayrake.buildSeconds),
    megabytes(hayrake.memoryBytes),
    megabytes(Number(hayrake.extra?.peakBytes)),
  ]),
)}`,
};

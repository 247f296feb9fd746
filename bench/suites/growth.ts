// Build time and memory from one to ten million patterns.

import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { atMost, duration, megabytes, table } from "../harness/figures.js";
import { CACHE } from "../harness/paths.js";
import { runNode } from "../harness/process.js";
import type { Suite } from "../harness/suite.js";
import { indicators } from "../workloads/generated.js";

const SIZES: Record<string, number> = { "1-million": 1e6, "3-million": 3e6, "10-million": 1e7 };
const PROBES = 1000;

function cacheList(name: string): string {
  const path = join(CACHE, "workloads", `${name}.txt`);
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.part`, indicators(SIZES[name]).patterns.join("\n"));
    renameSync(`${path}.part`, path);
  }
  return path;
}

export const suite: Suite = {
  title: "Growth",
  order: 60,
  workloads: Object.keys(SIZES),

  measure: (name) => ({
    hayrake: runNode(new URL("../drivers/growth.ts", import.meta.url), [cacheList(name), String(PROBES)], PROBES),
  }),

  report(rows) {
    const growth = (key: "buildSeconds" | "memoryBytes"): number =>
      (rows["10-million"]?.hayrake[key] ?? NaN) / (rows["1-million"]?.hayrake[key] ?? NaN);
    const lines = Object.entries(rows).map(([name, { hayrake }]) => [
      SIZES[name].toLocaleString("en-US"),
      duration(hayrake.buildSeconds),
      megabytes(hayrake.memoryBytes),
      megabytes(Number(hayrake.extra?.peakBytes)),
    ]);
    return {
      text: `
One \`fromLines\` on a list of indicators, in a new process. ${PROBES.toLocaleString("en-US")} lines from all over the list
must then be found. The peak includes Node and the list's own bytes.

${table(["Patterns", "Build", "`info.memoryBytes`", "Peak of the process"], lines)}`,
      targets: [
        atMost("Build time, from 1 to 10 million", growth("buildSeconds"), 13),
        atMost("Memory, from 1 to 10 million", growth("memoryBytes"), 13),
      ],
    };
  },
};

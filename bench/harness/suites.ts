// Finds the suites, and the workloads that a command line names.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { BENCH } from "./paths.js";
import type { Suite } from "./suite.js";

/** By file name, in the order of the page. */
export async function loadSuites(): Promise<Map<string, Suite>> {
  const entries: [string, Suite][] = [];
  for (const file of readdirSync(join(BENCH, "suites")).filter((name) => name.endsWith(".ts"))) {
    const name = file.slice(0, -".ts".length);
    entries.push([name, (await import(`../suites/${name}.js`)).suite]);
  }
  return new Map(entries.sort(([, a], [, b]) => a.order - b.order));
}

export function listSuites(suites: ReadonlyMap<string, Suite>): string {
  const lines = [...suites].map(
    ([name, suite]) => `  ${name}${suite.native ? " (--native)" : ""}: ${suite.workloads.join(" ")}`,
  );
  return `\nSuites and their workloads:\n${lines.join("\n")}`;
}

export interface Selection {
  suiteName: string;
  workload: string;
}

/** Reads SUITE, SUITE/WORKLOAD, or WORKLOAD, which means the first suite that has it. Gives nothing for an unknown name. */
export function select(suites: ReadonlyMap<string, Suite>, name: string): Selection[] {
  const all = [...suites].flatMap(([suiteName, { workloads }]) =>
    workloads.map((workload) => ({ suiteName, workload })),
  );
  if (suites.has(name)) return all.filter(({ suiteName }) => suiteName === name);
  return all.filter(({ suiteName, workload }) => name === workload || name === `${suiteName}/${workload}`).slice(0, 1);
}

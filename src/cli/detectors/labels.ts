// What `--labels` calls a pattern of a list: its row's `label`, or else the name of the list's file.

import { parse } from "node:path";
import { isRecord } from "../../validate.js";
import type { Loaded } from "../keywords/loaded.js";

/** The label of the next `count` patterns. */
export interface LabelRun {
  label: string;
  count: number;
}

/** `paths` are those of the lists. `nameless` labels the patterns of -e, and those of a list that is a pipe. */
export function labelRuns(
  { searcher, listSizes = [] }: Loaded,
  paths: readonly string[],
  nameless: string,
): LabelRun[] {
  const runs = listSizes.map((count, index) => {
    const path = paths[index];
    const isPipe = path === "-" || /^\/(?:dev|proc)\/(?:\w+\/)?(?:fd\/\d+|stdin)$/.test(path);
    return { label: isPipe ? nameless : parse(path.replace(/\.gz$/i, "")).name, count };
  });
  return [...runs, { label: nameless, count: searcher.patternCount - listSizes.reduce((sum, size) => sum + size, 0) }];
}

/** Undefined for a pattern beyond the runs. */
export function labelIn(runs: readonly LabelRun[], patternIndex: number, data: unknown): string | undefined {
  let rest = patternIndex;
  const run = runs.find(({ count }) => (rest -= count) < 0);
  const [, cell] = (run && isRecord(data) && Object.entries(data).find(([name]) => /^label$/i.test(name))) || [];
  return ((typeof cell === "string" || typeof cell === "number") && String(cell).trim()) || run?.label;
}

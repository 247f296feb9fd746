// The property tests are seeded, so they run the same inputs every time. To search further:
//   HAYRAKE_RUNS=50 HAYRAKE_SEED=7 npx tsx --test test/keywords/property*.test.ts
// HAYRAKE_RUNS multiplies the number of runs.

import { runsOf } from "../size.js";
import { type Engine, ENGINES } from "./contract-helpers.js";

const seed = Number(process.env.HAYRAKE_SEED ?? 1);

/** Parameters for fast-check. Each engine gets inputs of its own. */
export function settings(engine: Engine, runs: number) {
  return {
    numRuns: runsOf(runs),
    seed: seed * ENGINES.length + ENGINES.indexOf(engine),
    includeErrorInReport: true,
  };
}

// A machine's speed drifts from one second to the next, so the competitors of a workload take turns.

import type { Measurement, Row } from "./suite.js";
import { timeOnce } from "./timing.js";

const ROUNDS = 5;
/** A competitor sits the later rounds out once its processes have taken this long. */
const BUDGET_SECONDS = 3;

/** For each competitor, its process of median time, or the first that gave no time. */
export function inRounds(competitors: Record<string, () => Measurement>): Row {
  const entrants = Object.entries(competitors).map(([name, run]) => ({
    name,
    run,
    spent: 0,
    runs: [] as Measurement[],
  }));
  for (let round = 0; round < ROUNDS; round++)
    for (const entrant of entrants.filter(({ spent }) => spent < BUDGET_SECONDS)) {
      const { value, seconds } = timeOnce(entrant.run);
      entrant.runs.push(value);
      entrant.spent += value.seconds === undefined ? Infinity : seconds;
    }
  return Object.fromEntries(entrants.map(({ name, runs }) => [name, medianOf(runs)]));
}

/** The first run that gave no time, or else the median one. Of two in the middle, the faster. */
export function medianOf(runs: Measurement[]): Measurement {
  const failed = runs.find(({ seconds }) => seconds === undefined);
  return failed ?? runs.toSorted((a, b) => a.seconds! - b.seconds!)[(runs.length - 1) >> 1];
}

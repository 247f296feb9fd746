// A machine's speed drifts from one second to the next, so the competitors of a workload take turns.

import { InvalidArgumentError } from "commander";
import type { Competitors, Measurement, Row } from "./suite.js";
import { median, timeOnce } from "./timing.js";

/** A competitor skips the later rounds once its processes have taken this long. */
const BUDGET_SECONDS = 2.5;

/** For each competitor, its process of median time, or the first that gave no time. */
export function inRounds(competitors: Competitors, rounds = 3, budgetSeconds = BUDGET_SECONDS): Row {
  const entries = Object.entries(competitors).map(([name, run]) => ({
    name,
    run,
    spent: 0,
    runs: [] as Measurement[],
  }));
  for (let round = 0; round < rounds; round++)
    for (const entry of entries.filter(({ spent }) => spent < budgetSeconds)) {
      const { value, seconds } = timeOnce(entry.run);
      entry.runs.push(value);
      entry.spent += value.seconds === undefined ? Infinity : seconds;
    }
  return Object.fromEntries(entries.map(({ name, runs }) => [name, representative(runs)]));
}

function representative(runs: Measurement[]): Measurement {
  return runs.find(({ seconds }) => seconds === undefined) ?? median(runs, ({ seconds }) => seconds!);
}

/** Reads the value of --rounds. */
export function parseRounds(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number from 1.");
  return Number(text);
}

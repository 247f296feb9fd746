// A peer that ran into the time limit would do so again, at two minutes a time. So the stop is remembered.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "./paths.js";
import { describeMachine } from "./results.js";
import type { Measurement } from "./suite.js";

const PATH = join(CACHE, "stopped.json");

/** For peers only: hayrake changes from run to run. */
export function unlessStoppedBefore(job: string, run: () => Measurement): Measurement {
  const stops: Record<string, Measurement> = existsSync(PATH) ? JSON.parse(readFileSync(PATH, "utf8")) : {};
  const key = `${job} on ${describeMachine()}`;
  const measurement = stops[key] ?? run();
  if (measurement.stoppedAfter) writeFileSync(PATH, JSON.stringify({ ...stops, [key]: measurement }, undefined, 2));
  return measurement;
}

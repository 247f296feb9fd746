// The clock inside a driver. The native drivers follow the same rules.

import { writeSync } from "node:fs";
import type { Measurement } from "./suite.js";

const WARM_UP_SECONDS = 0.1;
const TIMED_SECONDS = 0.25;
const MIN_RUNS = 3;
/** Slow work is not repeated past this, even if that leaves fewer than MIN_RUNS runs. */
const PATIENCE_SECONDS = 1.5;
const MAX_BUILDS = 5;
/** In the first few, the runtime is still compiling in the background, which can triple a pass of a few milliseconds. */
const MAX_FIRST_PASSES = 15;
const FIRST_PASSES_SECONDS = 2.5;

/** The middle item by `valueOf`. Of two in the middle, the lower. */
export function median<T>(items: readonly T[], valueOf: (item: T) => number = Number): T {
  return items.toSorted((a, b) => valueOf(a) - valueOf(b))[(items.length - 1) >> 1];
}

export function timeOnce<T>(work: () => T): { value: T; seconds: number } {
  const start = performance.now();
  const value = work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** Times `work` cold, then warm. It returns its match count, which must be the same in every run. */
export function time(work: () => number): Required<Pick<Measurement, "count" | "seconds" | "firstSeconds" | "runs">> {
  const { value: count, seconds: firstSeconds } = timeOnce(work);
  const run = (): number => {
    const { value, seconds } = timeOnce(work);
    if (value !== count) throw new Error(`counted ${count}, then ${value}`);
    return seconds;
  };

  let spent = firstSeconds;
  while (spent < WARM_UP_SECONDS) spent += run();

  const samples: number[] = [];
  const until = spent + TIMED_SECONDS;
  while (spent < PATIENCE_SECONDS && (spent < until || samples.length < MIN_RUNS)) {
    const seconds = run();
    samples.push(seconds);
    spent += seconds;
  }
  if (samples.length === 0) samples.push(firstSeconds);
  return { count, seconds: median(samples), firstSeconds, runs: samples.length };
}

/** The searches of one new matcher. Each returns its match count. */
export interface FirstPass {
  warmUp(): number;
  unseen(): number;
  after(): void;
}

/** For matchers that remember what a text needed: each run warms up a new one, and times one pass over other text. */
export function timeFirstPass(
  newMatcher: (run: number) => FirstPass,
): Required<Pick<Measurement, "count" | "seconds" | "runs">> {
  const passes: { value: number; seconds: number }[] = [];
  const until = performance.now() + FIRST_PASSES_SECONDS * 1000;
  while (passes.length < MAX_FIRST_PASSES && performance.now() < until) {
    const { warmUp, unseen, after } = newMatcher(passes.length);
    let spent = timeOnce(warmUp).seconds;
    while (passes.length === 0 && spent < WARM_UP_SECONDS) spent += timeOnce(warmUp).seconds;
    passes.push(timeOnce(unseen));
    after();
  }
  const count = passes[0].value;
  for (const { value } of passes) if (value !== count) throw new Error(`counted ${count}, then ${value}`);
  return { count, seconds: median(passes.map(({ seconds }) => seconds)), runs: passes.length };
}

/** The median build time. Quick builds are repeated; call this after searching, so that the first search stays cold. */
export function medianBuild(build: () => unknown, firstSeconds: number): number {
  const samples = [firstSeconds];
  let spent = firstSeconds;
  while (spent < TIMED_SECONDS && samples.length < MAX_BUILDS) {
    const { seconds } = timeOnce(build);
    samples.push(seconds);
    spent += seconds;
  }
  return median(samples);
}

/** Hands figures to the harness at once, so that they survive if the driver is stopped later. */
export function emit(measurement: Measurement): void {
  writeSync(1, `${JSON.stringify(measurement)}\n`);
}

// Starts Sassy's driver, with the fastest of its ways to search for many primers.

import { execFileSync } from "node:child_process";
import { cacheValue, fingerprint } from "../harness/cache.js";
import { rate } from "../harness/figures.js";
import { runDriver } from "../harness/process.js";
import type { Measurement } from "../harness/suite.js";
import { cacheBothStrands, cacheGenome, expectedHits, type Genome } from "../workloads/primers.js";
import { rustProgram } from "./native.js";

/** native/rust/src/bin/primers.rs explains these. */
const METHODS = ["single", "grouped", "padded"];

export function sassy(genome: Genome, mismatches: number): () => Measurement {
  const program = rustProgram("primers");
  const args = [String(mismatches), cacheBothStrands().lines, cacheGenome(genome).lines];
  const { method, expected } = cacheValue(`primers/${fingerprint([program, ...args])}-sassy`, () => {
    const rates = METHODS.map((name) => rate(runDriver(program, ["time", name, ...args])) || 0);
    const fastest = METHODS[rates.indexOf(Math.max(...rates))];
    const ends = execFileSync(program, ["ends", fastest, ...args], { encoding: "utf8", maxBuffer: Infinity });
    return { method: fastest, expected: confirmEnds(ends.match(/.+/g) ?? [], genome, mismatches) };
  });
  return () => ({ ...runDriver(program, ["time", method, ...args], expected), extra: { method } });
}

/** Sassy also allows gaps, so it finds more places, and may end a match a little elsewhere. Returns their number. */
function confirmEnds(lines: readonly string[], genome: Genome, mismatches: number): number {
  const found = new Set(lines);
  const shifts = Array.from({ length: 4 * mismatches + 1 }, (_, index) => index - 2 * mismatches);
  for (const { record, name, strand, end } of expectedHits(genome, mismatches)) {
    const primer = 2 * Number(name) + Number(strand === "-");
    if (!shifts.some((shift) => found.has(`${record} ${primer} ${end + shift}`)))
      throw new Error(`Sassy misses primer ${name} at ${end} of record ${record}.`);
  }
  return lines.length;
}

// Finds primers with mismatches, on both strands: `primers.ts MISMATCHES PRIMERS SEQUENCES`. Both files have one a line.

import { readFileSync } from "node:fs";
import { importBuilt } from "../harness/built.js";
import { emit, time, timeOnce } from "../harness/timing.js";

const { SignatureMatcher } = await importBuilt<typeof import("../../dist/signatures/index.js")>("signatures/index.js");

const [mismatches, ...paths] = process.argv.slice(2);
const [primers, sequences] = paths.map((path) => readFileSync(path, "latin1").trim().split("\n"));
const records = sequences.map((bases) => Buffer.from(bases, "latin1"));

const { value: matcher, seconds: buildSeconds } = timeOnce(
  () => new SignatureMatcher(primers, { syntax: "dna", mismatches: Number(mismatches) }),
);
emit({
  size: records.reduce((sum, { length }) => sum + length, 0),
  buildSeconds,
  memoryBytes: matcher.info.memoryBytes,
  ...time(() => records.reduce((sum, record) => sum + matcher.findAll(record).length, 0)),
});

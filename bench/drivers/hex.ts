// Counts hex signatures in a file that is already in memory.
// Usage: hex.ts SIGNATURES FILE

import { readFileSync } from "node:fs";
import type * as signatures from "../../dist/signatures/index.js";
import { importBuilt } from "../harness/built.js";
import { emit, time, timeOnce } from "../harness/timing.js";

const { SignatureMatcher } = await importBuilt<typeof signatures>("signatures/index.js");

const patterns = readFileSync(process.argv[2], "utf8").trim().split("\n");
const haystack = readFileSync(process.argv[3]);
const { value: matcher, seconds: buildSeconds } = timeOnce(() => new SignatureMatcher(patterns));
emit({ size: haystack.length, buildSeconds, ...time(() => matcher.count(haystack)) });

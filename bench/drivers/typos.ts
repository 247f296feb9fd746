// Builds a FuzzyMatcher, and times its first pass over a text. Usage: typos.ts PATTERNS TEXT WARM-UP-TEXT [any-order]

import { readFileSync } from "node:fs";
import { importBuilt } from "../harness/built.js";
import { emit, median, timeOnce } from "../harness/timing.js";

const PASSES = 3;
/** A larger list is built only once, and a part of it warms up the code. */
const LARGE_LIST_BYTES = 4e6;

const { FuzzyMatcher } = await importBuilt<typeof import("../../src/fuzzy/index.js")>("fuzzy/index.js");
const [list, text, warmUp] = process.argv.slice(2, 5).map((path) => readFileSync(path));
const options = { ignoreCase: true, anyOrder: process.argv[5] === "any-order" };
const peakBytes = (): number => process.resourceUsage().maxRSS * 1024;

const before = peakBytes();
const { value: first, seconds: buildSeconds } = timeOnce(() => FuzzyMatcher.fromLines(list, options));
emit({ buildSeconds, memoryBytes: peakBytes() - before, size: text.length });

// A matcher remembers the words that it has met, so each pass gets one that has met none.
for (let round = 0; round < 2; round++)
  FuzzyMatcher.fromLines(list.subarray(0, LARGE_LIST_BYTES), options).count(warmUp);
const passes = Array.from({ length: list.length > LARGE_LIST_BYTES ? 1 : PASSES }, (_, pass) => {
  const matcher = pass === 0 ? first : FuzzyMatcher.fromLines(list, options);
  return timeOnce(() => matcher.count(text));
});
const { value: count, seconds } = median(passes, (pass) => pass.seconds);
emit({ count, seconds, runs: passes.length });

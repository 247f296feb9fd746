// The memory and the build time of one small matcher among many, as a server keeps one for each of its users.
// Usage: small-matchers.ts keywords|signatures LIST

import { readFileSync } from "node:fs";
import type * as signatures from "../../dist/signatures/index.js";
import { importBuilt } from "../harness/built.js";
import { memoryInUse } from "../harness/memory.js";
import { emit, timeOnce } from "../harness/timing.js";
import { everyDisguise, KeywordMatcher } from "./keyword-matcher.js";

const PATTERNS_EACH = 10;
const MATCHERS = 100;

const { SignatureMatcher } = await importBuilt<typeof signatures>("signatures/index.js");
const options = await everyDisguise();
const patterns = readFileSync(process.argv[3], "utf8").split("\n");

/** Each searches once, so that tables built on first need are included. It must find its own first pattern. */
function buildAndTest(serial: number): { matcher: unknown; isFound: boolean } {
  const list = patterns.slice(serial * PATTERNS_EACH, (serial + 1) * PATTERNS_EACH);
  if (process.argv[2] === "keywords") {
    const matcher = new KeywordMatcher(list, options);
    return { matcher, isFound: matcher.test(`A message that ends with ${list[0]}`) };
  }
  const matcher = new SignatureMatcher(list);
  return { matcher, isFound: matcher.count(Buffer.from(list[0].replaceAll(" ", "").replaceAll("?", "0"), "hex")) > 0 };
}

// The first one pays for what all matchers share.
const first = buildAndTest(MATCHERS);
const before = memoryInUse();
const { value: built, seconds } = timeOnce(() => Array.from({ length: MATCHERS }, (_, serial) => buildAndTest(serial)));
emit({ seconds: seconds / MATCHERS, memoryBytes: (memoryInUse() - before) / MATCHERS });
emit({ count: [first, ...built].filter(({ isFound }) => !isFound).length });

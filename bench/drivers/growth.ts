// Builds one very long list, then looks for lines from all over it.
// Usage: growth.ts LIST PROBES

import { readFileSync } from "node:fs";
import { emit, timeOnce } from "../harness/timing.js";
import { KeywordMatcher } from "./keyword-matcher.js";

const list = readFileSync(process.argv[2]);
const probes = Number(process.argv[3]);

const { value: matcher, seconds } = timeOnce(() => KeywordMatcher.fromLines(list));

let count = 0;
for (let probe = 0; probe < probes; probe++) {
  const start = list.indexOf("\n", Math.floor((list.length * probe) / probes)) + 1;
  const line = list.toString("utf8", start, list.indexOf("\n", start));
  if (matcher.findAll(line).some(({ pattern }) => pattern === line)) count++;
}

const peakBytes = process.resourceUsage().maxRSS * 1024;
emit({ count, buildSeconds: seconds, memoryBytes: matcher.info.memoryBytes, extra: { peakBytes } });

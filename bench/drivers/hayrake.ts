// hayrake on one workload, doing one job.
// Usage: hayrake.ts WORKLOAD JOB, where JOB is a Job as JSON.

import { readFileSync } from "node:fs";
import { emit, medianBuild, time, timeOnce } from "../harness/timing.js";
import { cacheWorkload } from "../workloads/index.js";
import { KeywordMatcher } from "./keyword-matcher.js";

export interface Job {
  task: "count" | "spans" | "findAll" | "scanner" | "load" | "cold";
  /** Search the haystack as a string, not as bytes. */
  string?: boolean;
  options?: Parameters<typeof KeywordMatcher.fromLines>[1];
}

const CHUNK_BYTES = 64 * 1024;

const { patternsPath, haystackPath } = cacheWorkload(process.argv[2]);
const job: Job = JSON.parse(process.argv[3]);
const list = readFileSync(patternsPath);
const bytes = readFileSync(haystackPath);
const haystack = job.string ? bytes.toString() : bytes;

const build = (): KeywordMatcher => KeywordMatcher.fromLines(list, job.options);
const { value: matcher, seconds: buildSeconds } = timeOnce(build);
emit({ size: bytes.length, buildSeconds });

function scanInChunks(): number {
  const scanner = matcher.scanner();
  let count = 0;
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    count += scanner.write(bytes.subarray(at, at + CHUNK_BYTES)).length;
  }
  return count + scanner.end().length;
}

const searches = {
  count: () => matcher.count(haystack),
  spans: () => matcher.spans(haystack).length / 3,
  findAll: () => matcher.findAll(haystack).length,
  scanner: scanInChunks,
};

if (job.task === "cold") {
  const { value: count, seconds } = timeOnce(searches.count);
  emit({ count, seconds });
} else if (job.task === "load") {
  const saved = matcher.save();
  const load = (): KeywordMatcher => KeywordMatcher.load(saved);
  const { value: loaded, seconds } = timeOnce(load);
  emit({ count: loaded.count(haystack), seconds: medianBuild(load, seconds), extra: { savedBytes: saved.length } });
} else {
  emit(time(searches[job.task]));
  // Read after searching, so that tables built on first need are included.
  emit({ memoryBytes: matcher.info.memoryBytes, extra: { engine: matcher.info.engine } });
  emit({ buildSeconds: medianBuild(build, buildSeconds) });
}

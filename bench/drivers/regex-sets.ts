// hayrake with a set of regexes, on text that the matcher has not seen.
// Usage: regex-sets.ts JOB, where JOB is a Job as JSON.

import { readFileSync } from "node:fs";
import type * as hayrake from "../../dist/regex/index.js";
import { importBuilt } from "../harness/built.js";
import { memoryInUse } from "../harness/memory.js";
import { emit, timeFirstPass, timeOnce } from "../harness/timing.js";
import type { TextPair } from "../workloads/regex-sets.js";

export interface Job extends TextPair {
  /** A JSON file of strings. */
  patterns: string;
  /** The patterns are keywords, not regexes. */
  keywords?: boolean;
  /** Search bytes, not a string. */
  bytes?: boolean;
  /** `cold` is a process's very first `count`. A number is the length of a scanner's chunks. */
  task: "cold" | "count" | "findAll" | number;
}

type Matcher = hayrake.TextMatcher<unknown>;

/** A build ends with a short search and a long one, since each makes parts of the matcher on first need. */
const FIRST_SEARCHES = [100, 64 * 1024];

const job: Job = JSON.parse(process.argv[2]);
const patterns: string[] = JSON.parse(readFileSync(job.patterns, "utf8"));
const read = (path: string): hayrake.Text => (job.bytes ? readFileSync(path) : readFileSync(path, "utf8"));
const [warmUp, unseen] = [read(job.warmUp), read(job.unseen)];
const Matcher: new (patterns: string[]) => Matcher = job.keywords
  ? (await import("./keyword-matcher.js")).KeywordMatcher
  : (await importBuilt<typeof hayrake>("regex/index.js")).RegexMatcher;

function cut(text: hayrake.Text, start: number, end: number): hayrake.Text {
  return typeof text === "string" ? text.slice(start, end) : text.subarray(start, end);
}

function build(): Matcher {
  const matcher = new Matcher(patterns);
  for (const length of FIRST_SEARCHES) matcher.count(cut(warmUp, 0, length));
  return matcher;
}

function search(matcher: Matcher, text: hayrake.Text): number {
  if (job.task === "findAll") return matcher.findAll(text).length;
  if (typeof job.task !== "number") return matcher.count(text);
  const scanner = matcher.scanner();
  let count = 0;
  for (let at = 0; at < text.length; at += job.task) count += scanner.write(cut(text, at, at + job.task)).length;
  return count + scanner.end().length;
}

emit({ size: Buffer.byteLength(unseen), extra: { patterns: patterns.length } });
if (job.task === "cold") {
  const { value: matcher, seconds: buildSeconds } = timeOnce(() => new Matcher(patterns));
  const { value: count, seconds: firstSeconds } = timeOnce(() => search(matcher, unseen));
  emit({ count, buildSeconds, firstSeconds });
} else {
  const before = memoryInUse();
  const { value: first, seconds: buildSeconds } = timeOnce(build);
  emit({ buildSeconds });
  emit(
    timeFirstPass((run) => {
      const matcher = run === 0 ? first : build();
      return {
        warmUp: () => search(matcher, warmUp),
        unseen: () => search(matcher, unseen),
        // Read after searching, so that the states that the texts needed are included.
        after: () => run === 0 && emit({ memoryBytes: memoryInUse() - before }),
      };
    }),
  );
}

// A first pass with a long list, with every disguise or with none. The count is of the keywords that are written plainly.
// Usage: large-disguises.ts WORKLOAD disguised|plain

import { emit, timeFirstPass, timeOnce } from "../harness/timing.js";
import { loadWorkload } from "../workloads/index.js";
import { everyDisguise, KeywordMatcher } from "./keyword-matcher.js";

const { patterns, haystack, prefix } = loadWorkload(process.argv[2]);
const options = process.argv[3] === "plain" ? { ignoreCase: true, wholeWords: true } : await everyDisguise();
const unseen = haystack.subarray(0, prefix.size);
const warmUp = haystack.subarray(-50_000);

let matcher!: KeywordMatcher;
const { seconds, runs } = timeFirstPass((run) => {
  const built = timeOnce(() => new KeywordMatcher(patterns, options));
  if (run === 0) emit({ buildSeconds: built.seconds });
  matcher = built.value;
  return { warmUp: () => matcher.spans(warmUp).length, unseen: () => matcher.spans(unseen).length, after() {} };
});
const plain = matcher
  .findAll(unseen)
  .filter(
    ({ start, end, patternIndex }) =>
      unseen.toString("utf8", start, end).toLowerCase() === patterns[patternIndex].toLowerCase(),
  );
emit({ size: unseen.length, seconds, runs, count: plain.length });

// Edits the million indicators one keyword at a time, then searches beside a matcher that is built from the same list.

import { emit, time, timeOnce } from "../harness/timing.js";
import { loadWorkload } from "../workloads/index.js";
import { KeywordMatcher } from "./keyword-matcher.js";

const EDITS = 1000;

const { patterns, haystack } = loadWorkload("indicators");
const held = patterns.splice(-EDITS / 2);
const removed = held.map((_, index) => patterns[index * 1999]);

const built = timeOnce(() => new KeywordMatcher(patterns));
const edited = timeOnce(() =>
  held.reduce(
    (matcher, pattern, index) => matcher.with({ add: [pattern] }).with({ remove: [removed[index]] }),
    built.value,
  ),
);

const gone = new Set(removed);
const fresh = new KeywordMatcher([...patterns.filter((pattern) => !gone.has(pattern)), ...held]);
const [after, reference] = [edited.value, fresh].map((matcher) => time(() => matcher.count(haystack)));
if (after.count !== reference.count) throw new Error(`counted ${after.count}, and a fresh build ${reference.count}`);
emit({
  ...after,
  size: haystack.length,
  buildSeconds: built.seconds,
  extra: { editSeconds: edited.seconds / EDITS, freshSeconds: reference.seconds },
});

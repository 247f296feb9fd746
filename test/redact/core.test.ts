// What the command and the gitleaks rules need of the search, beyond what a `Redactor` shows.

import assert from "node:assert/strict";
import { test } from "node:test";
import { RedactorCore } from "../../src/redact/core.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { allMatches } from "../../src/stream/queries.js";
import { Goal } from "../../src/stream/search.js";

const shown = (findings) => findings.map(({ label, text }) => `${label} ${text}`);

test("detectors share the search of their matcher, each with its own patterns", (t) => {
  const searcher = new RegexMatcher([/a+/, { pattern: /ab/, data: 7 }, /c/]).core;
  const search = t.mock.method(Object.getPrototypeOf(searcher), "search");
  const core = new RedactorCore([
    { label: "late", searcher, patternIndexes: [2, 1] },
    { label: "early", searcher, patternIndexes: [0] },
  ]);
  assert.deepEqual(shown(allMatches(core.search("aaab c", Goal.All))), ["early aaa", "late ab", "late c"]);
  assert.equal(search.mock.callCount(), 1);
  assert.deepEqual(shown(allMatches(core.search("aaab c", Goal.Cover))), ["early aaab", "late c"]);
  assert.deepEqual([core.patternCount, core.entryAt(1).data, core.detectorIndexOf(2)], [3, 7, 1]);
});

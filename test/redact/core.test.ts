// What the command and the gitleaks rules need of the search, beyond what a `Redactor` shows.

import assert from "node:assert/strict";
import { test } from "node:test";
import { RedactorCore } from "../../src/redact/core.js";
import { LINE_REACH } from "../../src/redact/kept-text.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { allMatches } from "../../src/stream/queries.js";
import { scannerOf } from "../../src/stream/scanner.js";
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

test("locate narrows a match and sees its lines, wherever the stream is cut", () => {
  const locate = ({ start, end }, around) =>
    around.lines(start, end).includes("allow") ? undefined : { start: start + 2, end };
  const searcher = new RegexMatcher([/k=\d+/]).core;
  const core = new RedactorCore([{ label: "K", searcher, needsLines: true, locate }]);
  const [near, far] = [" ".repeat(300), " ".repeat(LINE_REACH)];
  const text = `k=1 allow\nk=2 é k=3\nallow${near}k=4\nk=5${near}allow\nallow${far}k=6${far}allow\nk=7`;
  for (const input of [text, Buffer.from(text)])
    for (const size of [97, 5000, input.length]) {
      const [scanner, found] = [scannerOf(core.openStream(Goal.Cover)), []];
      for (let at = 0; at < input.length; at += size) found.push(...scanner.write(input.slice(at, at + size)));
      assert.deepEqual(shown([...found, ...scanner.end()]), ["K 2", "K 3", "K 6", "K 7"]);
    }
});

// Inputs on which a careless method takes quadratic time or memory. Each test counts work, or runs under a heap cap.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { Lexicon, RuleMatcher } from "../../src/rules/index.js";
import { Contest } from "../../src/rules/select/contest.js";
import { RollingList } from "../../src/stream/rolling-buffer.js";
import { large } from "../size.js";

const alternating = (length) => Array.from({ length }, (_, index) => ({ text: "ab"[index % 2] }));
const ANY = { label: "X", pattern: [{ OP: "+" }] };
const GAP = { label: "Y", query: '"a" []* "b"' };
const LONGEST = { greedy: "LONGEST" };

/** Counts the candidates that enter a contest, and the steps of the searches in lists of ends. */
function workOf(run) {
  let work = 0;
  const { enter } = Contest.prototype;
  const { at } = RollingList.prototype;
  const counted = (method) =>
    function (...args) {
      work++;
      return method.apply(this, args);
    };
  Contest.prototype.enter = counted(enter);
  RollingList.prototype.at = counted(at);
  try {
    run();
  } finally {
    Contest.prototype.enter = enter;
    RollingList.prototype.at = at;
  }
  return work;
}

for (const [name, rules, options] of [
  ["greedy LONGEST on an open repeat", [{ ...ANY, ...LONGEST }], {}],
  ["greedy FIRST on a gap", [{ ...GAP, greedy: "FIRST" }], {}],
  ["entities", [ANY, GAP], { match: "entities" }],
  ["entities of bounded length", [ANY, GAP], { match: "entities", maxLength: 500 }],
  ["a greedy label beside one that is not", [{ ...ANY, ...LONGEST }, GAP], { match: "first" }],
])
  test(`${name}: four times the tokens take less than six times the work, whole and streamed`, () => {
    const matcher = new RuleMatcher(rules, options);
    const streamed = (tokens) => {
      const scanner = matcher.scanner();
      return [...tokens.flatMap((token) => scanner.write([token])), ...scanner.end()];
    };
    for (const findAll of [(tokens) => matcher.findAll(tokens), streamed]) {
      const [small, large] = [1000, 4000].map((length) =>
        workOf(() => assert.equal(findAll(alternating(length)).at(-1).end, length)),
      );
      assert.ok(large < 6 * small, `${small} and ${large}`);
    }
  });

test("ranked selection and find fit in a small heap, and a stream stays in it", large, () => {
  const program = `
    import { RuleMatcher } from ${JSON.stringify(new URL("../../dist/rules/index.js", import.meta.url))};
    const rules = ${JSON.stringify([ANY, GAP])};
    const tokens = Array.from({ length: 20_000 }, (_, index) => ({ text: "ab"[index % 2] }));
    const scanner = new RuleMatcher(rules, { match: "entities", maxLength: 100 }).scanner();
    let streamed = 0;
    for (let round = 0; round < 20; round++) streamed += scanner.write(tokens).length;
    const whole = new RuleMatcher(rules, { match: "entities" }).count(tokens);
    console.log(whole, new RuleMatcher(rules).find(tokens).end, streamed + scanner.end().length);`;
  const flags = ["--max-old-space-size=48", "--input-type=module", "--eval", program];
  assert.equal(execFileSync(process.execPath, flags, { encoding: "utf8" }), "1 1 4000\n");
});

test("a word with thousands of lexicon values has one list, which a matcher reads once", () => {
  const entries = Array.from({ length: 5000 }, (_, sense) => ({ word: "set", sem: `sense ${sense}` }));
  const lexicon = new Lexicon([...entries, { word: "Set", sem: "god" }]);
  const tokens = lexicon.annotate(Array.from({ length: 1000 }, () => ({ text: "Set" })));
  assert.deepEqual([tokens[0].sem.length, new Set(tokens.map((token) => token.sem)).size], [5001, 1]);

  let reads = 0;
  const sem = new Proxy(tokens[0].sem, { get: (list, key) => (reads++, list[key]) });
  const matcher = new RuleMatcher([{ query: '[sem="sense 4999"]' }]);
  assert.equal(matcher.count(tokens.map(() => ({ sem }))), 1000);
  assert.ok(reads < 5 * 5001, `${reads} reads`);
});

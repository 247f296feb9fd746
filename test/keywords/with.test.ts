// Editing a list. The property tests compare series of edits with the naive matcher.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { toSpans } from "./contract-helpers.js";

/** A small list is built again, and a large one shares its tables. */
const FILLERS = { small: [], large: Array.from({ length: 10_000 }, (_, index) => `<${index}>`) };

for (const [size, filler] of Object.entries(FILLERS)) {
  const matcher = new KeywordMatcher(["New York", { pattern: "New", data: 1 }, "old", "old", ...filler], {
    match: "longest",
    ignoreCase: true,
  });
  const next = matcher.info.patternCount;

  test(`${size}: a removed keyword keeps its index, and no longer hides a shorter one`, () => {
    const edited = matcher.with({ remove: [0], add: [{ pattern: "york", data: 2 }] });
    assert.equal(edited.info.patternCount, next + 1);
    assert.deepEqual(edited.findAll("New York"), [
      { patternIndex: 1, pattern: "New", data: 1, start: 0, end: 3 },
      { patternIndex: next, pattern: "york", data: 2, start: 4, end: 8 },
    ]);
  });

  test(`${size}: remove takes a pattern exactly as given, with its duplicates, and comes before add`, () => {
    assert.equal(matcher.with({ remove: ["OLD", "absent"] }).count("old"), 1);
    assert.equal(matcher.with({ remove: ["old"] }).count("old"), 0);
    assert.deepEqual(toSpans(matcher.with({ add: ["old"], remove: ["old"] }).findAll("old")), [[next, 0, 3]]);
  });

  test(`${size}: an open stream goes on with the list that it began with`, () => {
    const scanner = matcher.scanner();
    assert.deepEqual(scanner.write("New Yo"), []);
    assert.equal(matcher.with({ remove: [0], add: ["rk"] }).count("New York"), 2);
    assert.deepEqual(toSpans([...scanner.write("rk"), ...scanner.end()]), [[0, 0, 8]]);
  });

  test(`${size}: except replaces the exceptions, which later edits and a saved copy keep`, () => {
    const text = "gold, oldie, old";
    const first = matcher.with({ except: ["GOLD"] });
    const second = first.with({ except: new Set(["oldie"]) }).with({ add: ["new"] });
    assert.equal(first.redact(text), "gold, ***ie, ***");
    for (const each of [second, KeywordMatcher.load(second.save())])
      assert.equal(each.redact(text), "g***, oldie, ***");
    for (const each of [matcher, second.with({ except: [] })]) assert.equal(each.count(text), 3);
  });

  test(`${size}: a bad edit names its culprit`, () => {
    assert.throws(() => matcher.with({ remove: [next] }), new RegExp(`RangeError: .*${next}`));
    assert.throws(() => matcher.with({ add: "acme" }), /TypeError: .*add must be an array/);
    assert.throws(() => matcher.with({ except: ["a", 1] }), /TypeError: changes.except\[1\] must be a string/);
    assert.throws(() => matcher.with({ delete: [0] }), /TypeError: .*unknown key "delete"/);
  });
}

test("removing many duplicates looks through them once", (t) => {
  const patterns = [...Array(3000).fill("cat"), ...Array(3000).fill("Cat"), "~".repeat(40_000)];
  const matcher = new KeywordMatcher(patterns, { ignoreCase: true });
  const steps = t.mock.method(matcher.core.dictionary.groups[0].keys, "nextDuplicateOf");
  assert.equal(matcher.with({ remove: Array(3000).fill("cat") }).count("cat"), 3000);
  assert.equal(steps.mock.callCount(), 6000);
});

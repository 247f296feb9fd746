import assert from "node:assert/strict";
import { test } from "node:test";
import { RuleMatcher } from "../../src/rules/index.js";
import { Random } from "../../support/random.js";
import { distanceBetween } from "../fuzzy/naive.js";
import { runsOf } from "../size.js";

test("many FUZZY values, some with several distances, match as Levenshtein's table says", () => {
  const random = new Random(1);
  const word = () => random.text("abc", random.below(13)).replaceAll("c", "😀");
  for (let run = 0; run < runsOf(20); run++) {
    const values = Array.from({ length: 20 }, word);
    const tests = Array.from({ length: 40 }, () => [random.pick(values), random.pick([1, 1, 2, 2, 3, 4, 9])]);
    const matcher = new RuleMatcher(
      tests.map(([value, edits]) => ({ pattern: [{ TEXT: { [`FUZZY${edits}`]: value } }] })),
    );
    const tokens = Array.from({ length: 30 }, () => ({ text: word() }));
    const expected = tests.map(
      ([value, edits]) => tokens.filter(({ text }) => distanceBetween(value, text, false) <= edits).length,
    );
    assert.deepEqual([...matcher.countByPattern(tokens)], expected);
  }
});

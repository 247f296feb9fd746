import assert from "node:assert/strict";
import { test } from "node:test";
import { RuleMatcher } from "../../src/rules/index.js";
import { spans } from "./support.js";

const fuzzy = (pattern, kwargs?) => ({ type: "fuzzy", pattern, kwargs });
const regex = (pattern, kwargs?) => ({ type: "regex", pattern, kwargs });
const token = (...pattern) => ({ type: "token", pattern });

for (const [rule, text, expected, ...gaps] of [
  [fuzzy("Darjeeling"), "Darjeelings DARJELING darling jeel", "0-1 1-2 2-3"],
  [fuzzy("Darjeeling", { min_r: 90, fuzzy_func: "simple" }), "Darjeelings darling", "0-1"],
  [fuzzy("Darjeeling", { min_r: 50, min_r2: 100 }), "darjeeling Darjeelings", "0-1"],
  [fuzzy("Assam", { ignore_case: false }), "ASSAM Asam", "1-2"],
  [fuzzy("Assam", { fuzzy_func: "partial" }), "Assam", "0-1", /"fuzzy_func" is not applied/],
  [fuzzy("Earl Grey"), "earl gray", "0-2", /word by word/],
  [regex("x\\d{3}"), "aX123b x12", "0-1", /one token at a time/],
  [regex("x\\d", { ignore_case: false }), "X1 x1", "1-2", /one token at a time/],
  [regex("(tea){e<=1}"), "tea sea", "0-1", /only exactly/, /one token at a time/],
  [regex("phones", { predef: true }), "phones", "", /^error.*predefined/],
  [regex("(?|a|b)"), "a", "", /^error.*bad regular expression/],
  [token({ LOWER: { FUZZY: "tea" } }, { IS_DIGIT: true }), "TEAS 1 to 2", "0-2"],
  [token({ TEXT: { FUZZY: "green", MIN_R: 95 }, OP: "?" }, { LOWER: "tea" }), "greens tea", "1-2"],
  [token({ LOWER: { FREGEX: "tea|chai" } }), "Teas machai", "0-1"],
  [{ type: "fuzzy", pattern: [{ TEXT: "tea" }] }, "tea teas", "0-1", /not applied/],
  [{ type: "fuzy", pattern: "tea", kwargs: {} }, "tea teas", "0-1", /not applied/],
  [{ type: "drink", pattern: "tea" }, "tea teas", "0-1"],
])
  test(`spaczz's ${JSON.stringify(rule)}`, () => {
    assert.equal(spans(rule, text), expected);
    const findings = new RuleMatcher([rule]).lint();
    assert.deepEqual(
      findings.map(({ kind }) => kind),
      gaps.map(() => "unsupported"),
    );
    findings.forEach(({ severity, message }, index) => assert.match(`${severity} ${message}`, gaps[index]));
  });

test("rules that differ only in their ratio stay apart", () => {
  const matcher = new RuleMatcher([fuzzy("green"), fuzzy("green", { min_r: 95 })]);
  assert.deepEqual(matcher.countByPattern([{ text: "greens" }]), [1, 0]);
  assert.deepEqual(matcher.lint(), []);
});

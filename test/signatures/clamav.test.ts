import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { parseList, patternOf, problemOf } from "../../src/formats/signature-lists/list.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { checkOptions } from "../../src/signatures/options.js";

const entryOf = (line) => parseList(line, "hex")[0];
const matcherOf = (body) => new SignatureMatcher([patternOf(entryOf(`Demo:0:*:${body}:51:255`), "hex")]);

for (const [body, found, missed] of [
  ["4142*4344", ["ABCD", "AB.....CD"], ["ABC"]],
  ["4142{2}4344", ["AB..CD"], ["AB.CD", "AB...CD"]],
  ["4142{200}4344", [`AB${".".repeat(200)}CD`], [`AB${".".repeat(199)}CD`]],
  ["4142{-2}4344", ["ABCD", "AB..CD"], ["AB...CD"]],
  ["4142{2-}4344", ["AB..CD", "AB.....CD"], ["AB.CD"]],
  ["4142{1-2}4344", ["AB.CD", "AB..CD"], ["ABCD", "AB...CD"]],
  ["41[1-2]4344", ["A.CD"], ["ACD"]],
  ["41423??4", ["AB1D"], ["ABAD", "AB1E"]],
  ["4142(43{2}|44)45", ["ABC..E", "ABDE"], ["ABCE"]],
  ["4142!(43|44)45", ["ABXE"], ["ABCE", "ABDE"]],
  ["4142(W)4344", ["AB-CD"], ["ABxCD", "AB1CD"]],
  ["4142(L)4344", ["AB\nCD", "AB\r\nCD"], ["AB CD"]],
  ["(B)41424344(L)", ["ABCD"], ["ABC"]],
])
  test(`the ClamAV body ${body}`, () => {
    const matcher = matcherOf(body);
    const matching = [...found, ...missed].filter((text) => matcher.test(Buffer.from(text)));
    assert.deepEqual(matching, found);
  });

test("negated alternatives match every other string of their length", () => {
  const string = fc
    .uint8Array({ minLength: 3, maxLength: 3, min: 0x0f, max: 0x11 })
    .map((it) => Buffer.from(it).toString("hex"));
  const property = fc.property(fc.array(string, { minLength: 1 }), string, (negated, input) => {
    assert.equal(matcherOf(`!(${negated.join("|")})`).test(Buffer.from(input, "hex")), !negated.includes(input));
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("says what it does not apply", () => {
  for (const [line, ...causes] of [
    ["A:0:*:4142"],
    ["A:0:12,4:4142"],
    ["A:0:EOF-4:4142", /offset/],
    ["A:6:EP+0:4142", /offset/, /target type/],
    ["A:1:S2+4,8:4142", /offset/, /target type/],
    ["A:3:*:4142", /normalized/, /target type/],
    ["A:0:*:(B)4142", /boundary/],
  ]) {
    const { warnings } = entryOf(line);
    assert.equal(warnings.length, causes.length, line);
    causes.forEach((cause, index) => assert.match(warnings[index], cause));
  }
});

test("a damaged line is a fault, and its last field is never taken for a signature", () => {
  const text =
    "A:0:*:4142\nB:0:start:4142:51\nC:0:*:41x2:51\nD:*:4142:51\nE:0:*:414*243\nF:0:*:4142:51:52:53\nG:0:*:4142*";
  const problems = parseList(text, "hex").flatMap((entry) => problemOf(entry, checkOptions({})) ?? []);
  assert.deepEqual(
    problems.map(({ line, column }) => `${line}:${column}`),
    ["2:5", "3:9", "4:10", "5:7", "6:1", "7:7"],
  );
});

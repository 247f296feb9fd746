// `segments` and `keepCase`. The property tests also compare `segments` with the naive matcher.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { cut, everyOffset, pipeText, plain, utf8 } from "./contract-helpers.js";

test("segments cover the input, and only a match's segment has a match", () => {
  const matcher = new KeywordMatcher([{ pattern: "cat", data: 1 }, "dog"]);
  assert.deepEqual(matcher.segments("😀 catdog!"), [
    { text: "😀 ", start: 0, end: 3 },
    { text: "cat", start: 3, end: 6, match: { patternIndex: 0, pattern: "cat", data: 1, start: 3, end: 6 } },
    { text: "dog", start: 6, end: 9, match: { patternIndex: 1, pattern: "dog", start: 6, end: 9 } },
    { text: "!", start: 9, end: 10 },
  ]);
  assert.deepEqual(matcher.segments(""), []);
  assert.deepEqual(matcher.segments("cow"), [{ text: "cow", start: 0, end: 3 }]);
  assert.deepEqual(matcher.segments(utf8("é cat"))[0], { text: utf8("é "), start: 0, end: 3 });
  assert.throws(() => matcher.segments(7), /TypeError: The input must be a string or a Uint8Array/);
});

test("segments choose among overlaps as replace does", () => {
  const texts = (match) =>
    new KeywordMatcher(["New", "New York"], { match }).segments("New York").map(({ text }) => text);
  assert.deepEqual(["all", "longest", "first"].map(texts), [["New York"], ["New York"], ["New", " York"]]);
});

const KEPT_CASES = [
  ["colour", "color", "color"],
  ["Colour", "color", "Color"],
  ["COLOUR", "color", "COLOR"],
  ["cOLOUR", "color", "color"],
  ["ColouR", "color", "Color"],
  ["nyc", "New York", "New York"],
  ["Big Apple", "the city of NY", "The city of NY"],
  ["I", "we all", "We all"],
  ["U.K.", "britain", "BRITAIN"],
  ["'Tis", "«it is»", "«It is»"],
  ["Third", "3rd", "3rd"],
  ["2Nd", "second", "second"],
  ["STRAßE", "größe", "GRÖSSE"],
  ["Ёж", "ﬁsh", "Fish"],
  ["ǅep", "\u{10428}x", "\u{10400}x"],
  ["東京", "tokyo", "tokyo"],
  ["RED\x1b[0mS", "blues", "BLUES"],
  ["Gone", "", ""],
  ["Cost", "$& $1", "$& $1"],
];

for (const [matched, replacement, expected] of KEPT_CASES)
  test(`keepCase: ${JSON.stringify(matched)} makes "${replacement}" into "${expected}"`, async () => {
    const matcher = new KeywordMatcher([matched]);
    const [text, replaced] = [`x ${matched} Y`, `x ${expected} Y`];
    const options = { keepCase: true };
    for (const given of [replacement, () => replacement]) {
      assert.equal(matcher.replace(text, given, options), replaced);
      assert.equal(await pipeText(matcher.replaceStream(given, options), cut(text, everyOffset(text))), replaced);
    }
    const bytes = utf8(text);
    for (const given of [replacement, utf8(replacement)]) {
      assert.deepEqual(plain(matcher.replace(bytes, given, options)), utf8(replaced));
      const chunks = cut(bytes, everyOffset(bytes));
      assert.deepEqual(await pipeText(matcher.replaceStream(given, options), chunks), utf8(replaced));
    }
    assert.equal(matcher.replace(text, replacement, { keepCase: false }), `x ${replacement} Y`);
  });

test("keepCase leaves a replacement that is not UTF-8 as it is", () => {
  const replacement = Uint8Array.of(0x61, 0xff);
  assert.deepEqual(plain(new KeywordMatcher(["AB"]).replace(utf8("AB"), replacement, { keepCase: true })), replacement);
});

test("replace checks its options", () => {
  const matcher = new KeywordMatcher(["a"]);
  assert.throws(() => matcher.replace("a", "b", { keepcase: true }), /TypeError: .*unknown key "keepcase"/);
  assert.throws(() => matcher.replaceStream("b", { keepCase: "yes" }), /TypeError: options.keepCase must be/);
});

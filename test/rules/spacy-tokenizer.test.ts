// The expected tokens are those of spaCy 3.8. `npm run test:spacy` compares the two on whole treebanks.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { RuleMatcher, spacyTokenizer } from "../../src/rules/index.js";
import { runs } from "./naive.js";

const split = (lang, text) => spacyTokenizer(lang)(text).map((token) => token.text);

for (const [lang, text, expected] of [
  ["en", "I cannot take 500mg, $5 or 10%.", "I|can|not|take|500|mg|,|$|5|or|10|%|."],
  ["en", "COVID-19 is well-known since Sept. 3-4.", "COVID-19|is|well|-|known|since|Sept.|3|-|4|."],
  ["en", `("Shouldn’t’ve!") gonna its it's Ann's`, `(|"|Should|n’t|’ve|!|"|)|gon|na|its|it|'s|Ann|'s`],
  ["en", "Mr./Ms. Li of the U.S. at 5pm :-)", "Mr./Ms|.|Li|of|the|U.S.|at|5|pm|:-)"],
  ["en", "by J. Doe/Dr. Who...ok", "by|J.|Doe|/|Dr.|Who|...|ok"],
  ["en", "See https://a.org/b-c, or me-too@a.org.", "See|https://a.org/b-c|,|or|me-too@a.org|."],
  ["en", " a  b\nc \n\nd\u00a0e ", " |a| |b|\n|c|\n\n|d|\u00a0|e"],
  ["de", "Am 18. Mai, z.B. im E-Mail-Text.", "Am|18.|Mai|,|z.B.|im|E-Mail-Text|."],
  ["de", "„Geht's“ auf'm Weg 1990-1995 und/oder 5km?", "„|Geht's|“|auf|'m|Weg|1990|-|1995|und|/|oder|5|km|?"],
])
  test(`${lang}: ${JSON.stringify(text)}`, () => assert.equal(split(lang, text).join("|"), expected));

test("tokens have offsets, norms, spaces and sentence starts", () => {
  assert.deepEqual(spacyTokenizer("en")("Won't.\nGo on"), [
    { text: "Wo", norm: "will", start: 0, end: 2, spaceAfter: false, isSentStart: true },
    { text: "n't", norm: "not", start: 2, end: 5, spaceAfter: false, isSentStart: false },
    { text: ".", start: 5, end: 6, spaceAfter: false, isSentStart: false },
    { text: "\n", start: 6, end: 7, spaceAfter: false, isSentStart: false },
    { text: "Go", start: 7, end: 9, spaceAfter: true, isSentStart: true },
    { text: "on", start: 10, end: 12, spaceAfter: false, isSentStart: false },
  ]);
});

test("a phrase is compared on the norms of its own tokens", () => {
  const tokenizer = spacyTokenizer("en");
  const matcher = new RuleMatcher([{ pattern: "can't" }], { tokenizer, phraseKey: "NORM" });
  assert.equal(matcher.count(tokenizer("I can’t, cannot, Can not and cant, but can")), 4);
});

test("the tokens and their spaces spell any text", () => {
  const unit = fc.constantFrom(..."aA1 .,'’-@:/()$\n\u00a0\0東😀", "n't", "Mr.", "mg", "a.org", "\ud800");
  const check = (lang, text) => {
    const tokens = spacyTokenizer(lang)(text);
    for (const token of tokens) assert.ok(token.text !== "" && text.slice(token.start, token.end) === token.text);
    assert.equal(tokens.map((token) => token.text + (token.spaceAfter ? " " : "")).join(""), text);
  };
  fc.assert(fc.property(fc.constantFrom("en", "de"), fc.string({ unit, maxLength: 30 }), check), runs(1000));
});

test("the search for suffixes reads a bounded number of characters for each", (context) => {
  const tokenizer = spacyTokenizer("en");
  const { mock } = context.mock.method(RegExp.prototype, "exec");
  const { length } = tokenizer(`a${")".repeat(300)}`);
  const searches = mock.calls.filter((call) => call.this.source.endsWith(")$"));
  mock.restore();
  assert.equal(length, 301);
  assert.ok(searches.length >= 300 && searches.every((call) => call.arguments[0].length <= 16));
});

test("another language is refused by name", () => assert.throws(() => spacyTokenizer("fr"), /lang.*"en".*"de".*"fr"/));

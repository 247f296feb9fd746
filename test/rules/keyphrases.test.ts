import assert from "node:assert/strict";
import { test } from "node:test";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { findKeyphrases, fromWink, tokenize } from "../../src/rules/index.js";
import { wordKey } from "../../src/rules/keyphrases/word-key.js";

const tag = fromWink(winkNLP(model), { tokenizer: tokenize });
const phrasesOf = (text) => findKeyphrases(tag(text)).map(({ phrase }) => phrase);

for (const [text, phrases] of [
  ["We built a robust nonlinear output feedback controller.", ["robust nonlinear output feedback controller"]],
  ["It is a simple and efficient wavelet filter.", ["wavelet filter"]],
  ["It runs in a closed loop.", ["closed loop"]],
  ["The bank raised rates.", ["bank", "rates"]],
  ["They study a method using trees.", ["method", "trees"]],
  ["It is a trade-off of the mind-independent world.", ["mind-independent world", "trade-off"]],
  ["It came with v1.2.0 of the compiler.", ["compiler"]],
])
  test(`the phrases of: ${text}`, () => assert.deepEqual(phrasesOf(text).sort(), phrases));

test("a singular and its plural have one key, even where the tagger does not know them", () => {
  const pairs = `regex regexes, API APIs, ID IDs, CPU CPUs, cache Caches, cookie cookies, policy Policies, key keys,
    status statuses, alias aliases, class classes, base bases, release releases, hero heroes, schema schemas`;
  for (const pair of pairs.split(",")) {
    const [singular, plural] = pair.trim().split(" ");
    assert.equal(wordKey({ text: singular }), wordKey({ text: plural }), pair);
  }
  assert.equal(wordKey({ text: "mice", lemma: "mouse", pos: "NOUN" }), wordKey({ text: "Mouse" }));
  assert.equal(wordKey({ text: "data", lemma: "datum", pos: "NOUN" }), wordKey({ text: "Data" }));
});

test("words that only look alike have different keys", () => {
  for (const pair of ["HTTP HTTPS", "plan plane", "suit suite", "bas bass", "CA case", "us use"]) {
    const [one, other] = pair.split(" ");
    assert.notEqual(wordKey({ text: one }), wordKey({ text: other }), pair);
  }
});

test("a unit after numbers, and a noun that any text has, rank below the subject", () => {
  assert.equal(phrasesOf("It took 5 ms, 7 ms, 8 ms and 9 ms for the compiler, and the compiler won.")[0], "compiler");
  assert.equal(phrasesOf("This paper and that paper are about glaciers.")[0], "glaciers");
});

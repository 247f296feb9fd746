import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import kuromoji from "kuromoji";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { findKeyphrases, fromKuromoji, fromWink, keyphraseRules, RuleMatcher } from "../../src/rules/index.js";
import { spans } from "./support.js";

const english = fromWink(winkNLP(model));
const show = (tokens) => tokens.map(({ text, pos, lemma }) => `${text}/${pos}/${lemma}`).join(" ");

function assertCovers(text, tokens) {
  assert.equal(tokens.map(({ start, end }) => text.slice(start, end)).join(""), text.replace(/\s/g, ""));
  for (const token of tokens) assert.equal(text.slice(token.start, token.end), token.text);
}

test("wink-nlp gives parts of speech, lemmas and offsets", () => {
  assert.equal(show(english("She bought mice.")), "She/PRON/she bought/VERB/buy mice/NOUN/mouse ./PUNCT/.");
  const text = " 😀 We can't\u00a0go,  naïve\r\n\r\nor not.";
  assertCovers(text, english(text));
  assert.deepEqual(english(""), []);
});

test("wink-nlp's tags do not depend on where lines are wrapped", () => {
  assert.equal(show(english("We want to\nbook a table")), show(english("We want to book a table")));
});

test("I'm is no name", () => assert.equal(show(english("I’m")), "I/PRON/i ’m/AUX/be"));

test("kuromoji gives parts of speech, lemmas, readings and offsets", async () => {
  const dicPath = join(dirname(createRequire(import.meta.url).resolve("kuromoji/package.json")), "dict");
  const builder = kuromoji.builder({ dicPath });
  const japanese = fromKuromoji(await promisify(builder.build.bind(builder))());
  const tokens = japanese("東京で寿司を食べた。");
  assert.equal(
    show(tokens),
    "東京/PROPN/東京 で/ADP/で 寿司/NOUN/寿司 を/ADP/を 食べ/VERB/食べる た/AUX/た 。/PUNCT/。",
  );
  assert.equal(spans({ query: '[reading="スシ"] [tag="助詞-格助詞.*"] [lemma="食べる"]' }, tokens), "2-5");
  assert.equal(spans({ pattern: "寿司を食べた" }, tokens, { tokenizer: japanese }), "2-6");
  const awkward = "😀😀😀猫と 犬。\r\n𠮷野家へ行く";
  assertCovers(awkward, japanese(awkward));
});

test("an adapter says what it needs", () => {
  assert.throws(() => fromWink(winkNLP), /winkNLP\(model\)/);
  assert.throws(() => fromKuromoji(kuromoji), /kuromoji's builder/);
});

test("key phrases are ranked, and the forms of one count together", () => {
  const tokens = english(
    "Solar panels are a good thing. The Bank of England bought a solar panel, and we clean the solar panels with rain.",
  );
  const found = findKeyphrases(tokens);
  assert.deepEqual(
    found.map(({ phrase, spans }) => `${phrase} ${spans.length}`),
    ["Solar panels 3", "Bank of England 1", "rain 1"],
  );
  assert.ok(found[0].score === 1 && found[1].score < 1 && found[2].score < found[1].score);
  assert.deepEqual(found[1].spans, [[8, 11]]);
});

test("a key phrase does not run from a heading into the text, and no tokens give none", () => {
  const phrases = findKeyphrases(english("The harbour\n\nboats are old.")).map(({ phrase }) => phrase);
  assert.deepEqual(phrases, ["harbour", "boats"]);
  assert.deepEqual(findKeyphrases([]), []);
});

test("the key phrase rules pass lint", () => assert.deepEqual(new RuleMatcher(keyphraseRules).lint(), []));

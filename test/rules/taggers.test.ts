import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import kuromoji from "kuromoji";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import {
  findKeyphrases,
  fromKuromoji,
  fromWink,
  keyphraseRules,
  RuleMatcher,
  spacyTokenizer,
  tokenize,
} from "../../src/rules/index.js";
import { spans } from "./support.js";

const nlp = winkNLP(model);
const english = fromWink(nlp);
const dicPath = join(dirname(createRequire(import.meta.url).resolve("kuromoji/package.json")), "dict");
const builder = kuromoji.builder({ dicPath });
const analyzer = await promisify(builder.build.bind(builder))();
const japanese = fromKuromoji(analyzer);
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

test("kuromoji gives parts of speech, lemmas, readings and offsets", () => {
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

test("half a surrogate pair is a token, and stops neither tagger", () => {
  for (const tagger of [english, japanese])
    for (const text of ["\ud800", "猫\udc00と a\ud83d b", "\udc00\ud800😀\ud800"]) assertCovers(text, tagger(text));
});

test("tags go onto the tokens of another tokenizer, which stay as they are", () => {
  const tag = fromWink(nlp, { tokenizer: tokenize });
  const text = "She bought 3D e-mails, in C++.";
  const bare = ({ text, start, end, spaceAfter, isSentStart }) => ({ text, start, end, spaceAfter, isSentStart });
  assert.deepEqual(tag(text).map(bare), tokenize(text));
  assert.match(show(tag(text)), /^She\/PRON\/she bought\/VERB\/buy 3D\/\w+\/3d e\/\w+\/e -\/PUNCT\/- mails\/NOUN\//);
  assert.equal(
    show(fromWink(nlp, { tokenizer: spacyTokenizer("en") })("I don't\nknow")),
    "I/PRON/i do/AUX/do n't/PART/not \n/SPACE/\n know/VERB/know",
  );
  const halves = (text) => [
    { text: text.slice(0, 4), start: 0, end: 4 },
    { text: text.slice(4), start: 4, end: text.length },
  ];
  assert.equal(show(fromWink(nlp, { tokenizer: halves })("notebooks")), "note/NOUN/note books/NOUN/book");
  const whole = (text) => [{ text, start: 0, end: text.length }];
  const [joined] = fromKuromoji(analyzer, { tokenizer: whole })("東京都");
  assert.deepEqual([joined.lemma, joined.reading], ["東京都", "トウキョウト"]);
  assert.throws(() => fromWink(nlp, { tokenizer: (text) => text.split(" ") })("a b"), /a start and an end/);
});

test("a tagger never sees a long stretch without a break, and the words around one keep their tags", (context) => {
  const reads = context.mock.method(nlp, "readDoc").mock;
  const text = `${"QUJD".repeat(1000)} ${"ab+c/".repeat(200)} 12 cats`;
  const tokens = english(text);
  assertCovers(text, tokens);
  assert.equal(show(tokens.slice(-2)), "12/NUM/12 cats/NOUN/cat");
  assert.ok(reads.callCount() > 0 && reads.calls.every((call) => !/\S{257}/.test(call.arguments[0])));

  const clauses = context.mock.method(analyzer, "tokenize").mock;
  const words = japanese("東京で寿司を食べて".repeat(100)).map((token) => token.text);
  assert.deepEqual(words, Array(100).fill(["東京", "で", "寿司", "を", "食べ", "て"]).flat());
  assert.ok(clauses.calls.every((call) => call.arguments[0].length <= 257));
});

test("phrases are compared on lemmas or parts of speech, which the tokenizer must give", () => {
  const tokens = english("She bought mice and sold cheese");
  assert.equal(spans({ pattern: "buying mice" }, tokens, { tokenizer: english, phraseKey: "LEMMA" }), "1-3");
  assert.equal(spans({ pattern: "He ate" }, tokens, { tokenizer: english, phraseKey: "POS" }), "0-2");
  assert.throws(() => spans({ pattern: "mice" }, tokens, { phraseKey: "LEMMA" }), /rules\[0\]\.pattern: .*no lemma/);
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
  assert.deepEqual(phrases, ["boats", "harbour"]);
  assert.deepEqual(findKeyphrases([]), []);
});

test("the key phrase rules pass lint", () => assert.deepEqual(new RuleMatcher(keyphraseRules).lint(), []));

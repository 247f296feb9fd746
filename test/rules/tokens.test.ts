import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Lexicon, tokenize } from "../../src/rules/index.js";
import { runs } from "./naive.js";
import { words } from "./support.js";

const split = (text) => tokenize(text).map((token) => token.text);

for (const [text, expected] of [
  ["Don't e-mail Dr. O'Neill!", "Do n't e - mail Dr. O'Neill !"],
  ["It’s $1,000.50 (10%) at 10:30...", "It ’s $ 1,000.50 ( 10 % ) at 10:30 ..."],
  ["See https://example.org/a?b=1, or a.b@example.org.", "See https://example.org/a?b=1 , or a.b@example.org ."],
  ["C++, node.js and AT&T in the U.S.", "C++ , node.js and AT&T in the U.S."],
  ["L'homme\u00a0âgé", "L' homme âgé"],
  ["नमस्ते दुनिया। cafe\u0301", "नमस्ते दुनिया । cafe\u0301"],
  ["我喜欢北京。", "我 喜欢 北京 。"],
  ["ภาษาไทย", "ภาษา ไทย"],
  ["👩‍👩‍👧🇩🇪ok", "👩‍👩‍👧 🇩🇪 ok"],
])
  test(`tokenize ${text}`, () => assert.equal(split(text).join(" "), expected));

test("tokens know their offsets, their spaces and where sentences start", () => {
  assert.deepEqual(tokenize("\ufeff😀 a."), [
    { text: "😀", start: 1, end: 3, spaceAfter: true, isSentStart: true },
    { text: "a", start: 4, end: 5, spaceAfter: false, isSentStart: false },
    { text: ".", start: 5, end: 6, spaceAfter: false, isSentStart: false },
  ]);
  const starts = tokenize('Title\r\n\r\nAsk Mr. Li,\nNow. "Why?" he said. 好。你').filter((token) => token.isSentStart);
  assert.deepEqual(
    starts.map((token) => token.text),
    ["Title", "Ask", '"', "好", "你"],
  );
});

test("the tokens of any text are in order and cover all but its white space", () => {
  const unit = fc.constantFrom(..."aA1 .,'’-@:/\n\0\u0301\u200d東のก😀🇩", "n't", "www.", "\ud800");
  const check = (text) => {
    let end = 0;
    for (const token of tokenize(text)) {
      assert.ok(end <= token.start && token.start < token.end);
      assert.equal(text.slice(end, token.start).trim(), "");
      assert.equal(text.slice(token.start, token.end), token.text);
      end = token.end;
    }
    assert.equal(text.slice(end).trim(), "");
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 30 }), check), runs(1000));
});

test("a long run without spaces is segmented in short pieces, and no word is cut", (context) => {
  const { mock } = context.mock.method(Intl.Segmenter.prototype, "segment");
  assert.deepEqual(split("我喜欢北京".repeat(400)), Array(400).fill(["我", "喜欢", "北京"]).flat());
  assert.ok(mock.callCount() > 1 && mock.calls.every((call) => call.arguments[0].length <= 256));
});

const classes = (entries, tokens) => new Lexicon(entries).annotate(tokens).map((token) => token.sem);

test("a lexicon knows a word by its text or lemma, and capitals only as written", () => {
  const entries = [
    { word: "mouse", sem: "Animal" },
    { word: "US", sem: "Place" },
  ];
  const tokens = [{ text: "MOUSE" }, { text: "mice", lemma: "mouse" }, { text: "US" }, { text: "us" }, {}];
  assert.deepEqual(classes(entries, tokens), ["Animal", "Animal", "Place", undefined, undefined]);
  assert.deepEqual(tokens[0], { text: "MOUSE" });
});

test("senses make a list, and a phrase marks each of its tokens", () => {
  const entries = [
    { word: "lion", sem: "Cat" },
    { word: "lion", sem: ["Cat", "Sign"] },
    { word: "sea lion", sem: "Seal" },
  ];
  assert.deepEqual(classes(entries, words("sea lion sea")), ["Seal", ["Seal", "Cat", "Sign"], undefined]);
});

test("a lexicon does not mind how accents and apostrophes were saved", () => {
  const entries = ["be\u0301lier", "café", "o’clock"].map((word, sem) => ({ word, sem }));
  assert.deepEqual(classes(entries, tokenize("bélier cafe\u0301 o'clock")), [0, 1, 2]);
});

test("a bad lexicon is refused by entry", () => {
  assert.throws(
    () => new Lexicon([{ word: "a" }, { sem: "X" }]),
    /entries\[1\] must be an object with a string "word"/,
  );
  assert.throws(() => new Lexicon([{ word: "a", start: 1 }]), /overwrite the token's "start"/);
  assert.throws(() => new Lexicon([], { tokenizer: "wink" }), /options\.tokenizer must be a function/);
});

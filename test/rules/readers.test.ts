import assert from "node:assert/strict";
import { test } from "node:test";
import { readConllu, readJsonLines, readSpacyDoc } from "../../src/formats/index.js";

const CONLLU = `# sent_id = one
1-2 Don't _ _ _ _ _ _ _ _
1 Do do AUX VB Mood=Imp 3 aux _ _
2 n't not PART RB _ 3 advmod _ _
3 go go VERB VB _ 0 root _ SpaceAfter=No|Gloss=a=b
3.1 went go VERB _ _ _ _ 3:conj _
4 # # SYM _ _ 3 punct _ _

# text = zum
1-2 zum _ _ _ _ _ _ _ SpaceAfter=No
1 zu _ _ _ _ _ _ _ _
2 dem _ _ _ _ _ _ _ _`.replace(/^\d.*/gm, (line) => line.replaceAll(" ", "\t"));

test("CoNLL-U gives its words, without ranges, empty nodes or comments", () => {
  const tokens = readConllu(CONLLU);
  const spelled = tokens.map((one) => `${one.isSentStart ? "^" : ""}${one.text}${one.spaceAfter ? " " : ""}`);
  assert.equal(spelled.join(""), "^Don't go# ^zu dem");
  assert.deepEqual(tokens[2], {
    ...{ text: "go", lemma: "go", pos: "VERB", tag: "VB", morph: "", dep: "root", id: 3, head: 0 },
    ...{ spaceAfter: false, isSentStart: false, sentenceId: "one", misc: { Gloss: "a=b" } },
  });
  assert.deepEqual(tokens[5], { text: "dem", id: 2, spaceAfter: false, isSentStart: false });
});

test("CoNLL-U reads the same with a byte-order mark, other line ends or no blank lines", () => {
  for (const text of [`\ufeff${CONLLU}`, CONLLU.replaceAll("\n", "\r\n"), CONLLU.replaceAll("\n\n", "\n")])
    assert.deepEqual(readConllu(text), readConllu(CONLLU));
});

test("JSON Lines passes over blank lines", () => {
  assert.deepEqual(readJsonLines('\ufeff{"a":1}\r\n\r\n{"a":"\u2028"}'), [{ a: 1 }, { a: "\u2028" }]);
});

test("a fault in a file names its line", () => {
  assert.throws(() => readConllu("# note\n1 go go"), { line: 2, message: /10 columns between tabs/ });
  assert.throws(() => readConllu(CONLLU.replace("3.1", "x")), { line: 6, message: /must be an ID/ });
  assert.throws(() => readJsonLines('{}\n{"a":'), { line: 2, message: /Not valid JSON/ });
  assert.throws(() => readJsonLines("[1]"), { line: 1, message: /must hold an object/ });
  assert.throws(() => readConllu(Buffer.from(CONLLU)), /Read the file as "utf8"/);
});

test("a spaCy Doc gives entities, sentences and custom attributes, with offsets in UTF-16 units", () => {
  const span = (start, end, fields = {}) => ({ start, end, ...fields });
  const tokens = readSpacyDoc({
    text: "😀 New York",
    tokens: [span(0, 1), span(2, 5, { pos: "PROPN", lemma: "New" }), span(6, 10)],
    sents: [span(0, 1), span(2, 10)],
    ents: [span(2, 10, { label: "GPE" })],
    underscore_token: { rank: [span(6, 10, { value: 7 })] },
  });
  const place = { entType: "GPE", spaceAfter: true, isSentStart: true };
  assert.deepEqual(tokens, [
    { ...place, text: "😀", start: 0, end: 2, entIob: "O", entType: "" },
    { ...place, text: "New", start: 3, end: 6, entIob: "B", pos: "PROPN", lemma: "New" },
    { ...place, text: "York", start: 7, end: 11, entIob: "I", spaceAfter: false, isSentStart: false, rank: 7 },
  ]);
  assert.throws(() => readSpacyDoc("{}"), /parsed JSON of Doc\.to_json/);
  assert.throws(() => readSpacyDoc({ text: "a", tokens: [span(0, 2)] }), /doc\.tokens\[0\]/);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { splitLines } from "../../src/formats/lines.js";
import { spacyTokenizer, tokenize } from "../../src/rules/index.js";
import { paragraphReader, tokenizeParagraphs } from "../../src/rules/tokens/paragraphs.js";

const withoutOffsets = (tokens) => tokens.map((token) => ({ ...token, start: 0, end: 0 }));

const TEXTS = [
  "",
  "Mr. Dvořák likes C++.",
  "\ufeff\r\n Mr. Dvořák’s café,\r\nthen 한국어 too.\r\n \r\n\r\n\ufeffÅngström".normalize("NFD"),
  "one\rtwo\r\rthree 😀\n",
];

for (const [name, tokenizer] of Object.entries({ tokenize, spacyTokenizer: spacyTokenizer("en") }))
  test(`a whole text has the tokens of its lines, placed in the text as it is written (${name})`, () => {
    for (const text of TEXTS) {
      const read = paragraphReader(tokenizer);
      const lines = [...splitLines(text.replace(/\n$/, "")), undefined];
      const expected = lines.flatMap((line, index) => read(line, index + 1)).flatMap(({ tokens }) => tokens);
      const tokens = tokenizeParagraphs(text, tokenizer);
      assert.deepEqual(withoutOffsets(tokens), withoutOffsets(expected));
      for (const token of tokens)
        assert.equal(text.slice(token.start, token.end).normalize().trim(), token.text.trim());
    }
  });

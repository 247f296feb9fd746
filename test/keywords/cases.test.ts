// Each case runs on every engine and through every door: strings and bytes, whole and streamed, built and loaded.
// The .jsonl files hold model-written cases, each from a fault or a wish that users of other matchers reported.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { encodings, KeywordMatcher } from "../../src/index.js";
import * as tables from "../../src/substitutes/index.js";
import { IS_LARGE } from "../size.js";
import { type Case, rules } from "./cases-rules.js";
import {
  assertFinds,
  build,
  cut,
  ENGINES,
  everyOffset,
  inBytes,
  pipeText,
  plain,
  scan,
  toSpans,
  utf8,
} from "./contract-helpers.js";
import { NaiveMatcher, type Span, type Text } from "./naive.js";

const WINDOW = 64 * 1024;
/** In no pattern, and neither a letter nor a space. */
const FILLER = "~";

const readCases = (file: string) =>
  readFileSync(new URL(file, import.meta.url), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Such a case names its tables, and gives only the masked text. The naive matcher supplies the spans. */
function spellingCase({ name, patterns, options = {}, text, masked, encoded }): Case {
  const substitutes = options.substitutes?.map((table) => (typeof table === "string" ? tables[table] : table));
  const given = { patterns: encoded ? patterns.flatMap(encodings) : patterns, options: { ...options, substitutes } };
  return { ...given, id: name, text, masked, expected: new NaiveMatcher(given.patterns, given.options).findAll(text) };
}

const cases: Case[] = [...readCases("cases.jsonl"), ...readCases("spellings.jsonl").map(spellingCase), ...rules];

interface Form {
  input: Text;
  expected: Span[];
  encode(text: string): Text;
}

function forms({ text, expected }: Case): Form[] {
  return [
    { input: text, expected, encode: (text) => text },
    { input: utf8(text), expected: inBytes(text, expected), encode: utf8 },
  ];
}

function slide(matcher: KeywordMatcher, given: Case, before: number, after: number) {
  for (const { expected, encode } of forms(given)) {
    const found = toSpans(matcher.findAll(encode(FILLER.repeat(before) + given.text + FILLER.repeat(after))));
    const shifted = found.map(([index, start, end]) => [index, start - before, end - before]);
    assert.deepEqual(shifted, expected, `${JSON.stringify(shifted)} after ${before} bytes of filler`);
  }
}

async function assertRewrites(matcher: KeywordMatcher, given: Case, { input, encode }: Form) {
  const { replacements, replaced, masked } = given;
  const chunks = cut(input, everyOffset(input));
  if (replacements) {
    const replacement = ({ patternIndex }: { patternIndex: number }) => replacements[patternIndex];
    assert.deepEqual(plain(matcher.replace(input, replacement)), encode(replaced!));
    assert.deepEqual(await pipeText(matcher.replaceStream(replacement), chunks), encode(replaced!));
  }
  if (masked) {
    assert.deepEqual(plain(matcher.redact(input)), encode(masked));
    assert.deepEqual(await pipeText(matcher.redactStream(), chunks), encode(masked));
  }
}

test("the naive matcher passes every case", () => {
  for (const given of cases) {
    const { id, patterns, options, replacements, replaced, masked } = given;
    const naive = new NaiveMatcher(patterns, options);
    for (const { input, expected, encode } of forms(given)) {
      assert.deepEqual(naive.findAll(input), expected, id);
      if (replacements)
        assert.deepEqual(
          naive.replace(input, ([index]) => replacements[index]),
          encode(replaced!),
          id,
        );
      if (masked) assert.deepEqual(naive.redact(input), encode(masked), id);
    }
  }
});

for (const engine of ENGINES) {
  for (const given of cases) {
    test(`${engine}: ${given.id}`, async () => {
      const matcher = build(given.patterns, given.options, engine);
      const loaded = KeywordMatcher.load(matcher.save());

      for (const form of forms(given)) {
        const { input, expected, encode } = form;
        for (const each of [matcher, loaded]) {
          assertFinds(each, input, expected);
          assert.deepEqual(scan(each, cut(input, everyOffset(input))), expected);
          await assertRewrites(each, given, form);
        }
        for (const offset of everyOffset(input)) assert.deepEqual(scan(matcher, cut(input, [offset])), expected);
        if (given.chunks) assert.deepEqual(scan(matcher, given.chunks.map(encode)), expected);
        if (given.patternFile !== undefined) {
          assertFinds(
            KeywordMatcher.fromLines(encode(given.patternFile), { ...given.options, engine }),
            input,
            expected,
          );
        }
      }

      // Only the fingerprint engine reads vectors, so the others need not be slid across their edges on every run.
      if (engine !== "fingerprint" && !IS_LARGE) return;
      for (let before = 1; before <= 64; before++) slide(matcher, given, before, before % 2 ? 0 : 64);
      for (let inside = 0; inside <= utf8(given.text).length; inside++) slide(matcher, given, WINDOW - inside, 64);
    });
  }
}

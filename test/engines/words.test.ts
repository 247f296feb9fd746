import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Fingerprint } from "../../src/engines/fingerprint/fingerprint.js";
import { FIRST_LEADS, wordLength, WordTable } from "../../src/engines/fingerprint/word-table.js";
import { KeywordMatcher } from "../../src/index.js";
import { NOT_PLAIN } from "../../src/keywords/build/plain-words.js";
import { UNICODE, WordClass } from "../../src/text/alphabet.js";
import { Folding } from "../../src/text/folding.js";
import * as layout from "../../src/wasm/layout.js";
import { sharedHeap } from "../../src/wasm/shared-heap.js";
import { NaiveMatcher } from "../keywords/naive.js";
import { runsOf } from "../size.js";
import { hitsOf, keysOf, latin1, naiveHits, type Random, randomness } from "./support.js";

const asBytes = (text: string) => Buffer.from(text).toString("latin1");
const pick = <T>(random: Random, items: ArrayLike<T>) => items[random(items.length)];
const wordOf = (random: Random, letters: string[], length: number) =>
  Array.from({ length }, () => pick(random, letters)).join("");

const SCRIPTS = [
  ...["ab", "abcdefgh_09AZ", "aéñÉ÷ü", "абвгдЖё", "αβιΣς\u0345", "a中ב😀\u0301"],
  // Few keys of these begin with a character that the kernel takes for a gap, so they reach it.
  `${"ابةهأیکلم".repeat(8)}پ\u0640\u064eé،`,
  `${"אבשלaաբֆ".repeat(8)}\u05b8\u05beևԱ`,
].map((it) => [...it]);
const GAPS = [" ", " ", " ", ". ", "-", "\n", "", "—", "\0", "\u200b"];

/** Keys of one word or a few, some of which begin or end with a gap, and a text made of them. */
function draw(random: Random, count: number, length: number, oddShare = 10) {
  const letters = pick(random, SCRIPTS);
  const word = () => wordOf(random, letters, 1 + random(random(4) ? 5 : 20));
  const stems = Array.from({ length: count }, word);
  const gap = (share: number) => (random(share) ? "" : pick(random, GAPS));
  const keys = stems.map((stem) => gap(oddShare) + stem + (random(4) ? gap(10) : gap(1) + pick(random, stems)));
  let text = "";
  while (text.length < length) text += (random(3) ? pick(random, keys) : word()) + pick(random, GAPS);
  return { keys, text };
}

test("the word kernel names, at each start, a key that has every whole word there as a prefix", () => {
  const check = (seed: number) => {
    const random = randomness(seed);
    const hint = { hasUnderscore: random(2) === 0, firstLead: pick(random, FIRST_LEADS) };
    const drawn = draw(random, 1 + random(200), pick(random, [1, 30, 70, 500, layout.BLOCK_STARTS + 99]));
    const words = drawn.keys.map(asBytes);
    const haystack = asBytes(drawn.text);
    const end = Math.max(0, haystack.length - random(5));
    const keys = keysOf(words);
    const sizes = { minLength: 1, prefixCount: random(2) * words.length, prefilterOrder: 2 + random(12), cost: 0 };
    const plan = { classes: [{ kind: "words" as const, table: new WordTable(keys, hint), ...sizes }], cost: 0 };
    const { reached, pairs } = hitsOf(new Fingerprint(keys, sharedHeap()!, plan), haystack, 0, end, end);
    assert.equal(reached, end);

    const found = new Map<number, string>();
    for (let at = 0; at < pairs.length; at += 2) found.set(pairs[at], words[pairs[at + 1]]);
    for (const [start, key] of found) assert.ok(haystack.slice(0, end).startsWith(key, start));
    const bytes = latin1(haystack);
    const startsLetter = (at: number) => at >= 0 && at < end && wordLength(bytes, at, end, hint);
    const isInsideWord = (at: number) => startsLetter(at) && (startsLetter(at - 1) === 1 || startsLetter(at - 2) === 2);
    const every = naiveHits(words, haystack, 0, end, end);
    for (let at = 0; at < every.length; at += 2) {
      const start = every[at];
      for (const key of words.filter((it) => words[every[at + 1]].startsWith(it)))
        if (!isInsideWord(start) && !isInsideWord(start + key.length))
          assert.ok(found.get(start)?.startsWith(key), `${JSON.stringify(key)} at ${start}`);
    }
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: runsOf(150), endOnFailure: true });
});

test("whatever folds to a character that the kernel takes for a letter is part of a word", () => {
  const options = { ignoreInvisible: false, ignoreAnsi: false, collapseSpaces: false, normalize: "NFC" as const };
  const foldings = [
    new Folding({ ...options, ignoreCase: true, ignoreAccents: false, normalize: false }, UNICODE),
    new Folding({ ...options, ignoreCase: "full", ignoreAccents: true }, UNICODE),
  ];
  for (let codePoint = 0; codePoint < 0x20000; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (UNICODE.wordClassOf(character) === WordClass.Word) continue;
    const canChange = /\p{Changes_When_Casemapped}/u.test(character) || character.normalize("NFD") !== character;
    for (const text of [character, ...(canChange ? foldings.map((it) => it.character(codePoint).text) : [])]) {
      const bytes = Buffer.from(text);
      for (const firstLead of FIRST_LEADS)
        assert.ok(
          !bytes.some((_, at) => wordLength(bytes, at, bytes.length, { hasUnderscore: true, firstLead })),
          character,
        );
    }
  }
});

test("whole words on the word kernel agree with the naive matcher, with any option and in any chunks", () => {
  let onKernel = 0;
  let withPlainWords = 0;
  const check = (seed: number) => {
    const random = randomness(seed);
    const { keys, text } = draw(random, 40 + random(60), 300, 40);
    const options = {
      wholeWords: random(4) ? true : ("address" as const),
      match: pick(random, ["all", "longest", "first"] as const),
      ignoreCase: pick(random, [false, true, "full"] as const),
      ignoreAccents: random(4) === 0,
      ignoreInvisible: random(3) === 0,
      collapseSpaces: random(3) === 0,
      language: pick(random, [undefined, "ar"] as const),
      wordCharacters: pick(random, [{}, {}, { remove: "_" }, { add: "-" }]),
    };
    const matcher = new KeywordMatcher(keys, options);
    const tables = Buffer.from(matcher.core.dictionary.groups[0].finder!.saveTables());
    if (tables.readInt32LE(layout.TABLES_CLASSES + layout.CLASS_KIND) === layout.KIND_WORDS) onKernel++;

    const input = random(2) ? text : new Uint8Array(Buffer.from(text));
    const expected = new NaiveMatcher(keys, options).findAll(input);
    const scanner = KeywordMatcher.load(matcher.save()).scanner();
    const streamed = [];
    for (let at = 0, size; at < input.length; at += size)
      streamed.push(...scanner.write(input.slice(at, at + (size = 1 + random(40)))));
    for (const matches of [matcher.findAll(input), [...streamed, ...scanner.end()]])
      assert.deepEqual(
        matches.map(({ patternIndex, start, end }) => [patternIndex, start, end]),
        expected,
      );
    assert.equal(matcher.test(input), expected.length > 0);
    const [group] = matcher.core.dictionary.groups;
    if (group.finder && group.plainWords!.lengths.some((length) => length > 0 && length < NOT_PLAIN)) withPlainWords++;
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: runsOf(180), endOnFailure: true });
  assert.ok(onKernel > runsOf(50), `only ${onKernel} runs reached the kernel`);
  assert.ok(withPlainWords > runsOf(50), `only ${withPlainWords} runs met a plain word`);
});

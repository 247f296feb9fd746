// Compares FuzzyMatcher with the naive matcher, on texts that are made by spoiling the patterns. To search further:
//   HAYRAKE_RUNS=50 HAYRAKE_SEED=7 npx tsx --test test/fuzzy/property.test.ts

import assert from "node:assert/strict";
import { test } from "node:test";
import { FuzzyMatcher } from "../../src/fuzzy/index.js";
import { NearWords } from "../../src/fuzzy/near/near-words.js";
import { Vocabulary } from "../../src/fuzzy/near/vocabulary.js";
import { IntList } from "../../src/stream/int-list.js";
import { redacting, replacing } from "../../src/stream/rewrite/edits.js";
import { Rewriter } from "../../src/stream/rewrite/rewriter.js";
import { Goal, replaceGoalOf } from "../../src/stream/search.js";
import { WINDOW_UNITS } from "../../src/wasm/layout.js";
import { distinct, Random } from "../../support/random.js";
import { assertFinds, cut, everyOffset, plain, utf8 } from "../keywords/contract-helpers.js";
import { join } from "../keywords/naive.js";
import { runsOf } from "../size.js";
import { distanceBetween, occurrences, select, union } from "./naive.js";

const SEED = Number(process.env.HAYRAKE_SEED ?? 1);

const SEPARATORS = [" ", " ", " ", "-", ", ", "\n", " ".repeat(8), ".".repeat(9), "😀".repeat(8), "\u00a0 \t"];
const IGNORABLE = ["\u200b", "\x1b[1m", "\u0301", "\u0640"];
const ALPHABETS = {
  "two letters": [..."aab"],
  "letters and digits": [..."aaabbbcccAB1_"],
  accents: [..."aaeéÉßsSİıiIﬁ½٣", "e\u0301"],
  "other scripts": [..."aaддд中文ก𠀀𐐨𐐨한한أاة", "กิ", "ガ"],
};

function randomOptions(random: Random) {
  const rarely = (...values) => (random.below(3) === 0 ? random.pick(values) : undefined);
  return {
    typos: random.pick([undefined, [2, 4], [3, 5], [3, 3], [4, Infinity], [1, 3]]),
    maxDistance: rarely(0, 1, 2, 3),
    anyOrder: random.pick([true, false]),
    match: random.pick(["all", "all", "longest", "first"]),
    ignoreCase: rarely(true, "full"),
    normalize: rarely("NFC", "NFKC"),
    ignoreAccents: rarely(true),
    ignoreInvisible: rarely(true),
    ignoreAnsi: rarely(true),
    collapseSpaces: rarely(true),
    language: rarely("tr", "ar"),
    wordCharacters: rarely({ add: "-" }, { remove: "_b" }),
  };
}

function randomCase(random: Random, alphabet: string[]) {
  const some = (count: number, make) => Array.from({ length: count }, make);
  const pool = some(4, () => some(1 + random.below(random.pick([3, 6, 11])), () => random.pick(alphabet)).join(""));
  pool.push(pool[0] + pool[1]);
  const options = randomOptions(random);
  // The naive matcher tries every order, so patterns have few words or too many for that.
  const patterns = some(1 + random.below(5), () =>
    some(random.pick([0, 1, 1, 2, 2, 2, 3, 3, 4, 9]), () => random.pick(pool)),
  );
  const spoil = (words: string[]) => {
    const order = random.below(2) ? words : random.sample(words, words.length);
    const points = [...order.map((word) => word + random.pick(SEPARATORS.slice(0, random.pick([1, 10])))).join("")];
    for (let edits = random.below(4); edits > 0; edits--) {
      const at = random.below(points.length);
      const swap = points.slice(at, at + 2).reverse();
      const [removed, ...added] = random.pick([
        [1],
        [0, " "],
        [0, random.pick(IGNORABLE)],
        [random.below(2), random.pick(alphabet)],
        [2, ...swap],
      ]);
      points.splice(at, removed, ...added);
    }
    const text = points.join("");
    return random.pick([text, text, text, text, text.replace(" ", ""), text.replace(" ", ""), `\x1b]8;;${text}\x07`]);
  };
  const text = some(1 + random.below(4), () => spoil(random.pick(patterns))).join("");
  const phrase = () =>
    [...text]
      .slice(random.below(text.length))
      .slice(0, 3 + random.below(14))
      .join("");
  if (random.below(3) === 0) options.except = some(3, phrase).filter((it) => !it.includes("\x1b"));
  return { patterns: patterns.map((words) => words.join(random.pick([" ", ", "]))), options, text };
}

const toFound = (matches) =>
  matches.map(({ patternIndex, start, end, distance }) => [patternIndex, start, end, distance]);

function splice(input, spans, replacement) {
  const pieces = spans.flatMap((span, index) => [input.slice(spans[index - 1]?.[2] ?? 0, span[1]), replacement(span)]);
  return join([...pieces, input.slice(spans.at(-1)?.[2] ?? 0)], input);
}

function rewriteChunks(search, edit, chunks) {
  const rewriter = new Rewriter(search, edit);
  return join([...chunks.map((chunk) => rewriter.write(chunk)), rewriter.end()], chunks[0]);
}

function scan(matcher, chunks) {
  const scanner = matcher.scanner();
  const found = chunks.flatMap((chunk) => {
    const borrowed = chunk.slice();
    const matches = scanner.write(borrowed);
    borrowed.fill?.(0);
    return matches;
  });
  return toFound([...found, ...scanner.end()]);
}

function check(random: Random, { patterns, options, text }): number {
  const matcher = new FuzzyMatcher(patterns, options);
  const input = random.below(2) ? text : utf8(text);
  if (input !== text && random.below(4) === 0) input[random.below(input.length)] = 0xff;
  const all = occurrences(patterns, input, options);
  const expected = select(all, options.match);
  assert.deepEqual(toFound(matcher.findAll(input)), expected);
  assertFinds(
    matcher,
    input,
    expected.map((found) => found.slice(0, 3)),
  );

  const label = ({ patternIndex, distance }) => `<${patternIndex}:${distance}>`;
  const winners = select(all, options.match === "first" ? "first" : "longest");
  const replaced = splice(input, winners, ([patternIndex, , , distance]) => label({ patternIndex, distance }));
  const redacted = splice(input, union(all), () => "#");
  assert.deepEqual(plain(matcher.replace(input, label)), replaced);
  assert.deepEqual(plain(matcher.redact(input, { mask: "#" })), redacted);

  const { core } = matcher;
  for (const offsets of [everyOffset(input), [random.below(input.length), random.below(input.length)]]) {
    const chunks = cut(input, offsets);
    assert.deepEqual(scan(matcher, chunks), expected, `cut at ${offsets}`);
    assert.deepEqual(rewriteChunks(core.openStream(replaceGoalOf(core)), replacing(label), chunks), replaced);
    assert.deepEqual(rewriteChunks(core.openStream(Goal.Cover), redacting({ mask: "#" }), chunks), redacted);
  }

  if (random.below(20) === 0) {
    // The edge of the first window falls inside the text.
    const padding = WINDOW_UNITS - random.below(input.length);
    const padded = join(["!".repeat(padding), input], input);
    const shifted = expected.map(([index, start, end, distance]) => [index, padding + start, padding + end, distance]);
    assert.deepEqual(toFound(matcher.findAll(padded)), shifted);
  }
  return all.filter((found) => found[3] > 0).length;
}

for (const [name, alphabet] of Object.entries(ALPHABETS))
  test(`${name}: every option gives the naive matches, whole and in chunks`, () => {
    const random = new Random(SEED + name.length * 1000);
    const runs = runsOf(240);
    let withTypos = 0;
    for (let run = 0; run < runs; run++) {
      const example = randomCase(random, alphabet);
      try {
        withTypos += Math.sign(check(random, example));
      } catch (cause) {
        throw new Error(`${JSON.stringify(example)}\n${cause.message}`, { cause });
      }
    }
    assert.ok(withTypos > runs / 8, `only ${withTypos} texts had a match with a typo`);
  });

test("the index finds exactly the words within their allowance, with swaps and without", () => {
  const random = new Random(SEED);
  const points = (word: string) => Int32Array.from(word, (character) => character.charCodeAt(0));
  for (let run = 0; run < runsOf(60); run++) {
    const [alphabet, allowsSwaps, most] = [random.pick(["ab", "abc"]), run % 2 === 0, random.pick([2, 2, 4, 9])];
    const words = distinct(40, () => random.text(alphabet, random.below(15)));
    const vocabulary = new Vocabulary();
    for (const word of words) vocabulary.intern(points(word), word.length);
    const allowances = Uint8Array.from(words, () => random.below(most + 1));
    const index = new NearWords(vocabulary, allowances, allowsSwaps);
    for (const text of distinct(20, () => random.text(alphabet, random.below(17)))) {
      const found = new IntList();
      index.collect(points(text), text.length, found);
      const pairs = Array.from({ length: found.length / 2 }, (_, at) => [...found.values.subarray(2 * at, 2 * at + 2)]);
      const expected = words.map((word, id) => [id, distanceBetween(word, text, allowsSwaps)]);
      assert.deepEqual(
        pairs.sort((a, b) => a[0] - b[0]),
        expected.filter(([id, distance]) => distance <= allowances[id]),
        text,
      );
    }
  }
});

// Inputs that would take quadratic time if the search were careless. Each test checks the results at two sizes, and
// compares the work that they took.

import assert from "node:assert/strict";
import { test } from "node:test";
import { leet } from "../../src/substitutes/index.js";
import { randomness } from "../engines/support.js";
import { IS_LARGE } from "../size.js";
import { type Engine, ENGINES, scan, toSpans, utf8, watch } from "./contract-helpers.js";
import type { Options, Pattern, Text } from "./naive.js";
import { KeywordMatcher, workOf } from "../work.js";

const [ACUTE, DOT_BELOW, QAMATS, INVISIBLE] = ["\u0301", "\u0323", "\u05b8", "\u200b"];
const FOLDS_RUNS = { ignoreAccents: true, ignoreInvisible: true, collapseSpaces: true };
const DISGUISES = { substitutes: leet, ignoreRepeats: true, spelledOut: true };

const build = (patterns: Pattern[], options: Options = {}, engine?: Engine) =>
  new KeywordMatcher(patterns, engine ? { ...options, engine } : options);

/**
 * Linear work is four times as much for four times the size, and quadratic work sixteen times. The bound lies between,
 * since a window that grows by doubling makes linear work uneven. `npm test` compares two small sizes, and
 * `npm run test:large` goes up to the `full` one.
 */
function testLinear(name: string, full: number, check: (size: number) => void, small = 4000) {
  test(`linear: ${name}`, () => {
    const size = IS_LARGE ? full / 4 : small;
    check(size); // This fills the tables that are made only once.
    const [less, more] = [size, 4 * size].map((size) => workOf(() => check(size)));
    assert.ok(less > size / 4, `only ${less} steps were counted`);
    assert.ok(more < 8 * less, `${less} steps grew to ${more}`);
  });
}

/** Writes a unit at a time. For each match, gives its start and how much was written when it came out. */
function trickle(matcher: ReturnType<typeof build>, input: Text): [start: number, written: number][] {
  const scanner = matcher.scanner();
  const released: [number, number][] = [];
  for (let end = 1; end <= input.length; end++)
    for (const { start } of scanner.write(input.slice(end - 1, end))) released.push([start, end]);
  for (const { start } of scanner.end()) released.push([start, Infinity]);
  return released;
}

const RUNS: [name: string, filler: string, count: number, options: Options][] = [
  ["spaces", " \n", 1_000_000, { collapseSpaces: true }],
  ["invisibles", INVISIBLE, 1_000_000, { ignoreInvisible: true, wholeWords: true }],
  ["marks of two classes", ACUTE + DOT_BELOW, 300_000, { ignoreAccents: true, normalize: "NFKC", ignoreCase: true }],
  ["control sequences", "\x1b[0m", 300_000, { ignoreAnsi: true, wholeWords: true }],
  ["spaces with vowel points", ` ${QAMATS}`, 100_000, FOLDS_RUNS],
];

for (const [name, filler, full, options] of RUNS)
  testLinear(`a match in a whole input spans any number of ${name}`, full, (count) => {
    const secret = `top${filler.repeat(count)} secret`;
    const matcher = build(["top secret"], options);
    const text = `a ${secret}, top secret`;
    const expected = [
      [0, 2, 2 + secret.length],
      [0, text.length - 10, text.length],
    ];
    assert.deepEqual(toSpans(matcher.findAll(text)), expected);
    assert.deepEqual(matcher.replace(utf8(text), "#"), utf8("a #, #"));
  });

testLinear("the marks of a long keyword match in any order", 200_000, (count) => {
  const matcher = build([`a${(ACUTE + DOT_BELOW).repeat(count)}`], { normalize: "NFC" });
  assert.equal(matcher.count(`a${DOT_BELOW.repeat(count)}${ACUTE.repeat(count)}`), 1);
});

test("the end of a long run of marks is no character of its own in a stream", () => {
  const matcher = build([ACUTE], { normalize: "NFC" });
  assert.deepEqual(matcher.scanner().write(`x${ACUTE.repeat(4098)}.`), []);
  assert.deepEqual(trickle(matcher, `x${ACUTE.repeat(5000)}.`), []);
});

type Count = [patterns: Pattern[], options: Options, input: Text, count: number];

const COUNTS: [name: string, full: number, make: (n: number) => Count][] = [
  [
    "a mark as a whole word",
    50_000,
    (n) => [[ACUTE, ACUTE.repeat(n)], { wholeWords: true }, ACUTE.repeat(6 * n), 11 * n + 1],
  ],
  [
    "a byte of an invisible as a whole word",
    300_000,
    (n) => [[Uint8Array.of(0x8b)], { wholeWords: true, ignoreInvisible: true }, utf8(INVISIBLE.repeat(n)), n],
  ],
  [
    "a long keyword that folding lengthens",
    200_000,
    (n) => [["é".repeat(n)], { normalize: "NFC" }, "é".repeat(3 * n), 2 * n + 1],
  ],
  [
    "dense matches beside a long keyword with its own options",
    200_000,
    (n) => [["a", "aa", { pattern: "b".repeat(n), ignoreCase: true }], {}, "a".repeat(2.5 * n), 5 * n - 1],
  ],
  [
    "dense exceptions beside a long keyword",
    200_000,
    (n) => [["b".repeat(n), "s"], { except: ["a"], ignoreCase: true }, `ſ${"a".repeat(2.5 * n)}`, 1],
  ],
  ["a run at the start of a keyword", 150_000, (n) => [["ab"], DISGUISES, `${"a4".repeat(n)}b`, 1]],
  ["a run that is the whole keyword", 300_000, (n) => [["a", "aaa"], DISGUISES, "a".repeat(n), 2]],
  ["a run that stands for two letters in turn", 300_000, (n) => [["ilil"], DISGUISES, "!".repeat(n), 1]],
  ["a spelled-out run", 150_000, (n) => [["abc"], DISGUISES, `${"a ".repeat(n)}b c`, 1]],
  [
    "a run of digits, in which every match is dropped",
    300_000,
    (n) => [["ass", "ss"], DISGUISES, `4${"5".repeat(n)}`, 0],
  ],
  ["a run inside an exception", 300_000, (n) => [["a"], { ...DISGUISES, except: ["bab"] }, `b${"a".repeat(n)}b`, 0]],
  [
    "control sequences that never end",
    300_000,
    (n) => [["[1"], { ignoreAnsi: true }, `\x1b[${"1".repeat(300)}`.repeat(n / 100), n / 100],
  ],
  [
    "addresses that are followed by a dot and invisibles",
    50_000,
    (n) => [
      [".", ".".repeat(n)],
      { wholeWords: "address", ignoreInvisible: true },
      `${".".repeat(2 * n)}${INVISIBLE.repeat(4 * n)}`,
      3 * n + 1,
    ],
  ],
];

for (const [name, full, make] of COUNTS)
  testLinear(name, full, (size) => {
    const [patterns, options, input, count] = make(size);
    assert.equal(build(patterns, options).count(input), count);
  });

for (const engine of ENGINES) {
  testLinear(`${engine}: a keyword that nearly matches at every start`, 150_000, (length) => {
    const keyword = `${"a".repeat(length)}b${"a".repeat(40)}`;
    assert.equal(build([keyword], {}, engine).count(`${"a".repeat(3 * length)}${keyword}`), 1);
  });

  testLinear(
    `${engine}: tiny writes against a long keyword that overlaps itself, which are hardly late`,
    150_000,
    (length) => {
      const text = `${"a".repeat(2 * length)}b${".".repeat(6000)}`;
      const matcher = build([`${"a".repeat(length)}b`], {}, engine);
      const [[start, written], ...others] = trickle(matcher, engine === "automaton" ? utf8(text) : text);
      assert.deepEqual([start, others], [length, []]);
      assert.ok(written <= 2 * length + 1 + length / 100 + 4200, `released after ${written} units`);
    },
  );
}

testLinear("tiny writes of any other long keyword, which are never late", 150_000, (length) => {
  const below = randomness(1);
  const keyword = Array.from({ length }, () => "abcdé"[below(5)]).join("");
  for (const input of [`.${keyword}.`, utf8(`.${keyword}.`)])
    assert.deepEqual(trickle(build([keyword], { ignoreCase: true }), input), [[1, input.length - 1]]);
});

testLinear(
  "tiny writes of runs within a partial match, which are never late",
  4000,
  (length) => {
    const text = [ACUTE, INVISIBLE, DOT_BELOW].map((filler) => `a${filler.repeat(length)}`.repeat(10)).join("");
    const matcher = build(["a".repeat(30)], { ...FOLDS_RUNS, wholeWords: true });
    assert.deepEqual(trickle(matcher, `${text}.`), [[0, text.length + 1]]);
  },
  200,
);

test("a long secret that turns out not to be one is released at once", async () => {
  const below = randomness(2);
  const secret = Array.from({ length: 5000 }, () => "abcdefgh"[below(8)]).join("");
  const stream = watch(build([secret]).redactStream());
  for (const piece of secret.slice(0, -1).match(/.{1,7}/g)!) assert.equal(await stream.write(piece), "");
  assert.equal(await stream.write("."), `${secret.slice(0, -1)}.`);
});

testLinear("tiny writes of a stretched or spelled-out keyword", 50_000, (length) => {
  for (const text of [`d${"a".repeat(length)}rn.`, `d ${"4 ".repeat(length / 2)}r n.`])
    assert.deepEqual(
      trickle(build(["darn"], DISGUISES), text).map(([start]) => start),
      [0],
    );
});

test("a stream does not hold a run without bound", async () => {
  const matcher = build(["darn"], DISGUISES);
  const run = "a".repeat(200_000);
  assert.equal(matcher.count(`d${run}rn`), 1);
  assert.throws(() => scan(matcher, ["d", run, "rn"]), RangeError);
  const stream = watch(matcher.redactStream());
  await stream.write("d");
  assert.ok((await stream.write(run)).length > run.length / 2);
});

test("a long series of edits does not build the list again each time", () => {
  const [length, edits] = IS_LARGE ? [300_000, 2000] : [30_000, 200];
  const patterns = Array.from({ length }, (_, index) => `<${index}>`);
  let matcher;
  const building = workOf(() => (matcher = build(patterns)));
  const editing = workOf(() => {
    for (let edit = 0; edit < edits; edit++) matcher = matcher.with({ add: [`[${edit}]`], remove: [`<${edit}>`] });
  });
  assert.ok(editing < (edits * building) / 20, `${edits} edits took ${editing} steps, and one build ${building}`);
  assert.deepEqual(
    toSpans(matcher.findAll(`<${edits - 1}><${edits}>[${edits - 1}]`)).map(([index]) => index),
    [edits, length + edits - 1],
  );
});

// Inputs that would take quadratic time if the search were careless. Each is so large that it would then take from many
// minutes to days, so no test needs a timer.

import assert from "node:assert/strict";
import { test } from "node:test";
import { leet } from "../../src/substitutes/index.js";
import { randomness } from "../engines/support.js";
import { build, ENGINES, scan, toSpans, utf8, watch } from "./contract-helpers.js";
import type { Options, Pattern, Text } from "./naive.js";

const [ACUTE, DOT_BELOW, QAMATS, INVISIBLE] = ["\u0301", "\u0323", "\u05b8", "\u200b"];
const FOLDS_RUNS = { ignoreAccents: true, ignoreInvisible: true, collapseSpaces: true };
const DISGUISES = { substitutes: leet, ignoreRepeats: true, spelledOut: true };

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

for (const [name, filler, count, options] of RUNS)
  test(`a match in a whole input spans any number of ${name}`, () => {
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

test("the marks of a long keyword match in any order", () => {
  const matcher = build([`a${(ACUTE + DOT_BELOW).repeat(200_000)}`], { normalize: "NFC" });
  assert.equal(matcher.count(`a${DOT_BELOW.repeat(200_000)}${ACUTE.repeat(200_000)}`), 1);
});

test("the end of a long run of marks is no character of its own in a stream", () => {
  const matcher = build([ACUTE], { normalize: "NFC" });
  assert.deepEqual(matcher.scanner().write(`x${ACUTE.repeat(4098)}.`), []);
  assert.deepEqual(trickle(matcher, `x${ACUTE.repeat(5000)}.`), []);
});

const COUNTS: [name: string, patterns: Pattern[], options: Options, input: Text, count: number][] = [
  ["a mark as a whole word", [ACUTE, ACUTE.repeat(50_000)], { wholeWords: true }, ACUTE.repeat(300_000), 550_001],
  [
    "a byte of an invisible as a whole word",
    [Uint8Array.of(0x8b)],
    { wholeWords: true, ignoreInvisible: true },
    utf8(INVISIBLE.repeat(300_000)),
    300_000,
  ],
  ["a long keyword that folding lengthens", ["é".repeat(200_000)], { normalize: "NFC" }, "é".repeat(600_000), 400_001],
  [
    "dense matches beside a long keyword with its own options",
    ["a", "aa", { pattern: "b".repeat(200_000), ignoreCase: true }],
    {},
    "a".repeat(500_000),
    999_999,
  ],
  [
    "dense exceptions beside a long keyword",
    ["b".repeat(200_000), "s"],
    { except: ["a"], ignoreCase: true },
    `ſ${"a".repeat(500_000)}`,
    1,
  ],
  ["a run at the start of a keyword", ["ab"], DISGUISES, `${"a4".repeat(150_000)}b`, 1],
  ["a run that is the whole keyword", ["a", "aaa"], DISGUISES, "a".repeat(300_000), 2],
  ["a run that stands for two letters in turn", ["ilil"], DISGUISES, "!".repeat(300_000), 1],
  ["a spelled-out run", ["abc"], DISGUISES, `${"a ".repeat(150_000)}b c`, 1],
  ["a run of digits, in which every match is dropped", ["ass", "ss"], DISGUISES, `4${"5".repeat(300_000)}`, 0],
  ["a run inside an exception", ["a"], { ...DISGUISES, except: ["bab"] }, `b${"a".repeat(300_000)}b`, 0],
  ["control sequences that never end", ["[1"], { ignoreAnsi: true }, `\x1b[${"1".repeat(300)}`.repeat(3000), 3000],
  [
    "addresses that are followed by a dot and invisibles",
    [".", ".".repeat(50_000)],
    { wholeWords: "address", ignoreInvisible: true },
    `${".".repeat(100_000)}${INVISIBLE.repeat(200_000)}`,
    150_001,
  ],
];

for (const [name, patterns, options, input, count] of COUNTS)
  test(`linear: ${name}`, () => assert.equal(build(patterns, options).count(input), count));

for (const engine of ENGINES)
  test(`${engine}: tiny writes against a long keyword that overlaps itself are linear, and hardly late`, () => {
    const length = 150_000;
    const text = `${"a".repeat(2 * length)}b${".".repeat(6000)}`;
    const matcher = build([`${"a".repeat(length)}b`], {}, engine);
    const [[start, written], ...others] = trickle(matcher, engine === "automaton" ? utf8(text) : text);
    assert.deepEqual([start, others], [length, []]);
    assert.ok(written <= 2 * length + 1 + length / 100 + 4200, `released after ${written} units`);
  });

test("tiny writes of any other long keyword are linear, and never late", () => {
  const below = randomness(1);
  const keyword = Array.from({ length: 150_000 }, () => "abcdé"[below(5)]).join("");
  for (const input of [`.${keyword}.`, utf8(`.${keyword}.`)])
    assert.deepEqual(trickle(build([keyword], { ignoreCase: true }), input), [[1, input.length - 1]]);
});

test("tiny writes of runs within a partial match are linear, and never late", () => {
  const text = [ACUTE, INVISIBLE, DOT_BELOW].map((filler) => `a${filler.repeat(4000)}`.repeat(10)).join("");
  const matcher = build(["a".repeat(30)], { ...FOLDS_RUNS, wholeWords: true });
  assert.deepEqual(trickle(matcher, `${text}.`), [[0, text.length + 1]]);
});

test("a long secret that turns out not to be one is released at once", async () => {
  const below = randomness(2);
  const secret = Array.from({ length: 5000 }, () => "abcdefgh"[below(8)]).join("");
  const stream = watch(build([secret]).redactStream());
  for (const piece of secret.slice(0, -1).match(/.{1,7}/g)!) assert.equal(await stream.write(piece), "");
  assert.equal(await stream.write("."), `${secret.slice(0, -1)}.`);
});

test("tiny writes of a stretched or spelled-out keyword are linear", () => {
  for (const text of [`d${"a".repeat(50_000)}rn.`, `d ${"4 ".repeat(25_000)}r n.`])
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
  let matcher = build(Array.from({ length: 300_000 }, (_, index) => `<${index}>`));
  for (let edit = 0; edit < 2000; edit++) matcher = matcher.with({ add: [`[${edit}]`], remove: [`<${edit}>`] });
  assert.deepEqual(toSpans(matcher.findAll("<1999><2000>[1999]")), [
    [2000, 6, 12],
    [301_999, 12, 18],
  ]);
});

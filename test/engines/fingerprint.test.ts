import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Hits } from "../../src/engines/engine.js";
import { Finder } from "../../src/engines/finder.js";
import { Fingerprint } from "../../src/engines/fingerprint/fingerprint.js";
import { type Plan, planTables } from "../../src/engines/fingerprint/plan.js";
import { ShortKeys } from "../../src/engines/fingerprint/short-keys.js";
import { BLOCK_STARTS, CALL_STARTS, HANDFUL_ORDER } from "../../src/wasm/layout.js";
import { sharedHeap } from "../../src/wasm/shared-heap.js";
import { large, runsOf } from "../size.js";
import {
  hitsOf,
  keysOf,
  latin1,
  naiveHits,
  type Random,
  randomHaystack,
  randomness,
  randomWord,
  randomWords,
} from "./support.js";

const heap = sharedHeap()!;
const EVERY_BYTE = String.fromCharCode(...Array(256).keys());
const ALPHABETS = ["ACGT", "abcdefghijklmnopqrstuvwxyz", "\x00\x01\x40\x7f\x80\xc0\xff", EVERY_BYTE];
const LENGTHS = [0, 1, 63, 64, 65, 300, BLOCK_STARTS - 1, BLOCK_STARTS + 70];

const GRAMS = [
  [1, 4],
  [5, 8],
  [9, 16],
];

function checkPlan(random: Random, alphabet: string, words: string[], plan: Plan) {
  const haystack = randomHaystack(random, alphabet, words, LENGTHS[random(LENGTHS.length)]);
  const from = random(Math.min(haystack.length, 20));
  const end = Math.max(from, haystack.length - random(20));
  const to = Math.max(from, end - random(2) * random(20));
  const found = hitsOf(new Fingerprint(keysOf(words), heap, plan), haystack, from, to, end);
  assert.deepEqual(found, { reached: to, pairs: naiveHits(words, haystack, from, to, end) });
}

// The planner would reach some prefilters only with huge lists, so these tests dictate the plan.
for (const stride of [1, 2, 4])
  for (const [shortestGram, longestGram] of GRAMS)
    test(`a prefilter with stride ${stride} and grams of ${shortestGram} to ${longestGram} bytes loses no hit`, () => {
      const check = (seed: number) => {
        const random = randomness(seed);
        const alphabet = ALPHABETS[random(ALPHABETS.length)];
        const gramLength = shortestGram + random(longestGram - shortestGram + 1);
        const minLength = gramLength + stride - 1 + random([1, 3, 40][random(3)]);
        // Half of the time a class of shorter keys comes first, or one of longer keys last, so that hits are merged.
        const shortest = random(2) ? minLength : 1 + random(minLength);
        const longer = minLength + (random(2) ? 100 : 1 + random(9));
        const words = randomWords(random, alphabet, 1 + random(300), shortest, minLength + random(40));
        const count = (from: number, to: number) => words.filter(({ length }) => length >= from && length < to).length;
        const common = { kind: "stamps" as const, stride: 1, gramLength: 1, prefilterOrder: 2 + random(14), cost: 0 };
        const classes = [
          { ...common, minLength: shortest, prefixCount: count(0, minLength) },
          { ...common, minLength, prefixCount: count(minLength, longer), stride, gramLength },
          { ...common, minLength: longer, prefixCount: count(longer, Infinity) },
        ].filter(({ prefixCount }) => prefixCount > 0);
        checkPlan(random, alphabet, words, { classes, cost: 0 });
      };
      fc.assert(fc.property(fc.nat(), check), { seed: stride, numRuns: runsOf(40), endOnFailure: true });
    });

test("a long stride loses no hit, alone or between other classes", () => {
  const check = (seed: number) => {
    const random = randomness(seed);
    const alphabet = ALPHABETS[random(ALPHABETS.length)];
    const [stride, gramLength] = [5 + random(28), 4 + random(5)];
    const minLength = stride + gramLength - 1 + random(2) * random(9);
    const words = randomWords(random, alphabet, 1 + random(200), random(2) ? minLength : 3, minLength + random(40));
    const sizes = { prefixCount: words.length, prefilterOrder: 2 + random(14), cost: 0 };
    const short = { ...sizes, kind: "stamps" as const, minLength: 3, stride: 1, gramLength: 3 };
    const long = { ...sizes, kind: "long-stride" as const, minLength, stride, gramLength, masksOrder: 2 + random(14) };
    checkPlan(random, alphabet, words, { classes: [short, long], cost: 0 });
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: runsOf(150), endOnFailure: true });
});

test("the filter for a handful of keys loses no hit, also with more keys than bits", () => {
  const check = (seed: number) => {
    const random = randomness(seed);
    const alphabet = ALPHABETS[random(ALPHABETS.length)];
    const minLength = 1 + random([4, 12, 60][random(3)]);
    const words = randomWords(random, alphabet, 1 + random(20), minLength, minLength + random(9));
    const handful = { kind: "handful" as const, minLength, prefixCount: words.length, prefilterOrder: HANDFUL_ORDER };
    checkPlan(random, alphabet, words, { classes: [{ ...handful, cost: 0 }], cost: 0 });
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: runsOf(200), endOnFailure: true });
});

test("a table of short keys loses no hit, alone or under a class of longer ones", () => {
  const check = (seed: number) => {
    const random = randomness(seed);
    const alphabet = ALPHABETS[random(ALPHABETS.length)];
    const maxLength = 1 + random(4);
    const words = randomWords(random, alphabet, 1 + random(200), 1, maxLength + random(2) * 9);
    const shortKeys = new ShortKeys(keysOf(words), maxLength);
    fc.pre(shortKeys.fits);
    const prefixCount = words.filter(({ length }) => length > maxLength).length;
    const longer = {
      kind: "stamps" as const,
      minLength: maxLength + 1,
      prefixCount,
      stride: 1,
      gramLength: 1,
      prefilterOrder: 8,
      cost: 0,
    };
    checkPlan(random, alphabet, words, { shortKeys, classes: prefixCount > 0 ? [longer] : [], cost: 0 });
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: runsOf(200), endOnFailure: true });
  assert.equal(new ShortKeys(keysOf([...EVERY_BYTE]), 1).fits, false);
});

test("the planner's own choices lose no hit, from one key to a list with its own memory", () => {
  const plans: Plan[] = [];
  for (const [seed, count] of [1, 2, 8, 8, 30, 100, 100, 1000, 1000, 10_000, 10_000, 150_000].entries()) {
    const random = randomness(seed);
    const alphabet = ALPHABETS[seed % ALPHABETS.length];
    const minLength = [1, 3, 5, 12, 24][seed % 5];
    const words = randomWords(random, alphabet, count, minLength, minLength + 14);
    const haystack = randomHaystack(random, alphabet, words, count > 10_000 ? CALL_STARTS + 999 : 20_000);
    const keys = keysOf(words);
    plans.push(planTables(keys));
    const { length } = haystack;
    const expected = { reached: length, pairs: naiveHits(words, haystack, 0, length, length) };
    const engine = new Fingerprint(keys, heap);
    assert.deepEqual(hitsOf(engine, haystack), expected, `${count} keys`);
    assert.deepEqual(hitsOf(new Fingerprint(keysOf(words), heap, engine.save()), haystack), expected);
  }
  assert.ok(plans.some(({ classes }) => classes.length === 1) && plans.some(({ classes }) => classes.length > 1));
  assert.ok(plans.some(({ shortKeys }) => shortKeys));
});

test("the planner picks each kind of prefilter for the keys that it suits", () => {
  const random = randomness(1);
  const kindsFor = (count: number, length: number) => {
    const words = Array.from({ length: count }, () => randomWord(random, ALPHABETS[1], length + random(4)));
    return planTables(keysOf(words)).classes.map(({ kind }) => kind);
  };
  assert.deepEqual([kindsFor(5, 5), kindsFor(50, 32), kindsFor(1000, 5)], [["handful"], ["long-stride"], ["stamps"]]);
});

test("the kernels thin dense hits to the leftmost ones, also across calls", () => {
  const leftmost = (words: string[], pairs: number[], from: number) => {
    const kept = [];
    for (let at = 0, end = from; at < pairs.length; at += 2)
      if (pairs[at] >= end) {
        kept.push(pairs[at], pairs[at + 1]);
        end = pairs[at] + words[pairs[at + 1]].length;
      }
    return kept;
  };
  for (let seed = 1; seed <= 12; seed++) {
    const random = randomness(seed);
    const words = [...new Set(Array.from({ length: 30 }, () => randomWord(random, "abc", 2 + random(6))))];
    const haystack = randomWord(random, "abc", seed % 4 ? 500 : 2 * CALL_STARTS + random(20));
    const hits = new Hits();
    const from = (hits.leftmostFrom = random(5));
    new Fingerprint(keysOf(words), sharedHeap()!).scan(latin1(haystack), 0, haystack.length, haystack.length, hits);
    const thinned = Array.from(hits.values.subarray(0, hits.length));
    const every = naiveHits(words, haystack, 0, haystack.length, haystack.length);
    assert.ok(thinned.length < every.length, "the kernel dropped no hit");
    assert.deepEqual(leftmost(words, thinned, from), leftmost(words, every, from));
  }
});

test("every engine is right on all small cases over two letters", () => {
  const all = (length: number): string[] =>
    length === 0 ? [""] : all(length - 1).flatMap((it) => [`${it}a`, `${it}b`]);
  const pool = [1, 2, 3].flatMap(all);
  const haystack = all(5).join(".");
  for (let subset = 0; subset < 2 ** pool.length; subset += 13) {
    const words = pool.filter((_, index) => subset & (1 << index));
    const expected = naiveHits(words, haystack, 0, haystack.length, haystack.length);
    for (const engine of ["fingerprint", "automaton", "lattice"] as const)
      assert.deepEqual(hitsOf(new Finder(keysOf(words), engine), haystack).pairs, expected, `${engine}: ${words}`);
  }
});

const run = (length: number) => "a".repeat(length);
const costly = {
  "a mismatch in the middle": [`${run(1000)}b${run(40)}`],
  "a deep tree": Array.from({ length: 200 }, (_, index) => `${run(30 + index)}b`),
  "a long chain of prefixes": Array.from({ length: 400 }, (_, index) => run(1 + index)),
};

for (const [name, words] of Object.entries(costly))
  test(
    `${name} exhausts the budget, and the automaton takes over from there`,
    name.includes("mismatch") ? {} : large,
    () => {
      const haystack =
        `${words[0]}${".".repeat(BLOCK_STARTS)}${`${run(name.includes("chain") ? 40 : 5000)}b`.repeat(400)}`.slice(
          0,
          30_000,
        );
      const { length } = haystack;
      const { reached, pairs } = hitsOf(new Fingerprint(keysOf(words), heap), haystack);
      assert.ok(reached! > 0 && reached! < length, `reached ${reached}`);
      assert.deepEqual(pairs, naiveHits(words, haystack, 0, reached!, length));
      assert.deepEqual(
        hitsOf(new Finder(keysOf(words)), haystack).pairs,
        naiveHits(words, haystack, 0, length, length),
      );
    },
  );

test("an engine that was evicted from the shared memory puts its tables back", () => {
  const random = randomness(1);
  const lists = [3, 500].map((count) => randomWords(random, "abcdef", count, 3, 9));
  const engines = lists.map((words) => new Fingerprint(keysOf(words), heap));
  const filler = keysOf(randomWords(random, "uvwxyz", 5000, 100, 200));
  for (const epoch = heap.epoch + 2; heap.epoch < epoch;) new Fingerprint(filler, heap);
  lists.forEach((words, index) => {
    const haystack = randomHaystack(random, "abcdef", words, 2000);
    assert.deepEqual(hitsOf(engines[index], haystack).pairs, naiveHits(words, haystack, 0, 2000, 2000));
  });
});

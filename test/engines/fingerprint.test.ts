import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Finder } from "../../src/engines/finder.js";
import { Fingerprint } from "../../src/engines/fingerprint/fingerprint.js";
import { planClasses } from "../../src/engines/fingerprint/plan.js";
import { BLOCK_STARTS, CALL_STARTS } from "../../src/wasm/layout.js";
import { sharedHeap } from "../../src/wasm/shared-heap.js";
import { hitsOf, keysOf, naiveHits, randomHaystack, randomness, randomWords } from "./support.js";

const heap = sharedHeap()!;
const EVERY_BYTE = String.fromCharCode(...Array(256).keys());
const ALPHABETS = ["ACGT", "abcdefghijklmnopqrstuvwxyz", "\x00\x01\x40\x7f\x80\xc0\xff", EVERY_BYTE];
const LENGTHS = [0, 1, 63, 64, 65, 300, BLOCK_STARTS - 1, BLOCK_STARTS + 70];

// The planner would reach some sieves only with huge lists, so these tests dictate the plan.
for (const stride of [1, 2, 4, 8])
  for (const shape of ["bytes", "packed", "wide"])
    test(`a ${shape} sieve with stride ${stride} loses no hit`, () => {
      const check = (seed: number) => {
        const random = randomness(seed);
        const alphabet = ALPHABETS[random(ALPHABETS.length)];
        const gramLength = shape === "wide" ? 9 + random(8) : 1 + random(8);
        const minLength = gramLength + stride - 1 + random(3);
        // Half of the time a class of shorter keys comes first, so that hits are merged.
        const shortest = random(2) ? minLength : 1 + random(minLength);
        const words = randomWords(random, alphabet, 1 + random(300), shortest, minLength + random(40));
        const count = (from: number, to: number) => words.filter(({ length }) => length >= from && length < to).length;
        const common = { sieveOrder: 2 + random(14), cost: 0 };
        const plans = [
          { ...common, minLength: shortest, keyCount: count(0, minLength), stride: 1, gramLength: 1, isPacked: false },
          {
            ...common,
            minLength,
            keyCount: count(minLength, Infinity),
            stride,
            gramLength,
            isPacked: shape !== "bytes",
          },
        ].filter(({ keyCount }) => keyCount > 0);

        const haystack = randomHaystack(random, alphabet, words, LENGTHS[random(LENGTHS.length)]);
        const from = random(Math.min(haystack.length, 20));
        const end = Math.max(from, haystack.length - random(20));
        const to = Math.max(from, end - random(20));
        const found = hitsOf(new Fingerprint(keysOf(words), heap, plans), haystack, from, to, end);
        assert.deepEqual(found, { reached: to, pairs: naiveHits(words, haystack, from, to, end) });
      };
      fc.assert(fc.property(fc.nat(), check), { seed: stride, numRuns: 30, endOnFailure: true });
    });

test("the planner's own choices lose no hit, from one key to a list with its own memory", () => {
  const classCounts = new Set<number>();
  for (const [seed, count] of [1, 2, 8, 8, 30, 100, 100, 1000, 1000, 10_000, 10_000, 150_000].entries()) {
    const random = randomness(seed);
    const alphabet = ALPHABETS[seed % ALPHABETS.length];
    const minLength = [1, 3, 5, 12, 24][seed % 5];
    const words = randomWords(random, alphabet, count, minLength, minLength + 14);
    const haystack = randomHaystack(random, alphabet, words, count > 10_000 ? CALL_STARTS + 999 : 20_000);
    const keys = keysOf(words);
    classCounts.add(planClasses(keys).length);
    const { length } = haystack;
    const expected = { reached: length, pairs: naiveHits(words, haystack, 0, length, length) };
    const engine = new Fingerprint(keys, heap);
    assert.deepEqual(hitsOf(engine, haystack), expected, `${count} keys`);
    assert.deepEqual(hitsOf(new Fingerprint(keysOf(words), heap, engine.save().slice()), haystack), expected);
  }
  assert.ok(classCounts.has(1) && Math.max(...classCounts) > 2, `class counts: ${[...classCounts]}`);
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
  "a late mismatch": [`${run(1000)}b`],
  "a deep tree": Array.from({ length: 200 }, (_, index) => `${run(30 + index)}b`),
  "a long chain of prefixes": Array.from({ length: 400 }, (_, index) => run(1 + index)),
};

for (const [name, words] of Object.entries(costly))
  test(`${name} exhausts the budget, and the automaton takes over from there`, () => {
    const haystack =
      `${words[0]}${".".repeat(BLOCK_STARTS)}${`${run(name.includes("chain") ? 40 : 5000)}b`.repeat(400)}`.slice(
        0,
        30_000,
      );
    const { length } = haystack;
    const { reached, pairs } = hitsOf(new Fingerprint(keysOf(words), heap), haystack);
    assert.ok(reached! > 0 && reached! < length, `reached ${reached}`);
    assert.deepEqual(pairs, naiveHits(words, haystack, 0, reached!, length));
    assert.deepEqual(hitsOf(new Finder(keysOf(words)), haystack).pairs, naiveHits(words, haystack, 0, length, length));
  });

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

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Finder } from "../../src/engines/finder.js";
import { Tail } from "../../src/engines/tail.js";
import { runsOf } from "../size.js";
import { hitsOf, keysOf, latin1, randomHaystack, randomness, randomWords } from "./support.js";

const ALPHABET = "\x00ab\x7f\x80\xff";

test("keys are sorted, and know their longest prefix and their duplicates", () => {
  const check = (seed: number) => {
    const random = randomness(seed);
    // A short list is sorted by the runtime, and a long one by the kernel. A common stem makes that go many rounds.
    const stem = "\x00a".repeat(random(2) * random(40));
    const words = randomWords(random, ALPHABET, random(random(2) ? 16 : 1500), 0, 12).map((word) =>
      random(8) ? stem + word : word,
    );
    const keys = keysOf(words);
    const distinct = [...new Set(words)].filter(Boolean).sort();
    assert.deepEqual(
      [...keys.sorted],
      distinct.map((word) => words.indexOf(word)),
    );
    for (const id of keys.sorted) {
      const prefix = distinct.findLast((word) => word !== words[id] && words[id].startsWith(word));
      assert.equal(keys.longestPrefix[id], prefix ? words.indexOf(prefix) : -1);
    }
    words.forEach((word, id) => assert.equal(keys.nextDuplicateOf(id), word ? words.indexOf(word, id + 1) : -1));
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: runsOf(40), endOnFailure: true });
});

test("keys that part one at a time do not overflow the stack", () => {
  const words = Array.from({ length: 6000 }, (_, index) => `${"a".repeat(3 * index)}b`);
  const keys = keysOf(words);
  assert.deepEqual([...keys.sorted], [...words.keys()].reverse());
  assert.deepEqual(hitsOf(new Finder(keys), "aaab").pairs, [0, 1, 3, 0]);
});

test("a tail is open from the first start that a key could still complete", () => {
  const check = (seed: number, includesEqual: boolean) => {
    const random = randomness(seed);
    const words = randomWords(random, ALPHABET, 1 + random(30), 1, 8);
    const text = randomHaystack(random, ALPHABET, words, random(20));
    const isOpen = (start: number) =>
      words.some((word) => word.startsWith(text.slice(start)) && (includesEqual || word !== text.slice(start)));
    const expected = [...Array(text.length).keys()].find(isOpen) ?? text.length;
    assert.equal(new Tail(keysOf(words), latin1(text), text.length, includesEqual).nextOpenStart(0), expected);
  };
  fc.assert(fc.property(fc.nat(), fc.boolean(), check), { seed: 1, numRuns: runsOf(500) });
});

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Tail } from "../../src/engines/tail.js";
import { keysOf, latin1, randomHaystack, randomness, randomWords } from "./support.js";

const ALPHABET = "\x00ab\x7f\x80\xff";

test("keys are sorted, and know their longest prefix and their twins", () => {
  const check = (seed: number) => {
    const random = randomness(seed);
    const words = randomWords(random, ALPHABET, random(1500), 0, 12);
    const keys = keysOf(words);
    const distinct = [...new Set(words)].filter(Boolean).sort();
    assert.deepEqual(
      [...keys.sorted],
      distinct.map((word) => words.indexOf(word)),
    );
    for (const id of keys.sorted) {
      const prefix = distinct.findLast((word) => word !== words[id] && words[id].startsWith(word));
      assert.equal(keys.shorter[id], prefix ? words.indexOf(prefix) : -1);
    }
    words.forEach((word, id) => assert.equal(keys.twinOf(id), word ? words.indexOf(word, id + 1) : -1));
  };
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns: 20, endOnFailure: true });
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
  fc.assert(fc.property(fc.nat(), fc.boolean(), check), { seed: 1, numRuns: 500 });
});

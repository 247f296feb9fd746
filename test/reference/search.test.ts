import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  ahoCorasick,
  latticeAutomaton,
  multiAttributeMachine,
  pmatch,
  splicedFingerprint,
  summedFingerprint,
} from "../../src/reference/index.js";
import { byPosition, examples, naive, seeded, triples, words } from "./support.js";

const algorithms = {
  "Aho-Corasick": ahoCorasick,
  PMatch: pmatch,
  "lattice automaton": latticeAutomaton,
  sum: summedFingerprint,
  "sum of every second byte": (patterns) => summedFingerprint(patterns, { every: 2 }),
  splice: splicedFingerprint,
  "splice of every third byte": (patterns) => splicedFingerprint(patterns, { every: 3 }),
};
const keywordCases = Object.values(examples).flatMap((paper) => paper.keywordCases);
const randomInputs = [
  { alphabet: "abc", shortest: 1, longest: 4 },
  { alphabet: "ab", shortest: 7, longest: 9 },
  { alphabet: "a1é猫😀\0", shortest: 1, longest: 3 },
];

for (const [name, build] of Object.entries(algorithms)) {
  test(`${name}: every worked example and counterexample`, () => {
    for (const { name, patterns, text, expected } of keywordCases)
      assert.deepEqual(triples(build(patterns).search(text)), expected, name);
  });

  test(`${name}: search and trace agree with the naive matcher`, () => {
    for (const { alphabet, shortest, longest } of randomInputs) {
      const lists = fc.array(words(alphabet, shortest, longest), { maxLength: 8 });
      const property = fc.property(lists, words(alphabet, 0, 60), (patterns, text) => {
        const algorithm = build(patterns);
        const expected = naive(patterns, text);
        assert.deepEqual(triples(algorithm.search(text)), expected);
        assert.deepEqual(triples(algorithm.trace(text).flatMap((step) => step.matches)).sort(byPosition), expected);
      });
      fc.assert(property, seeded);
    }
  });

  test(`${name}: a lone surrogate in the text equals nothing`, () => {
    assert.deepEqual(triples(build(["\ufffd", "a"]).search("\ud83da")), [[1, 1, 2]]);
  });

  test(`${name}: the structure is plain data`, () => {
    const { structure } = build(["abc", "aabc"]);
    assert.deepEqual(structuredClone(structure), structure);
  });

  test(`${name}: bad arguments are named`, () => {
    assert.throws(() => build("abc"), /TypeError: patterns must be an array/);
    assert.throws(() => build(["a", 7]), /TypeError: patterns\[1\] must be a string/);
    assert.throws(() => build(["a", ""]), /RangeError: patterns\[1\] is empty/);
    assert.throws(() => build(["\ud83d"]), /RangeError: patterns\[0\] holds half/);
    assert.throws(() => build(["a"]).search(7), /TypeError: text must be a string/);
  });
}

test("bad options are named", () => {
  assert.throws(() => pmatch(["a"], { wildcard: "??" }), /wildcard must be one character/);
  assert.throws(() => pmatch(["a"], { limit: 1 }), /unknown key "limit"/);
  assert.throws(() => summedFingerprint(["a"], { every: 0 }), /RangeError: every must be a whole number/);
  assert.throws(() => multiAttributeMachine([[]]), /rules\[0\] is empty/);
  assert.throws(() => multiAttributeMachine([[{ pos: ["ADJ"] }]]), /"pos" in rules\[0\] must be a string/);
  assert.throws(() => multiAttributeMachine([[{}]]).search(["cat"]), /tokens\[0\] must be an object/);
});

test("Aho-Corasick has the failure and output functions of figure 1, corrected", () => {
  const { patterns, failureByState, outputByState } = examples.multiAttribute.figure1;
  const { states } = ahoCorasick(patterns).structure;
  assert.deepEqual(
    states.map(({ failure, output }) => [failure, output]),
    failureByState.map((failure, state) => [failure, outputByState[state]]),
  );
});

test("Aho-Corasick passes through the states of example 1", () => {
  const steps = ahoCorasick(examples.multiAttribute.figure1.patterns).trace("stothe");
  assert.deepEqual(steps.map((step) => step.active).flat(), [0, 13, 14, 9, 10, 11]);
  assert.deepEqual(steps[3], { start: 3, end: 4, visited: [14, 8], active: [9], matches: [] });
});

test("multi-attribute machine: every worked example and counterexample", () => {
  for (const { name, rules, tokens, expected } of examples.multiAttribute.tokenCases)
    assert.deepEqual(triples(multiAttributeMachine(rules).search(tokens)), expected, name);
});

test("multi-attribute machine: agrees with the naive matcher", () => {
  const value = fc.constantFrom("0", "1");
  const record = (field) => fc.record({ a: field, b: field, c: field }, { requiredKeys: [] });
  const rules = fc.array(fc.array(record(value), { minLength: 1, maxLength: 4 }), { maxLength: 6 });
  const tokens = fc.array(record(fc.oneof(value, fc.array(value))), { maxLength: 30, size: "max" });
  const satisfies = (structure, token) =>
    Object.keys(structure).every((key) => [token[key]].flat().includes(structure[key]));
  const property = fc.property(rules, tokens, (rules, tokens) => {
    assert.deepEqual(triples(multiAttributeMachine(rules).search(tokens)), naive(rules, tokens, satisfies));
  });
  fc.assert(property, seeded);
});

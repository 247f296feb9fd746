import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  ahoCorasick,
  augment,
  conceptLattice,
  latticeAutomaton,
  pmatch,
  positionContext,
} from "../../src/reference/index.js";
import { examples, naive, seeded, triples, words } from "./support.js";

const { figure2, figure3, automaton, wildcardCases, exponential } = examples.lattice;
const numbered = (items) => items.map((item, id) => ({ id, ...item }));
const spell = ({ prefix, pattern }) => (prefix ? `(${prefix})${pattern}` : pattern);
const oneB = (n) => Array.from({ length: n }, (_, at) => `${"a".repeat(at)}b${"a".repeat(n - at - 1)}`);

test("the context of figure 1", () => {
  const { attributes, incidence } = positionContext(figure2.objects);
  assert.deepEqual(attributes.map(String), ["1,a", "2,a", "2,b", "3,b", "3,c", "4,c"]);
  assert.deepEqual(incidence.map(String), ["0,2,4", "0,1,3,5", "0,2,4,5"]);
});

test("the lattice of figure 2", () => {
  assert.deepEqual(numbered(conceptLattice(figure2.objects).concepts), figure2.concepts);
});

test("the augmented objects of table 3, and their lattice", () => {
  const objects = augment(figure2.objects);
  assert.deepEqual(objects.map(spell), figure3.objects);
  const { concepts } = conceptLattice(objects.map(({ prefix, pattern }) => prefix + pattern));
  assert.deepEqual(numbered(concepts), figure3.concepts);
});

test("the augmentation of definition 5's example", () => {
  assert.deepEqual(augment(["aa", "aaaa"]).map(spell), ["aa", "aaaa", "(a)aa", "(aa)aa", "(aaa)aa", "(a)aaaa"]);
});

test("the lattice holds exactly the closed sets of patterns, and the cover graph their immediate inclusions", () => {
  const property = fc.property(fc.array(words("ab?", 1, 4), { maxLength: 6 }), (patterns) => {
    const { attributes, incidence } = positionContext(patterns, { wildcard: "?" });
    const closed = new Set();
    for (let subset = 0; subset < 2 ** patterns.length; subset++) {
      const rows = incidence.filter((_, object) => subset & (1 << object));
      const shared = [...attributes.keys()].filter((attribute) => rows.every((row) => row.includes(attribute)));
      closed.add(String([...patterns.keys()].filter((object) => shared.every((it) => incidence[object].includes(it)))));
    }
    const { concepts } = conceptLattice(patterns, { wildcard: "?" });
    assert.deepEqual(concepts.map(({ extent }) => String(extent)).sort(), [...closed].sort());

    const isBelow = (low, high) => low !== high && low.extent.every((object) => high.extent.includes(object));
    for (const parent of concepts) {
      const below = concepts.filter((concept) => isBelow(concept, parent));
      const covered = below.filter((low) => !below.some((middle) => isBelow(low, middle)));
      assert.deepEqual(
        parent.children,
        covered.map((concept) => concepts.indexOf(concept)),
      );
    }
  });
  fc.assert(property, seeded);
});

test("n patterns can have 2^n concepts; PMatch visits each once, and the automaton stays small", () => {
  for (const { n, concepts, correctedAutomatonStates } of exponential) {
    const algorithm = pmatch(oneB(n));
    assert.equal(algorithm.structure.concepts.length, concepts);
    const [{ visited }] = algorithm.trace("a".repeat(n));
    assert.equal(new Set(visited).size, visited.length);
    assert.equal(latticeAutomaton(oneB(n)).structure.states.length, correctedAutomatonStates);
  }
});

test("a lattice past the limit is refused", () => {
  assert.equal(conceptLattice(oneB(5), { maxConcepts: 32 }).concepts.length, 32);
  assert.throws(() => conceptLattice(oneB(5), { maxConcepts: 31 }), /RangeError: .* more than 31 concepts/);
});

test("PMatch with wildcards", () => {
  for (const { name, patterns, wildcard, text, expected } of wildcardCases)
    assert.deepEqual(triples(pmatch(patterns, { wildcard }).search(text)), expected, name);

  const property = fc.property(
    fc.array(words("ab?", 1, 4), { maxLength: 6 }),
    words("ab?", 0, 30),
    (patterns, text) => {
      const expected = naive(patterns, text, (wanted, found) => wanted === "?" || wanted === found);
      assert.deepEqual(triples(pmatch(patterns, { wildcard: "?" }).search(text)), expected);
    },
  );
  fc.assert(property, seeded);
});

test("the corrected automaton of the paper's patterns", () => {
  const { concepts, states } = latticeAutomaton(automaton.patterns).structure;
  assert.equal(states.length, automaton.states.length);
  for (const { id, concept, depth, failure, next, output } of automaton.states) {
    const { extent, intent } = figure2.concepts[concept];
    const state = states[id];
    assert.deepEqual(concepts[state.concept], { extent, intent });
    assert.deepEqual([state.depth, state.failure, state.output], [depth, failure, output]);
    assert.deepEqual({ a: 0, b: 0, c: 0, ...state.next }, next);
  }
});

test("the automaton has as many states as Aho-Corasick, and fewer than 2k concepts", () => {
  const property = fc.property(fc.array(words("abc", 1, 5), { minLength: 1 }), (patterns) => {
    const { states, concepts } = latticeAutomaton(patterns).structure;
    assert.equal(states.length, ahoCorasick(patterns).structure.states.length);
    assert.ok(concepts.length < 2 * patterns.length);
  });
  fc.assert(property, seeded);
});

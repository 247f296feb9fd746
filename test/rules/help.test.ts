import assert from "node:assert/strict";
import { test } from "node:test";
import { RuleMatcher, spacyTokenizer } from "../../src/rules/index.js";
import { words } from "./support.js";

const explain = (query, text) => new RuleMatcher([{ query }]).explain(0, words(text));
const lint = (rules, tokens?, options?) =>
  new RuleMatcher(rules, options)
    .lint(tokens)
    .map(({ ruleIndex, severity, kind }) => `${ruleIndex} ${severity} ${kind}`);

test("explain names the furthest attempt, the condition that failed and the token's value", () => {
  assert.deepEqual(explain('"buy" "a" [is_alpha & pos="NOUN"]', "buy it or buy a red/ADJ car"), {
    matched: false,
    start: 3,
    end: 5,
    failures: [{ condition: 'pos="NOUN"', values: { pos: "ADJ" } }],
    message:
      'The rule takes tokens 3 to 4 ("buy a"), then fails at token 5 ("red"): expected pos="NOUN", but pos is "ADJ".',
  });
});

test("explain tells of a match, the end of the tokens, a lookaround and every alternative", () => {
  assert.equal(explain('"a" "b"', "x a b").message, 'The rule matches tokens 1 to 2 ("a b").');
  assert.match(explain('"a" "b"', "x a").message, /fails at the end of the tokens: expected text="b"/);
  assert.match(explain('"a" (?! "b")', "a b").message, /expected \(\?! \[text="b"\]\)/);
  assert.deepEqual(
    explain('"a" ("b" | "c")', "a x").failures.map(({ condition }) => condition),
    ['text="b"', 'text="c"'],
  );
});

for (const [why, query, text, blamed] of [
  ["its case is wrong", '"vitamin" "c"', "I take Vitamin pills", 2],
  ["a regex would take it in another case", '"vitamins?" "c"', "I take Vitamin pills", 2],
  ["it is misspelled", '"aspirin|ibuprofen"', "I take no asprin", 3],
  ["it is another form", '[lower="mouse" & is_alpha]', "I saw two mouses", 3],
  ["its tag is in another case", '[pos="noun"]', "the/DET cat/NOUN", 1],
  ["the rule's other words follow it", '"buy" "a"? "new" "car"', "We lease new car parts", 1],
  ["more of the rule fits around it", '"a" "b" "c" "d"', "a b x y z b c d", 4],
  ["it is nearer, at the same step", '[is_alpha] "tea"', "I like green Tea", 3],
  ["tags alone are no evidence", '"buy" [pos="DET"] [pos="NOUN"]', "saw the/DET dog/NOUN so buy it", 5],
  ["a repeat is no evidence", '"a"+ "b"', "x a a a y", 4],
])
  test(`explain blames the nearest miss: ${why}`, () => assert.equal(explain(query, text).end, blamed));

test("explain says so if no token is nearer than another", () => {
  assert.match(explain('"zebra" "crossing"', "I like tea").message, /^No token comes near the start of the rule\./);
});

test("explain speaks of a spaCy pattern in its own keys", () => {
  const { failures } = new RuleMatcher([{ pattern: [{ LOWER: "Paris" }] }]).explain(0, words("Paris"));
  assert.deepEqual(failures, [{ condition: 'LOWER="Paris"', values: { LOWER: "paris" } }]);
});

for (const [rule, ...expected] of [
  [[{ LOWER: "Paris" }], "error capitals"],
  [[{ LOWER: { IN: ["Paris", "rome"] } }], "warning capitals"],
  [[{ LOWER: "new york" }], "error space"],
  [[{ LOWER: "new york", OP: "?" }, {}], "warning space"],
  [[{ LOWER: "" }], "error empty"],
  [[{ POS: { IN: [] } }], "error empty"],
  [[{ OP: "{0}" }], "error empty"],
  [[{ IS_DIGIT: true, IS_ALPHA: true }], "error contradiction"],
  [[{ TEXT: "abc", LENGTH: 2 }], "error contradiction"],
  [[{ LENGTH: { ">": 2, "<": 3 } }], "error contradiction"],
  [[{ OP: "!" }], "error contradiction"],
  [[{ MORPH: "Number=Sing|Case=Nom" }], "error contradiction"],
  ['[pos="NOUN" & pos="VERB"]', "error contradiction"],
  ["[size>5 & size<2]", "error contradiction"],
  ['"New York"', "error space"],
  [[{ LOWER: "covid-19" }], "warning split"],
  [[{ TEXT: { NOT_IN: ["a", "e-mail"] } }], "warning split"],
  [[{ LEMMA: "e-mail" }], "warning split"],
  ['"Sept."%l', "warning split"],
  [[{ LOWER: { IN: ["mr.", "c++", "at&t", "'s", "n't", "'ll", "l'"] } }]],
  [[{ POS: "noun" }], "warning tag-case"],
  ['[tag="NN|nns"]', "warning tag-case"],
  ['[pos="noun"%c]'],
  ['[pos="thing"]'],
  ['[sem="Human" & sem="Female"]'],
  ['[message="disk full"]'],
  [[{ TEXT: " " }]],
  [[{ LOWER: "us", IS_UPPER: true }]],
])
  test(`lint of ${JSON.stringify(rule)}`, () => {
    assert.deepEqual(
      lint([typeof rule === "string" ? { query: rule } : { pattern: rule }]),
      expected.map((finding) => `0 ${finding}`),
    );
  });

test("a duplicate needs the same label only where all matches are kept", () => {
  const rules = [
    { label: "A", pattern: [{ TEXT: "a", POS: "X" }] },
    { label: "B", pattern: [{ TEXT: "a", POS: "X" }] },
    { label: "A", pattern: [{ pos: "X", ORTH: "a" }] },
  ];
  assert.deepEqual(new RuleMatcher(rules).lint(), [
    { ruleIndex: 2, severity: "warning", kind: "duplicate", message: "it repeats rule 0", duplicateOf: 0 },
  ]);
  assert.deepEqual(lint(rules, undefined, { match: "entities" }), ["1 warning duplicate", "2 warning duplicate"]);
});

test("given tokens, lint reports a field that none has", () => {
  const rules = [{ pattern: [{ LEMMA: "be" }] }, { query: '[pos="X" & lower="a"]' }, { query: '[sme="Human"]' }];
  assert.deepEqual(lint(rules), []);
  assert.deepEqual(lint(rules, words("a b/X")), ["0 warning missing-attribute", "2 warning missing-attribute"]);
});

test("a value is split or not according to the tokenizer in use, unless a token at hand has it", () => {
  const rules = [{ pattern: [{ LOWER: "covid-19" }] }, { pattern: [{ LOWER: "500mg" }] }, { pattern: "e-mail" }];
  assert.deepEqual(lint(rules), ["0 warning split"]);
  assert.deepEqual(lint(rules, undefined, { tokenizer: spacyTokenizer("en") }), ["1 warning split"]);
  assert.deepEqual(lint([{ query: `"don't"%c` }], undefined, { tokenizer: spacyTokenizer("en") }), ["0 warning split"]);
  assert.deepEqual(lint(rules, words("COVID-19")), []);
  assert.match(new RuleMatcher(rules).lint()[0].message, /"covid-19" into \["covid", "-", "19"\]/);
});

test("the right case of a tag is that of the tokens at hand", () => {
  const rules = [{ query: '[pos="noun"]' }, { pattern: [{ DEP: "root" }] }, { query: '[pos="VERB"]' }];
  assert.deepEqual(lint(rules, [{ pos: "DET", dep: "ROOT" }]), ["0 warning tag-case", "1 warning tag-case"]);
  assert.deepEqual(lint(rules, [{ pos: "verb", dep: "root" }]), ["2 warning tag-case"]);
});

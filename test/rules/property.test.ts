import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { RuleError, RuleMatcher } from "../../src/rules/index.js";
import { naiveFindAll, ruleArbitrary, runs, tokenArbitrary } from "./naive.js";

const rulesArbitrary = fc.array(ruleArbitrary, { minLength: 1, maxLength: 4 });
const tokensArbitrary = fc.array(tokenArbitrary, { maxLength: 14, size: "max" });
const optionsArbitrary = fc.record({
  match: fc.constantFrom("all", "all", "longest", "first", "entities"),
  maxLength: fc.constantFrom(undefined, undefined, 1, 3),
});
const greedy = fc.constantFrom(undefined, undefined, undefined, undefined, "FIRST", "LONGEST");

/** Feeds chunks through one reused array, as a caller may. */
function stream(matcher, tokens, chunkSize) {
  const scanner = matcher.scanner();
  const matches = [];
  const chunk = [];
  for (let at = 0; at < tokens.length; at += chunkSize) {
    chunk.splice(0, Infinity, ...tokens.slice(at, at + chunkSize));
    matches.push(...scanner.write(chunk));
  }
  return [...matches, ...scanner.end()];
}

function compare(rules, tokens, options, greedyByLabel, tinyCache) {
  const expected = naiveFindAll(rules, tokens, options, greedyByLabel);
  const matcher = new RuleMatcher(
    rules.map((rule) => ({ ...rule, greedy: greedyByLabel[rule.label] })),
    options,
  );
  if (tinyCache) matcher.core.machine.states.maxWeight = 200;
  assert.deepEqual(matcher.findAll(tokens), expected);
  assert.deepEqual([...matcher.iterate(tokens.values())], expected);
  assert.deepEqual(matcher.find(tokens), expected[0]);
  assert.equal(matcher.count(tokens), expected.length);
  assert.equal(matcher.test(tokens), expected.length > 0);
  for (const chunkSize of [1, 3]) assert.deepEqual(stream(matcher, tokens, chunkSize), expected);
}

test("every method agrees with a backtracking matcher, whole and streamed, even as the cache is dropped", () => {
  const greedyByLabel = fc.record({ L: greedy, M: greedy });
  fc.assert(
    fc.property(rulesArbitrary, tokensArbitrary, optionsArbitrary, greedyByLabel, fc.boolean(), compare),
    runs(1500),
  );
});

test("many rules that wait in gaps agree with a backtracking matcher", () => {
  const WORDS = [..."abcdefghijklmnop"];
  const word = fc.constantFrom(...WORDS);
  const is = (text) => ({ holds: (token) => token.text === text });
  const gapRule = fc.tuple(word, word, fc.option(word)).map(([first, last, barrier]) => ({
    label: "L",
    query: `"${first}" [${barrier ? `!"${barrier}"` : ""}]* "${last}"`,
    tree: { steps: [is(first), { body: { holds: ({ text }) => text !== barrier }, min: 0, max: Infinity }, is(last)] },
  }));
  fc.assert(
    fc.property(
      fc.array(gapRule, { minLength: 20, maxLength: 30 }),
      fc.array(fc.record({ text: word }), { minLength: 30, maxLength: 45 }),
      fc.record({
        match: fc.constantFrom("all", "longest", "first", "entities"),
        maxLength: fc.constantFrom(undefined, 20),
      }),
      fc.record({ L: greedy }),
      fc.boolean(),
      compare,
    ),
    runs(60),
  );
});

test("ranked selection among long overlapping matches agrees with a backtracking matcher", () => {
  const word = fc.constantFrom(..."abcd");
  const is = (text) => ({ holds: (token) => token.text === text });
  const bounds = fc.constantFrom([0, Infinity], [1, Infinity], [0, 3], [2, 6]);
  const rule = fc
    .tuple(fc.constantFrom("L", "M"), word, word, word, bounds)
    .map(([label, first, barrier, last, [min, max]]) => ({
      label,
      query: `"${first}" [!"${barrier}"]{${min},${max === Infinity ? "" : max}} "${last}"`,
      tree: { steps: [is(first), { body: { holds: ({ text }) => text !== barrier }, min, max }, is(last)] },
    }));
  fc.assert(
    fc.property(
      fc.array(rule, { minLength: 2, maxLength: 6 }),
      fc.array(fc.record({ text: word }), { minLength: 30, maxLength: 60 }),
      fc.record({ match: fc.constantFrom("all", "first", "entities"), maxLength: fc.constantFrom(undefined, 5, 9) }),
      fc.record({ L: fc.constantFrom(undefined, "FIRST", "LONGEST"), M: greedy }),
      fc.constant(false),
      compare,
    ),
    runs(200),
  );
});

test("explain and lint never contradict the matches", () => {
  const check = (rule, tokens) => {
    const matcher = new RuleMatcher([rule]);
    const matches = naiveFindAll([rule], tokens);
    const { matched, start, end } = matcher.explain(0, tokens);
    assert.equal(matched, matches.length > 0);
    if (matched) assert.ok(matches.some((match) => match.start === start && match.end === end));
    // Lint takes `lower` to follow from the text, which a token's own field of that name overrides.
    if (matched && tokens.every((token) => token.lower === undefined))
      assert.deepEqual(
        matcher.lint().filter((finding) => finding.severity === "error"),
        [],
      );
  };
  fc.assert(fc.property(ruleArbitrary, tokensArbitrary, check), runs(600));
});

test("any text is a query or gets an error with a place in it", () => {
  const PIECES = String.raw`[ ] ( ) (?= (?<! (? | & ! = != < >= " ' "a" "(" "\" "[a" "a{2" \ %c % ? * + {2} {1, {,} {3,1} {99999} x: : pos 1.5 - <s> </s> ^ $ # 😀 é true`;
  const piece = fc.constantFrom(...PIECES.split(" "), " ", "\n", "\0", "`", "\ud800");
  const damaged = fc
    .tuple(ruleArbitrary, fc.nat(), fc.nat(3), piece)
    .map(
      ([{ query }, at, cut, added]) =>
        query.slice(0, at % query.length) + added + query.slice((at % query.length) + cut),
    );
  const outcomes = { parsed: 0, refused: 0 };
  const check = (query) => {
    try {
      new RuleMatcher([{ query }]).findAll([{ text: "a" }, {}, { text: "b", pos: ["X"] }]);
      outcomes.parsed++;
    } catch (error) {
      assert.ok(error instanceof RuleError, error);
      assert.ok(error.position.offset >= 0 && error.position.offset <= query.length);
      assert.match(error.message, /\n {2,}\^$/);
      outcomes.refused++;
    }
  };
  const soup = fc.array(piece).map((pieces) => pieces.join(""));
  fc.assert(fc.property(fc.oneof(soup, damaged), check), runs(8000));
  assert.ok(outcomes.parsed > 100 && outcomes.refused > 100, JSON.stringify(outcomes));
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { RuleMatcher, tokenize } from "../../src/rules/index.js";
import { spans, words } from "./support.js";

const compile = (query) => new RuleMatcher([{ query }]);

for (const [query, tokens, expected] of [
  ['"buys?"', "buy buys buyer rebuy", "0-1 1-2"],
  ['"a|b"', "a b ab", "0-1 1-2"],
  ["'é.*'%c", "École ecole", "0-1"],
  ['"σοφός"%c', "ΣΟΦΌΣ", "0-1"],
  ['"a.b"%l', "a.b axb", "0-1"],
  ['"\\"" "\\."', '" . " x', "0-2"],
  ['[text="a" & pos!="NOUN"]', "a/NOUN a/DET a", "1-2 2-3"],
  ['["a" | "b" & pos="X"]', "a b b/X", "0-1 2-3"],
  ['[!("a" | "b") & pos="X"]', "a/X c/X c", "1-2"],
  ["[length>=2 & length<4]", "a ab abcd", "1-2"],
  ["[text>1.5]", "1 2 x 1e3", "1-2 3-4"],
  ['[is_title & !isStop & lower!="bob"]', "The Ann Bob ann", "1-2"],
  ['[sem="Human"]', [{ sem: ["Animal", "Human"] }, { sem: "Plant" }, {}], "0-1"],
  ['[sem!="Human"]', [{ sem: ["Animal", "Human"] }, { sem: "Plant" }, {}], "1-2 2-3"],
  ['[morph="Case=Nom"]', [{ morph: "Case=Acc,Nom|Number=Sing" }, { morph: "Case=Acc" }], "0-1"],
  ["[http.status=404 & `is new`=false]", [{ http: { status: 404 }, "is new": false }, { http: null }], "0-1"],
  ['[constructor=".*"]', [{}, { constructor: "x" }], "1-2"],
  ['"a" [] "c"', "a b c a c", "0-3"],
  ['("a" "b"){2,3}', "a b a b a b", "0-4 0-6 2-6"],
  ['"a" "b" | "c"', "a b a c", "0-2 3-4"],
  ['"a"*', "b a", "1-2"],
  ['"a" (?= "b" "c")', "a b c a b", "0-1"],
  ['"a" (?! "b")', "a b a c a", "2-3 4-5"],
  ['(?<= "x" []?) "a"', "x a x y a y y a", "1-2 4-5"],
  ['(?<! "not") "good"', "good not good", "0-1"],
  ["<s> []", tokenize("One two. Three"), "0-1 3-4"],
  ["[] $", tokenize("One two. Three"), "2-3 3-4"],
  ['"a" # first\n"b" # second', "a b", "0-2"],
])
  test(query, () => assert.equal(spans({ query }, tokens), expected));

for (const [query, text, captures] of [
  ['who:[] "buys" what:([]+)', "Ann buys old boats", { who: [0, 1], what: [2, 4] }],
  ['x:"a"* y:"a"+', "a a a", { x: [0, 2], y: [2, 3] }],
  ['(left:"a" | right:"a") "b"', "a b", { left: [0, 1] }],
  ['(last:"a")+', "a a a", { last: [2, 3] }],
  ['unused:"x"? "a"', "a", {}],
  ['__proto__:"a"', "a", { ["__proto__"]: [0, 1] }],
])
  test(`captures of ${query}`, () => {
    assert.deepEqual(new RuleMatcher([{ query }], { match: "longest" }).findAll(words(text))[0].captures, captures);
  });

test("a syntax error shows the line, a caret and what was expected", () => {
  assert.throws(() => compile('"a"\n["東京" pos="X"]'), {
    name: "RuleError",
    key: "query",
    position: { offset: 10, line: 2, column: 7 },
    message: [
      'rules[0].query: expected "&", "|" or "]", but found "pos" (line 2, column 7)',
      '  ["東京" pos="X"]',
      "          ^",
    ].join("\n"),
  });
});

for (const [query, offset, reason] of [
  ["", 0, /expected a token .* but the query ends/],
  ["male bull", 0, /"word", but found "male"/],
  ["[pos=NOUN]", 5, /expected a quoted value/],
  ['[pos="NOUN]', 5, /closing quote/],
  ['[length>"2"]', 8, /expected a number/],
  ['("a"', 4, /expected "\)"/],
  ['"a")', 3, /the end of the query/],
  ['"a"%d', 4, /the flag c or l/],
  ['"a"{x}', 3, /expected a count/],
  ["[]*?", 3, /none is lazy/],
  ['"a" "?"', 4, /nothing to repeat; write \\\?/],
  ['"a" (?= []*)', 4, /bounded length/],
  ['"C++"', 0, /put %l after the closing quote/],
  ["(?= x:[])", 0, /cannot hold a capture/],
  [`${"(".repeat(101)}[]${")".repeat(101)}`, 101, /limit of 100/],
])
  test(`${query.slice(0, 20) || "an empty query"} is refused at ${offset}`, () => {
    assert.throws(() => compile(query), { position: { offset, line: 1, column: offset + 1 }, reason });
  });

test("counted repeats that multiply are refused at once", () => {
  assert.throws(() => compile("(([]{1000}){1000}){1000}"), /limit of 100000 parts/);
});

// What spaCy's patterns mean, without Python. `npm run test:spacy` compares with spaCy itself.

import assert from "node:assert/strict";
import { test } from "node:test";
import { RuleMatcher } from "../../src/rules/index.js";
import { spans, words } from "./support.js";

/** A token object, the tokens that it accepts, and those that it refuses. A string stands for words. */
const TOKEN_CASES = [
  [{ ORTH: "Ab" }, "Ab", "ab"],
  [{ text: "Ab" }, "Ab", "AB"],
  [{ LOWER: "straße" }, "Straße", "STRASSE"],
  [{ NORM: "$" }, [{ text: "€" }, { text: "x", norm: "$" }], [{ text: "$", norm: "x" }]],
  [{ LENGTH: 2 }, "ab 😀😀", "😀 abc"],
  [{ LENGTH: { ">": 1, "!=": 3, "<=": 4 } }, "ab abcd", "a abc abcde"],
  [{ SHAPE: "Xxxxx-dd" }, "Hello-12 Étonnant-99", "Hell-12"],
  [{ SHAPE: "LONG" }, "a".repeat(100), "a".repeat(99)],
  [{ PREFIX: "😀", SUFFIX: "ing" }, "😀ing", "ring 😀in"],
  [{ POS: "NOUN", TAG: "" }, [{ pos: "NOUN" }], [{ pos: "NOUN", tag: "NN" }, {}]],
  [{ LEMMA: "be", DEP: "cop" }, [{ lemma: "be", dep: "cop" }], [{ lemma: "be" }]],
  [{ ENT_TYPE: "ORG", ENT_ID: "a", ENT_KB_ID: "Q1" }, [{ entType: "ORG", entId: "a", entKbId: "Q1" }], [{}]],
  [{ ENT_IOB: 3 }, [{ entIob: "B" }], [{ entIob: "I" }, {}]],
  [{ MORPH: "A=x,y|B=z" }, [{ morph: "B=z|A=y,x" }], [{ morph: "A=x,y" }]],
  [{ MORPH: { IN: ["B=z|A=x"] } }, [{ morph: "A=x|B=z" }], [{ morph: "A=x" }]],
  [{ MORPH: { IS_SUPERSET: ["A=y", "B=z"] } }, [{ morph: "A=x,y|B=z" }], [{ morph: "A=y" }]],
  [{ MORPH: { IS_SUBSET: ["A=x"] } }, [{ morph: "A=x" }, { morph: "" }], [{ morph: "A=x,y" }]],
  [{ SPACY: true }, [{ spaceAfter: true }], [{ spaceAfter: false }]],
  [{ IS_SENT_START: false, SENT_START: false }, [{}, { isSentStart: false }], [{ isSentStart: true }]],
  [{ IS_ALPHA: true }, "é 三", "e\u0301 a1"],
  [{ IS_DIGIT: true }, "12 ² ① ٣", "½ 三 1.5"],
  [{ IS_ASCII: true }, "a~", "é"],
  [{ IS_PUNCT: true }, "… !?", "$ +"],
  [{ IS_CURRENCY: true }, "$ €", "US$"],
  [{ IS_SPACE: true }, "\n \u00a0 \x1c", "\ufeff"],
  [{ IS_LOWER: true }, "a1", "1 aB"],
  [{ IS_UPPER: true }, "A1", "1 Ab"],
  [{ IS_TITLE: true }, "U.S. A1", "Don't McDonald"],
  [{ IS_BRACKET: true }, "( >", "«"],
  [{ IS_QUOTE: true }, "« ``", "("],
  [{ IS_LEFT_PUNCT: true }, "( “", ") ”"],
  [{ IS_RIGHT_PUNCT: true }, ") ”", "( “"],
  [{ IS_STOP: true }, "The n't", "ferry"],
  [{ LIKE_NUM: true }, "-1,000.5 1/2 Ten 21st twentieth", "1/2/3 twenty-one --1"],
  [{ LIKE_EMAIL: true }, "a.b@c.org,", "a@b (a@b.org"],
  [{ LIKE_URL: true }, "https://x www.a example.org a.de/x", "a@b.org .net 10.0.0.1"],
  [{ LOWER: { IN: ["a", "b"], NOT_IN: ["b"] } }, "A", "b c"],
  [{ TEXT: { REGEX: "b+c" } }, "abbcd", "ac"],
  [{ TEXT: { REGEX: { NOT_IN: ["^a", "z$"] } } }, "za", "ab bz"],
  [{ TEXT: { FUZZY1: "form" } }, "farm for f😀rm", "from FOrm"],
  [{ TEXT: { FUZZY: { IN: ["cat"] } } }, "c cow", "dog"],
  [{ TEXT: { FUZZY: "abcdefghijklmno" } }, "abcdefghijk", "abcdefghij"],
  [{ _: { rank: { ">=": 2 }, ok: true } }, [{ rank: 2.5, ok: true }], [{ rank: 1, ok: true }, { rank: 2 }]],
  [{ _: { tags: { INTERSECTS: ["a"] } } }, [{ tags: ["b", "a"] }, { tags: "a" }], [{ tags: [] }, {}]],
  [{ _: { tags: { NOT_IN: ["a"] } } }, [{ tags: "b" }], [{ tags: ["b"] }, { tags: 1.5 }, {}]],
];

/** Where Python and JavaScript read an expression differently. */
const REGEX_CASES = [
  ["^\\w+$", "über 三", "a-b"],
  ["^\\d$", "٣", "²"],
  ["\\bber", "ber", "über"],
  ["(?i)^the$", "THE", "then"],
  ["^a$", "a\n", "a\n\n"],
  ["\\Aa\\Z", "a", "a\n AaZ"],
  ["^.$", "😀 \r", "\n"],
  ["^a{,2}$", "a aa", "aaa a{,2}"],
  ["^[]a]\\-\\%{$", "]-%{", "b-%{"],
  ["(?P<x>.)(?P=x)", "book", "bok"],
  ["(?x) a b # note", "ab", "a"],
  ["^[^\\W\\d]+$", "é_", "a1"],
].map(([REGEX, ...rest]) => [{ TEXT: { REGEX } }, ...rest]);

for (const [spec, accepted, refused] of [...TOKEN_CASES, ...REGEX_CASES])
  test(JSON.stringify(spec), () => {
    const [good, bad] = [accepted, refused].map((list) => (typeof list === "string" ? words(list) : list));
    const tokens = [...good, ...bad];
    const found = new RuleMatcher([{ pattern: [spec] }]).findAll(tokens).map(({ start }) => tokens[start]);
    assert.deepEqual(found, good);
  });

test("every operator", () => {
  const lengths = { "?": "01", "*": "0123", "+": "123", 1: "1", "{2}": "2", "{0}": "0" };
  Object.assign(lengths, { "{1,2}": "12", "{2,}": "23", "{,2}": "012" });
  for (const [OP, counts] of Object.entries(lengths)) {
    const expected = [...counts].map((count) => `0-${Number(count) + 1}`).join(" ");
    assert.equal(spans({ pattern: [{ TEXT: "x" }, { TEXT: "a", OP }] }, "x a a a b"), expected, OP);
  }
});

test('"!" takes one token that fails the conditions together', () => {
  const pattern = [{ TEXT: "x" }, { TEXT: "a", POS: "DET", OP: "!" }];
  assert.equal(spans({ pattern }, "x a/DET x a/NOUN x"), "2-4");
});

test("greedy filters within a label only", () => {
  const find = (greedy) =>
    new RuleMatcher([
      { label: "A", pattern: "a b", greedy },
      { label: "A", pattern: "b c d", greedy },
      { label: "B", pattern: "b" },
    ])
      .findAll(words("a b c d"))
      .map(({ ruleIndex }) => ruleIndex);
  assert.deepEqual(find("FIRST"), [0, 2]);
  assert.deepEqual(find("LONGEST"), [2, 1]);
});

test("lang and stopWords serve LIKE_NUM, IS_STOP and LANG", () => {
  assert.equal(spans({ pattern: [{ LIKE_NUM: true, LANG: "de" }] }, "ten 10", { lang: "de-AT" }), "1-2");
  assert.equal(spans({ pattern: [{ IS_STOP: true }] }, "the Der", { stopWords: ["der"] }), "1-2");
});

const regex = (REGEX) => ({ TEXT: { REGEX } });
for (const [spec, key, reason] of [
  [{ LOWR: "a" }, "LOWR", /unknown key/],
  [{ LOWER: null }, "LOWER", /expected a string, not null/],
  [{ LOWER: { ONE_OF: [] } }, "LOWER.ONE_OF", /unknown predicate/],
  [{ LOWER: { IN: "a" } }, "LOWER.IN", /expected a list/],
  [{ LOWER: { ">": 1 } }, "LOWER.>", /only to LENGTH/],
  [{ IS_ALPHA: "true" }, "IS_ALPHA", /true or false/],
  [{ OP: "{,}" }, "OP", /expected "!"/],
  [{ OP: "{3,1}" }, "OP", /reversed/],
  [{ OP: "{10001}" }, "OP", /limit of 10000/],
  [regex("a++"), "TEXT.REGEX", /possessive quantifier/],
  [regex("(?>a)"), "TEXT.REGEX", /atomic group/],
  [regex("(?i:a)b"), "TEXT.REGEX", /\(\?i:/],
  [regex("(a)(?(1)b)"), "TEXT.REGEX", /conditional group/],
  [regex("(a)?\\1"), "TEXT.REGEX", /may not have matched/],
  [regex("\\N{DASH}"), "TEXT.REGEX", /named character/],
])
  test(`${JSON.stringify(spec)} is refused, with its place`, () => {
    const rules = [{ pattern: "fine" }, { pattern: [{}, spec] }];
    assert.throws(() => new RuleMatcher(rules), { name: "RuleError", ruleIndex: 1, key: `pattern[1].${key}`, reason });
  });

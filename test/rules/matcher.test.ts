import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Lexicon, RuleMatcher, spacyTokenizer, tokenize } from "../../src/rules/index.js";
import { spans, words } from "./support.js";

const EXAMPLES = new URL("../reference/fixtures/worked-examples.json", import.meta.url);
const triples = (matches) => matches.map(({ ruleIndex, start, end }) => [ruleIndex, start, end]);
const queries = (...list) => list.map((query) => ({ query }));
const repeat = (text, length) => Array.from({ length }, () => ({ text }));

for (const { name, rules, tokens, expected } of JSON.parse(readFileSync(EXAMPLES, "utf8")).multiAttribute.tokenCases)
  test(`Ando, Shishibori and Aoe: ${name}`, () => {
    const asPattern = (rule) => ({ pattern: rule.map((pairs) => ({ _: pairs })) });
    const asToken = (pairs) => Object.entries(pairs).map(([key, value]) => `${key}="${value}"`);
    const asQuery = (rule) => ({ query: rule.map((pairs) => `[${asToken(pairs).join(" & ")}]`).join(" ") });
    for (const write of [asPattern, asQuery])
      assert.deepEqual(triples(new RuleMatcher(rules.map(write)).findAll(tokens)), expected);
  });

test("the three notations mix, and a match carries its rule's label and id", () => {
  const matcher = new RuleMatcher([
    { label: "DRUG", pattern: [{ LOWER: "vitamin" }, { LENGTH: 1 }] },
    { label: "CITY", pattern: "New York", id: "nyc" },
    { query: '[pos="ADJ"]+ who:[pos="NOUN"]' },
  ]);
  assert.deepEqual(matcher.findAll(words("New York gives old/ADJ people/NOUN Vitamin D")), [
    { ruleIndex: 1, label: "CITY", id: "nyc", start: 0, end: 2, captures: {} },
    { ruleIndex: 2, label: undefined, id: undefined, start: 3, end: 5, captures: { who: [4, 5] } },
    { ruleIndex: 0, label: "DRUG", id: undefined, start: 5, end: 7, captures: {} },
  ]);
});

test("a match has its rule's data, in every mode and in a scanner, and none if the rule has none", () => {
  const data = { price: 3 };
  const rules = [{ pattern: "tea", data }, { pattern: "milk" }, { pattern: "ice", data: null }];
  const tokens = words("tea milk ice");
  for (const match of ["all", "longest", "first", "entities"]) {
    const matcher = new RuleMatcher(rules, { match });
    const scanner = matcher.scanner();
    const scanned = [...scanner.write(tokens), ...scanner.end()];
    for (const [tea, milk, ice] of [matcher.findAll(tokens), [...matcher.iterate(tokens)], scanned])
      assert.deepEqual([tea.data === data, "data" in milk, ice.data], [true, false, null]);
    assert.equal(matcher.find(tokens).data, data);
  }
});

test("countByPattern counts what findAll keeps, and info names the fields that are read", () => {
  const rules = queries('"a"+', '"a" [pos="NOUN"]', '"z"');
  const counts = (match) => new RuleMatcher(rules, { match }).countByPattern(words("a a b/NOUN a"));
  assert.deepEqual(counts("all"), [4, 1, 0]);
  assert.deepEqual(counts("longest"), [2, 0, 0]);
  assert.deepEqual(new RuleMatcher(rules).info, { patternCount: 3, fields: ["text", "pos"] });
});

test("each mode chooses its own among overlapping matches", () => {
  const rules = queries('"a"', '"a" "b"', '"b" "c" "d"');
  const choose = (match) => new RuleMatcher(rules, { match }).findAll(words("a b c d")).map((one) => one.ruleIndex);
  assert.deepEqual(["all", "longest", "first", "entities"].map(choose), [[0, 1, 2], [1], [0, 2], [0, 2]]);
});

test("phrases follow the tokenizer and phraseKey", () => {
  assert.equal(spans({ pattern: "e-mail" }, "e - mail e-mail"), "0-3");
  assert.equal(spans({ pattern: "e-mail" }, "e - mail e-mail", { tokenizer: (text) => text.split(" ") }), "3-4");
  assert.equal(spans({ pattern: "New York" }, "NEW york"), "");
  assert.equal(spans({ pattern: "New York" }, "NEW york", { phraseKey: "LOWER" }), "0-2");
  assert.equal(spans({ pattern: "AB 12" }, "XY 99 xy 99", { phraseKey: "SHAPE" }), "0-2");
});

for (const [name, tokenizer] of Object.entries({ tokenize, spacyTokenizer: spacyTokenizer("en") }))
  test(`a phrase that ignores case matches however its case makes ${name} split it`, () => {
    for (const written of ["Acme Trading Inc.", "St. Louis Node.js Ltd.", "AT&T", "C++", "Dr. No, Ph.D.", "500mg"]) {
      const spellings = [written, written.toLowerCase(), written.toUpperCase()];
      const lexicon = new Lexicon([{ word: written.toLowerCase(), known: true }], { tokenizer });
      for (const spelling of spellings) {
        const tokens = tokenizer(`at ${spelling} now`);
        const spans = (matcher) => matcher.findAll(tokens).map(({ start, end }) => [start, end]);
        for (const pattern of spellings) {
          const matcher = new RuleMatcher([{ pattern }], { tokenizer, phraseKey: "LOWER" });
          assert.deepEqual(spans(matcher), [[1, tokens.length - 1]], `${pattern} in ${spelling}`);
        }
        assert.ok(
          lexicon
            .annotate(tokens)
            .slice(1, -1)
            .every(({ known }) => known),
          spelling,
        );
      }
    }
  });

test("a tokenizer that knows only the phrases as they are written still serves", () => {
  const tokenizer = (phrase) => ({ "ACME INC.": ["ACME", "INC."] })[phrase];
  assert.equal(spans({ pattern: "ACME INC." }, "acme inc.", { tokenizer, phraseKey: "LOWER" }), "0-2");
});

test("a scanner releases a match once nothing can change it, and holds it until then", () => {
  const scanner = new RuleMatcher(queries('"a" "b"+'), { match: "longest" }).scanner();
  assert.deepEqual(scanner.write(words("x a b")), []);
  assert.deepEqual(scanner.write(words("b")), []);
  assert.deepEqual(triples(scanner.write(words("x a"))), [[0, 1, 4]]);
  assert.deepEqual(scanner.write(words("b")), []);
  assert.deepEqual(triples(scanner.end()), [[0, 5, 7]]);
  assert.throws(() => scanner.write([]), /has ended/);
});

test("a scanner refuses a bad chunk whole, and goes on", () => {
  const scanner = new RuleMatcher(queries('"a" "b"')).scanner();
  scanner.write(words("a"));
  assert.throws(() => scanner.write([{ text: "x" }, null]), /tokens\[2\] must be an object/);
  assert.deepEqual(triples(scanner.write(words("b"))), [[0, 0, 2]]);
});

test("a scanner bounds a match at 10,000 tokens, and an array does not", () => {
  const matcher = new RuleMatcher(queries('"a" []* "b"'));
  const tokens = (length) => [{ text: "a" }, ...repeat("x", length - 2), { text: "b" }];
  const scan = (length) => {
    const scanner = matcher.scanner();
    return [...scanner.write(tokens(length)), ...scanner.end()].length;
  };
  assert.deepEqual([scan(10_000), scan(10_001), matcher.count(tokens(10_001))], [1, 0, 1]);
});

test("scanners of one matcher do not disturb each other", () => {
  const matcher = new RuleMatcher(queries('"a" "b"'));
  const [first, second] = [matcher.scanner(), matcher.scanner()];
  first.write(words("a"));
  second.write(words("x x a"));
  assert.deepEqual(triples([...first.write(words("b")), ...second.write(words("b"))]), [
    [0, 0, 2],
    [0, 2, 4],
  ]);
});

test("iterate and test stop early on an endless stream of records", () => {
  function* events() {
    for (let number = 0; ; number++) yield { status: number % 1000 };
  }
  const matcher = new RuleMatcher(queries("[status=999] [status<1]"));
  const [first, second] = matcher.iterate(events());
  assert.deepEqual([first.start, second.start, matcher.test(events())], [999, 1999, true]);
});

test("gaps and nested repeats finish where backtracking never would", () => {
  const tokens = repeat("a", 5000);
  assert.equal(new RuleMatcher(queries('(("a"*)*)* "b"', '"a" []* "a" []* "b"')).count(tokens), 0);
  assert.equal(new RuleMatcher(queries('("a"+)+')).count(tokens), (5000 * 5001) / 2);
  assert.equal(spans({ query: 'x:("a"+)+' }, tokens, { match: "longest" }), "0-5000");
});

test("a regex runs once for each distinct value", (context) => {
  const matcher = new RuleMatcher([{ pattern: [{ TEXT: { REGEX: "zq+" } }] }]);
  const tokens = [...repeat("zq", 50), ...repeat("other", 50)];
  const { mock } = context.mock.method(RegExp.prototype, "test");
  const count = matcher.count(tokens);
  const tried = mock.calls.map((call) => call.arguments[0]);
  mock.restore();
  assert.deepEqual([count, tried], [50, ["zq", "other"]]);
});

test("a matcher and a lexicon work behind deep proxies, such as Vue's", () => {
  const reactive = (value) =>
    typeof value === "object" && value !== null && Object.isExtensible(value)
      ? new Proxy(value, { get: (target, key, receiver) => reactive(Reflect.get(target, key, receiver)) })
      : value;
  const matcher = reactive(new RuleMatcher(queries('x:[sem="drug"]')));
  const tokens = reactive(new Lexicon([{ word: "aspirin", sem: "drug" }])).annotate(words("take aspirin"));
  assert.deepEqual(triples(matcher.findAll(tokens)), [[0, 1, 2]]);
  assert.deepEqual(triples(matcher.scanner().write(tokens)), [[0, 1, 2]]);
  assert.deepEqual([matcher.count(tokens), matcher.explain(0, tokens).matched, matcher.lint()], [1, true, []]);
  assert.deepEqual([matcher.countByPattern(tokens), matcher.info.patternCount], [[1], 1]);
});

test("wrong arguments are named", () => {
  const matcher = new RuleMatcher(queries("[]"));
  assert.throws(() => matcher.findAll("some text"), /not a string\. Use tokenize/);
  assert.throws(() => matcher.findAll(["word"]), /tokens\[0\] must be an object.*write \{ text \}/);
  assert.throws(() => matcher.explain(1, []), RangeError);
  assert.throws(() => new RuleMatcher([], { mach: "all" }), /mach/);
  assert.throws(() => new RuleMatcher([], { match: "best" }), /options\.match/);
  assert.throws(() => new RuleMatcher([], { maxLength: 0 }), /options\.maxLength/);
  assert.throws(() => new RuleMatcher([], { stopWords: [1] }), /stopWords\[0\]/);
  assert.throws(() => new RuleMatcher([{ label: "X" }]), /rules\[0\]: a rule needs either/);
  assert.throws(() => new RuleMatcher([{ query: "[]", greedy: "longest" }]), /rules\[0\]\.greedy/);
});

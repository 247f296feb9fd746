import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { RegexMatcher } from "../../src/regex/index.js";
import { assertEveryMember, naiveMatches } from "./naive.js";

/** Enough regexes that even a short input takes the keyword pass. */
const padding = Array.from({ length: 10 }, (_, index) => new RegExp(`padding${index}`));

test("a match has its pattern, data, captures and groups", () => {
  const pattern = "(?i)bearer (?P<token>\\S+)(!)?";
  const [key, bearer] = new RegexMatcher([/AK\d/, { pattern, data: "auth" }]).findAll("AK1 Bearer xy");
  assert.deepEqual(key, { patternIndex: 0, pattern: /AK\d/, start: 0, end: 3, captures: ["AK1"] });
  assert.deepEqual(
    { ...bearer, groups: { ...bearer.groups } },
    {
      patternIndex: 1,
      pattern,
      data: "auth",
      start: 4,
      end: 13,
      captures: ["Bearer xy", "xy", undefined],
      groups: { token: "xy" },
    },
  );
});

for (const [regExp, expected] of [
  [/(GET|POST) \S+ HTTP/, [[" HTTP"], ["GET ", "POST "]]],
  [/gh[po]_\w{36}/, [["gho_", "ghp_"]]],
  [/https?:\/\//, [["http://", "https://"]]],
  [/[Bb]ot\b-x/, [["bot-x"]]],
  [/foo(bar\s+|baz\w+)/, [["foobar", "foobaz"]]],
  [/\w+alpha.*|.*omega\w/, [["alpha", "omega"]]],
  [/a\/b\\c\.d-e/i, [["a/b\\c.d-e"]]],
  [/-{5}BEGIN/, [["-----BEGIN"]]],
  [/(?<=key=)\S+(?!other)/, [["key="]]],
  [/^(?=.*alpha)(?=.*omega)/, [["alpha"], ["omega"]]],
  [/(ſK)\1/iu, [["sk"]]],
  [/abc\ud83d/, [["abc"]]],
  [/\d+/, []],
  [/abc|\w/, []],
  [/(abc)*/, []],
])
  test(`${regExp} needs ${JSON.stringify(expected)}`, () => {
    const { core, info } = new RegexMatcher([regExp]);
    assert.deepEqual(core.set.prefilter.conditions[0].map(({ strings }) => strings).sort(), expected);
    assert.deepEqual(info.unfiltered, expected.length === 0 ? [0] : []);
  });

test("a regex does not run unless all its clauses hold, with the right case", () => {
  const { core } = new RegexMatcher([/alpha.*omega/, /AKIA\w+/, /beta/i, ...padding]);
  const running = (input) => core.set.prefilter.candidates(input).map(({ index }) => index);
  assert.deepEqual(running("alpha akia BETA"), [2]);
  assert.deepEqual(running("AKIA omega alpha"), [0, 1]);
});

test("a regex that backtracks without end does not run where its literal is missing", () => {
  const input = "a".repeat(100);
  for (const others of [[], padding]) assert.equal(new RegexMatcher([/(a+)+needle/, ...others]).test(input), false);
  // Nor does it run on the other lines of a long input.
  assert.equal(new RegexMatcher([/(a+)+needle/]).count(`${input}\n`.repeat(50) + "aneedle"), 1);
});

test("hits are found in every window of a very long input, however dense they are", () => {
  const regExps = [/\w+@example/, /key.{0,30}=é+/i, /^é/m, /(?<=😀 )k/u, /rare$/];
  const input = `${`é ann@example 😀 key  =éé ${"~".repeat(300)}\n`.repeat(700)}${"😀 k".repeat(9000)} rare`;
  assertEveryMember(new RegexMatcher(regExps), input, naiveMatches(regExps, input));
});

test("searches of one matcher may interleave", () => {
  const matcher = new RegexMatcher([/cat\d/, /dog\d/, ...padding]);
  for (const gap of [" ", " ".repeat(1000)]) {
    const input = ["cat1", "dog2", "cat3"].join(gap);
    const disturb = (match) => (matcher.findAll(`dog7${gap}dog8`), match.captures[0]);
    assert.deepEqual(Array.from(matcher.iterate(input), disturb), ["cat1", "dog2", "cat3"]);
    assert.deepEqual(Array.from(matcher.matching(input), disturb), ["cat1", "dog2"]);
    assert.equal(matcher.replace(input, disturb), input);
  }
});

test("a RegExp's g flag and lastIndex are ignored and left alone, and its realm does not matter", () => {
  const regExp = Object.assign(/a/g, { lastIndex: 2 });
  assert.deepEqual(new RegexMatcher([regExp, runInNewContext("/a/d")]).countByPattern("aaa"), [3, 3]);
  assert.equal(regExp.lastIndex, 2);
});

test("a matcher works behind a Proxy", () => assert.ok(new Proxy(new RegexMatcher([/a/]), {}).test("a")));

test("an empty list matches nothing", () => {
  for (const input of ["", "a".repeat(1000)]) assertEveryMember(new RegexMatcher([]), input, []);
});

test("redact gives a star for each character, a lone surrogate too, and replace takes $ literally", () => {
  assert.equal(new RegexMatcher([/<.*>/, /x*/]).redact("a<😀\ude00>b"), "a****b");
  assert.equal(new RegexMatcher([/(a)/]).replace("bab", "$1"), "b$1b");
});

test("replace can keep the case", () => {
  assert.equal(new RegexMatcher([/gr[ae]y/i]).replace("Grey, GRAY, grey", "ash", { keepCase: true }), "Ash, ASH, ash");
});

test("bad arguments are refused by name", () => {
  const matcher = new RegexMatcher([/a/]);
  for (const [call, error] of [
    [() => new RegexMatcher("abc"), /^TypeError: patterns must be an array/],
    [() => new RegexMatcher([/a/, 7]), /^TypeError: patterns\[1\] must be a RegExp, a string or \{ pattern \}, not 7/],
    [() => new RegexMatcher([{ data: 1 }]), /^TypeError: patterns\[0\].pattern must be/],
    [() => new RegexMatcher([{ pattern: "a", flags: "i" }]), /unknown key "flags"/],
    [() => new RegexMatcher([/a/], { ignoreCase: true }), /takes no options/],
    [() => new RegexMatcher([/a/], { match: "best" }), /^RangeError: options.match must be one of/],
    [() => new RegexMatcher([/a/], { matches: "all" }), /^TypeError: options has the unknown key "matches"/],
    [() => matcher.replace("a", "b", { keepcase: true }), /^TypeError: options has the unknown key "keepcase"/],
    [() => new RegexMatcher([/a/y]), /^RangeError: patterns\[0\] has the sticky flag/],
    [() => new RegexMatcher(["a".repeat(100_001)]), /^RangeError: patterns\[0\] is 100001 characters long/],
    [() => new RegexMatcher(new Array(100_001).fill("(")), /^RangeError: There are more than 100000 regexes/],
    [
      () => new RegexMatcher([{ pattern: "(?P<a>x)(y)", group: "b" }]),
      /^RangeError: patterns\[0\].group is "b", .* It has: a, 2/,
    ],
    [() => new RegexMatcher([{ pattern: /a/, group: true }]), /^TypeError: patterns\[0\].group must be/],
    [() => new RegexMatcher([/a/], { except: "ab" }), /^TypeError: options.except must be an array/],
    [() => matcher.iterate(new Uint16Array(1)), /^TypeError: The input must be a string/],
    [() => matcher.matching(undefined), /^TypeError: The input must be a string/],
    [() => matcher.replace("b", 7), /^TypeError: The replacement must be/],
    [() => matcher.replace("a", () => 7), /^TypeError: What the replacement function returns/],
    [() => matcher.redact("b", "#"), /For a mask, pass/],
  ])
    assert.throws(call, error);
});

test("a regex without a rare literal is found by the rarest part of its shape", () => {
  const address = /\b[\w.]{1,64}(?:@|%40)\w+/;
  const matcher = new RegexMatcher([address]);
  const input = `${"plain words ".repeat(100)}jo.lee%40corp and ann@corp`;
  assert.deepEqual(matcher.findAll(input), naiveMatches([address], input));
  assert.equal(matcher.core.set.regexes[0].split.rest.items[0].kind, "choice");
});

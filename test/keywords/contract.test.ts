// The parts of KeywordMatcher's contract that a list of spans cannot state: shapes, types, bad bytes and errors.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { assertFinds, build, cut, ENGINES, everyOffset, plain, scan, toSpans, utf8 } from "./contract-helpers.js";

const bytes = (text: string) => new Uint8Array(Buffer.from(text, "latin1"));

test("a match has the pattern as given, and data only if there was some", () => {
  const matcher = new KeywordMatcher(
    ["Cat", { pattern: "dog", data: "hound" }, { pattern: "ox", data: 0 }, { pattern: "emu" }],
    {
      ignoreCase: true,
    },
  );
  const expected = [
    { patternIndex: 1, pattern: "dog", data: "hound", start: 2, end: 5 },
    { patternIndex: 0, pattern: "Cat", start: 6, end: 9 },
    { patternIndex: 2, pattern: "ox", data: 0, start: 10, end: 12 },
    { patternIndex: 3, pattern: "emu", start: 13, end: 16 },
  ];
  for (const each of [matcher, KeywordMatcher.load(matcher.save())]) {
    assert.deepEqual(each.findAll("A Dog cat ox emu"), expected);
    assert.deepEqual(each.findAll(utf8("A Dog cat ox emu")), expected);
  }
});

test("patterns are any iterable, read once", () => {
  function* generate() {
    yield "a";
    yield "b";
  }
  for (const patterns of [generate(), new Set(["a", "b"])]) assert.equal(new KeywordMatcher(patterns).count("ab"), 2);
});

test("changing the patterns afterwards changes nothing", () => {
  const patterns = ["a", utf8("b"), bytes("\xff")];
  const matcher = new KeywordMatcher(patterns);
  patterns[0] = "x";
  for (const pattern of patterns) if (typeof pattern !== "string") pattern.fill(0x78);
  assert.equal(matcher.find("a")?.pattern, "a");
  for (const each of [matcher, KeywordMatcher.load(matcher.save())]) assert.equal(each.count(bytes("ab\xffx")), 3);
});

test("offsets count from the start of a view, not of its buffer", () => {
  assertFinds(build(["ab"]), utf8("abxabxab").subarray(1, 7), [[0, 2, 4]]);
});

test("info says what was chosen and what it holds", () => {
  for (const engine of ENGINES) assert.equal(build(["a"], {}, engine).info.engine, engine);
  const { engine, wasm, patternCount, memoryBytes } = build(["a", "", "a"]).info;
  assert.deepEqual({ engine, wasm, patternCount }, { engine: "fingerprint", wasm: true, patternCount: 3 });
  assert.ok(memoryBytes > 0);
});

test("iterate, find and test do not collect what they are not asked for", () => {
  // Collecting these twenty billion matches would exhaust the memory.
  const matcher = build(Array.from({ length: 1000 }, (_, index) => "a".repeat(index + 1)));
  const text = "a".repeat(20e6);
  const [first, second] = matcher.iterate(text);
  assert.deepEqual(toSpans([first, second, matcher.find(text)!]).flat(), [0, 0, 1, 1, 0, 2, 0, 0, 1]);
  assert.ok(matcher.test(text));
});

test("a half-read iterator or a callback may use the same matcher, or another", () => {
  const [matcher, other] = [build(["ab"]), build(["x"])];
  const text = `ab${"-".repeat(50_000)}`.repeat(4);
  const starts: number[] = [];
  for (const { start } of matcher.iterate(text)) starts.push(start + matcher.count("ab") - other.count("x"));
  assert.deepEqual(starts, [0, 50_002, 100_004, 150_006]);
  const replaced = matcher.replace(text, () => other.replace(matcher.replace("-ab-", "x"), "y"));
  assert.ok(replaced === text.replaceAll("ab", "-y-"));
});

test("fromLines drops a BOM and line ends, trims nothing, and keeps the index of a blank line", () => {
  const list = "\ufeffa\r\n\n b \n\r\nc\n";
  for (const source of [list, utf8(list)]) {
    const matcher = KeywordMatcher.fromLines(source, { ignoreCase: true });
    const found = matcher.findAll("AB B C").map(({ patternIndex, pattern }) => [patternIndex, pattern]);
    assert.deepEqual(found, [
      [0, "a"],
      [2, " b "],
      [4, "c"],
    ]);
    assert.equal(matcher.info.patternCount, 5);
  }
  assert.equal(KeywordMatcher.fromLines("").test("a"), false);
});

test("a replacement is literal, and a callback gets the match", () => {
  const matcher = new KeywordMatcher([{ pattern: "a", data: "é" }]);
  assert.equal(matcher.replace("-a-", "$&$1$$"), "-$&$1$$-");
  assert.equal(matcher.replace("aa", "aa"), "aaaa");
  assert.equal(
    matcher.replace("-a", ({ data, start }) => `${data}${start}`),
    "-é1",
  );
  assert.deepEqual(plain(matcher.replace(utf8("-a-"), "é")), utf8("-é-"));
});

test("a mask stands once for each run of overlapping or touching spans", () => {
  const matcher = build(["ab", "bc"]);
  assert.equal(matcher.redact("abc abab ab", { mask: "[$&]" }), "[$&] [$&] [$&]");
  assert.equal(matcher.redact("-abc-", { mask: "" }), "--");
});

test("simple folding agrees with RegExp on every cased character", () => {
  const all = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code));
  const cased = all.filter((character) => /[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]/u.test(character));
  const text = cased.join("");
  const found = cased.map((): number[] => []);
  for (const { patternIndex, start } of build(cased, { ignoreCase: true }).findAll(text))
    found[patternIndex].push(start);
  cased.forEach((character, index) => {
    const expected = Array.from(text.matchAll(new RegExp(character, "giu")), (match) => match.index);
    assert.deepEqual(found[index], expected, `U+${character.codePointAt(0)!.toString(16)}`);
  });
});

for (const engine of ENGINES) {
  for (const options of [
    {},
    { ignoreCase: true, wholeWords: true },
    { normalize: "NFKC", ignoreInvisible: true },
  ] as const) {
    const title = `${engine} with ${JSON.stringify(options)}`;

    test(`${title}: invalid UTF-8 matches nothing, ends a word and comes out as it went in`, () => {
      const matcher = build(["ab", "\ufffd", "/"], options, engine);
      // A stray continuation, a cut character, an overlong slash, a surrogate, and a code past U+10FFFF.
      for (const bad of ["\xff", "\x80", "\xe2\x82", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80"]) {
        const input = bytes(`${bad}ab${bad}a${bad}b${bad}`);
        assertFinds(matcher, input, [[0, bad.length, bad.length + 2]]);
        assert.deepEqual(scan(matcher, cut(input, everyOffset(input))), [[0, bad.length, bad.length + 2]]);
        assert.deepEqual(plain(matcher.replace(input, "#")), bytes(`${bad}#${bad}a${bad}b${bad}`));
      }
    });

    test(`${title}: a lone surrogate equals nothing and comes out as it went in`, () => {
      const matcher = build(["ab", "\ufffd", "😀", "?"], options, engine);
      const text = "\ude00ab\ud83da\ud83db\ud83d";
      assertFinds(matcher, text, [[0, 1, 3]]);
      assert.deepEqual(scan(matcher, text.split("")), [[0, 1, 3]]);
      assert.equal(matcher.redact(text), "\ude00**\ud83da\ud83db\ud83d");
    });

    test(`${title}: an invalid byte pattern matches raw bytes, unfolded, and never a string`, () => {
      const built = build([bytes("\xffA"), bytes("\xed\xa0\xbd")], options, engine);
      for (const matcher of [built, KeywordMatcher.load(built.save())]) {
        const input = bytes("\xffa \xffA \xed\xa0\xbd");
        assertFinds(matcher, input, [
          [0, 3, 5],
          [1, 6, 9],
        ]);
        assert.deepEqual(plain(matcher.redact(input)), bytes("\xffa ** ***"));
        assertFinds(matcher, "\xffA \ufffdA \ud83dA \ud83d", []);
      }
    });
  }
}

test("save keeps JSON data, and refuses other data", () => {
  const data = { list: [1, "two", null, { deep: true }] };
  const saved = new KeywordMatcher([{ pattern: "a", data }]).save();
  assert.ok(saved instanceof Uint8Array);
  assert.deepEqual(KeywordMatcher.load(saved).find("a")?.data, data);

  const circular: unknown[] = [];
  circular.push(circular);
  for (const data of [() => 1, 1n, NaN, new Map(), new Date(), Symbol(), circular, { nested: [() => 1] }]) {
    const matcher = new KeywordMatcher([{ pattern: "a", data }]);
    assert.throws(() => matcher.save(), /data/);
  }
});

test("load takes a view at any alignment, and does not depend on it afterwards", () => {
  const saved = build(["needle"]).save();
  const view = Uint8Array.from([0, ...saved]).subarray(1);
  const loaded = KeywordMatcher.load(view);
  view.fill(0);
  assert.deepEqual(loaded.findAll("a needle"), [{ patternIndex: 0, pattern: "needle", start: 2, end: 8 }]);
});

test("a wrong type, a wrong value or an unknown option throws, naming it", () => {
  const matcher = build(["a"]);
  const create = (patterns: unknown, options?: unknown) => () =>
    new KeywordMatcher(patterns as never, options as never);
  const refusals: [() => unknown, RegExp][] = [
    [create(undefined), /patterns/],
    [create("abc"), /patterns/],
    [create(["a", 5]), /patterns\[1\]/],
    [create([null]), /patterns\[0\]/],
    [create([{ data: 1 }]), /patterns\[0\]/],
    [create([{ pattern: "a", wholeWord: true }]), /wholeWord\b/],
    [create([{ pattern: "a", ignoreCase: "yes" }]), /ignoreCase/],
    [create(["a", "b\ud83d"]), /patterns\[1\].*surrogate/],
    [create(["a".repeat(2 ** 20 + 1)]), /patterns\[0\].*limit/],
    [create(["a"], "i"), /options/],
    [create(["a"], { ignorecase: true }), /ignorecase/],
    [create(["a"], { match: "shortest" }), /match/],
    [create(["a"], { engine: "fast" }), /engine/],
    [create(["a"], { normalize: "NFD" }), /normalize/],
    [create(["a"], { except: "shell" }), /except/],
    [create(["a"], { except: [5] }), /except/],
    ...["ignoreCase", "wholeWords", "ignoreAccents", "ignoreInvisible", "collapseSpaces"].map(
      (name): [() => unknown, RegExp] => [create(["a"], { [name]: "yes" }), new RegExp(name)],
    ),
    [() => matcher.replace("a", 5 as never), /replacement/],
    [() => matcher.replace("a", (() => undefined) as never), /replacement/],
    [() => matcher.redact("a", { mask: 5 } as never), /mask/],
    [() => matcher.redact("a", { masc: "x" } as never), /masc/],
    [() => KeywordMatcher.fromLines("a\n\ud83d"), /surrogate/],
  ];
  for (const [action, message] of refusals) assert.throws(action, message);

  for (const wrong of [5, null, undefined, ["a"], new Uint16Array(1)] as never[]) {
    for (const member of [
      "test",
      "find",
      "findAll",
      "iterate",
      "count",
      "countByPattern",
      "spans",
      "redact",
    ] as const) {
      assert.throws(() => matcher[member](wrong), { name: "TypeError", message: /input/ }, member);
    }
    assert.throws(() => matcher.scanner().write(wrong), TypeError);
    assert.throws(() => KeywordMatcher.fromLines(wrong), TypeError);
    assert.throws(() => KeywordMatcher.load(wrong), TypeError);
  }
});

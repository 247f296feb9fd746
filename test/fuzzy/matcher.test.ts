import assert from "node:assert/strict";
import { test } from "node:test";
import { FuzzyMatcher } from "../../src/fuzzy/index.js";
import { Redactor } from "../../src/redact/index.js";
import { utf8, watch } from "../keywords/contract-helpers.js";

/** Each case has patterns, options, a text, and its matches as `text:patternIndex:distance`. */
const CASES = {
  "a typo from five characters, and two from nine": [
    ["card", "carts", "necessary"],
    {},
    "cart cards neccesary nesesery",
    "cart:1:1 cards:1:1 neccesary:2:2",
  ],
  "a swap is one typo, and its pair is not edited again": [
    ["receipt", "abcdefgca"],
    {},
    "reciept abcdefgabc",
    "reciept:0:1",
  ],
  "a word with a digit gets no typo": [
    ["A12345", "Block 7", "Hamed"],
    {},
    "A12346 A1 2345 Block7 Blok 7 H4med",
    "Blok 7:1:1 H4med:2:1",
  ],
  "any short separator is free": [
    ["Kim Jong Un"],
    {},
    `Kim Jong-un Kim,\nJong--Un Kim${" ".repeat(9)}Jong Un`,
    "Kim,\nJong--Un:0:0",
  ],
  "a dropped separator": [["Abdul Rahman", "Al Ki"], {}, "AbdulRahman AbdulRahmen AlKi", "AbdulRahman:0:1"],
  "an added separator": [["abdulrahman"], {}, "abdul rahman, abdul rahmen", "abdul rahman:0:1"],
  maxDistance: [["Chidi Okonkwo"], { maxDistance: 1 }, "Chidy Okonkwo, Chidy Okonkvo", "Chidy Okonkwo:0:1"],
  "any order, up to eight words": [
    ["a b c d e f g h", "r s t u v w x y z"],
    { anyOrder: true },
    "h g f e d c b a z y x w v u t s r",
    "h g f e d c b a:0:0",
  ],
  "only neighbours join, in any order": [
    ["ann may lee"],
    { anyOrder: true },
    "lee annmay 0 may annlee",
    "lee annmay:0:1",
  ],
  "the nearest at a start beats the longest": [["abcdefghi"], {}, "abcdefgh i", "abcdefgh i:0:1"],
  "of one span, the nearest is the longest match": [["Petrov", "Petrow"], { match: "longest" }, "Petrow", "Petrow:1:0"],
  "each character of Han is a word": [["金正恩"], {}, "对金正恩说 金 正恩 金正日", "金正恩:0:0 金 正恩:0:0"],
  "a composed letter is one character": [["José"], { normalize: "NFC" }, "Jose Jose\u0301", "Jose\u0301:0:0"],
  "Turkish capitals": [["ışık"], { ignoreCase: true, language: "tr" }, "IŞIK İŞİK", "IŞIK:0:0"],
  exceptions: [["Irena"], { except: ["the Arena"] }, "the Arena, an Arena", "Arena:0:1"],
  "a pattern with no word": [["", "--", "C++"], {}, "-- C", "C:2:0"],
};

for (const [name, [patterns, options, text, expected]] of Object.entries(CASES))
  test(name, () => {
    const found = new FuzzyMatcher(patterns, options).findAll(text);
    assert.equal(
      found.map((match) => `${text.slice(match.start, match.end)}:${match.patternIndex}:${match.distance}`).join(" "),
      expected,
    );
  });

test("a match has the pattern as it was given, and its data", () => {
  const matcher = new FuzzyMatcher([{ pattern: "Zürich", data: 7 }, utf8("Geneva")]);
  assert.deepEqual(matcher.findAll(utf8("é Zurich Genova")), [
    { patternIndex: 0, pattern: "Zürich", data: 7, start: 3, end: 9, distance: 1 },
    { patternIndex: 1, pattern: utf8("Geneva"), start: 10, end: 16, distance: 1 },
  ]);
  assert.deepEqual(FuzzyMatcher.fromLines("Paris\r\n\r\nMadrid\n").countByPattern("Madird"), [0, 0, 1]);
  assert.equal(new FuzzyMatcher([]).test("anything"), false);
});

test("long words that begin alike are told apart", () => {
  const words = Array.from({ length: 300 }, (_, index) => `a_long_common_prefix_${index}`);
  assert.deepEqual(
    new FuzzyMatcher(words).countByPattern(words.join(" ").concat(" ").repeat(2)),
    words.map(() => 2),
  );
});

test("a batch that is full goes on where it stopped", () => {
  const matcher = new FuzzyMatcher(new Array(50).fill("ab"), { except: ["ab!"] });
  assert.equal(matcher.count("ab ab! ".repeat(2000)), 100_000);
});

test("a replacement may use the same matcher", () => {
  const matcher = new FuzzyMatcher(["Berlin", "Madrid"]);
  const replaced = matcher.replace("Berln, Madrid", ({ distance }) => `${distance}/${matcher.count("Madird Berlin")}`);
  assert.equal(replaced, "1/2, 0/2");
});

test("a stream holds back only the words that may still match", async () => {
  const stream = watch(new FuzzyMatcher(["Chidi Okonkwo"]).redactStream({ mask: "#" }));
  assert.equal(await stream.write("we met Chi"), "we met ");
  assert.equal(await stream.write("dy Okon"), "we met ");
  assert.equal(await stream.write("kwo today\n"), "we met # today\n");
});

test("it is a detector", () => {
  const redactor = new Redactor([{ label: "NAME", matcher: new FuzzyMatcher([{ pattern: "Okonkwo", data: 1 }]) }]);
  assert.deepEqual(redactor.findAll("Mr Okonkvo"), [{ label: "NAME", text: "Okonkvo", start: 3, end: 10, data: 1 }]);
});

test("a wrong option or pattern is refused by name", () => {
  for (const [options, error] of [
    [{ typos: 2 }, /^TypeError: options.typos must be two numbers/],
    [{ typos: [4] }, /^TypeError: options.typos must be two numbers/],
    [{ typos: [9, 5] }, /^RangeError: .*smaller first/],
    [{ typos: [0, 5] }, /^RangeError: options.typos\[0\]/],
    [{ maxDistance: NaN }, /^RangeError: options.maxDistance/],
    [{ maxDistance: "1" }, /^TypeError: options.maxDistance/],
    [{ anyOrder: 1 }, /^TypeError: options.anyOrder/],
    [{ spelledOut: true }, /^TypeError: .*unknown key "spelledOut"/],
  ])
    assert.throws(() => new FuzzyMatcher(["a"], options), error);
  assert.throws(
    () => new FuzzyMatcher(["a", { pattern: "b", ignoreCase: true }]),
    /patterns\[1\] has its own ignoreCase/,
  );
  assert.throws(() => new FuzzyMatcher(["a"]).findAll(7), /^TypeError: The input/);
});

// The tables of hayrake/substitutes, as data. The cases and property tests search with them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import * as substitutes from "../../src/substitutes/index.js";

const { chatOptions, ...tables } = substitutes;
const { cyrillic, leet, lookAlikes, strokes, typography } = tables;

test("every table is plain and frozen, and maps one code point to others", () => {
  for (const [name, table] of Object.entries(tables)) {
    assert.deepEqual(JSON.parse(JSON.stringify(table)), table, name);
    assert.ok(Object.isFrozen(table), name);
    for (const [key, values] of Object.entries(table)) {
      assert.ok(Object.isFrozen(values) && values.length > 0 && !values.includes(key), `${name}: ${key}`);
      for (const character of [key, ...values]) assert.equal([...character].length, 1, `${name}: ${key}`);
    }
  }
});

test("leet holds the digits and symbols that the manual lists", () => {
  const pairs = Object.entries(leet).map(([key, values]) => key + values.join(""));
  assert.equal(pairs.sort().join(" "), "!il $s (c +t 0o 1il 2z 3e 4a 5s 6g 7t 8b 9g @a |il");
});

test("lookAlikes maps non-ASCII characters to every ASCII letter with their skeleton", () => {
  assert.deepEqual(lookAlikes["\u0430"], ["a"]); // Cyrillic a
  assert.deepEqual(lookAlikes["\u039f"], ["O"]); // Greek capital omicron
  assert.deepEqual(lookAlikes["\u0406"], ["l", "I"]); // Cyrillic capital i
  assert.deepEqual(lookAlikes["\u{1d426}"], ["m"]); // bold m, whose skeleton is "rn"
  assert.deepEqual(lookAlikes["\u212a"], ["K"]); // the Kelvin sign, which decomposes
  for (const character of ["é", "и", "æ"]) assert.equal(lookAlikes[character], undefined);
  for (const [key, values] of Object.entries(lookAlikes)) assert.match(key + values.join(""), /^\P{ASCII}[a-z]+$/iu);
  assert.equal(new Set(Object.values(lookAlikes).flat()).size, 52);
});

test("typography works both ways, and keeps its kinds apart", () => {
  for (const [key, values] of Object.entries(typography))
    for (const value of values) assert.ok(typography[value].includes(key), `${value} for ${key}`);
  assert.ok(typography["’"].includes("'") && typography["“"].includes('"') && typography["–"].includes("-"));
  assert.ok(!typography["'"].includes('"'));
});

test("strokes holds Latin letters that do not decompose, in both cases", () => {
  assert.equal(Array.from("łøđħıŁØ", (letter) => strokes[letter]).join(""), "lodhiLO");
  for (const [key, [plain]] of Object.entries(strokes)) {
    assert.match(key, /\p{sc=Latin}/u);
    assert.equal(key.normalize("NFD"), key);
    assert.deepEqual(strokes[key.toLowerCase()], [plain.toLowerCase()], key);
    if (!"ıȷ".includes(key)) assert.deepEqual(strokes[key.toUpperCase()], [plain.toUpperCase()], key);
  }
});

test("cyrillic leads from Latin letters and digits to Cyrillic letters of the same case", () => {
  for (const [key, values] of Object.entries(cyrillic)) {
    assert.match(key + values.join(""), /^[\p{sc=Latin}\d]\p{sc=Cyrillic}+$/u);
    if (/\D/.test(key)) for (const value of values) assert.equal(/\p{Lu}/u.test(value), /\p{Lu}/u.test(key), key);
  }
});

test("chatOptions sees through disguises in several scripts, and leaves ordinary words alone", () => {
  const found = (words: string[], text: string, more = {}) =>
    new KeywordMatcher(words, { ...chatOptions, ...more })
      .findAll(text)
      .map(({ start, end }) => text.slice(start, end));
  const disguises = ["D4RN", "d*rn", "d##n", "daaarn", "d.a.r.n", "ｄａｒｎ", "dа\u200brń", "đarn"];
  assert.deepEqual(found(["darn"], disguises.join(", ")), disguises);
  assert.deepEqual(found(["darn"], "**darn** and _darn_"), ["darn", "darn"]);
  assert.deepEqual(found(["god", "ass"], "good, class, 455, 4*5, a**, ***"), []);
  assert.deepEqual(found(["дурак"], "ДYPAK, дyyyрак, д*рак"), ["ДYPAK", "дyyyрак", "д*рак"]);
  assert.deepEqual(found(["kir"], "KİR kır KIR", { language: "tr" }), ["KİR"]);
});

test("no user of chatOptions can change it for the others", () => {
  const isDeeplyFrozen = (value) =>
    Object.isFrozen(value) && (typeof value !== "object" || Object.values(value).every(isDeeplyFrozen));
  assert.ok(isDeeplyFrozen(chatOptions));
});

test("a bad way to write keywords is refused by name", () => {
  const refusals: [options: object, message: RegExp][] = [
    [{ suffixes: "s" }, /^TypeError: options.suffixes must be an array/],
    [{ suffixes: ["s", 5] }, /^TypeError: options.suffixes\[1\] must be a string/],
    [{ suffixes: ["\ud800"] }, /^RangeError: options.suffixes\[0\] has a lone surrogate/],
    [{ blanks: ["*"] }, /^TypeError: options.blanks must be a string/],
    [{ ignoreRepeats: 4 }, /^RangeError: options.ignoreRepeats must be one of/],
    [{ language: "de" }, /^RangeError: options.language must be one of "tr", "ar"/],
  ];
  for (const [options, message] of refusals) assert.throws(() => new KeywordMatcher(["a"], options), message);
});

test("matchers with equal tables share one copy, and a table that was changed is read again", () => {
  const tableOf = (matcher) => matcher.core.options.substitutes;
  const first = new KeywordMatcher(["darn"], chatOptions);
  assert.equal(tableOf(new KeywordMatcher(["heck"], chatOptions)), tableOf(first));
  assert.equal(tableOf(KeywordMatcher.load(first.save())), tableOf(first));

  const own = { 4: "a" };
  const before = new KeywordMatcher(["darn"], { substitutes: own });
  own[4] = "r";
  const after = new KeywordMatcher(["darn"], { substitutes: own });
  assert.deepEqual([before.test("d4rn"), after.test("d4rn"), after.test("da4n")], [true, false, true]);
});

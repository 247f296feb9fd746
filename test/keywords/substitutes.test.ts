// The tables of hayrake/substitutes, as data. The cases and property tests search with them.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as tables from "../../src/substitutes/index.js";

const { leet, lookAlikes, strokes, typography } = tables;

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

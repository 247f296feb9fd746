import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { readPatterns } from "../../src/keywords/build/read-patterns.js";
import { KeywordCore } from "../../src/keywords/core.js";
import { resolveOptions } from "../../src/keywords/options.js";
import { assertFinds, cut, everyOffset, scan } from "./contract-helpers.js";

const aliasesOf = (pattern) => (pattern.includes(" ") ? ["+", "%2f", "%2F"].map((it) => pattern.replace(" ", it)) : []);

function withAliases(patterns, options = {}) {
  const core = KeywordCore.build(readPatterns(patterns, "patterns", aliasesOf), resolveOptions(options));
  return KeywordMatcher.load(core.save());
}

test("a match of an alias is one of its pattern, once, whatever its edges", () => {
  for (const options of [{}, { wholeWords: true }, { match: "longest" }, { substitutes: { 4: "a" } }]) {
    const matcher = withAliases([{ pattern: "a b", data: 7 }, "cat", "c d"], { ignoreCase: true, ...options });
    const input = "xa%2Fbx cat c+d a b";
    const expected = [
      [0, 1, 6],
      [1, 8, 11],
      [2, 12, 15],
      [0, 16, 19],
    ];
    assert.equal(matcher.info.patternCount, 3);
    assertFinds(matcher, input, expected);
    assert.deepEqual(scan(matcher, cut(input, everyOffset(input))), expected);
    assert.deepEqual(matcher.find(input), { patternIndex: 0, pattern: "a b", data: 7, start: 1, end: 6 });
  }
});

test("aliases go with their pattern when the list is edited, and take no index", () => {
  for (const last of ["z", "~".repeat(40_000)]) {
    const matcher = withAliases(["a b", "c d", "e f", last]).with({ remove: [0, "c d", "e+f"], add: ["new"] });
    for (const edited of [matcher, KeywordMatcher.load(matcher.save())])
      assertFinds(edited, "a+b c+d e+f new", [
        [2, 8, 11],
        [4, 12, 15],
      ]);
  }
});

test("a file that a release compiled with --encoded reports its keywords", () => {
  const matcher = KeywordMatcher.load(readFileSync(new URL("fixtures/encoded.hayrake", import.meta.url)));
  assert.deepEqual(matcher.findAll("p%40ss+word other secret"), [
    { patternIndex: 0, pattern: "p@ss word", data: { kind: "pw" }, start: 0, end: 11 },
    { patternIndex: 1, pattern: "other secret", data: { kind: "tok" }, start: 12, end: 24 },
  ]);
});

test("a bad alias is an error about its pattern", () => {
  const tooLong = (pattern) => (pattern === "b" ? ["x".repeat(2 ** 20 + 1)] : ["y", "z"]);
  assert.throws(() => readPatterns(["a", "b"], "patterns", tooLong), /^RangeError: patterns\[1\] is longer/);
});

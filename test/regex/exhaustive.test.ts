// Every short regex over a tiny alphabet, on every short text, as RE2 is tested. Many of them repeat what can be empty,
// which is where JavaScript differs from other dialects.

import assert from "node:assert/strict";
import { test } from "node:test";
import { PikeVm } from "../../src/regex/automata/pike-vm.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { IS_LARGE } from "../size.js";

const ATOMS = ["a", "b", "", "\\b", "$", "^"];
const UNARY = [
  "(X)*",
  "(X)*?",
  "(X)+",
  "(X)?",
  "(?:X)??",
  "(X){2}",
  "(?:X){1,2}?",
  "(?=(X))",
  "(?!X)",
  "(?<=(X))",
  "(?<!X)",
];

function regexesOf(size: number): string[] {
  if (size === 1) return ATOMS;
  const sources = regexesOf(size - 1).flatMap((inner) => UNARY.map((form) => form.replace("X", () => inner)));
  for (let left = 1; left < size - 1; left++)
    for (const first of regexesOf(left))
      for (const second of regexesOf(size - 1 - left)) sources.push(`(?:${first})(?:${second})`, `${first}|${second}`);
  return sources;
}

function textsOf(length: number): string[] {
  return length === 0 ? [""] : ["", ...textsOf(length - 1).flatMap((rest) => [..."ab "].map((first) => first + rest))];
}

const describe = (start, captures) => `${start}:${JSON.stringify(captures)}`;

/** `step` leaves out all but one in so many regexes. */
for (const [size, step] of [
  [1, 1],
  [2, 1],
  [3, IS_LARGE ? 1 : 3],
  [4, IS_LARGE ? 1 : 41],
  [5, IS_LARGE ? 23 : 503],
])
  test(`regexes of ${size} nodes match as RegExp does: by the DFA, by the Pike VM, and a character at a time`, () => {
    const texts = textsOf(3).concat("aaaa", "abab", "aab ab");
    for (const source of regexesOf(size).filter((_, index) => index % step === 0)) {
      const regExp = new RegExp(source, "dg");
      const matcher = new RegexMatcher([regExp]);
      const [regex] = matcher.core.set.regexes;
      const isLinear = matcher.core.backtracking.length === 0;
      for (const text of texts) {
        const results = [...text.matchAll(regExp)];
        const expected = results.map((found) => describe(found.index, [...found.indices])).join();
        const listed = (matches) => matches.map(({ start, indices }) => describe(start, [...indices])).join();
        const context = `/${source}/ on "${text}"`;
        // A short string would go to the runtime's RegExp, and bytes do not.
        assert.equal(listed(matcher.findAll(Buffer.from(text))), expected, context);
        if (regex.reachBehind < Infinity) {
          const scanner = matcher.scanner();
          assert.equal(listed([...text].flatMap((it) => scanner.write(it)).concat(scanner.end())), expected, context);
        }
        if (!isLinear) continue;
        const vm = new PikeVm(regex.reader, { text, end: text.length, isFinal: true }, regex.syntax.groupNames.length);
        const slots = results[0] && [...results[0].indices].flatMap((pair) => pair ?? [-1, -1]);
        assert.deepEqual(vm.search(regex.program, 0, text.length).slots, slots, context);
      }
    }
  });

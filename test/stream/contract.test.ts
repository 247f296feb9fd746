// Holds every searcher to the contract of src/stream/search.ts, on patterns that mean the same to all of them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordMatcher } from "../../src/index.js";
import { RegexCore } from "../../src/regex/core.js";
import { RegexMatcher } from "../../src/regex/index.js";
import { resolveRegexOptions } from "../../src/regex/options.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { redacting } from "../../src/stream/rewrite/edits.js";
import { rewrite, Rewriter } from "../../src/stream/rewrite/rewriter.js";
import { Goal } from "../../src/stream/search.js";
import { Random } from "../../support/random.js";
import { cut, toSpan, utf8 } from "../keywords/contract-helpers.js";
import { join, NaiveMatcher } from "../keywords/naive.js";
import { runsOf } from "../size.js";

/** No word overlaps itself, so a regex finds every occurrence too. */
const WORDS = ["a", "ab", "abc", "bc", "bca.", "c", "cab", "aab", "b.c"];
const literally = (word) => word.replace(".", "\\.");

const SEARCHERS = {
  keywords: (words) => new KeywordMatcher(words).core,
  disguised: (words) => new KeywordMatcher(words, { substitutes: { 4: "a" } }).core,
  regexes: (words) => new RegexMatcher(words.map(literally)).core,
  "regexes on bytes": (words) => new RegexMatcher(words.map(literally)).core,
  "regexes by line": (words) => new RegexCore(words.map(literally), resolveRegexOptions({}, { isByLine: true })),
  signatures: (words) => new SignatureMatcher(words.map((word) => Buffer.from(word).toString("hex"))).core,
};

const GOALS = { all: Goal.All, longest: Goal.Longest, first: Goal.First };

/** Adds the matches that the search has ready, and checks that each lies between the last `settled` and the next. */
function drain(search, spans, goal) {
  for (let before = search.settled; search.step(); before = search.settled) {
    const { values, length, base } = search.matches;
    assert.ok(search.settled >= before);
    for (let at = 0; at < length; at += 3) {
      const span = toSpan(search.format.match(values[at], base + values[at + 1], base + values[at + 2]));
      assert.equal(search.format.patternIndexOf?.(values[at]) ?? values[at], span[0]);
      assert.ok(span[1] >= before && (goal === Goal.All || span[2] <= search.settled));
      spans.push(span);
    }
  }
  return spans;
}

for (const [name, build] of Object.entries(SEARCHERS))
  test(`${name}: every goal gives the naive matches, whole and in chunks`, () => {
    const random = new Random(1);
    for (let run = 0; run < runsOf(120); run++) {
      const words = Array.from({ length: 4 }, () => random.pick(WORDS));
      const text = Array.from({ length: run % 20 === 0 ? 3000 : 20 }, () => random.pick([...WORDS, "\n"])).join("");
      const input = name === "regexes" ? text : utf8(text);
      const chunks = cut(
        input,
        Array.from({ length: 8 }, () => random.below(input.length)),
      );
      const [searcher, naive] = [build(words), new NaiveMatcher(words)];
      assert.equal(searcher.patternCount, words.length);
      assert.equal(searcher.test(input), naive.findAll(input).length > 0);
      assert.deepEqual(rewrite(input, searcher.search(input, Goal.Cover), redacting({})), naive.redact(input));

      for (const [match, goal] of Object.entries(GOALS)) {
        const expected = naive.findAll(input, match);
        assert.deepEqual(drain(searcher.search(input, goal), [], goal), expected, match);
        const [search, spans] = [searcher.openStream(goal), []];
        for (const chunk of chunks) {
          search.write(chunk);
          drain(search, spans, goal);
        }
        search.end();
        assert.deepEqual(drain(search, spans, goal), expected, `${match}, in chunks`);
        assert.equal(search.settled, input.length);
      }
      const rewriter = new Rewriter(searcher.openStream(Goal.Cover), redacting({ mask: "#" }));
      const pieces = [...chunks.map((chunk) => rewriter.write(chunk)), rewriter.end()];
      assert.deepEqual(join(pieces, input), naive.redact(input, "#"));
    }
  });

test("the worked example of search.ts", () => {
  const { core } = new KeywordMatcher(["hay", "haystack"]);
  for (const [goal, expected] of [
    [Goal.All, "0,0,3,0,5,8"],
    [Goal.Longest, "0,0,3"],
  ]) {
    const search = core.openStream(goal);
    search.write("hay, hays");
    assert.equal(String(drain(search, [], goal)), expected);
    assert.deepEqual([search.matches.firstOpen, search.settled], [5, 5]);
  }
});

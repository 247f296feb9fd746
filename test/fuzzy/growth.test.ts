// Inputs on which a careless method takes quadratic or exponential time, or holds ever more. Each test counts work or
// what is held, or runs under a heap cap.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { IS_LARGE, large } from "../size.js";

// Counting work takes seconds to set up.
const { workOf } = IS_LARGE ? await import("../work.js") : {};

const ENTRY = new URL("../../dist/fuzzy/index.js", import.meta.url).href;
const { FuzzyMatcher } = await import(ENTRY);

function scan(matcher, text: string, chunkLength: number): number {
  const scanner = matcher.scanner();
  let count = 0;
  for (let at = 0; at < text.length; at += chunkLength) count += scanner.write(text.slice(at, at + chunkLength)).length;
  return count + scanner.end().length;
}

/** Each gives patterns, options, a text and its number of matches, for a size. */
const LINEAR = {
  "a long word in the text": (size) => [["aaaaa"], {}, `${"a".repeat(size)} aaaab`, 1],
  "a long word in both": (size) => [["ab".repeat(size), "x y"], {}, `${"ab".repeat(size - 1)}bb`, 1],
  "a long separator": (size) => [["ab cd"], {}, `ab${".".repeat(size)}cd`, 0],
  "a long run of spaces": (size) => [["ab cd"], { collapseSpaces: true }, `ab${" ".repeat(size)}cd`, 1],
  "a long run of marks": (size) => [["abcde"], { ignoreAccents: true }, `ab${"\u0301".repeat(size)}cdf`, 1],
  "a pattern of many words": (size) => {
    const words = Array.from({ length: size / 2 }, (_, index) => `w${index}`).join(" ");
    return [[words], {}, words, 1];
  },
};

for (const [name, make] of Object.entries(LINEAR))
  test(`${name} takes linear time, whole and in tiny chunks`, large, () => {
    const [small, big] = [2000, 8000].map((size) => {
      const [patterns, options, text, count] = make(size);
      return workOf(() => {
        const matcher = new FuzzyMatcher(patterns, options);
        assert.deepEqual([matcher.count(text), scan(matcher, text, 3)], [count, count]);
      });
    });
    assert.ok(big < 6 * small, `${small}, then ${big}`);
  });

test("repeated words in any order cost about what they do in order", large, () => {
  const [inOrder, inAnyOrder] = [false, true].map((anyOrder) => {
    const matcher = new FuzzyMatcher(["aaaaa ".repeat(8)], { anyOrder });
    return workOf(() => assert.equal(matcher.count("aaaab ".repeat(500)), 493));
  });
  assert.ok(inAnyOrder < 10 * inOrder, `${inOrder}, then ${inAnyOrder}`);
});

test("eight words that are all near each other take their subsets, and not their orders", large, () => {
  const matcher = new FuzzyMatcher([[..."abcdefgh"].map((letter) => `aaaa${letter}`).join(" ")], { anyOrder: true });
  const work = workOf(() => assert.equal(matcher.count("aaaaz ".repeat(107)), 100));
  assert.ok(work / 100 < 150_000, `${work / 100} a match`);
});

test("a stream lets go of a word that is too long to match", () => {
  const search = new FuzzyMatcher(["Okonkwo"]).core.openStream(0);
  search.write("a".repeat(1000));
  while (search.step());
  assert.equal(search.settled, 1000);
});

test("a stream refuses to hold an endless run inside a partial match, and passes one elsewhere", large, () => {
  const matcher = new FuzzyMatcher(["Ann Lee"], { collapseSpaces: true });
  const spaces = " ".repeat(5 << 20);
  assert.throws(() => scan(matcher, `Ann${spaces}Lee`, 1 << 16), /^RangeError: .*offset 0/);
  assert.equal(scan(matcher, `Bo${spaces}Ann Lee`, 1 << 16), 1);
  assert.equal(matcher.count(`Ann${spaces}Lee`), 1);
});

test("a text whose words never repeat fits in a small heap", large, () => {
  const program = `
    const { FuzzyMatcher } = await import(${JSON.stringify(ENTRY)});
    const scanner = new FuzzyMatcher(["Okonkwo", "Ann Lee"]).scanner();
    let count = 0;
    for (let block = 0; block < 3000; block++)
      count += scanner.write(Array.from({ length: 1000 }, (_, at) => "x" + (1000 * block + at)).join(" ") + " Okonkvo ").length;
    console.log(count + scanner.end().length, process.memoryUsage().arrayBuffers < 100e6);`;
  const args = ["--max-old-space-size=64", "--input-type=module", "--eval", program];
  assert.equal(execFileSync(process.execPath, args, { encoding: "utf8", env: { NO_COLOR: "1" } }), "3000 true\n");
});

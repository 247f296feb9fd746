// Each fast path of src/keywords/search/strategy.ts must give what the general path gives, and must really be taken.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordCore } from "../../src/keywords/core.js";
import { Random } from "../../support/random.js";
import { build, cut, pipeText, scan, utf8 } from "./contract-helpers.js";

const spans = (matcher, input) => matcher.spans(input);
const count = (matcher, input) => matcher.count(input);
const occurs = (matcher, input) => matcher.test(input.slice(0, 4));
const redact = (matcher, input) => matcher.redact(input);
const inChunks = (matcher, _, chunks) => scan(matcher, chunks);
const redactChunks = (matcher, _, chunks) => pipeText(matcher.redactStream(), chunks);

const CASES = [
  ["all hits", {}, [spans, inChunks]],
  ["count", {}, [count]],
  ["leftmost hit", { match: "longest" }, [spans, count, inChunks]],
  ["best hit", { match: "first" }, [spans, count, inChunks, redact, redactChunks]],
  ["plain words", { wholeWords: true }, [spans, count, inChunks, redact]],
  ["plain words", { wholeWords: "address", match: "longest" }, [spans, inChunks]],
  ["plain words", { wholeWords: true, match: "first", ignoreAccents: true }, [spans, inChunks]],
  ["test", {}, [occurs]],
  ["test", { wholeWords: true }, [occurs]],
];

for (const [path, options, members] of CASES)
  test(`the path "${path}" equals the general one under ${JSON.stringify(options)}`, async () => {
    const random = new Random(1);
    const textOf = (length) => Array.from({ length }, () => random.pick([..."aaabbBé  .-"])).join("");
    let reached = 0;
    const runs = 100;
    for (let run = 0; run < runs; run++) {
      const patterns = [...new Set(Array.from({ length: 8 }, () => textOf(1 + random.below(4))))];
      const fast = build(patterns, { ...options, ignoreCase: run % 3 === 0 });
      const general = Object.create(fast, { core: { value: new KeywordCore(fast.core.dictionary, false) } });
      const text = textOf(run % 50 === 1 ? 140_000 : 200);
      const input = run % 2 ? text : utf8(text);
      const chunks = cut(
        input,
        Array.from({ length: 5 }, () => random.below(input.length)),
      );
      for (const member of members)
        assert.deepEqual(await member(fast, input, chunks), await member(general, input, chunks), member.name);
      assert.deepEqual(general.core.trace.paths, ["general"]);
      if (fast.core.trace.paths.includes(path)) reached++;
    }
    assert.ok(reached > runs / 2, `only ${reached} runs took the path`);
  });

test("any test of the filter that a fast path does not make sends the search down the general one", () => {
  const ballast = "~".repeat(40_000);
  for (const matcher of [
    build(["cat"], { except: ["cats"] }),
    build(["cat"], { wholeWords: true, except: ["cats"] }),
    build(["cat", "dog", ballast], { wholeWords: true }).with({ remove: ["dog"] }),
  ]) {
    assert.equal(matcher.count("a cat, cats"), 1);
    assert.ok(matcher.core.trace.paths.includes("general") && !matcher.core.trace.paths.includes("plain words"));
  }
});

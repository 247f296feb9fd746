// Seeded, so every run tries the same regexes. HAYRAKE_RUNS=50 HAYRAKE_SEED=7 searches further.

import assert from "node:assert/strict";
import { afterEach, test } from "node:test";
import { RegexMatcher } from "../../src/regex/index.js";
import { sharedBlock } from "../../src/regex/kernel/block.js";
import { fold } from "../../src/regex/prefilter/literal-set.js";
import { Engine } from "../../src/regex/regex.js";
import { MAX_STEPS } from "../../src/wasm/regex-layout.js";
import { sharedHeap } from "../../src/wasm/shared-heap.js";
import { Random } from "../../support/random.js";
import { runsOf } from "../size.js";
import { RegexGenerator, textFor } from "./generate.js";
import { assertEveryForm, assertEveryMember, naiveMatches } from "./naive.js";

const seed = Number(process.env.HAYRAKE_SEED ?? 1);

function randomRegex(random) {
  const flags = [
    ["", "i"],
    ["", "m"],
    ["", "s"],
    ["", "u", "v"],
  ]
    .map((choices) => random.pick(choices))
    .join("");
  const { source, sample } = new RegexGenerator(random, flags).alternatives();
  return { regExp: new RegExp(source, flags), sample };
}

/** The kernel decides nearly everything if it may. With no steps the automata do, and with a few, the two take turns. */
function limitKernel(run) {
  sharedBlock().maxSteps = [MAX_STEPS, 0, MAX_STEPS, 9, MAX_STEPS, 30, MAX_STEPS][run % 7];
  return sharedBlock().maxSteps;
}
afterEach(() => limitKernel(0));

function withContext(regExps, input, check) {
  try {
    check();
  } catch (error) {
    throw new Error(`${JSON.stringify(regExps.map(String))} on ${JSON.stringify(input)}`, { cause: error });
  }
}

for (const [name, size, maxGap, runs] of [
  ["a few regexes, short inputs", 3, 4, 120],
  ["many regexes, short inputs", 12, 4, 60],
  ["many regexes, long inputs", 9, 500, 12],
])
  test(`every member equals the plain loop: ${name}`, () => {
    const random = new Random(seed * 1000 + size);
    for (let run = 0; run < runsOf(runs); run++) {
      const regexes = Array.from({ length: size }, () => randomRegex(random));
      const regExps = regexes.map(({ regExp }) => regExp);
      const match = ["all", "longest", "all", "first"][run % 4];
      const matcher = new RegexMatcher(regExps, { match });
      limitKernel(run);
      for (let texts = 0; texts < 3; texts++) {
        // This evicts every program and table from the kernels' memory.
        if (run % 9 === 0) sharedHeap().makeRoom(Infinity);
        const input = textFor(random, regexes, maxGap);
        withContext(regExps, input, () => assertEveryMember(matcher, input, naiveMatches(regExps, input), match));
      }
    }
  });

for (const [name, size, maxGap, runs] of [
  ["one regex", 1, 4, 1600],
  ["one regex, long inputs", 1, 300, 400],
  ["many regexes", 6, 40, 300],
  ["more regexes than a pass has shapes", 14, 40, 60],
  ["many regexes, several windows", 4, 12_000, 24],
])
  test(`bytes and streams equal the plain loop, with tiny caches too: ${name}`, async () => {
    const random = new Random(seed * 1000 + size + maxGap);
    const reached = { kernel: 0, dfa: 0, pikeVm: 0, runtime: 0, literal: 0, shape: 0 };
    const cutsOf = ({ length }) =>
      length < 300 && random.below(2)
        ? [...Array(length).keys()]
        : Array.from({ length: 4 }, () => random.below(length + 1));
    for (let run = 0; run < runsOf(runs); run++) {
      const regexes = Array.from({ length: size }, () => randomRegex(random));
      const regExps = regexes.map(({ regExp }) => regExp);
      const match = ["all", "longest", "all", "first"][run % 4];
      const matcher = new RegexMatcher(regExps, { match });
      if (run % 5 === 0) Object.assign(matcher.core.set.cache, { maxWeight: 0, maxTotalWeight: 0 });
      const steps = limitKernel(run);
      const input = textFor(random, regexes, maxGap);
      const every = naiveMatches(regExps, input);
      await assertEveryForm(matcher, input, every, match, cutsOf).catch((cause) => {
        throw new Error(`${JSON.stringify(regExps.map(String))} on ${JSON.stringify(input)}: ${cause.message}`, {
          cause,
        });
      });
      const { set } = matcher.core;
      for (const { engine, split } of new Set(every.map(({ patternIndex }) => set.regexes[patternIndex]))) {
        if (engine === Engine.Backtracker) reached.runtime++;
        else reached[steps === MAX_STEPS ? "kernel" : engine === Engine.Dfa ? "dfa" : "pikeVm"]++;
        if (!split.literals || !set.triggers.keywords) reached.shape++;
        else if (split.literals.strings.join("").match(/[^\0-\x7f]/)) reached.literal++;
      }
    }
    for (const [path, count] of Object.entries(reached)) assert.ok(count > 0, `no match came by way of the ${path}`);
  });

test("a match is found wherever it lies across the edge of a block, of its margin or of a window", () => {
  const random = new Random(seed + 3);
  // So many heads make a window longer than a block.
  const others = Array.from({ length: 400 }, (_, index) => new RegExp(`\\d{1,${index + 1}}unused${index}`));
  const regExps = [/(?<=\bkey)=(\w+);/, /[a-z]+@(x|y)+\b/, /\b\d{3}-\d+/, /begin[^!]*?end/, /é+(?!é)/u, ...others];
  const matcher = new RegexMatcher(regExps);
  const samples = (length) => [
    `key=${"v".repeat(length)};`,
    `${"a".repeat(length)}@xy`,
    `123-${"4".repeat(length)}`,
    `begin${".".repeat(length)}end`,
    "é".repeat(length),
  ];
  for (let run = 0; run < runsOf(8); run++) {
    let input = "";
    while (input.length < 400_000) input += `${random.pick(samples(1 + random.below(run % 2 ? 20 : 2600)))} `;
    const expected = naiveMatches(regExps.slice(0, 5), input);
    assert.deepEqual(matcher.findAll(input), expected);
  }
});

test("regexes that share their first literal look for their others, and equal the plain loop", async () => {
  const random = new Random(seed + 2);
  let moved = 0;
  for (let run = 0; run < runsOf(60); run++) {
    const regexes = Array.from({ length: 10 }, (_, index) => {
      const { source, sample } = new RegexGenerator(random, "").alternatives();
      return { source: `link:(?:${source})=name${index}`, sample: () => `link:${sample()}=name${index}` };
    });
    const regExps = regexes.map(({ source }) => new RegExp(source));
    const matcher = new RegexMatcher(regExps);
    const input = textFor(random, regexes, 40);
    const cutsOf = ({ length }) => Array.from({ length: 9 }, () => random.below(length + 1));
    await assertEveryForm(matcher, input, naiveMatches(regExps, input), "all", cutsOf);
    moved += matcher.core.set.regexes.filter(({ split }) => split.literals.strings[0].includes("name")).length;
  }
  assert.ok(moved > runsOf(60));
});

test("a string means what the RegExp does, whether (?i) is a flag or is spelled out letter by letter", () => {
  const random = new Random(seed + 1);
  for (let run = 0; run < runsOf(400); run++) {
    const regex = new RegexGenerator(random, "u").alternatives();
    // These have a meaning of their own in rule files, which syntax.test.ts checks.
    if (/\\[\dbBP]/.test(regex.source)) continue;
    const input = textFor(random, [regex], 4);
    for (const [pattern, flags] of [
      [`(?s)${regex.source}`, "su"],
      [`(?is)${regex.source}`, "isu"],
      [`(?is:${regex.source})`, "isu"],
    ]) {
      const expected = naiveMatches([new RegExp(regex.source, flags)], input, [pattern]);
      withContext([pattern], input, () => assert.deepEqual(new RegexMatcher([pattern]).findAll(input), expected));
    }
  }
});

test("the keyword pass equates all the letters that the i flag does, with or without u", () => {
  const all = Array.from({ length: 0x20000 }, (_, codePoint) => String.fromCodePoint(codePoint));
  const cased = all.filter((letter) => letter.toLowerCase() !== letter || letter.toUpperCase() !== letter);
  const input = cased.join(" ");
  for (const flags of ["gi", "giu"]) {
    const regExps = cased.map((letter) => new RegExp(letter, flags));
    const expected = regExps.map((regExp) => input.match(regExp));
    assert.deepEqual(
      new RegexMatcher(regExps).countByPattern(input),
      expected.map(({ length }) => length),
    );
    for (const letters of expected) assert.equal(new Set(letters.map(fold)).size, 1);
  }
});

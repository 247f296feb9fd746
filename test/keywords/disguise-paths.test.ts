// The shortcuts of a search for disguises must give what the NFA gives alone, and must really be taken.

import assert from "node:assert/strict";
import { test } from "node:test";
import { KeywordCore } from "../../src/keywords/core.js";
import { MANY_KEYS } from "../../src/keywords/disguises/prefilter.js";
import { chatOptions, leet } from "../../src/substitutes/index.js";
import { Random } from "../../support/random.js";
import { runsOf } from "../size.js";
import { assertFinds, build, cut, scan, utf8 } from "./contract-helpers.js";
import { NaiveMatcher } from "./naive.js";

const IN_KEYS = [..."aaaabbbssssiil .-1é"];
const IN_NOISE = [..."aabsSix    .,-_:\n4$1!*é\u0301\u200b天"];

/** Makes a list long enough for the filter of hashes. None of it occurs. */
const BALLAST = Array.from(
  { length: MANY_KEYS },
  (_, index) => `~${index.toString(2).replace(/0/g, "y").replace(/1/g, "z")}`,
);

function randomOptions(random) {
  const choices = {
    substitutes: [leet, { b: "s", ",": "a" }],
    ignoreRepeats: [true, 2],
    spelledOut: [true],
    blanks: ["*", "x"],
    suffixes: [["s", "ss", "ab"], ["-a", "i."], ["a"]],
    ignoreCase: [true],
    collapseSpaces: [true],
    ignoreAccents: [true],
    ignoreInvisible: [true],
    wordCharacters: [{ add: "-", remove: "_" }, { remove: "1a" }],
    except: [["ab", "s a"]],
    match: ["longest", "first"],
  };
  const options = random.below(8) ? { suffixes: ["s"] } : { ...chatOptions };
  for (const [name, values] of Object.entries(choices)) if (!random.below(3)) options[name] = random.pick(values);
  return { ...options, wholeWords: random.pick([true, true, true, true, "address", "start", false]) };
}

test("plain words and both prefilters give what the NFA gives alone", () => {
  const random = new Random(1);
  const textOf = (characters, length) => Array.from({ length }, () => random.pick(characters)).join("");
  const stretch = (letter) => letter.repeat(random.below(6) ? 1 : 2 + random.below(2));
  /** One character in `oneIn` is followed by a space. */
  const spell = (word, oneIn) =>
    word.replace(/./g, stretch).replace(/.(?!$)/g, (it) => (oneIn && !random.below(oneIn) ? `${it} ` : it));
  const reached = { "plain words": 0, "lazy DFA": 0, "word hashes": 0 };
  const runs = runsOf(400);
  for (let run = 0; run < runs; run++) {
    const patterns = Array.from({ length: 1 + random.below(12) }, () => textOf(IN_KEYS, 1 + random.below(4)));
    const options = randomOptions(random);
    const list = run % 4 < 2 ? patterns : [...patterns, ...BALLAST];
    const fast = build(list, options);
    const general = Object.create(fast, {
      core: { value: new KeywordCore(fast.core.dictionary, false) },
    });
    const piece = () =>
      spell(random.pick(patterns), random.pick([0, 0, 0, 1, 2])) +
      random.pick(["", "", "", ...(options.suffixes ?? [])]) +
      random.pick([" ", " ", textOf(IN_NOISE, random.below(12))]);
    const text = Array.from({ length: 100 }, piece).join("");
    const input = run % 2 ? text : utf8(text);
    const cuts = Array.from({ length: 20 }, () => random.below(input.length));
    // A matcher starts to skip only once it has seen some text.
    fast.count("%".repeat(2000));
    const expected = general.findAll(input);
    const context = JSON.stringify({ run, patterns });
    assert.deepEqual(fast.findAll(input), expected, context);
    assert.deepEqual(scan(fast, cut(input, cuts)), scan(general, [input]), context);
    assert.deepEqual(fast.redact(input), general.redact(input), context);
    assert.deepEqual(general.core.trace.paths, ["disguises"]);
    const { paths, prefilters } = fast.core.trace;
    if (paths.includes("plain words")) reached["plain words"]++;
    if (paths.includes("skips")) reached[prefilters[0]]++;
  }
  for (const [path, count] of Object.entries(reached)) assert.ok(count > runs / 5, `only ${count} runs took ${path}`);
});

test("a doubled letter may begin a word that is spelled out", () => {
  for (const ballast of [[], BALLAST]) {
    const matcher = build(["bad", ...ballast], { wholeWords: true, ignoreRepeats: true, spelledOut: true });
    const text = `${"so bad ".repeat(200)}bb b a d`;
    assert.deepEqual(
      matcher
        .findAll(text)
        .map(({ start, end }) => [start, end])
        .at(-1),
      [1400, 1408],
    );
  }
});

test("rows of blanks match as the naive matcher says, though the search looks ahead in them", () => {
  const random = new Random(2);
  const textOf = (characters, length) => Array.from({ length }, () => random.pick([...characters])).join("");
  let matching = 0;
  const runs = runsOf(400);
  for (let run = 0; run < runs; run++) {
    const patterns = Array.from({ length: 6 }, () => textOf("aab", 2 + random.below(7)));
    const options = { blanks: "*", spelledOut: run % 2 === 0, suffixes: run % 3 ? [] : ["ba"] };
    const text = Array.from({ length: 8 }, () => textOf("aab", 1 + random.below(4)) + "*".repeat(random.below(9))).join(
      "",
    );
    const expected = new NaiveMatcher(patterns, options).findAll(text);
    assertFinds(build(patterns, options), text, expected);
    if (expected.length > 0) matching++;
  }
  assert.ok(matching > runs / 2);
});

test("streams that take turns with one matcher keep their own spans", () => {
  const matcher = build(["ab", "b"], { ignoreRepeats: 2 });
  const texts = ["aabbb abb bbab", "b bb aaabbbb ab"];
  const scanners = texts.map(() => matcher.scanner());
  const found = texts.map(() => []);
  for (let at = 0; at < texts[1].length; at++)
    texts.forEach((text, index) => found[index].push(...scanners[index].write(text.slice(at, at + 1))));
  texts.forEach((text, index) => assert.deepEqual([...found[index], ...scanners[index].end()], matcher.findAll(text)));
});

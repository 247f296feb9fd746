// A stream releases a result as soon as no later input can change or precede it. Over a tiny alphabet that
// can be checked by brute force: what is settled is what the naive matcher gives for every way to go on.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { typography } from "../../src/substitutes/index.js";
import { build, ENGINES, toSpans, utf8, watch } from "./contract-helpers.js";
import { NaiveMatcher, type Options } from "./naive.js";
import { settings } from "./property-settings.js";

const ALPHABET = ["a", "b", " "];
const LONGEST_PHRASE = 3;

function allTexts(maxLength: number): string[] {
  if (maxLength === 0) return [""];
  return ["", ...allTexts(maxLength - 1).flatMap((rest) => ALPHABET.map((first) => first + rest))];
}

/** Long enough to finish any phrase that has begun, and to show the character after it. */
const CONTINUATIONS = allTexts(LONGEST_PHRASE);

function commonStart<T>(outcomes: T[][]): T[] {
  const differsAt = (index: number) =>
    outcomes.some((outcome) => String(outcome[index]) !== String(outcomes[0][index]));
  const length = outcomes[0].findIndex((_, index) => differsAt(index));
  return length < 0 ? outcomes[0] : outcomes[0].slice(0, length);
}

const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(...ALPHABET), minLength: 1, maxLength });
const patterns = fc.array(text(LONGEST_PHRASE), { minLength: 1, maxLength: 3 });

const OPTIONS: Record<string, fc.Arbitrary<Options>> = {
  all: fc.constant({}),
  longest: fc.constant({ match: "longest" }),
  first: fc.constant({ match: "first" }),
  wholeWords: fc.constant({ wholeWords: true }),
  except: text(LONGEST_PHRASE).map((phrase) => ({ except: [phrase] })),
};

/** Long keywords that share their beginnings, and a text of such beginnings with some long runs in it. */
const longPartials = fc
  .record({
    stem: fc.string({ unit: fc.constantFrom("a", "b", " ", "é", "😀"), minLength: 90, maxLength: 90 }),
    lengths: fc.array(fc.integer({ min: 50, max: 90 }), { minLength: 2, maxLength: 4 }),
    runs: fc.array(fc.tuple(fc.nat(90), fc.constantFrom(" ", "\u200b", "\u0301", "\u05b8")), { maxLength: 4 }),
    match: fc.constantFrom("all" as const, "longest" as const, "first" as const),
    flags: fc.subarray(["wholeWords", "ignoreCase", "ignoreAccents", "ignoreInvisible", "collapseSpaces"]),
    hasException: fc.boolean(),
    asBytes: fc.boolean(),
  })
  .map(({ stem, lengths, runs, match, flags, hasException, asBytes }) => {
    const characters = [...stem];
    const patterns = lengths.map((length, index) => characters.slice(0, length).join("") + "ab".slice(index));
    const options: Options = { match, ...Object.fromEntries(flags.map((flag) => [flag, true])) };
    if (hasException) options.except = [patterns.pop()!];
    for (const [at, filler] of runs) characters.splice(at, 0, filler.repeat(40));
    const text = `${characters.join("")}.${patterns[0]} `;
    return { patterns, options, input: asBytes ? utf8(text) : text };
  });

async function releasedAfterEachUnit(matcher, input: string): Promise<string[]> {
  const stream = watch(matcher.redactStream());
  const outputs = [];
  for (const unit of input) outputs.push(await stream.write(unit));
  return outputs;
}

test("a partial match that could only end inside an exception is released, under disguises too", async () => {
  for (const disguise of [{}, { substitutes: typography }, { ignoreRepeats: true }, { spelledOut: true }]) {
    const matcher = build(["hell"], { except: ["shell"], ...disguise });
    assert.equal((await releasedAfterEachUnit(matcher, "a shel")).at(-1), "a shel", Object.keys(disguise)[0]);
  }
});

test("a table that changes no character of the text does not change what a stream releases", async () => {
  const property = fc.asyncProperty(patterns, patterns, text(8), async (patterns, except, written) => {
    const [literal, disguised] = [{ except }, { except, substitutes: typography }].map((it) => build(patterns, it));
    const plain = (outputs: string[]) => outputs.map((output) => output.replace(/\*+$/, ""));
    assert.deepEqual(
      plain(await releasedAfterEachUnit(disguised, written)),
      plain(await releasedAfterEachUnit(literal, written)),
    );
  });
  await fc.assert(property, settings("fingerprint", 200));
});

test("a removed keyword holds nothing back, though the tables still have it", async () => {
  for (const options of [{}, { substitutes: typography }]) {
    const matcher = build(["secret", "~".repeat(40_000)], options).with({ remove: ["secret"] });
    assert.equal((await releasedAfterEachUnit(matcher, "a secre")).at(-1), "a secre");
  }
});

for (const engine of ENGINES) {
  test(`${engine}: in a long partial match, tiny writes release as early as one large write does`, () => {
    const property = fc.property(longPartials, ({ patterns, options, input }) => {
      const matcher = build(patterns, options, engine);
      const scanner = matcher.scanner();
      const released = [];
      for (let end = 1; end <= input.length; end++) {
        released.push(...scanner.write(input.slice(end - 1, end)));
        assert.deepEqual(released, matcher.scanner().write(input.slice(0, end)), `after ${end} units`);
      }
      assert.deepEqual(toSpans([...released, ...scanner.end()]), new NaiveMatcher(patterns, options).findAll(input));
    });
    fc.assert(property, settings(engine, 15));
  });

  for (const [name, options] of Object.entries(OPTIONS)) {
    test(`${engine}, ${name}: a scanner has given exactly the settled matches`, () => {
      const property = fc.property(patterns, options, text(6), (patterns, options, written) => {
        const naive = new NaiveMatcher(patterns, options);
        const settled = commonStart(CONTINUATIONS.map((rest) => naive.findAll(written + rest)));
        const scanner = build(patterns, options, engine).scanner();
        assert.deepEqual(toSpans([...written].flatMap((chunk) => scanner.write(chunk))), settled);
      });
      fc.assert(property, settings(engine, 40));
    });

    test(`${engine}, ${name}: redactStream has given all text that no match can include, and nothing unsettled`, async () => {
      const property = fc.asyncProperty(patterns, options, text(6), async (patterns, options, written) => {
        const naive = new NaiveMatcher(patterns, options);
        const settled = commonStart(CONTINUATIONS.map((rest) => [...String(naive.redact(written + rest))])).join("");
        const stream = watch(build(patterns, options, engine).redactStream());
        for (const chunk of written) await stream.write(chunk);
        const output = stream.output();
        assert.ok(settled.startsWith(output), `"${output}" is out, but only "${settled}" is settled`);
        assert.ok(
          output.startsWith(settled.replace(/\*+$/, "")),
          `"${settled}" is settled, but only "${output}" is out`,
        );
      });
      await fc.assert(property, settings(engine, 40));
    });
  }
}

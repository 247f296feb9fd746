// Random options, patterns, text and cuts: whole, streamed and loaded results must equal the naive matcher's.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { KeywordMatcher } from "../../src/index.js";
import { randomness } from "../engines/support.js";
import {
  assertFinds,
  build,
  cut,
  type Engine,
  ENGINES,
  everyOffset,
  pipe,
  pipeText,
  plain,
  scan,
  toSpan,
  toSpans,
  utf8,
} from "./contract-helpers.js";
import { join, NaiveMatcher, type Options, type Pattern, type Span, type Text } from "./naive.js";
import { settings } from "./property-settings.js";

/** Each family holds spellings that some option makes equal, and near relatives that it must keep apart. */
const FAMILIES = [
  ["a", "A", "b", "B"],
  ["i", "I", "İ", "ı", "i\u0307"],
  ["s", "S", "ſ", "ß", "ẞ", "ss"],
  ["k", "K", "\u212a", "ｋ", "ḱ"],
  ["σ", "ς", "Σ", "ά", "Α"],
  ["е", "Е", "ё", "Ё", "я"],
  ["e", "é", "É", "e\u0301", "ệ", "ø"],
  ["\u0301", "\u0323", "\u0308", "\ufe0f", "\u05b8"],
  ["f", "fi", "ﬁ", "Ⱥ", "ⱥ"],
  ["\u{10400}", "\u{10428}", "\u{1d400}", "😀", "\u{20000}"],
  ["天", "ー", "か", "が", "か\u3099", "กิ"],
  ["하", "한", "\u1112", "\u1161", "\u11ab"],
  ["\u05e9", "\u05e9\u05b8", "\u0627", "\u0627\u064e", "\u0623", "\u0627\u0654"],
  ["\u200b", "\u200d", "\u00ad", "\ufeff", "\u{e0041}"],
  [" ", "  ", "\n", "\u00a0", "\u3000"],
  [" ", "-", "_", "1", "\0", "\ufffd"],
];
const BAD_BYTES = [[0xff], [0xc3], [0xe2, 0x82], [0xf0, 0x9f, 0x98], [0xed, 0xa0, 0x80], [0xc0, 0xaf]];
/** Invalid wherever they stand, so that they never match inside a character. */
const RAW_PATTERNS = [[0xff], [0xff, 0x61], [0x41, 0xff], [0xc0, 0xaf]];

const ignoreCase = fc.constantFrom(false, true, "full" as const);
const list = <T>(item: fc.Arbitrary<T>, minLength: number, maxLength: number) =>
  fc.array(item, { minLength, maxLength, size: "max" });
const byteString = (choices: number[][]) => fc.constantFrom(...choices).map((bytes) => Uint8Array.from(bytes));
const mostly = <A, B>(usual: fc.Arbitrary<A>, rare: fc.Arbitrary<B>) =>
  fc.oneof({ arbitrary: usual, weight: 7 }, { arbitrary: rare, weight: 1 });

function options(phrase: fc.Arbitrary<string>): fc.Arbitrary<Options> {
  const all = {
    match: fc.constantFrom("all" as const, "longest" as const, "first" as const),
    ignoreCase,
    wholeWords: fc.boolean(),
    normalize: fc.constantFrom("NFC" as const, "NFKC" as const),
    ignoreAccents: fc.boolean(),
    ignoreInvisible: fc.boolean(),
    collapseSpaces: fc.boolean(),
    except: list(phrase, 0, 2),
  };
  // Few options at a time take the fast paths, and many at a time test how they combine.
  const names = Object.keys(all) as (keyof Options)[];
  return fc
    .tuple(fc.record(all), fc.subarray(names))
    .map(([values, kept]) => Object.fromEntries(kept.map((name) => [name, values[name]])));
}

interface Scenario {
  patterns: Pattern[];
  options: Options;
  input: Text;
  cuts: number[];
}

/** A scenario draws on only a few families, so that its patterns do occur in its text. */
const hardText: fc.Arbitrary<Scenario> = list(fc.constantFrom(...FAMILIES), 1, 4).chain((families) => {
  const character = fc.constantFrom(...families.flat());
  const phrase = mostly(list(character, 1, 2), list(character, 0, 5)).map((parts) => parts.join(""));
  const ownOptions = fc.record(
    { pattern: phrase, ignoreCase, wholeWords: fc.boolean() },
    { requiredKeys: ["pattern"] },
  );
  const pattern = mostly(phrase, fc.oneof(ownOptions, ownOptions, phrase.map(utf8), byteString(RAW_PATTERNS)));
  const piece = mostly(
    character,
    fc.nat(40).map((length) => ".".repeat(length)),
  );
  const input = fc.oneof(
    list(mostly(piece, fc.constantFrom("\ud83d", "\udc00", " ")), 0, 30).map((pieces) => pieces.join("")),
    list(mostly(piece, byteString([...BAD_BYTES, ...RAW_PATTERNS])), 0, 30).map((pieces) => join(pieces, utf8(""))),
  );
  return fc.record({ patterns: list(pattern, 1, 8), options: options(phrase), input, cuts: list(fc.nat(), 0, 8) });
});

/** Hundreds of patterns from a shortest length up, in a text of several windows that is made of their pieces. */
const longLists: fc.Arbitrary<Scenario> = fc
  .record({
    seed: fc.nat(),
    alphabet: fc.constantFrom("ACGT", "abcdefghijkSTU -", "абвгДЕЖ ", "天地人aé\u0301ß\u200b "),
    count: fc.constantFrom(3, 40, 600),
    shortest: fc.integer({ min: 3, max: 24 }),
    prefix: fc.constantFrom("", "", "https://example.com/"),
    options: options(fc.constant("AC")).map((options) => ({ ...options, wholeWords: false })),
    asBytes: fc.boolean(),
    cuts: list(fc.nat(), 0, 3),
  })
  .map(({ seed, alphabet, count, shortest, prefix, options, asBytes, cuts }) => {
    const below = randomness(seed);
    const word = () => Array.from({ length: shortest + below(12) }, () => alphabet[below(alphabet.length)]).join("");
    const patterns = Array.from({ length: count }, () => prefix + word());
    let text = "";
    while (text.length < 70_000) text += patterns[below(count)].slice(0, 1 + below(100));
    return { patterns, options, input: asBytes ? utf8(text) : text, cuts };
  });

/** What some option ignores, alone and in turns. The marks are of several classes, so normalizing reorders them. */
const FILLERS = [" ", "\n\u00a0", "\u200b", "\u{e0041}", " \u200b", "\u0301", "\u0301\u0323", "\u05b8", " \u05b8"];

/** A text of letters and runs, each a filler `repeats` times over, and short keywords of the same characters. */
function withRuns(repeats: fc.Arbitrary<number>, maxRuns: number): fc.Arbitrary<Scenario> {
  return list(fc.constantFrom(...FILLERS), 1, 2).chain((fillers) => {
    const letter = fc.constantFrom("a", "a", "A", "é", " ", "\u1112", "\u1161");
    const filler = fc.constantFrom(...fillers);
    const phrase = list(fc.oneof(letter, letter, filler), 1, 3).map((parts) => parts.join(""));
    const run = fc.tuple(list(letter, 0, 2), filler, repeats, list(letter, 0, 2));
    const text = list(run, 1, maxRuns).map((runs) =>
      runs.map(([before, filler, count, after]) => before.join("") + filler.repeat(count) + after.join("")).join(""),
    );
    return fc.record({
      patterns: list(mostly(phrase, fc.record({ pattern: phrase, ignoreCase })), 1, 4),
      options: options(phrase),
      input: fc.oneof(text, text.map(utf8)),
      cuts: list(fc.nat(), 0, 8),
    });
  });
}

/** Without these, a long run holds thousands of hits, for which the naive matcher is too slow. */
const FOLDS_RUNS = { ignoreInvisible: true, collapseSpaces: true, ignoreAccents: true };

async function compare({ patterns, options, input, cuts }: Scenario, engine: Engine) {
  const naive = new NaiveMatcher(patterns, options);
  const label = (span: Span) => `<${span}é>`;
  const replacement = (match: Parameters<typeof toSpan>[0]) => label(toSpan(match));
  const expected = naive.findAll(input);
  const replaced = naive.replace(input, label);
  const [starred, masked] = [naive.redact(input), naive.redact(input, "[]")];
  const chunks = cut(
    input,
    cuts.map((offset) => offset % (input.length + 1)),
  );

  const built = build(patterns, options, engine);
  for (const matcher of [built, KeywordMatcher.load(built.save())]) {
    assertFinds(matcher, input, expected);
    assert.deepEqual(scan(matcher, chunks), expected);
    assert.deepEqual(plain(matcher.replace(input, replacement)), replaced);
    assert.deepEqual(plain(matcher.redact(input)), starred);
    assert.deepEqual(plain(matcher.redact(input, { mask: "[]" })), masked);
  }
  assert.deepEqual(toSpans(await pipe(built.matchStream(), chunks)), expected);
  assert.deepEqual(await pipeText(built.replaceStream(replacement), chunks), replaced);
  assert.deepEqual(await pipeText(built.redactStream(), chunks), starred);
  assert.deepEqual(await pipeText(built.redactStream({ mask: "[]" }), chunks), masked);
}

test("the scenarios are rich in matches", () => {
  const scenarios = fc.sample(hardText, { numRuns: 200, seed: 1 });
  const matching = scenarios.filter(
    ({ patterns, options, input }) => new NaiveMatcher(patterns, options).findAll(input).length > 0,
  );
  assert.ok(matching.length > 100, `only ${matching.length} of 200 have a match`);
});

for (const engine of ENGINES) {
  test(`${engine} agrees with the naive matcher on hard characters`, async () => {
    await fc.assert(
      fc.asyncProperty(hardText, (scenario) => compare(scenario, engine)),
      settings(engine, 400),
    );
  });

  test(`${engine} agrees with the naive matcher on runs of ignorable characters, a unit at a time too`, async () => {
    const property = fc.asyncProperty(withRuns(fc.nat(70), 3), async (scenario) => {
      await compare(scenario, engine);
      const { patterns, options, input } = scenario;
      const matcher = build(patterns, options, engine);
      assert.deepEqual(scan(matcher, cut(input, everyOffset(input))), toSpans(matcher.findAll(input)));
    });
    await fc.assert(property, settings(engine, 40));
  });

  test(`${engine} agrees with the naive matcher on whole inputs with runs past a stream's limit`, () => {
    const repeats = mostly(fc.integer({ min: 4090, max: 4200 }), fc.constant(35_000));
    const property = fc.property(withRuns(repeats, 2), ({ patterns, options: drawn, input }) => {
      const options = { ...drawn, ...FOLDS_RUNS };
      const [naive, matcher] = [new NaiveMatcher(patterns, options), build(patterns, options, engine)];
      assertFinds(matcher, input, naive.findAll(input));
      assert.deepEqual(plain(matcher.redact(input)), naive.redact(input));
    });
    fc.assert(property, { ...settings(engine, 6), endOnFailure: true });
  });

  test(`${engine} agrees with the naive matcher on long lists and texts`, () => {
    const property = fc.property(longLists, ({ patterns, options, input, cuts }) => {
      const expected = new NaiveMatcher(patterns, options).findAll(input);
      const matcher = build(patterns, options, engine);
      assertFinds(matcher, input, expected);
      const chunks = cut(
        input,
        cuts.map((offset) => offset % input.length),
      );
      assert.deepEqual(scan(KeywordMatcher.load(matcher.save()), chunks), expected);
    });
    // A text this long is not worth shrinking: the seed brings it back.
    fc.assert(property, { ...settings(engine, 6), endOnFailure: true });
  });
}

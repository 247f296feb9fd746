// Random options, patterns, text and cuts: whole, streamed and loaded results must equal the naive matcher's.

import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { KeywordMatcher } from "../../src/index.js";
import { MANY_KEYS } from "../../src/keywords/disguises/prefilter.js";
import { leet, lookAlikes, strokes, typography } from "../../src/substitutes/index.js";
import { randomness } from "../engines/support.js";
import { large } from "../size.js";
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
import { join, type ListEdit, NaiveMatcher, type Options, type Pattern, type Span, type Text } from "./naive.js";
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
  ["天", "ー", "か", "が", "か\u3099", "กิ", "ก", "\u0e48", "ำ"],
  ["하", "한", "\u1112", "\u1161", "\u11ab"],
  ["\u05e9", "\u05e9\u05b8", "\u0627", "\u0627\u064e", "\u0623", "\u0627\u0654"],
  ["ا", "أ", "آ", "ٱ", "ﺇ", "\u0655", "ـ", "ــ"],
  ["ي", "ى", "ی", "ئ", "ک", "ك", "ة", "ه", "ـ"],
  ["I", "İ", "ı", "i", "Î", "Ｉ", "\u0307"],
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
    language: fc.constantFrom("tr" as const, "ar" as const),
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
    alphabet: fc.constantFrom("ACGT", "abcdefghijkSTU -", "абвгДЕЖ ", "IİıiاأـK ", "天地人aé\u0301ß\u200b "),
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

/** Letters with their disguises, and the characters on which the tests of edges turn. */
const DISGUISE_FAMILIES = [
  ["a", "a", "A", "4", "@", "\u0430"],
  ["i", "l", "1", "!", "I", "\u0406"],
  ["s", "5", "$", "ß", "7", "t"],
  ["o", "0", "ø", "Ø", "ó", "o\u0301"],
  ["'", "’", "-", "\u2013", "b"],
  ["1", "2", ".", ".", "-", "x"],
  ["天", "地", "か\u3099", "a", "하", "한"],
];
const SEPARATORS = [" ", " ", ".", "-", "_", "\n", "!", "😀", ". ", " - ", "....", ".\u0301"];
/** Control sequences, things that only begin like one, and other things that an option skips. */
const NOISE = [
  ...["\x1b(B", "\x1b7", "\x0f", "\x1b]a a1\x07", "\x1bPsi.o\x1b\\", "\x1b]", "\x07", "\x1b\\"],
  "\x1b[m",
  "\x1b[1;31m",
  "\x1b[2 q",
  "\x1b",
  "\x1b[",
  "\x1b[1",
  "\x1b[ 1m",
  "\u200b",
  "\u0301",
];
const LONG_SEQUENCES = [253, 254].flatMap((length) => [
  `\x1b[${"0".repeat(length)}m`,
  `\x1b]${"a1".padEnd(length + 1795, "~")}\x07`,
]);

const wholeWords = fc.constantFrom(false, true, "start" as const, "end" as const, "address" as const);

/** The options for keywords as people write them, on top of the others. */
function disguiseOptions(characters: string[], phrase: fc.Arbitrary<string>): fc.Arbitrary<Options> {
  // A vowel point with no letter folds to nothing, and so is no character.
  const isPoint = (character: string) => [...character].length === 1 && character !== "\u05b8";
  const point = fc.constantFrom(...[...characters, " ", "."].filter(isPoint));
  // A table swaps whole characters, and a mark is only part of one.
  const value = point.filter((point) => !/[\p{M}\u1100-\u11ff]/u.test(point));
  const ownTable = fc.dictionary(point, fc.oneof(value, list(value, 1, 3)), { minKeys: 1, maxKeys: 4 });
  const table = fc.oneof(ownTable, fc.constantFrom(leet, leet, lookAlikes, strokes, typography));
  // The naive matcher compares composed text, so it cannot follow a suffix into the last character of a keyword.
  const suffix = mostly(fc.constantFrom(...characters), phrase).map((text) =>
    /\p{M}|[\u1160-\u11ff]/u.test(text.normalize("NFKC")) ? "s" : text,
  );
  const all = fc.record({
    substitutes: fc.oneof(table, list(table, 0, 3)),
    ignoreRepeats: fc.constantFrom(true, 2 as const),
    // Whether a blank stands for a part of a Hangul syllable is left open.
    blanks: characters.includes("\u1161") ? fc.constant("") : list(point, 0, 2).map((own) => `*#${own.join("")}`),
    suffixes: list(suffix, 1, 3),
    spelledOut: fc.constant(true),
    ignoreAnsi: fc.constant(true),
    wholeWords,
    wordCharacters: fc
      .tuple(fc.subarray(["-", ".", "😀", "!"]), fc.subarray(["_", "1", "a"]))
      .map(([add, remove]) => ({ add: add.join(""), remove: remove.join("") })),
  });
  return fc.tuple(options(phrase), all, list(fc.boolean(), 8, 8)).map(([others, values, kept]) => ({
    ...others,
    ...Object.fromEntries(Object.entries(values).filter((_, index) => kept[index])),
  }));
}

/** Keywords, and a text in which some of them are respelled, stretched, spelled out and interrupted. */
const disguisedText: fc.Arbitrary<Scenario> = list(
  fc.oneof(fc.constantFrom(...DISGUISE_FAMILIES), fc.constantFrom(...DISGUISE_FAMILIES, ...FAMILIES)),
  1,
  3,
).chain((families) => {
  const characters = families.flat();
  const word = list(fc.constantFrom(...characters), 1, 4);
  const phrase = mostly(word, list(fc.constantFrom(...characters, ...NOISE, " "), 0, 4)).map((parts) => parts.join(""));
  return fc
    .record({
      words: list(fc.record({ word, own: fc.option(fc.record({ ignoreCase, wholeWords }), { freq: 2 }) }), 1, 4),
      others: list(mostly(phrase, byteString(RAW_PATTERNS)), 0, 2),
      options: disguiseOptions(characters, phrase),
      seed: fc.nat(),
      length: fc.integer({ min: 1, max: 6 }),
      asBytes: fc.boolean(),
      cuts: list(fc.nat(), 0, 8),
    })
    .map(({ words, others, options, seed, length, asBytes, cuts }) => {
      const below = randomness(seed);
      const pick = <T>(choices: T[]) => choices[below(choices.length)];
      const sometimes = (oneIn: number, choices: string[]) => (below(oneIn) === 0 ? pick(choices) : "");
      const respell = (character: string) =>
        sometimes(4, families.find((family) => family.includes(character)) ?? []) || character;
      const disguise = (keyword: string[]) => {
        const word = [...keyword, ...sometimes(2, options.suffixes ?? [""])].map(
          (character) => sometimes(options.blanks ? 4 : 40, ["*", "*", "#", "＊"]) || character,
        );
        const stretched = word.flatMap((character) => Array(below(5) ? 1 : 2 + below(3)).fill(character));
        const separatedOneIn = pick([1, 1, 2, 50, 50]);
        const between = () => sometimes(8, NOISE) + sometimes(separatedOneIn, SEPARATORS);
        return stretched.map((character, index) => (index > 0 ? between() : "") + respell(character)).join("");
      };
      const pieces = Array.from({ length }, () => [
        disguise(pick(words).word),
        sometimes(6, NOISE) + sometimes(40, LONG_SEQUENCES) + pick(["", ...SEPARATORS]),
        asBytes && below(12) === 0 ? Uint8Array.from(pick([...BAD_BYTES, ...RAW_PATTERNS])) : "",
      ]);
      const patterns = words.map(({ word, own }) => (own ? { ...own, pattern: word.join("") } : word.join("")));
      return { patterns: [...patterns, ...others], options, input: join(pieces.flat(), asBytes ? utf8("") : ""), cuts };
    });
});

/** Addresses of each kind, among ports, ranges and longer addresses. */
const addressText: fc.Arbitrary<Scenario> = fc.record({
  patterns: fc.subarray(["1.2.3.4", "2.3", "a.io", "a::1", "::1", "1:2:3:4:5:6:7:8"], { minLength: 1 }),
  options: fc.record(
    { wholeWords: fc.constant("address" as const), ignoreInvisible: fc.boolean(), ignoreRepeats: fc.boolean() },
    { requiredKeys: ["wholeWords"] },
  ),
  input: list(
    fc.tuple(
      fc.constantFrom("1.2.3.4", "1.2.3.4", "a.io", "a::1", "1:2:3:4:5:6:7:8", "9", "443", "123456", "ssh", "fe", "é"),
      fc.constantFrom(".", ".", "-", "-", ":", ":", " ", " ", ". ", "", "\u200b."),
    ),
    1,
    8,
  ).map((pieces) => pieces.flat().join("")),
  cuts: list(fc.nat(), 0, 8),
});

/** Enough bytes that an edit shares the list's tables, in few enough keywords that some edits merge. None ever occurs. */
const BALLAST = Array.from({ length: 4 }, (_, index) => `~${index}${"~qz".repeat(3000)}`);

/** A scenario whose list starts with some of its patterns, and a series of edits that add and remove any of them. */
const editedLists = fc.oneof(hardText, disguisedText).chain((scenario) => {
  const pattern = fc.constantFrom(...scenario.patterns);
  const removal = fc.oneof(
    fc.nat(),
    pattern.map((given) => (typeof given === "object" && "pattern" in given ? given.pattern : given)),
  );
  const phrases = scenario.patterns.filter((given) => typeof given === "string");
  const except = mostly(fc.constant(undefined), fc.subarray([...phrases, ...(scenario.options.except ?? [])]));
  return fc.record({
    scenario: fc.constant(scenario),
    first: list(pattern, 1, 6),
    edits: list(fc.record({ add: list(pattern, 0, 2), remove: list(removal, 0, 2), except }), 1, 8),
    isLarge: mostly(fc.constant(true), fc.constant(false)),
  });
});

async function compare(
  { patterns, options, input, cuts }: Scenario,
  engine: Engine,
  naive = new NaiveMatcher(patterns, options),
  built = build(patterns, options, engine),
) {
  const label = (span: Span) => `<${span}é>`;
  const replacement = (match: Parameters<typeof toSpan>[0]) => label(toSpan(match));
  const expected = naive.findAll(input);
  const replaced = naive.replace(input, label);
  const [starred, masked] = [naive.redact(input), naive.redact(input, "[]")];
  const chunks = cut(
    input,
    cuts.map((offset) => offset % (input.length + 1)),
  );

  for (const matcher of [built, KeywordMatcher.load(built.save())]) {
    assertFinds(matcher, input, expected);
    assert.deepEqual(scan(matcher, chunks), expected);
    assert.deepEqual(plain(matcher.replace(input, replacement)), replaced);
    assert.deepEqual(plain(matcher.redact(input)), starred);
    assert.deepEqual(plain(matcher.redact(input, { mask: "[]" })), masked);
  }
  const segments = built.segments(input).map(({ text, match }) => (match ? replacement(match) : text));
  assert.deepEqual(join(segments, input), replaced);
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

test("each option for disguises and edges changes the result of many scenarios", large, () => {
  const scenarios = fc.sample(disguisedText, { numRuns: 400, seed: 1 });
  const disguises = ["substitutes", "ignoreRepeats", "spelledOut", "blanks", "suffixes"];
  for (const name of [...disguises, "ignoreAnsi", "wholeWords", "wordCharacters"]) {
    const changed = scenarios.filter(({ patterns, options, input }) => {
      const found = (options: Options) => String(new NaiveMatcher(patterns, options).findAll(input));
      return name in options && found(options) !== found({ ...options, [name]: undefined });
    });
    assert.ok(changed.length >= 15, `${name} changes only ${changed.length} of 400`);
  }
});

test("addresses agree with the naive matcher, a unit at a time too", async () => {
  const property = fc.asyncProperty(addressText, (scenario) =>
    compare(
      { ...scenario, cuts: scenario.cuts.length % 2 ? scenario.cuts : everyOffset(scenario.input) },
      "fingerprint",
    ),
  );
  await fc.assert(property, settings("fingerprint", 300));
});

test("the filter of a long list loses no disguised match", () => {
  const ballast = Array.from({ length: MANY_KEYS }, (_, index) => `~~${index}`);
  const property = fc.property(disguisedText, ({ patterns, options: drawn, input, cuts }) => {
    const options = { suffixes: ["%"], ...drawn, wholeWords: drawn.wholeWords === "address" ? drawn.wholeWords : true };
    const expected = new NaiveMatcher(patterns, options).findAll(input);
    const matcher = build([...patterns, ...ballast], options);
    matcher.count("%".repeat(2000));
    assert.ok(matcher.core.trace.prefilters.includes("word hashes") && matcher.core.trace.paths.includes("skips"));
    assertFinds(matcher, input, expected);
    const offsets = cuts.map((offset) => offset % (input.length + 1));
    assert.deepEqual(scan(matcher, cut(input, offsets)), expected);
  });
  fc.assert(property, settings("fingerprint", 240));
});

for (const engine of ENGINES) {
  test(`${engine} agrees with the naive matcher on disguises and edges, a unit at a time too`, async () => {
    const property = fc.asyncProperty(disguisedText, async (scenario) => {
      await compare(scenario, engine);
      const { patterns, options, input } = scenario;
      const matcher = build(patterns, options, engine);
      const expected = toSpans(matcher.findAll(input));
      assert.deepEqual(scan(matcher, cut(input, everyOffset(input))), expected);
      // A matcher starts to skip only once it has seen some text.
      matcher.count("~".repeat(2000));
      assert.deepEqual(toSpans(matcher.findAll(input)), expected);
      assert.deepEqual(scan(matcher, cut(input, everyOffset(input))), expected);
    });
    await fc.assert(property, settings(engine, 120));
  });

  test(`${engine} agrees with the naive matcher after every edit, and earlier matchers stay as they were`, async () => {
    const property = fc.asyncProperty(editedLists, async ({ scenario, first, edits, isLarge }) => {
      const { options, input } = scenario;
      const ballast = isLarge ? BALLAST : [];
      let naive = new NaiveMatcher([...first, ...ballast.map(() => "")], options);
      let matcher = build([...first, ...ballast], options, engine);
      const versions = [{ naive, matcher }];
      for (const { add, remove, except } of edits) {
        const { patternCount } = matcher.info;
        const edit: ListEdit = {
          add,
          except,
          remove: remove.map((one) => (typeof one === "number" ? one % patternCount : one)),
        };
        [naive, matcher] = [naive.with(edit), matcher.with(edit)];
        versions.push({ naive, matcher });
      }
      for (const { naive, matcher } of versions) assertFinds(matcher, input, naive.findAll(input));
      await compare(scenario, engine, naive, matcher);
    });
    await fc.assert(property, settings(engine, 20));
  });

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

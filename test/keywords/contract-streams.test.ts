// What streams promise beyond giving the results of a whole input: types, back-pressure, early release and limits.

import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { text as readText } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { test } from "node:test";
import { build, ENGINES, pipe, scan, toSpans, utf8, watch } from "./contract-helpers.js";

const IGNORABLE_LIMIT = 4096;

test("matchStream gives one match a chunk", async () => {
  const matches = await pipe(build(["ab"]).matchStream(), ["xa", "", "bab"]);
  assert.deepEqual(matches, [
    { patternIndex: 0, pattern: "ab", start: 1, end: 3 },
    { patternIndex: 0, pattern: "ab", start: 3, end: 5 },
  ]);
});

test("a mark joins a vowel point that has no letter, wherever the stream is cut", () => {
  const matcher = build(["\u034b"], { ignoreAccents: true });
  assert.deepEqual(toSpans(matcher.findAll("\u05b1\u034b")), [[0, 0, 2]]);
  assert.deepEqual(scan(matcher, ["\u05b1", "\u034b"]), [[0, 0, 2]]);
});

test("a raw pattern that starts on an invisible has the same word edge, wherever the stream is cut", () => {
  const matcher = build([Uint8Array.of(0xf3, 0xa0, 0x81)], { ignoreInvisible: true, wholeWords: true });
  for (const [text, expected] of [
    ["a\u{e0064}天", []],
    [".\u{e0064}天", [[0, 1, 4]]],
  ] as const) {
    const bytes = utf8(text);
    assert.deepEqual(toSpans(matcher.findAll(bytes)), expected);
    assert.deepEqual(
      scan(
        matcher,
        Array.from(bytes, (byte) => Uint8Array.of(byte)),
      ),
      expected,
    );
  }
});

test("a stream may end with no chunk", async () => {
  const matcher = build(["a"]);
  assert.deepEqual(matcher.scanner().end(), []);
  assert.deepEqual(await pipe(matcher.redactStream(), []), []);
});

test("Node's pipeline takes the streams", async () => {
  const source = Readable.from([Buffer.from("a sec"), Buffer.from("ret!")]);
  assert.equal(await pipeline(source, build(["secret"]).replaceStream("é"), readText), "a é!");
});

test("the first chunk fixes the type", async () => {
  const matcher = build(["ab"]);
  for (const chunks of [
    ["a", utf8("b")],
    [utf8("a"), "b"],
  ]) {
    assert.throws(() => scan(matcher, chunks), TypeError);
    await assert.rejects(pipe(matcher.redactStream(), chunks), TypeError);
  }
});

test("a caller may reuse its buffer between writes", () => {
  const scanner = build(["abc"]).scanner();
  const buffer = utf8("ab");
  scanner.write(buffer);
  buffer.set(utf8("cx"));
  assert.deepEqual(toSpans([...scanner.write(buffer), ...scanner.end()]), [[0, 0, 3]]);
});

test("scanners of one matcher do not disturb each other", () => {
  const matcher = build(["ab", "cd"]);
  const [one, two] = [matcher.scanner(), matcher.scanner()];
  one.write("a");
  two.write("-c");
  assert.deepEqual(toSpans([...one.write("b"), ...two.write("d")]).flat(), [0, 0, 2, 1, 1, 3]);
});

test("a stream that nobody reads stops taking chunks", async () => {
  const matcher = build(["a"]);
  for (const stream of [matcher.matchStream(), matcher.replaceStream("b"), matcher.redactStream()]) {
    const writer = stream.writable.getWriter();
    let taken = 0;
    for (let chunk = 0; chunk < 100; chunk++) void writer.write("a-").then(() => taken++);
    await new Promise(setImmediate);
    assert.ok(taken < 20, `${taken} chunks taken`);
  }
});

for (const engine of ENGINES) {
  test(`${engine}: a reply is redacted as it arrives`, async () => {
    const stream = watch(build(["secret", "x".repeat(500)], { ignoreCase: true }, engine).redactStream());
    assert.equal(await stream.write("The "), "The ");
    assert.equal(await stream.write("word SEC"), "The word ");
    assert.equal(await stream.write("ond, se"), "The word SECond, ");
    assert.equal(await stream.write("cret."), "The word SECond, ******.");
    assert.equal(await stream.write(" sec"), "The word SECond, ******. ");
    assert.equal(await stream.close(), "The word SECond, ******. sec");
  });

  test(`${engine}: a match waits only for what could change it`, () => {
    const released = (options: Parameters<typeof build>[1], ...chunks: string[]) => {
      const scanner = build(["cat"], options, engine).scanner();
      return chunks.map((chunk) => scanner.write(chunk).length);
    };
    assert.deepEqual(released({}, "ca", "t"), [0, 1]);
    assert.deepEqual(released({ match: "longest" }, "cat"), [1]);
    assert.deepEqual(released({ wholeWords: true }, "cat", " "), [0, 1]);
    assert.deepEqual(released({ normalize: "NFC" }, "cat", " "), [0, 1]);
    assert.deepEqual(released({ ignoreInvisible: true }, "ca\u200b", "t"), [0, 1]);
    assert.deepEqual(released({ except: ["catalog"] }, "cat", "a", "p"), [0, 0, 1]);
  });

  const ignorables = [
    { name: "invisibles", options: { ignoreInvisible: true }, pattern: "keyword", filler: "\u200b" },
    { name: "spaces", options: { collapseSpaces: true }, pattern: "key word", filler: " " },
    { name: "accents", options: { ignoreAccents: true }, pattern: "keyword", filler: "\u0301" },
  ];
  for (const { name, options, pattern, filler } of ignorables) {
    test(`${engine}: too many ${name} inside a partial match throw in a stream, and the held text stays held`, async () => {
      const matcher = build([pattern], options, engine);
      const chunks = (count: number) => `key${filler.repeat(count)}word`.match(/[^]{1,1000}/g)!;
      const limit = /4,?096/;

      const allowed = chunks(IGNORABLE_LIMIT);
      assert.equal(matcher.count(allowed.join("")), 1);
      assert.equal(scan(matcher, allowed).length, 1);

      const refused = chunks(IGNORABLE_LIMIT + 2);
      assert.equal(matcher.count(refused.join("")), 1, "a whole input has no limit");
      assert.throws(() => scan(matcher, refused), limit);
      assert.throws(() => scan(matcher, [refused.join("")]), limit);

      const scanner = matcher.scanner();
      for (const character of `key${filler.repeat(IGNORABLE_LIMIT)}`) scanner.write(character);
      assert.throws(() => scanner.write(filler), limit);

      const stream = watch(matcher.redactStream());
      await assert.rejects(async () => {
        for (const chunk of refused) await stream.write(chunk);
      }, limit);
      assert.equal(stream.output(), "");
    });

    test(`${engine}: any number of ${name} outside a partial match are fine`, () => {
      const matcher = build([pattern], options, engine);
      const text = `x${filler.repeat(70_000)}${pattern}`;
      const expected = [[0, 70_001, text.length]];
      assert.deepEqual(toSpans(matcher.findAll(text)), expected);
      assert.deepEqual(scan(matcher, text.match(/[^]{1,1000}/g)!), expected);
    });
  }
}

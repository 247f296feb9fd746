import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { test } from "node:test";
import { pack } from "../../src/saved/container.js";
import { Atoms } from "../../src/signatures/parse/atoms.js";
import { SignatureError, SignatureMatcher } from "../../src/signatures/index.js";
import { AnchorVerifier } from "../../src/signatures/verify/anchor-verifier.js";
import { toSpans } from "./naive.js";

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const dna = (motifs, options?) => new SignatureMatcher(motifs, { syntax: "dna", ...options });
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

test("a match has the pattern as given, and data only if there was some", () => {
  const matcher = new SignatureMatcher(new Set(["4d 5a", " ", { pattern: "5A ??", data: 0 }]));
  assert.deepEqual(matcher.findAll(hex("4D 5A 90")), [
    { patternIndex: 0, pattern: "4d 5a", start: 0, end: 2 },
    { patternIndex: 2, pattern: "5A ??", data: 0, start: 1, end: 3 },
  ]);
  assert.equal(matcher.info.patternCount, 3);
  assert.equal(matcher.info.engine, "lattice");
});

test("an empty list, a blank signature and an empty input match nothing", () => {
  assert.deepEqual(new SignatureMatcher([]).findAll(hex("00")), []);
  assert.deepEqual(dna([""]).findAll("ACGT"), []);
  assert.equal(new SignatureMatcher(["??"]).find(hex("")), undefined);
});

test("wildcards at the edges need bytes to stand on", () => {
  assert.deepEqual(toSpans(new SignatureMatcher(["?? 41 ??"]).findAll(hex("41 41 41"))), [[0, 0, 3]]);
});

test("maxJump bounds open jumps, and only those", () => {
  const matcher = new SignatureMatcher(["41 [-] 42", "41 [0-9] 42"], { maxJump: 3 });
  assert.deepEqual([...matcher.countByPattern(hex("41 000000 42"))], [1, 1]);
  assert.deepEqual([...matcher.countByPattern(hex("41 00000000 42"))], [0, 1]);
});

test("the shortest end may come through the longer first branch", () => {
  const matcher = new SignatureMatcher(["41 ( ?? | ?? ?? ) ( 42 ?? ?? ?? | 43 )"]);
  assert.deepEqual(toSpans(matcher.findAll(hex("41 00 42 43 00 00"))), [[0, 0, 4]]);
});

test("a palindrome matches on each strand, and an N in the text only where the motif has one", () => {
  assert.deepEqual(toSpans(dna(["GAATTC"]).findAll("tgaattc")), [
    [0, 1, 7, "+"],
    [0, 1, 7, "-"],
  ]);
  assert.deepEqual([...dna(["ANG", "AVG", "ACG"], { strand: "+" }).countByPattern("ANG ARG ACG")], [3, 2, 1]);
});

test("classes are never spelled out in full", () => {
  assert.equal(dna(["N".repeat(500), "RY".repeat(250)], { strand: "+" }).count("AC".repeat(251)), 3 + 2);
  const matcher = new SignatureMatcher(["( 4? | ?1 ) ".repeat(300), "~00 ".repeat(300)]);
  assert.equal(matcher.count(Buffer.alloc(301, 0x41)), 4);
  assert.ok(matcher.info.memoryBytes < 1e6);
});

/** The number of times that a segment is compared, and the number of matches. */
function work(signatures, haystack) {
  const { match } = Atoms.prototype;
  const { verify } = AnchorVerifier.prototype;
  let comparisons = 0;
  // Trying an anchor is one comparison, whether or not it gets as far as the atoms.
  AnchorVerifier.prototype.verify = function (...args) {
    const before = comparisons;
    verify.apply(this, args);
    comparisons = before + 1;
  };
  Atoms.prototype.match = function (from, to, bytes, start) {
    comparisons++;
    return match.call(this, from, to, bytes, start);
  };
  try {
    const count = new SignatureMatcher(signatures).count(haystack);
    return { count, perByte: comparisons / haystack.length };
  } finally {
    Atoms.prototype.match = match;
    AnchorVerifier.prototype.verify = verify;
  }
}

test("the work does not grow with the width of jumps or the number of paths", () => {
  const haystack = Buffer.alloc(100_000, 0x41);
  for (const [signature, segments] of [
    ["~41 [-] 41 [-] 41 [-] 41", 4],
    ["41 [-] 41 [-] 41 [-] ~41", 4],
    [`~41 ${"( 41 | 41 41 ) ".repeat(10)}`, 21],
  ]) {
    const { count, perByte } = work([signature], haystack);
    assert.equal(count, 0);
    assert.ok(perByte < 3 * segments, `${perByte} comparisons a byte for ${signature}`);
  }
  assert.equal(work(["41 [-] 41 [5000-] 41"], haystack).count, haystack.length - 5002);
});

test("the lattice decides among signatures that share a run, or have none", () => {
  const digits = Array.from({ length: 4096 }, (_, index) => [...index.toString(16).padStart(3, "0")]);
  const haystack = hex("DEADBEEF 10 20 30".repeat(100));
  const sharing = work(
    digits.map((three) => `DE AD BE EF ${three.join("? ")}?`),
    haystack,
  );
  assert.deepEqual(sharing, { count: 100, perByte: 1 / 7 });
  const without = work(
    digits.map((three) => `${three.join("? ")}?`),
    haystack,
  );
  assert.equal(without.count, haystack.length - 2);
  assert.ok(without.perByte <= 1);
});

test("a match is found across every window's edge", () => {
  const haystack = Buffer.alloc(300_000);
  const starts = Array.from({ length: 30 }, (_, index) => index * 9973);
  for (const start of starts) haystack.fill(0x41, start, start + 1).set(hex("DEADBEEF"), start + 9000);
  const matches = new SignatureMatcher(["41 [8000-9500] DE AD BE EF"]).findAll(haystack);
  assert.deepEqual(
    toSpans(matches),
    starts.map((start) => [0, start, start + 9004]),
  );
});

test("a match may be longer than the prefilter's scan", () => {
  const haystack = Buffer.alloc(400_003).fill("ABCD", 65_535, 65_539).fill("WXYZ", 399_999);
  for (const signature of ["41 42 43 44 [300000-400000] 57 58 59 5A", "41 ?? 43 [300000-400000] 5A"])
    assert.deepEqual(toSpans(new SignatureMatcher([signature]).findAll(haystack)), [[0, 65_535, 400_003]]);
});

test("searches on one matcher may interleave", () => {
  const matcher = new SignatureMatcher(["41 42"]);
  const haystack = Buffer.alloc(10_000, "AB");
  let count = 0;
  for (const { start } of matcher.iterate(haystack)) if (start % 1000 > 0 || matcher.test(hex("00 4142"))) count++;
  assert.equal(count, 5000);
});

test("a scanner copies what it holds, keeps to one type of chunk, and ends once", () => {
  const scanner = dna(["ACG"], { strand: "+" }).scanner();
  const chunk = Buffer.from("AC");
  assert.deepEqual(scanner.write(chunk), []);
  assert.deepEqual(toSpans(scanner.write(chunk.fill("G"))), [[0, 0, 3, "+"]]);
  assert.throws(() => scanner.write("A"), /must be a Uint8Array like the first/);
  assert.deepEqual(scanner.end(), []);
  assert.throws(() => scanner.write(chunk), /has ended/);
});

test("matchStream works in a pipeline", async () => {
  const matches = [];
  const stream = new SignatureMatcher(["41 [0-3] 42"]).matchStream();
  await pipeline(Readable.from([hex("00 41"), hex("00"), hex("42")]), stream, async (source) => {
    for await (const match of source) matches.push(match);
  });
  assert.deepEqual(toSpans(matches), [[0, 1, 4]]);
});

test("files saved by the first release still load", () => {
  assert.deepEqual(SignatureMatcher.load(fixture("hex-v1.hayrake")).findAll(hex("4D5A90 41 0000 42 41 000000 42")), [
    { patternIndex: 0, pattern: "4D 5A ?0", data: { name: "MZ é" }, start: 0, end: 3 },
    { patternIndex: 2, pattern: "41 [-] ( 42 | 43 )", start: 3, end: 7 },
  ]);
  assert.deepEqual(SignatureMatcher.load(fixture("dna-v1.hayrake")).findAll("gagtc"), [
    { patternIndex: 0, pattern: "GANTC", data: null, start: 0, end: 5, strand: "+" },
  ]);
});

test("load refuses what is cut short, altered or of another kind", () => {
  const saved = new SignatureMatcher(["4D 5A"]).save();
  assert.throws(() => SignatureMatcher.load(saved.subarray(0, -8)), /truncated/);
  assert.throws(() => SignatureMatcher.load(saved.with(44, 0)), /damaged/);
  assert.throws(() => SignatureMatcher.load(pack("signatures", [])), /damaged/);
  assert.throws(() => SignatureMatcher.load(pack("keywords", [])), /holds keywords/);
  assert.throws(() => new SignatureMatcher([{ pattern: "00", data: new Date() }]).save(), /patterns\[0\]\.data/);
});

test("a wrong argument is named", () => {
  const create = (patterns, options?) => () => new SignatureMatcher(patterns, options);
  for (const [call, name, message] of [
    [create("4D 5A"), "TypeError", /patterns must be an array/],
    [create([hex("4D")]), "TypeError", /patterns\[0\] must be a string/],
    [create([{ data: 1 }]), "TypeError", /patterns\[0\]\.pattern/],
    [create([{ pattern: "00", name: "x" }]), "TypeError", /unknown key "name"/],
    [create([], { ignoreCase: true }), "TypeError", /unknown key "ignoreCase"/],
    [create([], { syntax: "rna" }), "RangeError", /options\.syntax/],
    [create([], { strand: "+" }), "TypeError", /options\.strand/],
    [create([], { syntax: "dna", maxJump: 1 }), "TypeError", /options\.maxJump/],
    [create([], { maxJump: -1 }), "RangeError", /options\.maxJump/],
    [create([], { maxJump: "5" }), "TypeError", /options\.maxJump/],
    [() => new SignatureMatcher([]).iterate("MZ"), "TypeError", /input must be a Uint8Array/],
    [() => dna([]).count(new ArrayBuffer(1)), "TypeError", /input must be a string or a Uint8Array/],
  ])
    assert.throws(call, { name, message });
});

test("a matcher works behind a Proxy", () => {
  const matcher = new Proxy(new SignatureMatcher(["61 ??"]), {});
  const input = Buffer.from("xab");
  assert.deepEqual(
    [matcher.test(input), matcher.info.patternCount, matcher.scanner().write(input).length],
    [true, 1, 1],
  );
  assert.equal(SignatureMatcher.load(matcher.save()).count(input), 1);
});

test("a malformed signature throws a SignatureError, which is a SyntaxError by name too", () => {
  assert.throws(
    () => new SignatureMatcher(["4D 5A", "4D 5G"]),
    (error) => {
      assert.ok(error instanceof SignatureError && error instanceof SyntaxError);
      assert.deepEqual([error.name, error.patternIndex, error.column], ["SyntaxError", 1, 5]);
      assert.equal(error.message, `patterns[1], column 5: ${error.reason}`);
      return true;
    },
  );
});

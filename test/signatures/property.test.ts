import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Atoms } from "../../src/signatures/parse/atoms.js";
import { dnaSyntax } from "../../src/signatures/parse/dna.js";
import { GramPrefilter } from "../../src/signatures/prefilter/gram-prefilter.js";
import { hexSyntax } from "../../src/signatures/parse/hex.js";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { RunPrefilter } from "../../src/signatures/prefilter/run-prefilter.js";
import { WindowSearcher } from "../../src/signatures/verify/window-searcher.js";
import { WordPrefilter } from "../../src/signatures/prefilter/word-prefilter.js";
import { fixedSignature, haystackOf, MAX_JUMP, naiveDna, naiveHex, signatureOf, toSpans, writeHex } from "./naive.js";
import { assertEveryMember, check, chunkSizes, cut, listOf } from "./properties.js";

const hexMatcher = (signatures) => new SignatureMatcher(signatures.map(writeHex), { maxJump: MAX_JUMP });

/** Each match as the index of its sequence, its start and its end. */
function searchWith(Prefilter, syntax, patterns, input) {
  const atoms = new Atoms();
  const parsed = patterns.flatMap((pattern) => syntax.parse(pattern, atoms));
  const haystack = new Uint8Array(input.length);
  syntax.encode(input, 0, input.length, haystack);
  const searcher = new WindowSearcher(parsed, atoms, new Prefilter(parsed, atoms, syntax.keyModel(atoms)));
  searcher.search(haystack, input.length);
  const { values, length } = searcher.matches;
  const spans = [];
  for (let at = 0; at < length; at += 3) spans.push([...values.subarray(at, at + 3)]);
  return spans;
}

const longRun = fc.array(
  fc.constantFrom("11", "12").map((byte) => ({ byte, negated: false })),
  { minLength: 4, maxLength: 5 },
);
const withLongRun = fc.tuple(signatureOf(1), longRun, signatureOf(0)).map((parts) => parts.flat());

const hexCases = [
  { name: "long runs", runs: 15, signatures: listOf(withLongRun, 8), length: 2500, chunk: 1500 },
  { name: "jumps and nested alternatives", runs: 250, signatures: listOf(signatureOf(2), 4), length: 50, chunk: 9 },
  { name: "many signatures that share runs", runs: 40, signatures: listOf(fixedSignature, 120), length: 50, chunk: 9 },
  { name: "many windows", runs: 8, signatures: listOf(signatureOf(1), 3), length: 5000, chunk: 2500 },
];

for (const { name, runs, signatures, length, chunk } of hexCases)
  test(`hex agrees with the naive matcher: ${name}`, () =>
    check(
      runs,
      fc.property(signatures, haystackOf(length), chunkSizes(chunk), (list, haystack, sizes) =>
        assertEveryMember(hexMatcher(list), haystack, sizes, naiveHex(list, haystack)),
      ),
    ));

for (const Prefilter of [RunPrefilter, WordPrefilter])
  test(`${Prefilter.name} serves any list, whichever the matcher would choose`, () =>
    check(
      150,
      fc.property(listOf(fc.oneof(signatureOf(1), fixedSignature), 30), haystackOf(40), (list, haystack) => {
        const found = searchWith(Prefilter, hexSyntax(MAX_JUMP), list.map(writeHex), haystack);
        assert.deepEqual(found.sort(), naiveHex(list, haystack).sort());
      }),
    ));

// All 256 bytes, so that the filter stops most words. Each signature is cut from the haystack, and gets holes.
const cutting = fc.record({
  from: fc.nat(2400),
  isHole: fc.array(fc.constantFrom(false, false, true), { minLength: 12, maxLength: 20 }),
});

test("prefilters that take turns at the word filter each get their own tables", () =>
  check(
    15,
    fc.property(
      // A list of more than 32 has tables of another kind.
      listOf(fc.oneof(listOf(cutting, 6), fc.array(cutting, { minLength: 33, maxLength: 40 })), 3),
      fc.uint8Array({ minLength: 2420, maxLength: 2423 }),
      (cuttings, haystack) => {
        const byteAt = (at) => haystack[at].toString(16).padStart(2, "0");
        for (const cuts of cuttings) {
          const list = cuts.map(({ from, isHole }) =>
            isHole.map((hole, at) => ({ byte: hole ? "??" : byteAt(from + at), negated: false })),
          );
          const found = searchWith(WordPrefilter, hexSyntax(MAX_JUMP), list.map(writeHex), haystack);
          assert.deepEqual(found.sort(), naiveHex(list, haystack).sort());
        }
      },
    ),
  ));

test("a scanner releases each match as soon as nothing can change or precede it", () =>
  check(
    150,
    fc.property(listOf(signatureOf(1), 3), haystackOf(30), chunkSizes(4), (list, haystack, sizes) => {
      const scanner = hexMatcher(list).scanner();
      const released = [];
      let length = 0;
      for (const chunk of cut(haystack, sizes)) {
        length += chunk.length;
        released.push(...toSpans(scanner.write(chunk)));
        const possible = naiveHex(list, haystack.subarray(0, length), true);
        const undecided = possible.findIndex(([, , end]) => end > length);
        assert.deepEqual(released, undecided < 0 ? possible : possible.slice(0, undecided));
      }
    }),
  ));

test("beside a long signature, tiny writes release each match as early as one large write does", () =>
  check(
    25,
    fc.property(listOf(signatureOf(1), 3), haystackOf(60), chunkSizes(4), (list, haystack, sizes) => {
      // The scanner then holds so many bytes that it searches only where a match may end.
      const long = `EE ${"?? ".repeat(5000)} ${writeHex(list[0]).replace(/[{}]/g, "")}`;
      const matcher = new SignatureMatcher([...list.map(writeHex), long], { maxJump: MAX_JUMP });
      const input = Buffer.concat([Buffer.alloc(1, 0xee), Buffer.alloc(5000, 0xdd), haystack]);
      const scanner = matcher.scanner();
      const released = scanner.write(input.subarray(0, 5001));
      let length = 5001;
      for (const chunk of cut(input.subarray(length), sizes)) {
        released.push(...scanner.write(chunk));
        assert.deepEqual(released, matcher.scanner().write(input.subarray(0, (length += chunk.length))));
      }
      assert.deepEqual([...released, ...scanner.end()], matcher.findAll(input));
    }),
  ));

// A scanner that searched all its held bytes on each write would need many minutes for this.
test("one-byte writes against a long signature are linear, and its match is not late", () => {
  const scanner = new SignatureMatcher([`61 61 [0-200000] 62 63`], { maxJump: 200_000 }).scanner();
  const write = (byte) => scanner.write(Uint8Array.of(byte));
  for (let count = 0; count < 450_000; count++) assert.equal(write(0x61).length, 0);
  assert.equal(write(0x62).length, 0);
  assert.equal(write(0x63).length, 200_001);
});

const lettersOf = (alphabet, maxLength) => listOf(fc.constantFrom(...alphabet), maxLength).map((list) => list.join(""));

for (const strand of ["both", "+"])
  test(`DNA agrees with the naive matcher: strand ${strand}`, () =>
    check(
      60,
      fc.property(
        listOf(lettersOf("AAATTTCGatuNNNNRYSWKMBDHVn", 9), 25),
        lettersOf("AAAAAATTTTTTCCGGatcguNRYBn-\n\u0141", 120),
        chunkSizes(9),
        (motifs, text, sizes) => {
          const matcher = new SignatureMatcher(motifs, { syntax: "dna", strand });
          const expected = naiveDna(motifs, text, strand === "+" ? "+" : "+-");
          assertEveryMember(matcher, text, sizes, expected);
          assert.deepEqual(
            toSpans(matcher.findAll(Buffer.from(text.replaceAll("\u0141", "\xc1"), "latin1"))),
            expected,
          );
        },
      ),
    ));

for (const Prefilter of [RunPrefilter, GramPrefilter])
  test(`${Prefilter.name} serves any motifs, whichever the matcher would choose`, () =>
    check(
      60,
      fc.property(
        listOf(lettersOf("AAAAAATCGNNRWDH", 16), 40),
        lettersOf("AAAAAAAAAAAAAAAAAAAATTCGRWN-", 150),
        (motifs, text) =>
          assert.deepEqual(
            searchWith(Prefilter, dnaSyntax(false), motifs, text).sort(),
            naiveDna(motifs, text, "+")
              .map((match) => match.slice(0, 3))
              .sort(),
          ),
      ),
    ));

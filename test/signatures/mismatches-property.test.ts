import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SignatureMatcher } from "../../src/signatures/index.js";
import { KernelScan } from "../../src/signatures/mismatches/kernel-scan.js";
import { scanPlainly } from "../../src/signatures/mismatches/plain-scan.js";
import { planWith } from "../../src/signatures/mismatches/seeds.js";
import { MotifTables } from "../../src/signatures/mismatches/tables.js";
import { Atoms } from "../../src/signatures/parse/atoms.js";
import { dnaSyntax, motifsOf } from "../../src/signatures/parse/dna.js";
import { MatchBuffer } from "../../src/stream/match-buffer.js";
import { Random } from "../../support/random.js";
import { naiveMismatches, plantMotifs, toSpans } from "./naive.js";
import { assertEveryMember, check, chunkSizes, cut } from "./properties.js";

const MOTIF_ALPHABETS = ["ACGT", "AAAAAAAT", "ACGTACGTacguRYSWKMBDHVNI", "NNNNNNACGTRB"];
const TEXT_ALPHABETS = ["ACGT", "AAAAAAAAAT", "ACGTACGTACGTACGTacguNNnRYB-*\n \u0141\u00e9"];

/** Motifs, and a text that is full of their matches and near misses. */
const caseOf = (maxMotifs, maxExtraLength, textLength) =>
  fc
    .record({
      seed: fc.nat(),
      limit: fc.constantFrom(0, 1, 2, 3, 4),
      strand: fc.constantFrom("both", "+"),
      motifAlphabet: fc.constantFrom(...MOTIF_ALPHABETS),
      textAlphabet: fc.constantFrom(...TEXT_ALPHABETS),
    })
    .map(({ seed, limit, strand, motifAlphabet, textAlphabet }) => {
      const random = new Random(seed);
      const motifs = Array.from({ length: 1 + random.below(maxMotifs) }, () =>
        random.text(motifAlphabet, 4 * limit + random.below(maxExtraLength)),
      );
      const text = plantMotifs(random, motifs, limit + 2, textAlphabet, textLength);
      const matcher = () => new SignatureMatcher(motifs, { syntax: "dna", strand, mismatches: limit });
      const naive = (input, isOpen?) => naiveMismatches(motifs, input, strand === "+" ? "+" : "+-", limit, isOpen);
      return { motifs, text, limit, strand, matcher, naive };
    });

const bytesOf = (text) => Buffer.from(text.replaceAll("\u0141", "\xc1"), "latin1");

for (const { name, runs, cases, chunk } of [
  { name: "short motifs", runs: 160, cases: caseOf(8, 12, 150), chunk: 9 },
  { name: "long motifs", runs: 60, cases: caseOf(3, 90, 400), chunk: 70 },
  { name: "many windows", runs: 8, cases: caseOf(2, 20, 18_000), chunk: 12_000 },
])
  test(`mismatches agree with the naive matcher: ${name}`, () =>
    check(
      runs,
      fc.property(cases, chunkSizes(chunk), fc.boolean(), ({ text, matcher, naive }, sizes, asBytes) =>
        assertEveryMember(matcher(), asBytes ? bytesOf(text) : text, sizes, naive(text)),
      ),
    ));

test("the kernels and the plain scan agree with the naive matcher, whatever the length of the grams", () =>
  check(
    160,
    fc.property(caseOf(5, 30, 200), fc.integer({ min: 3, max: 12 }), ({ motifs, text, limit }, gramBases) => {
      const atoms = new Atoms();
      const sets = motifsOf(
        motifs.flatMap((motif) => dnaSyntax(false, limit).parse(motif, atoms)),
        atoms,
      );
      const tables = new MotifTables(sets, limit, planWith(sets, limit, gramBases));
      const expected = naiveMismatches(motifs, text, "+", limit).flatMap(([index, start, end, , count]) => [
        index * (limit + 1) + count,
        start,
        end,
      ]);
      const [byKernels, plainly] = [new MatchBuffer(), new MatchBuffer()];
      KernelScan.create(tables, 50)!.scan(bytesOf(text), text.length, byKernels);
      scanPlainly(tables, bytesOf(text), text.length, plainly);
      for (const matches of [byKernels, plainly]) {
        matches.sort();
        assert.deepEqual([...matches.values.subarray(0, matches.length)], expected);
      }
    }),
  ));

test("a scanner releases each match with mismatches as soon as nothing can change or precede it", () =>
  check(
    80,
    fc.property(caseOf(3, 12, 50), chunkSizes(5), ({ text, matcher, naive }, sizes) => {
      const scanner = matcher().scanner();
      const released = [];
      let length = 0;
      for (const chunk of cut(text, sizes)) {
        length += chunk.length;
        released.push(...toSpans(scanner.write(chunk)));
        const possible = naive(text.slice(0, length), true);
        const undecided = possible.findIndex(([, , end]) => end > length);
        assert.deepEqual(released, undecided < 0 ? possible : possible.slice(0, undecided));
      }
    }),
  ));

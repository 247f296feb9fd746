import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Random } from "../../support/random.js";
import { SignatureError, SignatureMatcher } from "../../src/signatures/index.js";
import { sharedHeap } from "../../src/wasm/shared-heap.js";
import { inProject, MAIN, sharedFolder } from "../cli/run.js";
import { large } from "../size.js";
import { naiveMismatches, toSpans } from "./naive.js";

const dna = (motifs, mismatches, strand: "both" | "+" = "+") =>
  new SignatureMatcher(motifs, { syntax: "dna", mismatches, strand });
const versionOf = (saved) => new DataView(saved.buffer).getUint32(8, true);
const { node } = sharedFolder();

for (const [name, motif, limit, text, expected] of [
  ["an exact match", "GGACTACT", 2, "GGACTACT", 0],
  ["a mismatch at each end", "GGACTACT", 2, "TGACTACA", 2],
  ["one mismatch too many", "GGACTACT", 2, "TGAGTACA", undefined],
  ["a base that its code allows", "GGAYTNIT", 1, "ggacuacu", 0],
  ["a base that its code does not allow", "GGAYTACT", 1, "GGAGTACT", 1],
  ["a code within the motif's code", "GGADTACT", 1, "GGARTACT", 0],
  ["a code wider than the motif's", "GGAATACT", 1, "GGARTACT", 1],
  ["an N in the text", "GGACTACT", 1, "GGANTACT", 1],
  ["an N in the text, against an N", "GGANTACT", 1, "GGAnTACT", 1],
  ["an N in the text, where no mismatch is allowed", "GGANTACT", 0, "GGANTACT", undefined],
  ["a gap of an alignment", "GGACTACT", 1, "GGA-TACT", 1],
  ["a letter whose low byte is a base", "GGACTACT", 1, "GG\u0141CTACT", 1],
  ["a line break", "GGACTACT", 2, "GGA\nTACT", undefined],
  ["a deleted base", "GGACTACT", 1, "GGATACTT", undefined],
] as const)
  test(`mismatches: ${name}, at any offset`, () => {
    const matcher = dna([motif], limit);
    for (let pad = 0; pad <= 40; pad++)
      assert.deepEqual(
        toSpans(matcher.findAll(" ".repeat(pad) + text)),
        expected === undefined ? [] : [[0, pad, pad + 8, "+", expected]],
      );
  });

test("a motif does not hang over an end of the input", () => {
  const matcher = dna(["GGACTACT"], 2);
  assert.equal(matcher.count("GGACTACT"), 1);
  assert.equal(matcher.count("GGACTAC"), 0);
  assert.equal(matcher.count("GACTACT"), 0);
  assert.equal(matcher.count(""), 0);
  assert.equal(dna([], 2).count("GGACTACT"), 0);
});

test("a motif that is too short is refused by index, and a blank one keeps its index", () => {
  assert.throws(
    () => dna(["ACGTACGT", "", " ACG TACG"], 2),
    (error) =>
      error instanceof SignatureError &&
      error.patternIndex === 2 &&
      /^patterns\[2\], column 2: A motif needs at least 8 bases for 2 mismatches, and this one has 7/.test(
        error.message,
      ),
  );
  assert.deepEqual(dna(["", "ACGT"], 1).countByPattern("ACGA"), [0, 1]);
});

test("a wrong number of mismatches is named", () => {
  for (const wrong of [5, -1, 1.5, NaN])
    assert.throws(() => dna([], wrong), /^RangeError: options\.mismatches must be a whole number from 0 to 4/);
  assert.throws(() => dna([], "1"), /^TypeError: options\.mismatches/);
  assert.throws(() => new SignatureMatcher([], { mismatches: 1 }), /options\.mismatches has no meaning for the "hex"/);
});

test("only a matcher with mismatches is saved in format 3", () => {
  const fixture = (name) => new Uint8Array(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
  assert.equal(versionOf(dna(["ACGT"], 0).save()), 3);
  assert.deepEqual(SignatureMatcher.load(fixture("dna-v1.hayrake")).save(), fixture("dna-v1.hayrake"));
  assert.equal(versionOf(dna(["ACGT"], undefined).save()), 1);
  assert.equal(versionOf(fixture("dna-v3.hayrake")), 3);
  assert.deepEqual(SignatureMatcher.load(fixture("dna-v3.hayrake")).findAll("GGACTACTAGTG TGGTTAGA"), [
    {
      patternIndex: 0,
      pattern: "GGACTACHVGGG",
      data: { name: "806R é" },
      start: 0,
      end: 12,
      strand: "+",
      mismatches: 1,
    },
    { patternIndex: 2, pattern: "ACCAACCA", start: 13, end: 21, strand: "-", mismatches: 2 },
  ]);
});

test("every start of a low-complexity sequence may match many motifs", () => {
  const motifs = Array.from({ length: 20 }, (_, at) => "A".repeat(at) + "C" + "A".repeat(19 - at));
  const matcher = dna([...motifs, "N".repeat(20), "C".repeat(4) + "A".repeat(16)], 3);
  assert.deepEqual(matcher.countByPattern("A".repeat(20_019)), [...Array(21).fill(20_000), 0]);
  assert.equal(matcher.count("N".repeat(20_019)), 0);
});

test("tables that were evicted from the shared memory are put back", () => {
  const matcher = dna(["GGACTACT"], 1);
  assert.equal(matcher.count("GGACTACA"), 1);
  sharedHeap()!.makeRoom(2 ** 30);
  assert.equal(dna(["TTTTCCCC"], 1).count("TTTTCCCA"), 1);
  assert.equal(matcher.count("GGACTACA"), 1);
});

test("a motif longer than a window matches, whole and in a stream", () => {
  const random = new Random(1);
  const motif = random.text("ACGT", 70_000);
  const text = `${random.text("ACGT", 140_000)}N${motif.slice(1, -1)}NACGT`;
  const matcher = dna([motif], 2);
  const expected = [[0, 140_000, 210_000, "+", 2]];
  assert.deepEqual(toSpans(matcher.findAll(text)), expected);
  const scanner = matcher.scanner();
  const released = scanner.write(text.slice(0, 209_900));
  for (const base of text.slice(209_900, 210_000)) released.push(...scanner.write(base));
  assert.deepEqual(toSpans(released), expected);
});

test("a list too large for the shared memory finds what its motifs find alone", large, () => {
  const random = new Random(2);
  const motifs = Array.from({ length: 30_000 }, () => random.text("ACGT", 20));
  const planted = random.sample(motifs, 40);
  const text = planted.map((motif) => `${motif.slice(0, 7)}NN${motif.slice(9)}`).join("");
  const matcher = dna(motifs, 2, "both");
  assert.ok(matcher.info.wasm && matcher.info.memoryBytes > 8 << 20);
  const found = matcher.findAll(text).map(({ pattern, start }) => [pattern, start]);
  const expected = naiveMismatches(planted, text, "+-", 2).map(([index, start]) => [planted[index], start]);
  assert.deepEqual(found, expected);
});

test("without WebAssembly, the results are the same", () => {
  const program = `
    const { SignatureMatcher } = await import(${JSON.stringify(inProject("dist/signatures/index.js"))});
    const matcher = new SignatureMatcher(["GGACTACHVGGG", "NNNNNNAC"], { syntax: "dna", mismatches: 2 });
    console.log(matcher.info.wasm, JSON.stringify(matcher.findAll("TTGGACTACTAGTGN-A\\nCCCTTGTAGTCA".repeat(50))));`;
  const [on, off] = [[], ["--no-expose-wasm"]].map((flags) => node([...flags, "--input-type=module", "-e", program]));
  assert.match(on.stdout, /^true .*"mismatches":1/);
  assert.equal(off.stdout, on.stdout.replace("true", "false"));
});

const run = (args, files?) => node([MAIN, "signatures", ...args], files);

test("the command reports mismatches in each format", () => {
  const files = { "s.fa": ">s\nGGACTACT\nGGACAACTAGTA\nNTCC\n", list: "p GGACTACT\n" };
  const outputOf = (...flags) => run(["--mismatches", "1", "-f", "list", ...flags, "s.fa"], files).stdout;
  assert.equal(outputOf(), "s.fa\ts\t0\t8\t+\tp\t0\ns.fa\ts\t8\t16\t+\tp\t1\ns.fa\ts\t16\t24\t-\tp\t1\n");
  assert.equal(outputOf("--bed"), "s\t0\t8\tp\t0\t+\ns\t8\t16\tp\t1\t+\ns\t16\t24\tp\t1\t-\n");
  assert.deepEqual(outputOf("--json").match(/"mismatches":\d/g), [
    '"mismatches":0',
    '"mismatches":1',
    '"mismatches":1',
  ]);
  assert.equal(outputOf("-c", "--strand", "+"), "s.fa\t2\n");
});

test("a match with mismatches stays within its record, and keeps to its anchor", () => {
  const files = { "r.fq": "@a\nTTGGAC\n+\nIIIIII\n@b\nACTTT\n+\nIIIII\n@c\nGGACTACAGGACTACT\n+\nIIIIIIIIIIIIIIII\n" };
  assert.equal(
    run(["--mismatches", "2", "--bed", "-e", "^GGACTACT", "r.fq"], files).stdout,
    "c\t0\t8\t^GGACTACT\t1\t+\n",
  );
});

test("the command names a motif that is too short, and can go on without it", () => {
  const files = { "s.fa": ">s\nGGACTACT\n", list: "long: GGACTACT\nshort: GGACT\n" };
  const refused = run(["--mismatches", "2", "-f", "list", "s.fa"], files);
  assert.equal(refused.status, 2);
  assert.match(refused.stderr, /list:2:8: A motif needs at least 8 bases/);
  assert.equal(run(["--mismatches", "2", "--skip-bad", "-c", "-f", "list", "s.fa"]).stdout, "s.fa\t1\n");
  assert.match(
    run(["--mismatches", "1", "--syntax", "hex", "-e", "00", "s.fa"]).stderr,
    /--mismatches needs --syntax dna/,
  );
  assert.match(run(["--mismatches", "5", "-f", "list", "s.fa"]).stderr, /0 to 4/);
});

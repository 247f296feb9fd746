// Counts degenerate DNA motifs in a random sequence: `motifs.ts hayrake|regexp WORKLOAD`.

import { distinct, Random } from "../../support/random.js";
import { importBuilt } from "../harness/built.js";
import { emit, time, timeOnce } from "../harness/timing.js";

const MOTIF_COUNT = 600;
const SEQUENCE_LENGTH = 2_000_000;
const LENGTHS: Record<string, [min: number, max: number]> = { motifs: [8, 20], sites: [6, 10] };
const CLASSES: Record<string, string> = {
  ...{ A: "A", C: "C", G: "G", T: "T", R: "AG", Y: "CT", S: "CG", W: "AT", K: "GT", M: "AC" },
  ...{ B: "CGT", D: "AGT", H: "ACT", V: "ACG", N: "ACGT" },
};
const PAIRS: Record<string, string> = { A: "T", C: "G", G: "C", T: "A" };

const { SignatureMatcher } = await importBuilt<typeof import("../../dist/signatures/index.js")>("signatures/index.js");

const [competitor, workload] = process.argv.slice(2);
const [minLength, maxLength] = LENGTHS[workload];
const random = new Random(600);
const sequence = random.text("ACGT", SEQUENCE_LENGTH);

/** One letter is degenerate, and each of the others one time in four. */
function randomMotif(): string {
  const length = minLength + random.below(maxLength - minLength + 1);
  const certain = random.below(length);
  const letterAt = (at: number): string =>
    random.pick(at === certain || random.below(4) === 0 ? "RYSWKMBDHVNNN" : "ACGT");
  return Array.from({ length }, (_, at) => letterAt(at)).join("");
}

function hayrake(motifs: string[]): () => number {
  const matcher = new SignatureMatcher(motifs, { syntax: "dna" });
  return () => matcher.count(sequence);
}

/** The sequence is known to be upper-case ACGT, so the expressions need no flag or class for anything else. */
function regexp(motifs: string[]): () => number {
  const expressions = motifs.flatMap((motif) => {
    const forward = [...motif].map((code) => CLASSES[code]);
    const reverse = forward.map((bases) => bases.replace(/./g, (base) => PAIRS[base])).reverse();
    return [forward, reverse].map((classes) => {
      const source = classes.map((bases) => (bases.length === 1 ? bases : bases.length === 4 ? "." : `[${bases}]`));
      return { expression: new RegExp(source.join(""), "gs"), length: motif.length };
    });
  });
  return () => {
    let count = 0;
    for (const { expression, length } of expressions)
      for (; expression.test(sequence); expression.lastIndex -= length - 1) count++;
    return count;
  };
}

const motifs = distinct(MOTIF_COUNT, randomMotif);
const build = competitor === "hayrake" ? hayrake : regexp;
const { value: search, seconds: buildSeconds } = timeOnce(() => build(motifs));
emit({ size: sequence.length, buildSeconds, ...time(search) });

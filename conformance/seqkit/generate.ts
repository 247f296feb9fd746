// Primers, and sequences that are full of their matches and near misses.

import type { Random } from "../../support/random.js";

const PRIMER_COUNT = 40;
/** Long enough for four mismatches. */
const MIN_PRIMER_BASES = 16;
const PAIRS: Record<string, string> = { A: "T", C: "G", G: "C", T: "A" };
/** What a changed base becomes: mostly another base, but also an unknown or ambiguous one, or an alignment's gap. */
const CHANGES = "ACGTACGTACGTNNRY-";

/** Every eighth is of low complexity, and every fifth is long. */
export function makePrimers(random: Random): string[] {
  return Array.from({ length: PRIMER_COUNT }, (_, index) =>
    random.text(index % 8 === 0 ? "AAAAAAAT" : "ACGT", MIN_PRIMER_BASES + random.below(index % 5 === 0 ? 60 : 15)),
  );
}

/** One sequence, which is then cut into records, so that some copies of primers lie across two. */
export function makeRecords(random: Random, primers: readonly string[], count: number, length: number): string[] {
  let sequence = "";
  while (sequence.length < count * length) {
    const filler = random.text(random.pick(["ACGT", "ACGT", "ACGT", "A", "AT", "N"]), random.below(40));
    const piece = filler + mutate(random, random.pick(primers));
    sequence += random.below(4) === 0 ? piece.toLowerCase() : piece;
  }
  return Array.from({ length: count }, (_, index) => sequence.slice(index * length, (index + 1) * length));
}

export function asFasta(sequences: readonly string[], prefix: string): string {
  return sequences.map((bases, index) => `>${prefix}${index}\n${bases.replace(/.{1,70}/g, "$&\n")}`).join("");
}

export function asFastq(sequences: readonly string[]): string {
  return sequences.map((bases, index) => `@read${index} 1:N:0\n${bases}\n+\n${"@".repeat(bases.length)}\n`).join("");
}

/** A copy on either strand, with up to five bases changed. */
function mutate(random: Random, primer: string): string {
  const copy = random.below(2) === 0 ? [...primer] : [...primer].map((base) => PAIRS[base]).reverse();
  for (let left = random.below(6); left > 0; left--) copy[random.below(copy.length)] = random.pick(CHANGES);
  return copy.join("");
}

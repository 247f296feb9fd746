// A published scheme of PCR primers, and published genomes to search for them.

import { writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { locate, type SeqkitHit } from "../../support/seqkit.js";
import { cachePath, cacheValue } from "../harness/cache.js";
import { readBytes, type Repository } from "./repositories.js";

export const SCHEME_REPOSITORY: Repository = "artic-network/artic-ncov2019";
const SCHEME_PATH = "primer_schemes/nCoV-2019/V3/nCoV-2019.tsv";
const PAIRS: Record<string, string> = { A: "T", C: "G", G: "C", T: "A" };

export const GENOMES = {
  "e-coli": { title: "E. coli", repository: "bluenote-1577/skani", path: "test_files/e.coli-W.fasta.gz" },
  "sars-cov-2": { title: "SARS-CoV-2", repository: "nextstrain/ncov", path: "data/example_sequences.fasta.gz" },
} as const;

export type Genome = keyof typeof GENOMES;

/** The same sequences in two files. In FASTA, each is named by its index. */
export interface SequenceFiles {
  fasta: string;
  lines: string;
}

function cacheSequences(name: string, read: () => string[]): SequenceFiles {
  const cache = (extension: string, write: (bases: string, index: number) => string): string =>
    cachePath(`primers/${name}.${extension}`, (path) => writeFileSync(path, read().map(write).join("")));
  return {
    fasta: cache("fa", (bases, index) => `>${index}\n${bases.replace(/.{1,80}/g, "$&\n")}`),
    lines: cache("txt", (bases) => `${bases}\n`),
  };
}

function readPrimers(): string[] {
  const [, ...rows] = readBytes(SCHEME_REPOSITORY, SCHEME_PATH).toString().trim().split("\n");
  return rows.map((row) => row.split("\t")[2]);
}

export function cachePrimers(): SequenceFiles {
  return cacheSequences("artic-v3", readPrimers);
}

/** Each primer, followed by its reverse complement. */
export function cacheBothStrands(): SequenceFiles {
  const reverseComplement = (bases: string): string =>
    Array.from(bases, (base) => PAIRS[base])
      .reverse()
      .join("");
  return cacheSequences("artic-v3-strands", () => readPrimers().flatMap((bases) => [bases, reverseComplement(bases)]));
}

/** Only the records of plain bases, since Sassy lets an N in the text match anything. */
export function cacheGenome(genome: Genome): SequenceFiles {
  const { repository, path } = GENOMES[genome];
  return cacheSequences(genome, () =>
    gunzipSync(readBytes(repository, path))
      .toString()
      .split(/^>.*/m)
      .map((record) => record.replace(/\s/g, ""))
      .filter((bases) => bases !== "" && !/[^ACGT]/.test(bases)),
  );
}

export function expectedHits(genome: Genome, mismatches: number): SeqkitHit[] {
  return cacheValue(`primers/${genome}-${mismatches}-hits`, () =>
    locate(cachePrimers().fasta, cacheGenome(genome).fasta, mismatches),
  );
}

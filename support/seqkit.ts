// Runs `seqkit locate`, which finds motifs of plain bases with mismatches.

import { execFileSync } from "node:child_process";

/** The offsets count from 0, and leave out the end. */
export interface SeqkitHit {
  record: string;
  name: string;
  strand: string;
  start: number;
  end: number;
  mismatches: number;
}

/** `primers` is the path of a FASTA file. */
export function locate(primers: string, file: string, mismatches: number, flags: readonly string[] = []): SeqkitHit[] {
  const args = ["locate", "--ignore-case", `--max-mismatch=${mismatches}`, "--pattern-file", primers, ...flags, file];
  const [, ...lines] = execFileSync("seqkit", args, { encoding: "utf8", maxBuffer: Infinity }).match(/.+/g) ?? [];
  return lines.map((line) => {
    const [record, name, pattern, strand, first, last, matched] = line.split("\t");
    const differing = [...matched].filter((base, at) => base !== pattern[at]);
    return { record, name, strand, start: Number(first) - 1, end: Number(last), mismatches: differing.length };
  });
}

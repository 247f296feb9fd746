// Requires the same hits from `hayrake signatures --mismatches` and `seqkit locate -m`:
// npm run test:seqkit -- [PRIMERS.fa FILE…]. Without arguments, it generates the primers and the files.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { differencesOf } from "../../support/differences.js";
import { Random } from "../../support/random.js";
import { locate } from "../../support/seqkit.js";
import { asFasta, asFastq, makePrimers, makeRecords } from "./generate.js";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const SHOWN_DIFFERENCES = 5;
const SETTINGS = [
  ...[0, 1, 2, 3, 4].map((mismatches) => ({ mismatches, strand: "both" })),
  { mismatches: 2, strand: "+" },
];

function generateFiles(): string[] {
  const folder = mkdtempSync(join(tmpdir(), "hayrake-seqkit-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const random = new Random(Number(process.env.HAYRAKE_SEED ?? 1));
  const primers = makePrimers(random);
  const files = {
    "primers.fa": asFasta(primers, "primer"),
    "contigs.fa": asFasta(makeRecords(random, primers, 2, 75_000), "contig"),
    "reads.fq.gz": gzipSync(asFastq(makeRecords(random, primers, 100, 150))),
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return Object.keys(files).map((name) => join(folder, name));
}

function bedOfHayrake(primers: string, file: string, mismatches: number, strand: string): string[] {
  const args = [MAIN, "signatures", "--bed", `--mismatches=${mismatches}`, `--strand=${strand}`, "-f", primers, file];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0 && status !== 1) throw new Error(`hayrake failed: ${stderr}`);
  return stdout.match(/.+/g) ?? [];
}

function bedOfSeqkit(primers: string, file: string, mismatches: number, strand: string): string[] {
  return locate(primers, file, mismatches, strand === "+" ? ["--only-positive-strand"] : []).map((hit) =>
    [hit.record, hit.start, hit.end, hit.name, hit.mismatches, hit.strand].join("\t"),
  );
}

const [primers, ...files] = process.argv.length > 2 ? process.argv.slice(2) : generateFiles();
let agreed = 0;
for (const file of files)
  for (const { mismatches, strand } of SETTINGS) {
    const theirs = bedOfSeqkit(primers, file, mismatches, strand);
    const differences = differencesOf(bedOfHayrake(primers, file, mismatches, strand), theirs, "seqkit");
    console.log(
      `${basename(file)}, -m ${mismatches}, strand ${strand}: ${theirs.length} hits, ${differences.length} differ`,
    );
    for (const difference of differences.slice(0, SHOWN_DIFFERENCES)) console.log(`  ${difference}`);
    if (differences.length > 0) process.exitCode = 1;
    else agreed += theirs.length;
  }
if (agreed === 0) throw new Error("No hit was found by both, so nothing was confirmed.");

// Published PCR primers with mismatches: the library beside Sassy, and the command beside seqkit.

import { statSync } from "node:fs";
import { crateVersions, rustProgram } from "../drivers/native.js";
import { sassy } from "../drivers/sassy.js";
import { hayrakeCommand } from "../harness/built.js";
import { countLines, requireGnuTime, runCommand } from "../harness/command.js";
import { duration, elapsed, lead, linesOf, speed, table } from "../harness/figures.js";
import { requireTool, runNode } from "../harness/process.js";
import type { Suite } from "../harness/suite.js";
import {
  cacheGenome,
  cachePrimers,
  expectedHits,
  type Genome,
  GENOMES,
  SCHEME_REPOSITORY,
} from "../workloads/primers.js";
import { cite } from "../workloads/repositories.js";

const driver = new URL("../drivers/primers.ts", import.meta.url);
const COMMAND = "hayrake command";

const WORKLOADS: Record<string, { genome: Genome; mismatches: number }> = Object.fromEntries(
  (Object.keys(GENOMES) as Genome[]).flatMap((genome) =>
    [1, 2, 3].map((mismatches) => [`${genome}-${mismatches}`, { genome, mismatches }]),
  ),
);

export const suite: Suite = {
  title: "Primers with mismatches",
  order: 112,
  native: true,
  workloads: Object.keys(WORKLOADS),
  comparisons: [
    { ours: "hayrake", peers: ["Sassy"] },
    { ours: COMMAND, peers: ["seqkit"] },
  ],

  prepare() {
    requireGnuTime();
    const seqkit = requireTool("seqkit", ["version"], "apt-get install seqkit").replace("seqkit v", "");
    rustProgram("primers");
    return { ...crateVersions("sassy"), seqkit };
  },

  competitors(workload) {
    const { genome, mismatches } = WORKLOADS[workload];
    const [primers, sequences] = [cachePrimers(), cacheGenome(genome)];
    const expected = expectedHits(genome, mismatches).length;
    const check = { size: statSync(sequences.fasta).size, expected, countOf: countLines };
    const args = ["--bed", "-f", primers.fasta, sequences.fasta];
    return {
      hayrake: () => runNode(driver, [String(mismatches), primers.lines, sequences.lines], expected),
      Sassy: sassy(genome, mismatches),
      [COMMAND]: () => runCommand(hayrakeCommand("signatures", `--mismatches=${mismatches}`, ...args), check),
      seqkit: () => runCommand(["seqkit", "locate", `--max-mismatch=${mismatches}`, ...args], check),
    };
  },

  report: (rows) => `
The 218 primers of ARTIC's V3 scheme for SARS-CoV-2 (${cite(SCHEME_REPOSITORY)}), on both strands. They hardly occur in
the 4.9 million bases of E. coli W (${cite(GENOMES["e-coli"].repository)}). They occur every 140 bases in the 188 genomes of
SARS-CoV-2 that have only plain bases in ${cite(GENOMES["sars-cov-2"].repository)}, which are nearly alike.

\`findAll\` runs beside the Sassy crate, which is built for this processor and searches in the fastest of three ways. Sassy does
more: it also allows insertions and deletions. It must find every hit of seqkit, and hayrake exactly as many. The last three
columns time whole commands that print BED. \`seqkit locate\` uses its default number of threads, and hayrake one.

${table(
  ["Genome, mismatches", "hayrake, MB/s", "Sassy, MB/s", "Ratio", "Our build", "Our command", "seqkit", "Ratio"],
  linesOf(rows, (row, workload) => [
    `${GENOMES[WORKLOADS[workload].genome].title}, ${WORKLOADS[workload].mismatches}`,
    speed(row.hayrake),
    speed(row.Sassy),
    lead(row, ["Sassy"]),
    duration(row.hayrake?.buildSeconds),
    elapsed(row[COMMAND]),
    elapsed(row.seqkit),
    lead(row, ["seqkit"], COMMAND),
  ]),
)}`,
};

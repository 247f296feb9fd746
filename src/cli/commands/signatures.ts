// `hayrake signatures`: where hex signatures occur in binaries, or DNA motifs in sequences.

import { type Command, Option } from "commander";
import { DEFAULT_MAX_JUMP } from "../../signatures/options.js";
import { MAX_MISMATCHES } from "../../signatures/parse/dna.js";
import { MAX_MATCH_BYTES } from "../../signatures/parse/syntax.js";
import { checkStandardInput, collect, wholeNumber } from "../flags.js";
import { walk } from "../input/files/walk.js";
import { addGridFlags } from "../input/flags.js";
import { countByOption, type CountUnit, printCountsByFile, printCountsByPattern } from "../output/counts.js";
import { setExitStatus } from "../output/messages.js";
import { standardOutput } from "../output/output.js";
import { runJob } from "../run/run-job.js";
import { type SignatureListFlags, loadSignatures } from "../signatures/load.js";
import { SIGNATURE_TABLE_FORMATS } from "../../lists/signatures/read.js";
import { detailsOf } from "../signatures/printers.js";
import { SignatureJob } from "../signatures/signature-job.js";

interface SignatureFlags extends SignatureListFlags {
  epOnly?: true;
  json?: true;
  count?: true;
  countBy?: CountUnit;
}

const EXAMPLES = `
A list has one signature a line, with an optional name ("zip: 50 4B 03 04"). It may also be a table or workbook,
YARA rules (only their hex strings are used), a ClamAV .ndb file, a PEiD database, FASTA, the primer.bed file of an
amplicon scheme, or REBASE's bionet file.
A match prints as path, start, end, name; for DNA as path, record, start, end, strand, name, and under
--mismatches their number. Offsets count from 0, and the end is not included.

Examples:
  hayrake signatures -e '4D 5A [62-1024] 50 45 00 00' memory.dump
  hayrake signatures -f userdb.txt --skip-bad --ep-only --json samples/
  hayrake signatures -f enzymes.txt --syntax dna --bed genome.fa.gz > sites.bed
  hayrake signatures -f primers.xlsx --column Forward --column Reverse --bed plasmid.fa
  hayrake signatures -f primer.bed --mismatches 2 --bed genomes.fa
  hayrake signatures -f barcodes.fa --strand + --count-by pattern reads.fq.gz

The exit status is 0 if a signature was found, 1 if none was, and 2 after an error.`;

export function define(command: Command): void {
  command
    .description("print where hex signatures occur in binaries, or DNA motifs in FASTA and FASTQ")
    .argument("[files...]", "files and folders to search; standard input if none")
    .optionsGroup("Signatures:")
    .option("-f, --file <list>", "a list of signatures (repeatable)", collect)
    .option("-e, --signature <text>", "one signature (repeatable)", collect)
    .addOption(
      new Option(
        "--syntax <syntax>",
        "hex, unless a FASTA, BED or REBASE list, --strand, --mismatches or --bed implies dna",
      ).choices(["hex", "dna"]),
    )
    .option("--skip-bad", "warn of each malformed signature, and go on without it");
  addGridFlags(command, SIGNATURE_TABLE_FORMATS)
    .optionsGroup("Matching:")
    .option(
      "--max-jump <bytes>",
      `the most that an open jump skips (default: ${DEFAULT_MAX_JUMP})`,
      wholeNumber(0, MAX_MATCH_BYTES),
    )
    .option("--ep-only", "match PEiD's ep_only signatures only at the entry point of a PE file")
    .addOption(new Option("--strand <strand>", "the strands of DNA to search (default: both)").choices(["both", "+"]))
    .option(
      "--mismatches <count>",
      `the most bases, up to ${MAX_MISMATCHES}, in which a match may differ from its DNA motif`,
      wholeNumber(0, MAX_MISMATCHES),
    )
    .optionsGroup("Output:")
    .option("--json", "print JSON Lines")
    .addOption(
      new Option("--bed", "print DNA matches as BED, with their mismatches as the score").conflicts([
        "json",
        "count",
        "countBy",
      ]),
    )
    .option("-c, --count", "print only the number of matches in each file")
    .addOption(countByOption().conflicts("count"))
    .addHelpText("after", EXAMPLES)
    .action(run);
}

async function run(files: string[], flags: SignatureFlags): Promise<void> {
  checkStandardInput(flags.file ?? [], files);
  const signatures = await loadSignatures(flags);
  const job = new SignatureJob(signatures, {
    format: flags.json ? "json" : flags.bed ? "bed" : "text",
    prints: flags.countBy ? "nothing" : flags.count ? "count" : "matches",
    isEntryPointOnly: flags.epOnly ?? false,
  });
  // Ignore rules are not applied, since binaries and sequence data are just what a .gitignore tends to list.
  const { sources } = walk(files, { gitignore: false });
  const output = standardOutput();
  const [{ byPattern, byFile }] = await runJob({ sources, output, job });
  setExitStatus(byFile.length > 0);
  const style = { format: flags.json ? "json" : "lines", isColored: false, output } as const;
  if (flags.countBy === "pattern")
    printCountsByPattern(byPattern, (index) => detailsOf(signatures.entries[index]), style);
  if (flags.countBy === "file") printCountsByFile(byFile, style);
  output.flush();
}

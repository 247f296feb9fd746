// The work of `signatures` on one file: search it, and print its matches or count them.

import type { FileCount } from "../output/counts.js";
import type { Job, JobContext, Part, PartResult } from "../run/job.js";
import type { Signatures } from "./load.js";
import { countLine, type SignatureFormat, type SignaturePrinter, signaturePrinter } from "./printers.js";
import { byteSearch, type FileSearch, sequenceSearch } from "./search.js";

export interface SignatureSetup {
  format: SignatureFormat;
  /** What is printed for each file. */
  prints: "matches" | "count" | "nothing";
  isEntryPointOnly: boolean;
}

export interface SignatureTotals {
  byPattern: Float64Array;
  /** The files that have matches and were read to their end, in the order of the search. */
  byFile: FileCount[];
}

export class SignatureJob implements Job<PartResult, SignatureTotals> {
  readonly #setup: SignatureSetup;
  readonly #search: FileSearch;
  /** Absent if matches are only counted. */
  readonly #printer: SignaturePrinter | undefined;
  readonly #totals: SignatureTotals;

  constructor(signatures: Signatures, setup: SignatureSetup) {
    const { format, prints, isEntryPointOnly } = setup;
    this.#setup = setup;
    this.#search = signatures.syntax === "dna" ? sequenceSearch(signatures) : byteSearch(signatures, isEntryPointOnly);
    this.#printer = prints === "matches" ? signaturePrinter(format, signatures.entries) : undefined;
    this.#totals = { byPattern: new Float64Array(signatures.entries.length), byFile: [] };
  }

  async run(part: Part, context: JobContext): Promise<PartResult> {
    const { path } = part.source;
    const print = this.#printer?.(path, context.output);
    const { byPattern, byFile } = this.#totals;
    let count = 0;
    await this.#search(part, context, (match, record) => {
      count++;
      byPattern[match.patternIndex]++;
      print?.(match, record);
    });
    if (this.#setup.prints === "count") context.output.text(countLine(this.#setup.format, path, count));
    if (count > 0) byFile.push({ path, count });
    return { lineCount: 0 };
  }

  totals(): SignatureTotals {
    return this.#totals;
  }
}

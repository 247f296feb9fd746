// The work of `signatures` on one file: search it, and print its matches or their number.

import type { Job, JobContext, Part, PartResult } from "../run/job.js";
import type { Signatures } from "./load.js";
import { countLine, type SignatureFormat, type SignaturePrinter, signaturePrinter } from "./printers.js";
import { byteSearch, type FileSearch, sequenceSearch } from "./search.js";

export interface SignatureSetup {
  format: SignatureFormat;
  onlyCounts: boolean;
  isEntryPointOnly: boolean;
}

export class SignatureJob implements Job<PartResult, number> {
  readonly #format: SignatureFormat;
  readonly #search: FileSearch;
  /** Absent if matches are only counted. */
  readonly #printer: SignaturePrinter | undefined;
  #matchCount = 0;

  constructor(signatures: Signatures, { format, onlyCounts, isEntryPointOnly }: SignatureSetup) {
    this.#format = format;
    this.#search = signatures.syntax === "dna" ? sequenceSearch(signatures) : byteSearch(signatures, isEntryPointOnly);
    this.#printer = onlyCounts ? undefined : signaturePrinter(format, signatures.entries);
  }

  async run(part: Part, context: JobContext): Promise<PartResult> {
    const { path } = part.source;
    const print = this.#printer?.(path, context.output);
    let count = 0;
    await this.#search(part, context, (match, record) => {
      count++;
      print?.(match, record);
    });
    if (!print) context.output.text(countLine(this.#format, path, count));
    this.#matchCount += count;
    return { lineCount: 0 };
  }

  /** The number of matches in the files that were read to their end. */
  totals(): number {
    return this.#matchCount;
  }
}

// What `hayrake signatures` prints for each match: columns, JSON or BED.

import { MAX_MISMATCHES } from "../../signatures/parse/dna.js";
import type { PatternDetails } from "../output/counts.js";
import type { Output } from "../output/output.js";
import { JSON_FORMAT, type RecordFormat, RecordPrinter, TAB_FORMAT, tabSeparated } from "../output/record-printer.js";
import { safeJson } from "../output/safe-text.js";
import { labelOf, type LoadedSignature } from "./load.js";
import type { OnMatch } from "./search.js";

export type SignatureFormat = "text" | "json" | "bed";

/** Returns the function that prints the matches of one file. */
export type SignaturePrinter = (path: string, output: Output) => OnMatch;

interface SignatureDetails {
  entry: LoadedSignature;
  patternIndex: number;
  strand: string | undefined;
  mismatches: number | undefined;
}

const FORMATS: Record<SignatureFormat, RecordFormat<SignatureDetails>> = {
  text: {
    ...TAB_FORMAT,
    closing: ({ entry, strand, mismatches }) => TAB_FORMAT.closing([strand, labelOf(entry), mismatches?.toString()]),
  },
  json: {
    ...JSON_FORMAT,
    closing: ({ entry: { name, signature }, patternIndex, strand, mismatches }) =>
      JSON_FORMAT.closing({ strand, mismatches, patternIndex, name, pattern: signature }),
  },
  bed: {
    ...TAB_FORMAT,
    opening: (_, record = "", firstNumber) => TAB_FORMAT.opening(bedField(record), undefined, firstNumber),
    closing: ({ entry, strand, mismatches = 0 }) =>
      TAB_FORMAT.closing([bedField(labelOf(entry)), String(mismatches), strand]),
  },
};

export function signaturePrinter(formatName: SignatureFormat, entries: readonly LoadedSignature[]): SignaturePrinter {
  const format = FORMATS[formatName];
  const printer = new RecordPrinter(format, ["start", "end"]);
  /** One for each signature, strand and number of mismatches. */
  const closings = new Map<number, Buffer>();
  return (path, output) => {
    let isOpen = false;
    let lastRecord: string | undefined;
    return ({ patternIndex, start, end, strand, mismatches }, record) => {
      if (!isOpen || record !== lastRecord) printer.open(output, path, record);
      isOpen = true;
      lastRecord = record;
      const key = (2 * patternIndex + Number(strand === "-")) * (MAX_MISMATCHES + 1) + (mismatches ?? 0);
      let closing = closings.get(key);
      if (!closing) {
        closing = Buffer.from(format.closing({ entry: entries[patternIndex], patternIndex, strand, mismatches }));
        closings.set(key, closing);
      }
      printer.print(closing, start, end);
    };
  };
}

export function detailsOf(entry: LoadedSignature): PatternDetails {
  return { pattern: entry.signature, name: entry.name, label: labelOf(entry) };
}

export function countLine(format: SignatureFormat, path: string, count: number): string {
  return `${format === "json" ? safeJson({ path, count }) : tabSeparated([path, String(count)])}\n`;
}

/** Many readers of BED split at any white space. */
function bedField(text: string): string {
  return text.replace(/\s+/g, "_");
}

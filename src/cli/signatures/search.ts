// Searches one file: as raw bytes for hex signatures, and as sequences for DNA motifs.

import { isGzip } from "../../decode/compression.js";
import { SequenceSearch } from "../../formats/sequence-search.js";
import { holdsSequences, SequenceReader } from "../../formats/sequences.js";
import { anchorsOf } from "../../formats/signature-lists/anchors.js";
import type { StartRange } from "../../formats/signature-lists/entry.js";
import type { SignatureMatch } from "../../signatures/index.js";
import { peek, readChunks } from "../input/files/chunks.js";
import { readText } from "../input/text/read-text.js";
import { type JobContext, type Part, readOptionsOf } from "../run/job.js";
import { entryPointOf, HEADER_BYTES } from "./entry-point.js";
import { labelOf, type Signatures } from "./load.js";

const SEARCHED_AS_HEX =
  "This looks like FASTA or FASTQ, and every signature could be a DNA motif, but they are searched for as hex bytes. " +
  "Pass --syntax dna, or --syntax hex to confirm.";

/** `record` names the FASTA or FASTQ record, if there is one. The match's offsets then count from its first base. */
export type OnMatch = (match: SignatureMatch, record?: string) => void;

export type FileSearch = (part: Part, context: JobContext, onMatch: OnMatch) => Promise<void>;

export function byteSearch({ matcher, entries, mayBeMotifs }: Signatures, isEntryPointOnly: boolean): FileSearch {
  const needsEntryPoint = entries.some((entry) => entry.isAtEntryPoint || entry.startRange?.origin === "entryPoint");
  return async (part, context, onMatch) => {
    let hasWarned = false;
    let chunks = readChunks(part.source, readOptionsOf(part, context));
    let entryPoint: number | undefined;
    if (needsEntryPoint || mayBeMotifs) {
      let head: Buffer;
      const isEnough = (bytes: Buffer): boolean =>
        bytes.length >= HEADER_BYTES || (!needsEntryPoint && isSequenceFile(bytes, part.source.path) !== undefined);
      [head, chunks] = await peek(chunks, isEnough);
      entryPoint = entryPointOf(head);
      if (mayBeMotifs && isSequenceFile(head, part.source.path)) context.warn(SEARCHED_AS_HEX);
    }

    const take = (match: SignatureMatch): void => {
      const entry = entries[match.patternIndex];
      if (entry.startRange && !isInRange(match.start, entry.startRange, entryPoint)) return;
      if (entry.isAtEntryPoint && match.start !== entryPoint) {
        if (isEntryPointOnly) return;
        const message = `"${labelOf(entry)}" is marked ep_only, and matches away from the entry point.`;
        if (!hasWarned) context.warn(`${message} Pass --ep-only to drop such matches.`, "ep_only");
        hasWarned = true;
      }
      onMatch(match);
    };
    const scanner = matcher.scanner();
    for await (const chunk of chunks) scanner.write(chunk).forEach(take);
    scanner.end().forEach(take);
  };
}

/** Undefined if more bytes are needed to tell. */
export function isSequenceFile(head: Buffer, path: string): boolean | undefined {
  if (isGzip(head)) return /\.(?:fa|fas|fasta|fna|fq|fastq)\.b?gz$/i.test(path);
  return holdsSequences(head.toString("utf8", 0, HEADER_BYTES));
}

function isInRange(start: number, { origin, first, last }: StartRange, entryPoint: number | undefined): boolean {
  const base = origin === "file" ? 0 : entryPoint;
  return base !== undefined && base + first <= start && start <= base + last;
}

export function sequenceSearch({ matcher, entries }: Signatures): FileSearch {
  const motifs = { matcher, anchors: entries.map(anchorsOf) };
  return (part, context, onMatch) =>
    readText(part.source, readOptionsOf(part, context), async ({ chunks, lineEnd, isBinary }) => {
      const reader = new SequenceReader(part.source.path, lineEnd.charCodeAt(lineEnd.length - 1));
      const search = new SequenceSearch(motifs, reader, onMatch);
      // What was read before a fault is still searched.
      try {
        for await (const chunk of chunks) {
          if (isBinary)
            throw new Error("This is a binary file, not FASTA or FASTQ. Of compressed files, only gzip is read.");
          search.write(chunk);
        }
      } finally {
        search.end();
      }
      reader.end();
    });
}

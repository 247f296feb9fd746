// Searches one file: as raw bytes for hex signatures, and as sequences for DNA motifs.

import type { SignatureMatch } from "../../signatures/index.js";
import { peek, readChunks, type ReadOptions } from "../input/files/chunks.js";
import { readText } from "../input/text/read-text.js";
import type { Source } from "../input/files/walk.js";
import { warnOf } from "../output/messages.js";
import { entryPointOf, HEADER_BYTES } from "./entry-point.js";
import { labelOf, type Signatures } from "./load.js";
import { SequenceReader } from "./sequences.js";

/** With a record, the offsets of the match count from its first base. */
export type Report = (match: SignatureMatch, record?: string) => void;

export type Search = (source: Source, report: Report) => Promise<void>;

export function byteSearch({ matcher, entries }: Signatures, isEntryPointOnly: boolean, options: ReadOptions): Search {
  const needsEntryPoint = entries.some(({ isAtEntryPoint }) => isAtEntryPoint);
  let hasWarned = false;
  return async (source, report) => {
    let chunks = readChunks(source, options);
    let entryPoint: number | undefined;
    if (needsEntryPoint) {
      let head: Buffer;
      [head, chunks] = await peek(chunks, (bytes) => bytes.length >= HEADER_BYTES);
      entryPoint = entryPointOf(head);
    }

    const take = (match: SignatureMatch): void => {
      const entry = entries[match.patternIndex];
      if (entry.isAtEntryPoint && match.start !== entryPoint) {
        if (isEntryPointOnly) return;
        const message = `"${labelOf(entry)}" is marked ep_only, and matches away from the entry point.`;
        if (!hasWarned) warnOf(source.path, `${message} Pass --ep-only to drop such matches.`);
        hasWarned = true;
      }
      report(match);
    };
    const scanner = matcher.scanner();
    for await (const chunk of chunks) scanner.write(chunk).forEach(take);
    scanner.end().forEach(take);
  };
}

export function sequenceSearch({ matcher }: Signatures, options: ReadOptions): Search {
  return (source, report) =>
    readText(source, options, async ({ chunks, lineEnd, isBinary }) => {
      const reader = new SequenceReader(source.path, lineEnd.charCodeAt(lineEnd.length - 1));
      // A record's end decides all its matches, so none is released later than the chunk in which its record ends.
      const take = (matches: SignatureMatch[]): void => {
        const { records } = reader;
        let index = 0;
        for (const match of matches) {
          while (index + 1 < records.length && records[index + 1].start <= match.start) index++;
          const { name, start } = records[index];
          match.start -= start;
          match.end -= start;
          report(match, name);
        }
      };

      const scanner = matcher.scanner();
      // What was read before a fault is still searched.
      try {
        for await (const chunk of chunks) {
          if (isBinary)
            throw new Error("This is a binary file, not FASTA or FASTQ. Of compressed files, only gzip is read.");
          try {
            reader.read(chunk);
          } finally {
            take(scanner.write(reader.bases));
          }
        }
      } finally {
        take(scanner.end());
      }
      reader.end();
    });
}

// Finds motifs in the records of FASTA or FASTQ, at positions that count each record's bases.

import type { SignatureMatch, SignatureMatcher } from "../signatures/index.js";
import { encoder } from "../text/utf8.js";
import { SequenceReader } from "./sequences.js";
import { type Anchors, neededEnds } from "./signature-lists/anchors.js";

export interface Motifs {
  matcher: SignatureMatcher;
  /** By pattern index, as `anchorsOf` gives them. */
  anchors: readonly Anchors[];
}

/** The match's offsets count from the first base of the record that `record` names. */
export type OnSequenceMatch = (match: SignatureMatch, record: string) => void;

export class SequenceSearch {
  readonly #reader: SequenceReader;
  readonly #scanner: ReturnType<SignatureMatcher["scanner"]>;
  readonly #anchors: readonly Anchors[];
  readonly #onMatch: OnSequenceMatch;
  /** A match that needs its record to end where the input so far does, and the matches after it. */
  #held: SignatureMatch[] = [];

  constructor({ matcher, anchors }: Motifs, reader: SequenceReader, onMatch: OnSequenceMatch) {
    this.#reader = reader;
    this.#scanner = matcher.scanner();
    this.#anchors = anchors;
    this.#onMatch = onMatch;
  }

  /** Throws a `FormatError` at a fault of the file, once it has searched the bases before the fault. */
  write(chunk: Uint8Array): void {
    try {
      this.#reader.read(chunk);
    } finally {
      this.#report(this.#scanner.write(this.#reader.bases), false);
    }
  }

  /** Reports the matches that are left. Call it after a fault too. */
  end(): void {
    this.#report(this.#scanner.end(), true);
  }

  #report(found: SignatureMatch[], isAtEnd: boolean): void {
    const matches = this.#held.length > 0 ? this.#held.splice(0).concat(found) : found;
    // The scanner returns all of a record's matches by the chunk in which the record ends. So the record of each
    // match is always among those that the reader's last chunk touched.
    const { records, position } = this.#reader;
    let index = 0;
    for (let at = 0; at < matches.length; at++) {
      const match = matches[at];
      while (index + 1 < records.length && records[index + 1].start <= match.start) index++;
      const { name, start } = records[index];

      const { start: needsStart, end: needsEnd } = neededEnds(this.#anchors[match.patternIndex], match.strand);
      if (needsStart && match.start !== start) continue;
      if (needsEnd && match.end === position && !isAtEnd) {
        this.#held = matches.slice(at);
        return;
      }
      // One byte parts each record from the next.
      if (needsEnd && match.end !== (index + 1 < records.length ? records[index + 1].start - 1 : position)) continue;

      match.start -= start;
      match.end -= start;
      this.#onMatch(match, name);
    }
  }
}

/**
 * Searches a whole FASTA or FASTQ text, or a bare sequence, whose record is named `defaultName`. At a fault of the
 * text it throws a `FormatError`, once it has reported the matches before the fault.
 */
export function searchSequences(motifs: Motifs, text: string, defaultName: string, onMatch: OnSequenceMatch): void {
  const reader = new SequenceReader(defaultName, (text.includes("\n") ? "\n" : "\r").charCodeAt(0));
  const search = new SequenceSearch(motifs, reader, onMatch);
  try {
    search.write(encoder.encode(text));
  } finally {
    search.end();
  }
  reader.end();
}

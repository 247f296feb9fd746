// Finds motifs in the records of FASTA or FASTQ, at positions that count each record's bases.

import type { SignatureMatch, SignatureMatcher } from "../signatures/index.js";
import { SequenceReader } from "./sequences.js";

/** The match's offsets count from the first base of the record that `record` names. */
export type OnSequenceMatch = (match: SignatureMatch, record: string) => void;

export class SequenceSearch {
  readonly #reader: SequenceReader;
  readonly #scanner: ReturnType<SignatureMatcher["scanner"]>;
  readonly #onMatch: OnSequenceMatch;

  constructor(matcher: SignatureMatcher, reader: SequenceReader, onMatch: OnSequenceMatch) {
    this.#reader = reader;
    this.#scanner = matcher.scanner();
    this.#onMatch = onMatch;
  }

  /** Throws a `FormatError` at a fault of the file, once it has searched the bases before the fault. */
  write(chunk: Uint8Array): void {
    try {
      this.#reader.read(chunk);
    } finally {
      this.#report(this.#scanner.write(this.#reader.bases));
    }
  }

  /** Reports the matches that are left. Call it after a fault too. */
  end(): void {
    this.#report(this.#scanner.end());
  }

  #report(matches: SignatureMatch[]): void {
    // The scanner returns all of a record's matches by the chunk in which the record ends. So the record of each
    // match is always among those that the reader's last chunk touched.
    const { records } = this.#reader;
    let index = 0;
    for (const match of matches) {
      while (index + 1 < records.length && records[index + 1].start <= match.start) index++;
      const { name, start } = records[index];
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
export function searchSequences(
  matcher: SignatureMatcher,
  text: string,
  defaultName: string,
  onMatch: OnSequenceMatch,
): void {
  const reader = new SequenceReader(defaultName, (text.includes("\n") ? "\n" : "\r").charCodeAt(0));
  const search = new SequenceSearch(matcher, reader, onMatch);
  try {
    search.write(new TextEncoder().encode(text));
  } finally {
    search.end();
  }
  reader.end();
}

// Reads FASTA, FASTQ or a bare sequence with the command's reader, and remembers where each base stands in the text.

import { joinBytes } from "../../src/arrays.js";
import { FormatError } from "../../src/formats/lines.js";
import { SequenceReader, type SequenceRecord } from "../../src/formats/sequences.js";
import { type Anchors, neededEnds } from "../../src/formats/signature-lists/anchors.js";
import type { SignatureMatch } from "../../src/signatures/index.js";
import { partitionPoint } from "../spans.js";

/** A run of characters, with the white space after it. The bases that it yields, if any, are its first characters. */
const RUN = /[^\0- ]+[\0- ]*|[\0- ]+/g;
const LINE_FEED = 0x0a;

export class Sequences {
  /** The bases of all records, with a byte between two records that no motif matches. */
  readonly bases: Uint8Array;
  readonly records: SequenceRecord[] = [];
  /** What ended the reading early. The bases before it are still searched. */
  readonly fault: string | undefined;
  /** Where each run of bases starts, among the bases and in the text. */
  readonly #runs: { start: number; offset: number }[] = [];

  constructor(text: string) {
    const reader = new SequenceReader("", LINE_FEED);
    const encoder = new TextEncoder();
    const pieces: Uint8Array[] = [];
    let length = 0;
    const keep = (offset: number): void => {
      for (const record of reader.records) if (record !== this.records.at(-1)) this.records.push(record);
      if (reader.bases.length === 0) return;
      this.#runs.push({ start: length, offset });
      length += reader.bases.length;
      pieces.push(reader.bases.slice());
    };
    try {
      for (const { 0: run, index } of text.matchAll(RUN))
        try {
          reader.read(encoder.encode(run));
        } finally {
          keep(index);
        }
      reader.end();
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.fault = error.message;
    }
    this.bases = joinBytes(pieces);
  }

  get baseCount(): number {
    return this.bases.length - this.records.filter(({ start }) => start > 0).length;
  }

  recordAt(position: number): SequenceRecord {
    return lastUpTo(this.records, position);
  }

  /** Those of the matches among the bases that touch the ends to which their motifs are anchored. */
  *anchored<Match extends SignatureMatch>(matches: Iterable<Match>, anchors: Anchors[]): Generator<Match> {
    const starts = new Set(this.records.map(({ start }) => start));
    const isEnd = (end: number): boolean => end === this.bases.length || starts.has(end + 1);
    for (const match of matches) {
      const needs = neededEnds(anchors[match.patternIndex], match.strand);
      if ((!needs.start || starts.has(match.start)) && (!needs.end || isEnd(match.end))) yield match;
    }
  }

  /** The offset in the text of the base at `position`. */
  offsetOf(position: number): number {
    const { start, offset } = lastUpTo(this.#runs, position);
    return offset + position - start;
  }
}

/** The last of `sorted` that starts at or before `position`. */
function lastUpTo<Item extends { start: number }>(sorted: Item[], position: number): Item {
  return sorted[partitionPoint(sorted.length, (index) => sorted[index].start <= position) - 1];
}

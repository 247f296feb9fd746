// FASTA and FASTQ as one stream of bases, so that a match may cross line breaks and a record may be of any size.
//
// Records are joined by a byte that no motif matches. So one scanner serves millions of short reads, and no match
// spans two of them. A file with no header at all is a single record.

import { withRoom } from "../arrays.js";
import { isGzip } from "../decode/compression.js";
import { LineError } from "../cli/run/job.js";

const [LINE_FEED, RETURN, SPACE, GREATER, AT, PLUS, SEMICOLON] = Buffer.from("\n\r >@+;");
const BETWEEN_RECORDS = LINE_FEED;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const MAX_NAME_BYTES = 4096;
const BARE_SEQUENCE = /^[ACGTURYSWKMBDHVN\s]*$/i;

export interface SequenceRecord {
  /** The first word of its header. */
  name: string;
  /** Where its first base lies in the stream. */
  start: number;
}

type LineKind = "header" | "bases" | "quality" | "ignored";

/** Whether a file that begins with `head` is FASTA or FASTQ, or undefined if more bytes are needed to tell. */
export function holdsSequences(head: Buffer, path: string): boolean | undefined {
  if (isGzip(head)) return /\.(?:fa|fas|fasta|fna|fq|fastq)\.b?gz$/i.test(path);
  const text = head
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .trimStart();
  if (/^[^>@;]/.test(text)) return false;
  const firstBases = /[\r\n]([^>;\r\n][^\r\n]{0,59})/.exec(text)?.[1];
  return firstBases === undefined ? undefined : BARE_SEQUENCE.test(firstBases);
}

export class SequenceReader {
  /** The records that the last `read` touched. */
  records: SequenceRecord[] = [];
  #format: "fasta" | "fastq" | "bare" | undefined;
  /** Undefined at the start of a line. */
  #kind: LineKind | undefined;
  /** In FASTQ, the part of a record that the next line belongs to. */
  #part: "header" | "bases" | "quality" = "header";
  /** In FASTQ, the bases that have no quality yet. A line of qualities may start with "@" too, so it is known by count. */
  #unscored = 0;
  #line = 1;
  #header = "";
  #buffer: Uint8Array = new Uint8Array(0);
  #length = 0;
  /** Where `buffer` begins in the stream. */
  #offset = 0;
  /** The name of a sequence that has no header. */
  readonly #defaultName: string;
  /** The byte at which the line number goes up. */
  readonly #lineEnd: number;

  constructor(defaultName: string, lineEnd: number) {
    this.#defaultName = defaultName;
    this.#lineEnd = lineEnd;
  }

  /** The bases that the last `read` found. If it threw, those before the fault. */
  get bases(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  read(chunk: Buffer): void {
    this.records = this.records.slice(-1);
    this.#offset += this.#length;
    this.#length = 0;
    this.#buffer = withRoom(this.#buffer, chunk.length + 1);
    for (let at = 0; at < chunk.length;) {
      const byte = chunk[at];
      if (byte === LINE_FEED || byte === RETURN) {
        this.#endLine();
        if (byte === this.#lineEnd) this.#line++;
        at++;
      } else if (this.#kind === undefined) {
        if (byte <= SPACE || BYTE_ORDER_MARK.includes(byte)) at++;
        else this.#kind = this.#kindOf(byte);
      } else {
        at = this.#kind === "bases" ? this.#takeBases(chunk, at) : this.#takeOther(chunk, at);
      }
    }
  }

  end(): void {
    if (this.#kind !== "header") this.#endLine();
    if (this.#format === "fastq" && this.#part !== "header")
      throw new LineError("The last FASTQ record is cut short. Its bases were searched.", this.#line);
  }

  #kindOf(first: number): LineKind {
    if (this.#format === undefined && first !== SEMICOLON) {
      this.#format = first === GREATER ? "fasta" : first === AT ? "fastq" : "bare";
      if (this.#format === "bare") this.records.push({ name: this.#defaultName, start: 0 });
    }
    if (this.#format !== "fastq") return first === GREATER ? "header" : first === SEMICOLON ? "ignored" : "bases";

    if (this.#part === "quality") return "quality";
    if (this.#part === "header") {
      if (first !== AT) throw new LineError('A FASTQ record must begin with "@". The file is damaged.', this.#line);
      this.#part = "bases";
      return "header";
    }
    if (first === AT) throw new LineError('The FASTQ record before this one has no "+" line.', this.#line);
    if (first !== PLUS) return "bases";
    this.#part = "quality";
    return "ignored";
  }

  #takeBases(chunk: Buffer, from: number): number {
    const buffer = this.#buffer;
    let length = this.#length;
    let at = from;
    for (; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte > SPACE) buffer[length++] = byte;
      else if (byte === LINE_FEED || byte === RETURN) break;
    }
    if (this.#format === "bare" && !BARE_SEQUENCE.test(chunk.toString("latin1", from, at)))
      throw new LineError("This is not FASTA, FASTQ or a bare sequence of IUPAC codes.", this.#line);
    this.#unscored += length - this.#length;
    this.#length = length;
    return at;
  }

  #takeOther(chunk: Buffer, from: number): number {
    let at = from;
    let visible = 0;
    for (; at < chunk.length && chunk[at] !== LINE_FEED && chunk[at] !== RETURN; at++) if (chunk[at] > SPACE) visible++;
    if (this.#kind === "quality") this.#unscored -= visible;
    if (this.#kind === "header" && this.#header.length < MAX_NAME_BYTES)
      this.#header += chunk.toString("latin1", from, at);
    return at;
  }

  #endLine(): void {
    if (this.#kind === "header") this.#beginRecord();
    if (this.#part === "quality" && this.#unscored <= 0) {
      if (this.#unscored < 0)
        throw new LineError("This FASTQ record does not have one quality for each base.", this.#line);
      this.#part = "header";
    }
    this.#kind = undefined;
  }

  #beginRecord(): void {
    const word = /[^\0- ]+/.exec(this.#header.slice(1, MAX_NAME_BYTES))?.[0] ?? `line_${this.#line}`;
    const name = /[\x80-\xff]/.test(word) ? Buffer.from(word, "latin1").toString() : word;
    this.#buffer[this.#length++] = BETWEEN_RECORDS;
    this.records.push({ name, start: this.#offset + this.#length });
    this.#header = "";
  }
}

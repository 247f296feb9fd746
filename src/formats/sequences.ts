// FASTA and FASTQ as one stream of bases, so that a match may cross line breaks and a record may be of any size.
//
// Records are joined by a byte that no motif matches. So one scanner serves millions of short reads, and no match
// spans two of them. A file with no header at all is a single record.

import { withRoom } from "../arrays.js";
import { decode } from "../text/utf8.js";
import { FormatError } from "./lines.js";

const [LINE_FEED, RETURN, SPACE, GREATER, AT, PLUS, SEMICOLON] = Array.from("\n\r >@+;", (mark) => mark.charCodeAt(0));
const BETWEEN_RECORDS = LINE_FEED;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];
const MAX_NAME_BYTES = 4096;
const BARE_SEQUENCE = /^[ACGTURYSWKMBDHVN\s]*$/i;
/** By byte, 1 if `BARE_SEQUENCE` allows it. */
const IS_BARE = Uint8Array.from({ length: 0x80 }, (_, byte) => Number(BARE_SEQUENCE.test(String.fromCharCode(byte))));

export interface SequenceRecord {
  /** The first word of its header. */
  name: string;
  /** Where its first base lies in the stream. */
  start: number;
}

type LineKind = "header" | "bases" | "quality" | "ignored";

/** Whether a text that begins with `head` is FASTA or FASTQ, or undefined if more of it is needed to tell. */
export function holdsSequences(head: string): boolean | undefined {
  const text = head.trimStart();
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
  /** The first word of the header that is being read. */
  readonly #name = new Uint8Array(MAX_NAME_BYTES);
  #nameLength = 0;
  #isNameWhole = false;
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

  /** Where the bases that have been read end in the stream. */
  get position(): number {
    return this.#offset + this.#length;
  }

  read(chunk: Uint8Array): void {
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
      throw new FormatError("The last FASTQ record is cut short. Its bases were searched.", this.#line);
  }

  #kindOf(first: number): LineKind {
    if (this.#format === undefined && first !== SEMICOLON) {
      this.#format = first === GREATER ? "fasta" : first === AT ? "fastq" : "bare";
      if (this.#format === "bare") this.records.push({ name: this.#defaultName, start: 0 });
    }
    if (this.#format !== "fastq") return first === GREATER ? "header" : first === SEMICOLON ? "ignored" : "bases";

    if (this.#part === "quality") return "quality";
    if (this.#part === "header") {
      if (first !== AT) throw new FormatError('A FASTQ record must begin with "@". The file is damaged.', this.#line);
      this.#part = "bases";
      return "header";
    }
    if (first === AT) throw new FormatError('The FASTQ record before this one has no "+" line.', this.#line);
    if (first !== PLUS) return "bases";
    this.#part = "quality";
    return "ignored";
  }

  #takeBases(chunk: Uint8Array, from: number): number {
    const buffer = this.#buffer;
    let length = this.#length;
    let at = from;
    for (; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte > SPACE) buffer[length++] = byte;
      else if (byte === LINE_FEED || byte === RETURN) break;
    }
    if (this.#format === "bare") this.#checkBare(chunk, from, at);
    this.#unscored += length - this.#length;
    this.#length = length;
    return at;
  }

  #checkBare(chunk: Uint8Array, from: number, to: number): void {
    for (let at = from; at < to; at++)
      if (!IS_BARE[chunk[at]])
        throw new FormatError("This is not FASTA, FASTQ or a bare sequence of IUPAC codes.", this.#line);
  }

  #takeOther(chunk: Uint8Array, from: number): number {
    let at = from;
    let visible = 0;
    for (; at < chunk.length && chunk[at] !== LINE_FEED && chunk[at] !== RETURN; at++) if (chunk[at] > SPACE) visible++;
    if (this.#kind === "quality") this.#unscored -= visible;
    if (this.#kind === "header" && !this.#isNameWhole) this.#takeName(chunk, from, at);
    return at;
  }

  /** The name begins with the header's mark, which white space may follow. */
  #takeName(chunk: Uint8Array, from: number, to: number): void {
    const name = this.#name;
    let length = this.#nameLength;
    let at = from;
    for (; at < to && length < MAX_NAME_BYTES; at++) {
      if (chunk[at] > SPACE) name[length++] = chunk[at];
      else if (length > 1) break;
    }
    this.#nameLength = length;
    this.#isNameWhole = at < to;
  }

  #endLine(): void {
    if (this.#kind === "header") this.#beginRecord();
    if (this.#part === "quality" && this.#unscored <= 0) {
      if (this.#unscored < 0)
        throw new FormatError("This FASTQ record does not have one quality for each base.", this.#line);
      this.#part = "header";
    }
    this.#kind = undefined;
  }

  #beginRecord(): void {
    const name = this.#decodeName() || `line_${this.#line}`;
    this.#buffer[this.#length++] = BETWEEN_RECORDS;
    this.records.push({ name, start: this.position });
    this.#nameLength = 0;
    this.#isNameWhole = false;
  }

  /** Names are nearly always short and ASCII, and a decoder takes longer to call than those take to spell. */
  #decodeName(): string {
    let name = "";
    for (let at = 1; at < this.#nameLength; at++) {
      if (this.#name[at] >= 0x80) return decode(this.#name.subarray(1, this.#nameLength));
      name += String.fromCharCode(this.#name[at]);
    }
    return name;
  }
}

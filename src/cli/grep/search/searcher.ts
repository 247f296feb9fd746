// One pass over a file, or over a range of it: from blocks of bytes to selected lines.
//
// grep treats a file as binary from the first block that holds a zero byte. From there on a zero ends a line, and no
// line is printed.

import { completeLength } from "../../../text/utf8.js";
import type { PartResult } from "../../run/job.js";
import type { GrepKeywords } from "../args/list.js";
import type { PrinterContext, LinePrinter } from "../print/printer.js";
import { LongLine, type LineMatcher } from "./lines.js";

/** A longer line is searched piece by piece, before its end is read. No keyword is as long, in any letter case. */
const LONG_LINE_BYTES = 4 << 20;

export interface GrepResult extends PartResult {
  selectedCount: number;
  isBinary: boolean;
  /** Whether a selected line or a line of context was left out, because the file or the line is not text. */
  hasHidden: boolean;
}

/** What a thread sets up once, and uses for all its files. */
export interface SearcherContext extends PrinterContext {
  keywords: GrepKeywords;
  matcher: LineMatcher;
}

export class Searcher {
  #selectedCount = 0;
  #isBinary = false;
  #hasHidden = false;
  /** How many lines may be selected in all. */
  #limit: number;
  /** The start of the line that is not complete yet. */
  #lineStart: number;
  #searchedTo: number;
  #longLine: LongLine | undefined;
  readonly #shared: SearcherContext;
  #printer: LinePrinter | undefined;

  /** Without a printer, lines are only counted. */
  constructor(shared: SearcherContext, printer: LinePrinter | undefined) {
    this.#shared = shared;
    this.#printer = printer;
    const { report, maxCount } = shared.options;
    this.#limit = report === "lines" || report === "count" ? maxCount : Math.min(maxCount, 1);
    this.#lineStart = this.#searchedTo = shared.buffer.start;
    shared.highlights.setBlock(0, 0);
  }

  get isDone(): boolean {
    return this.#selectedCount >= this.#limit && !this.#printer?.pending;
  }

  get result(): GrepResult {
    const hasHidden = this.#hasHidden || this.#printer?.hasHidden === true;
    const lineCount = this.#printer?.lineCount ?? 0;
    return { selectedCount: this.#selectedCount, isBinary: this.#isBinary, hasHidden, lineCount };
  }

  /** Takes the bytes of `block` from `start` to `end`. The rest belongs to other ranges, but a zero there counts. */
  feed(block: Buffer, start: number, end: number): void {
    const { lineEnd, binaryFiles } = this.#shared.options;
    const firstZero = lineEnd === 0 || binaryFiles === "text" ? -1 : block.indexOf(0);
    if (firstZero >= 0) {
      this.#turnBinary();
      if (binaryFiles === "without-match") return;
      for (let at = firstZero; at < end; at++) if (block[at] === 0) block[at] = lineEnd;
    }
    if (start < end) this.#append(block.subarray(start, end));
  }

  /** A last line without a line end is given one. */
  end(): void {
    const { buffer, options } = this.#shared;
    if (!this.isDone && this.#lineStart < buffer.end) this.#append(Buffer.of(options.lineEnd));
  }

  #turnBinary(): void {
    const { report, binaryFiles } = this.#shared.options;
    if (this.#isBinary) return;
    this.#isBinary = true;
    this.#hasHidden = this.#printer?.hasHidden === true;
    this.#printer = undefined;
    if (binaryFiles === "without-match") this.#limit = 0;
    else if (report === "lines") this.#limit = Math.min(this.#limit, this.#selectedCount + 1);
  }

  #append(bytes: Buffer): void {
    const { buffer, options, keywords } = this.#shared;
    const start = buffer.end;
    const lastEnd = bytes.lastIndexOf(options.lineEnd) + 1;
    buffer.append(bytes);
    if (lastEnd > 0) {
      if (this.#longLine) this.#endLongLine(this.#longLine, buffer.endOfLine(start));
      this.#searchLines(start + lastEnd);
      this.#printer?.printPending(this.#lineStart);
    } else if (buffer.end - this.#lineStart > LONG_LINE_BYTES) {
      this.#longLine ??= new LongLine(keywords, options);
      this.#longLine.feed(this.#takeUnsearched(buffer.start + completeLength(buffer.bytes, buffer.bytes.length)));
    }
    buffer.release(this.#printer?.advance(this.#lineStart) ?? this.#searchedTo, this.#searchedTo);
  }

  /** Returns the bytes up to `end` that were not yet searched, and marks them as searched. */
  #takeUnsearched(end: number): Buffer {
    const { bytes, start } = this.#shared.buffer;
    return bytes.subarray(this.#searchedTo - start, (this.#searchedTo = end) - start);
  }

  #endLongLine(line: LongLine, end: number): void {
    line.feed(this.#takeUnsearched(end));
    if (line.isMatch !== this.#shared.options.isInverted) this.#selectLine(this.#lineStart, end);
    this.#lineStart = end;
    this.#longLine = undefined;
  }

  #searchLines(end: number): void {
    const { matcher, highlights, options } = this.#shared;
    const base = this.#lineStart;
    matcher.search(this.#takeUnsearched(end), this.#printer !== undefined || options.isInverted);
    highlights.setBlock(base, end);
    this.#lineStart = end;

    const { values: pairs, length } = matcher.lines;
    if (!options.isInverted) {
      for (let at = 0; at < length; at += 2) this.#selectLine(base + pairs[at], base + pairs[at + 1]);
      return;
    }
    let from = base;
    for (let at = 0; at < length; from = base + pairs[at + 1], at += 2) this.#selectLines(from, base + pairs[at]);
    this.#selectLines(from, end);
  }

  #selectLine(start: number, end: number): void {
    if (this.#selectedCount < this.#limit) this.#select(start, end, 1);
  }

  #selectLines(start: number, end: number): void {
    const { buffer } = this.#shared;
    const room = this.#limit - this.#selectedCount;
    if (start === end || room <= 0) return;
    const count = buffer.countLines(start, end);
    if (count <= room) return this.#select(start, end, count);
    let cut = start;
    for (let line = 0; line < room; line++) cut = buffer.endOfLine(cut);
    this.#select(start, cut, room);
  }

  #select(start: number, end: number, count: number): void {
    this.#selectedCount += count;
    if (this.#printer) this.#printer.select(start, end, count === 1);
    else this.#hasHidden = true;
  }
}

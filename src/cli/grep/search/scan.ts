// One pass over a file, or over a range of it: from blocks of bytes to selected lines.
//
// grep takes a file for binary from the block in which it first meets a zero byte. From there on a zero ends a line,
// and no line is printed.

import { completeLength } from "../../../text/utf8.js";
import type { PartResult } from "../../run/job.js";
import { LongLine, type LineMatcher } from "./lines.js";
import type { Keywords } from "../args/list.js";
import type { Press, Printer } from "../print/printer.js";

/** A longer line is searched as it comes. No keyword is as long, in any letter case. */
const LONG_LINE_BYTES = 4 << 20;

export interface ScanResult extends PartResult {
  selectedCount: number;
  isBinary: boolean;
  /** Whether a line was selected or owed, but not printed. */
  hasHidden: boolean;
}

export interface Tools extends Press {
  keywords: Keywords;
  matcher: LineMatcher;
}

export class Scan {
  #selectedCount = 0;
  #isBinary = false;
  #hasHidden = false;
  /** How many lines may be selected in all. */
  #limit: number;
  /** The start of the line that is not complete yet. */
  #lineStart: number;
  #searchedTo: number;
  #longLine: LongLine | undefined;

  /** Without a printer, lines are only counted. */
  constructor(
    private readonly tools: Tools,
    private printer: Printer | undefined,
  ) {
    const { report, maxCount } = tools.settings;
    this.#limit = report === "lines" || report === "count" ? maxCount : Math.min(maxCount, 1);
    this.#lineStart = this.#searchedTo = tools.spool.start;
    tools.highlights.setBlock(0, 0);
  }

  get isDone(): boolean {
    return this.#selectedCount >= this.#limit && !this.printer?.pending;
  }

  get result(): ScanResult {
    const hasHidden = this.#hasHidden || this.printer?.hasHidden === true;
    const lineCount = this.printer?.lineCount ?? 0;
    return { selectedCount: this.#selectedCount, isBinary: this.#isBinary, hasHidden, lineCount };
  }

  /** Takes the bytes of `block` from `start` to `end`. The rest belongs to other ranges, but may show a zero. */
  feed(block: Buffer, start: number, end: number): void {
    const { lineEnd, binaryFiles } = this.tools.settings;
    const firstZero = lineEnd === 0 || binaryFiles === "text" ? -1 : block.indexOf(0);
    if (firstZero >= 0) {
      this.#turnBinary();
      if (binaryFiles === "without-match") return;
      for (let at = firstZero; at < end; at++) if (block[at] === 0) block[at] = lineEnd;
    }
    if (start < end) this.#take(block.subarray(start, end));
  }

  /** A last line without a line end is given one. */
  end(): void {
    const { spool, settings } = this.tools;
    if (!this.isDone && this.#lineStart < spool.end) this.#take(Buffer.of(settings.lineEnd));
  }

  #turnBinary(): void {
    const { report, binaryFiles } = this.tools.settings;
    if (this.#isBinary) return;
    this.#isBinary = true;
    this.#hasHidden = this.printer?.hasHidden === true;
    this.printer = undefined;
    if (binaryFiles === "without-match") this.#limit = 0;
    else if (report === "lines") this.#limit = Math.min(this.#limit, this.#selectedCount + 1);
  }

  #take(bytes: Buffer): void {
    const { spool, settings, keywords } = this.tools;
    const start = spool.end;
    spool.append(bytes);
    const lastEnd = bytes.lastIndexOf(settings.lineEnd) + 1;
    if (lastEnd > 0) {
      if (this.#longLine) this.#endLongLine(this.#longLine, spool.endOfLine(start));
      this.#searchLines(start + lastEnd);
      this.printer?.printPending(this.#lineStart);
    } else if (spool.end - this.#lineStart > LONG_LINE_BYTES) {
      this.#longLine ??= new LongLine(keywords, settings);
      this.#longLine.feed(this.#unsearched(spool.start + completeLength(spool.bytes, spool.bytes.length)));
    }
    spool.release(this.printer?.advance(this.#lineStart) ?? this.#searchedTo, this.#searchedTo);
  }

  /** Returns the bytes up to `end` that were not yet searched, and takes it that they now will be. */
  #unsearched(end: number): Buffer {
    const { bytes, start } = this.tools.spool;
    return bytes.subarray(this.#searchedTo - start, (this.#searchedTo = end) - start);
  }

  #endLongLine(line: LongLine, end: number): void {
    line.feed(this.#unsearched(end));
    if (line.isMatch !== this.tools.settings.isInverted) this.#selectLine(this.#lineStart, end);
    this.#lineStart = end;
    this.#longLine = undefined;
  }

  #searchLines(end: number): void {
    const { matcher, highlights, settings } = this.tools;
    const base = this.#lineStart;
    matcher.search(this.#unsearched(end), this.printer !== undefined || settings.isInverted);
    highlights.setBlock(base, end);
    this.#lineStart = end;

    const { pairs, length } = matcher.lines;
    if (!settings.isInverted) {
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
    const { spool } = this.tools;
    const room = this.#limit - this.#selectedCount;
    if (start === end || room <= 0) return;
    const count = spool.countLines(start, end);
    if (count <= room) return this.#select(start, end, count);
    let cut = start;
    for (let line = 0; line < room; line++) cut = spool.endOfLine(cut);
    this.#select(start, cut, room);
  }

  #select(start: number, end: number, count: number): void {
    this.#selectedCount += count;
    if (this.printer) this.printer.select(start, end, count === 1);
    else this.#hasHidden = true;
  }
}

// Prints the selected lines of one file, with their context. Lines are given by offsets in the file, line end included.

import type { Source } from "../../input/files/walk.js";
import type { Output } from "../../output/output.js";
import type { GrepOptions } from "../args/options.js";
import type { LineBuffer } from "../search/line-buffer.js";
import type { LineColors, Color } from "./colors.js";
import type { Highlights } from "./highlights.js";
import type { Style } from "./style.js";

const NOWHERE = -1;
const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = Buffer.from("\n");
const ZERO = Buffer.of(0);

/** How one kind of line is printed: selected lines, or lines of context. */
interface LineFormat extends LineColors {
  prefix: Buffer;
  separator: Buffer;
  /** Whether such lines hold the matches. Under -v, the lines of context do. */
  hasMatches: boolean;
}

export interface PrinterContext {
  options: GrepOptions;
  style: Style;
  buffer: LineBuffer;
  highlights: Highlights;
}

export class LinePrinter {
  /** Whether a line was left out because it is not UTF-8. */
  hasHidden = false;
  /** How many lines of context must still follow the last selected line. */
  pending = 0;

  readonly #options: GrepOptions;
  readonly #buffer: LineBuffer;
  readonly #selected: LineFormat;
  readonly #context: LineFormat;
  /** Whether a run of selected lines is printed just as it is. */
  readonly #isPlain: boolean;
  /** The start of the first line that can still be printed. */
  #floor: number;
  /** The end of the last line printed, unless that is before `#floor`. */
  #printedTo = NOWHERE;
  #countedTo: number;
  #lineCount = 0;
  readonly #shared: PrinterContext;
  readonly #output: Output;

  constructor(shared: PrinterContext, source: Source, output: Output) {
    this.#shared = shared;
    this.#output = output;
    const { options, style, buffer } = shared;
    // This runs for every file, and an object spread here would take longer than opening the file.
    const format = ({ line, match }: LineColors, separator: Buffer, hasMatches: boolean): LineFormat => ({
      line,
      match,
      prefix: style.prefix(source, separator),
      separator,
      hasMatches,
    });
    this.#options = options;
    this.#buffer = buffer;
    this.#selected = format(style.palette.selected, style.colon, !options.isInverted);
    this.#context = format(style.palette.context, style.dash, options.isInverted);
    this.#floor = this.#countedTo = buffer.start;
    const hasFields = this.#selected.prefix.length > 0 || options.showsLineNumbers || options.showsOffsets;
    this.#isPlain = !hasFields && !options.onlyMatching && options.colors === undefined;
  }

  /** The number of lines before `#floor`, if lines are numbered. */
  get lineCount(): number {
    return this.#lineCount;
  }

  /** Prints adjacent selected lines. Every group gets a separator, and `ResultMerger` drops the very first. */
  select(start: number, end: number, isOneLine: boolean): void {
    const buffer = this.#buffer;
    this.printPending(start);
    let at = this.#startOfContext(start);
    if (at !== this.#printedTo) this.#write(this.#shared.style.groupSeparator);
    while (at < start) this.#printLine(at, (at = buffer.endOfLine(at)), this.#context);

    if (this.#isPlain && this.#isText(start, end)) buffer.print(start, (this.#printedTo = end), this.#output);
    else if (isOneLine) this.#printLine(start, end, this.#selected);
    else while (at < end) this.#printLine(at, (at = buffer.endOfLine(at)), this.#selected);
    this.pending = this.#options.after;
  }

  /** Prints the pending context, as far as `end`. As in grep, it stops at a line that is not UTF-8. */
  printPending(end: number): void {
    if (this.pending === 0) return;
    if (this.#printedTo === NOWHERE) this.#printedTo = this.#floor;
    for (; this.pending > 0 && this.#printedTo < end; this.pending--) {
      const start = this.#printedTo;
      this.#printLine(start, this.#buffer.endOfLine(start), this.#context);
      if (this.#printedTo === start) this.pending = 1;
    }
  }

  /** Moves on to the line that starts at `next`, and returns the first offset that is still needed. */
  advance(next: number): number {
    this.#floor = this.#startOfContext(next);
    if (this.#printedTo !== this.#floor) this.#printedTo = NOWHERE;
    if (this.#options.showsLineNumbers) this.#countTo(this.#floor);
    return this.#floor;
  }

  #startOfContext(start: number): number {
    const floor = Math.max(this.#floor, this.#printedTo);
    let at = start;
    for (let left = this.#options.before; left > 0 && at > floor; left--) at = this.#buffer.startOfLine(at - 1, floor);
    return at;
  }

  #countTo(offset: number): void {
    if (offset <= this.#countedTo) return;
    this.#lineCount += this.#buffer.countLines(this.#countedTo, offset);
    this.#countedTo = offset;
  }

  #printLine(start: number, end: number, format: LineFormat): void {
    const isWhole = this.#options.onlyMatching
      ? !format.hasMatches || this.#printMatches(start, end, format)
      : this.#printWholeLine(start, end, format);
    if (isWhole) this.#printedTo = end;
  }

  #printMatches(start: number, end: number, format: LineFormat): boolean {
    const output = this.#output;
    return this.#shared.highlights.forEach(start, end, (from, to) => {
      if (!this.#mayShow(from, to)) return false;
      this.#printFields(start, end, from, format);
      this.#printColored(from, to, format.match);
      output.bytes(this.#options.lineEnd === 0 ? ZERO : LINE_FEED);
      return true;
    });
  }

  #printWholeLine(start: number, end: number, format: LineFormat): boolean {
    if (!this.#mayShow(start, end)) return false;
    this.#printFields(start, end, start, format);
    const buffer = this.#buffer;
    let at = start;
    if (format.hasMatches && format.match.open.length > 0) {
      this.#shared.highlights.forEach(start, end, (from, to) => {
        this.#write(format.line.open);
        buffer.print(at, from, this.#output);
        this.#printColored(from, (at = to), format.match);
        return true;
      });
    }
    if (format.line.open.length > 0 && at < end - 1) {
      const tailEnd = buffer.byteAt(end - 2) === CARRIAGE_RETURN ? end - 2 : end - 1;
      if (at < tailEnd) this.#printColored(at, (at = tailEnd), format.line);
    }
    buffer.print(at, end, this.#output);
    return true;
  }

  #printFields(start: number, end: number, offset: number, { prefix, separator }: LineFormat): void {
    const output = this.#output;
    const { palette } = this.#shared.style;
    this.#write(prefix);
    if (this.#options.showsLineNumbers) {
      if (this.#countedTo < end) {
        this.#countTo(start);
        this.#countedTo = end;
        this.#lineCount++;
      }
      this.#write(palette.lineNumber.open);
      output.lineNumber(this.#lineCount);
      this.#write(palette.lineNumber.close);
      this.#write(separator);
    }
    if (this.#options.showsOffsets) {
      this.#write(palette.offset.open);
      output.number(offset);
      this.#write(palette.offset.close);
      this.#write(separator);
    }
  }

  #printColored(start: number, end: number, { open, close }: Color): void {
    this.#write(open);
    this.#buffer.print(start, end, this.#output);
    this.#write(close);
  }

  #write(bytes: Buffer): void {
    if (bytes.length > 0) this.#output.bytes(bytes);
  }

  #isText(start: number, end: number): boolean {
    return this.#options.binaryFiles === "text" || this.#buffer.isUtf8(start, end);
  }

  #mayShow(start: number, end: number): boolean {
    const isText = this.#isText(start, end);
    this.hasHidden ||= !isText;
    return isText;
  }
}

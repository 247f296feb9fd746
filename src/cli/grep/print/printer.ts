// Prints the selected lines of one file, with their context. Lines are given by offsets in the file, line end included.

import type { Source } from "../../input/files/walk.js";
import type { Output } from "../../output/output.js";
import type { LinePaints, Paint } from "./colors.js";
import type { Highlights } from "./highlights.js";
import type { Settings } from "../args/settings.js";
import type { Spool } from "../search/line-buffer.js";
import type { Style } from "./style.js";

const NOWHERE = -1;
const CARRIAGE_RETURN = 0x0d;
const LINE_FEED = Buffer.from("\n");
const ZERO = Buffer.of(0);

/** How selected lines look, or lines of context. */
interface Look extends LinePaints {
  prefix: Buffer;
  separator: Buffer;
  /** Whether such lines are the ones that match. */
  hasMatches: boolean;
}

export interface Press {
  settings: Settings;
  style: Style;
  spool: Spool;
  highlights: Highlights;
}

export class Printer {
  /** Whether a line was held back because it is not UTF-8. */
  hasHidden = false;
  /** The lines of context that are still owed. */
  pending = 0;

  readonly #settings: Settings;
  readonly #spool: Spool;
  readonly #selected: Look;
  readonly #context: Look;
  /** Whether a run of selected lines is printed just as it is. */
  readonly #isPlain: boolean;
  /** The start of the first line that can still be printed. */
  #floor: number;
  /** The end of the last line printed, unless that is before the floor. */
  #printedTo = NOWHERE;
  #countedTo: number;
  #lineCount = 0;

  constructor(
    private readonly press: Press,
    source: Source,
    private readonly output: Output,
  ) {
    const { settings, style, spool } = press;
    // This runs for every file, and spreading the paints would take longer than opening it.
    const look = ({ line, match }: LinePaints, separator: Buffer, hasMatches: boolean): Look => ({
      line,
      match,
      prefix: style.prefix(source, separator),
      separator,
      hasMatches,
    });
    this.#settings = settings;
    this.#spool = spool;
    this.#selected = look(style.paints.selected, style.colon, !settings.isInverted);
    this.#context = look(style.paints.context, style.dash, settings.isInverted);
    this.#floor = this.#countedTo = spool.start;
    const hasHead = this.#selected.prefix.length > 0 || settings.showsLineNumbers || settings.showsOffsets;
    this.#isPlain = !hasHead && !settings.onlyMatching && settings.colors === undefined;
  }

  /** The lines before the floor, if lines are numbered. */
  get lineCount(): number {
    return this.#lineCount;
  }

  /** Prints adjacent selected lines. Even the first group gets a separator: only the main thread knows it is first. */
  select(start: number, end: number, isOneLine: boolean): void {
    const spool = this.#spool;
    this.printPending(start);
    let at = this.#startOfContext(start);
    if (at !== this.#printedTo) this.#write(this.press.style.groupSeparator);
    while (at < start) this.#printLine(at, (at = spool.endOfLine(at)), this.#context);

    if (this.#isPlain && this.#isText(start, end)) spool.print(start, (this.#printedTo = end), this.output);
    else if (isOneLine) this.#printLine(start, end, this.#selected);
    else while (at < end) this.#printLine(at, (at = spool.endOfLine(at)), this.#selected);
    this.pending = this.#settings.after;
  }

  /** Prints the context that is owed, as far as `end`. As in grep, it gets no further than a line that is held back. */
  printPending(end: number): void {
    if (this.pending === 0) return;
    if (this.#printedTo === NOWHERE) this.#printedTo = this.#floor;
    for (; this.pending > 0 && this.#printedTo < end; this.pending--) {
      const start = this.#printedTo;
      this.#printLine(start, this.#spool.endOfLine(start), this.#context);
      if (this.#printedTo === start) this.pending = 1;
    }
  }

  /** Moves on to the line that starts at `next`, and returns the first offset that is still needed. */
  advance(next: number): number {
    this.#floor = this.#startOfContext(next);
    if (this.#printedTo !== this.#floor) this.#printedTo = NOWHERE;
    if (this.#settings.showsLineNumbers) this.#countTo(this.#floor);
    return this.#floor;
  }

  #startOfContext(start: number): number {
    const floor = Math.max(this.#floor, this.#printedTo);
    let at = start;
    for (let left = this.#settings.before; left > 0 && at > floor; left--) at = this.#spool.startOfLine(at - 1, floor);
    return at;
  }

  #countTo(offset: number): void {
    if (offset <= this.#countedTo) return;
    this.#lineCount += this.#spool.countLines(this.#countedTo, offset);
    this.#countedTo = offset;
  }

  #printLine(start: number, end: number, look: Look): void {
    const isWhole = this.#settings.onlyMatching
      ? !look.hasMatches || this.#printMatches(start, end, look)
      : this.#printWholeLine(start, end, look);
    if (isWhole) this.#printedTo = end;
  }

  #printMatches(start: number, end: number, look: Look): boolean {
    const { output } = this;
    return this.press.highlights.forEach(start, end, (from, to) => {
      if (!this.#mayShow(from, to)) return false;
      this.#printHead(start, end, from, look);
      this.#printPainted(from, to, look.match);
      output.bytes(this.#settings.lineEnd === 0 ? ZERO : LINE_FEED);
      return true;
    });
  }

  #printWholeLine(start: number, end: number, look: Look): boolean {
    if (!this.#mayShow(start, end)) return false;
    this.#printHead(start, end, start, look);
    const spool = this.#spool;
    let at = start;
    if (look.hasMatches && look.match.open.length > 0) {
      this.press.highlights.forEach(start, end, (from, to) => {
        this.#write(look.line.open);
        spool.print(at, from, this.output);
        this.#printPainted(from, (at = to), look.match);
        return true;
      });
    }
    if (look.line.open.length > 0 && at < end - 1) {
      const tailEnd = spool.byteAt(end - 2) === CARRIAGE_RETURN ? end - 2 : end - 1;
      if (at < tailEnd) this.#printPainted(at, (at = tailEnd), look.line);
    }
    spool.print(at, end, this.output);
    return true;
  }

  #printHead(start: number, end: number, offset: number, { prefix, separator }: Look): void {
    const { output } = this;
    const { paints } = this.press.style;
    this.#write(prefix);
    if (this.#settings.showsLineNumbers) {
      if (this.#countedTo < end) {
        this.#countTo(start);
        this.#countedTo = end;
        this.#lineCount++;
      }
      this.#write(paints.lineNumber.open);
      output.lineNumber(this.#lineCount);
      this.#write(paints.lineNumber.close);
      this.#write(separator);
    }
    if (this.#settings.showsOffsets) {
      this.#write(paints.offset.open);
      output.number(offset);
      this.#write(paints.offset.close);
      this.#write(separator);
    }
  }

  #printPainted(start: number, end: number, { open, close }: Paint): void {
    this.#write(open);
    this.#spool.print(start, end, this.output);
    this.#write(close);
  }

  #write(bytes: Buffer): void {
    if (bytes.length > 0) this.output.bytes(bytes);
  }

  #isText(start: number, end: number): boolean {
    return this.#settings.binaryFiles === "text" || this.#spool.isUtf8(start, end);
  }

  #mayShow(start: number, end: number): boolean {
    const isText = this.#isText(start, end);
    this.hasHidden ||= !isText;
    return isText;
  }
}

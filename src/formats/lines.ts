// What the line-based readers share.

import { describe } from "../validate.js";

/** A fault in a file, with its line, counted from 1. */
export class FormatError extends SyntaxError {
  override readonly name = "FormatError";

  constructor(
    readonly reason: string,
    readonly line: number,
  ) {
    super(`Line ${line}: ${reason}`);
  }
}

/** Splits at every kind of line end, and drops byte-order marks, of which joined files have several. */
export function splitLines(text: unknown): string[] {
  if (typeof text !== "string")
    throw new TypeError(`text must be a string, not ${describe(text)}. Read the file as "utf8".`);
  return text.split(/\r\n?|\n/).map((line) => (line.startsWith("\ufeff") ? line.slice(1) : line));
}

/** Finds the line of an offset. It goes on from its last answer, so rising offsets cost one pass over the text. */
export class LineFinder {
  readonly #text: string;
  readonly #firstLine: number;
  #line = 0;
  #lineStart = Infinity;
  #lineEnd = -1;

  /** `text` has LF line ends, and starts on `firstLine` of its file. */
  constructor(text: string, firstLine = 1) {
    this.#text = text;
    this.#firstLine = firstLine;
  }

  /** The line that holds `offset`, and how many characters precede it on that line. */
  locate(offset: number): { line: number; indent: number } {
    if (offset < this.#lineStart) this.#moveTo(this.#firstLine, 0);
    while (this.#lineEnd >= 0 && this.#lineEnd < offset) this.#moveTo(this.#line + 1, this.#lineEnd + 1);
    return { line: this.#line, indent: offset - this.#lineStart };
  }

  #moveTo(line: number, start: number): void {
    this.#line = line;
    this.#lineStart = start;
    this.#lineEnd = this.#text.indexOf("\n", start);
  }
}

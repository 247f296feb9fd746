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

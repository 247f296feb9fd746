// Prints one line for each match, for `find`, `signatures` and `rules`. In every format a line has three parts:
//
//   opening                 numbers             closing
//   notes.txt:              12:7                : kestrel
//   {"path":"a.bin",        "start":4,"end":8   ,"name":"zip"}
//
// A run may print millions of matches. So the opening is encoded once for each file, the numbers are written without
// making strings, and a caller can keep the closing of each pattern.

import type { Palette } from "./colors.js";
import { csvRow } from "./csv.js";
import type { Output } from "./output.js";
import { safeJson, terminalSafe } from "./safe-text.js";

type NumberName = "line" | "column" | "start" | "end";

/** How one format spells the parts of a line. `Details` is what it takes to describe a match after its numbers. */
export interface RecordFormat<Details> {
  /** All that precedes the first number. `section` names a part of the file, such as a FASTA record. */
  opening(path: string, section: string | undefined, firstNumber: NumberName): string;
  /** What stands before each later number. */
  separator(nextNumber: NumberName): string;
  /** All that follows the last number, with the line end. */
  closing(details: Details): string;
}

export class RecordPrinter {
  readonly #format: RecordFormat<never>;
  readonly #firstNumber: NumberName;
  readonly #startsWithLine: boolean;
  readonly #separators: Buffer[];
  #output!: Output;
  #opening!: Buffer;

  /** `numbers` names the one to four numbers of each line. If the line number is among them, it comes first. */
  constructor(format: RecordFormat<never>, numbers: readonly NumberName[]) {
    this.#format = format;
    this.#firstNumber = numbers[0];
    this.#startsWithLine = numbers[0] === "line";
    this.#separators = numbers.slice(1).map((name) => Buffer.from(format.separator(name)));
  }

  /** Call this before the first match of each file or section. */
  open(output: Output, path: string, section?: string): void {
    this.#output = output;
    this.#opening = Buffer.from(this.#format.opening(path, section, this.#firstNumber));
  }

  /** `closing` comes from the format. The numbers are those that the constructor named, in the same order. */
  print(closing: Buffer | string, first: number, second = 0, third = 0, fourth = 0): void {
    const output = this.#output;
    const separators = this.#separators;
    output.bytes(this.#opening);
    if (this.#startsWithLine) output.lineNumber(first);
    else output.number(first);
    for (let index = 0; index < separators.length; index++) {
      output.bytes(separators[index]);
      output.number(index === 0 ? second : index === 1 ? third : fourth);
    }
    if (typeof closing === "string") output.text(closing);
    else output.bytes(closing);
  }
}

/** `path:line:column: text`, as compilers print it. The text must already be safe for a terminal. */
export function lineFormat(colors: Palette): RecordFormat<string> {
  const [colorOn, colorOff] = colors.position("\0").split("\0");
  return {
    opening: (path) => `${colors.path(terminalSafe(path))}:${colorOn}`,
    separator: () => `${colorOff}:${colorOn}`,
    closing: (text) => `${colorOff}: ${text}\n`,
  };
}

/** JSON Lines. The details must have at least one member. */
export const JSON_FORMAT: RecordFormat<object> = {
  opening: (path, record, firstNumber) => `${safeJson({ path, record }).slice(0, -1)},"${firstNumber}":`,
  separator: (nextNumber) => `,"${nextNumber}":`,
  closing: (members) => `,${safeJson(members).slice(1)}\n`,
};

export const CSV_FORMAT: RecordFormat<unknown[]> = {
  opening: (path) => `${csvRow([path]).slice(0, -1)},`,
  separator: () => ",",
  closing: (cells) => `,${csvRow(cells)}`,
};

export const TAB_FORMAT: RecordFormat<(string | undefined)[]> = {
  opening: (path, section) => `${tabSeparated([path, section])}\t`,
  separator: () => "\t",
  closing: (cells) => `\t${tabSeparated(cells)}\n`,
};

/** Leaves out the cells that are undefined. */
export function tabSeparated(cells: readonly (string | undefined)[]): string {
  return cells.flatMap((cell) => (cell === undefined ? [] : terminalSafe(cell))).join("\t");
}

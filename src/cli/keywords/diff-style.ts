// A diff is written either for `patch`, byte for byte, or for a person at a terminal.

import { isUtf8 } from "node:buffer";
import type { LineEnd } from "../input/text/read-text.js";
import { palette } from "../output/colors.js";
import { terminalSafe } from "../output/safe-text.js";

export type DiffView = "patch" | "terminal" | "colored";

export type Sign = " " | "-" | "+";

export interface DiffStyle {
  /** The byte that ends a line of the text. */
  lineEnd: number;
  /** `line` includes its line end, if it has one. */
  writeLine(sign: Sign, line: Buffer, write: (bytes: Uint8Array) => void): void;
  heading(text: string): string;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SIGNS = { " ": Buffer.from(" "), "-": Buffer.from("-"), "+": Buffer.from("+") };
const NO_LINE_END = Buffer.from("\n\\ No newline at end of file\n");

/** To `patch`, only a line feed ends a line, whatever the file's encoding and line ends are. */
const PATCH: DiffStyle = {
  lineEnd: LINE_FEED,
  writeLine(sign, line, write) {
    write(SIGNS[sign]);
    write(line);
    if (line[line.length - 1] !== LINE_FEED) write(NO_LINE_END);
  },
  heading: (text) => `${text}\n`,
};

export function diffStyle(view: DiffView, textLineEnd: LineEnd = "\n"): DiffStyle {
  if (view === "patch") return PATCH;
  const { match: red, position: green, path: magenta } = palette(view === "colored");
  const colors = { " ": String, "-": red, "+": green };
  const lineEnd = textLineEnd === "\r" ? CARRIAGE_RETURN : LINE_FEED;
  return {
    lineEnd,
    writeLine(sign, line, write) {
      const hasEnd = line[line.length - 1] === lineEnd;
      const text = line.toString();
      const content = text.slice(0, text.endsWith(textLineEnd) ? -textLineEnd.length : hasEnd ? -1 : undefined);
      write(Buffer.from(colors[sign](sign + content.replace(/[^\t]+/g, terminalSafe))));
      write(hasEnd ? Buffer.of(LINE_FEED) : NO_LINE_END);
    },
    heading: (text) => `${magenta(text)}\n`,
  };
}

/** A file's name as git writes it in a diff: in quotes with C's escapes if need be, and with a tab after a space. */
export function headerName(name: Buffer): string {
  const text = name.toString();
  if (isUtf8(name) && terminalSafe(text) === text && !/["\\]| $/.test(text))
    return text.includes(" ") ? `${text}\t` : text;
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  const quoted = name.toString("latin1").replace(/["\\]/g, "\\$&");
  return `"${quoted.replace(/[^ -~]/g, octal)}"`;
}

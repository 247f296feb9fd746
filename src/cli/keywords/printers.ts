// How `find` prints one match: as a line for people, as JSON, or as a row of CSV.
//
// A run may print millions of matches, so whatever depends only on the file or on the keyword is encoded once.

import type { KeywordMatcher } from "../../index.js";
import type { TextWindow } from "../input/text/line-cursor.js";
import { palette } from "../output/colors.js";
import { csvRow } from "../output/csv.js";
import type { Output } from "../output/output.js";
import { safeJson, terminalSafe } from "../output/safe-text.js";
import { entryOf, type Entry } from "./entries.js";

const MAX_CACHED_KEYWORDS = 1 << 18;

/** A match. The window's cursor stands at its start, and one object serves for every match. */
export interface Hit {
  patternIndex: number;
  window: TextWindow;
  /** Indexes into `window.bytes`. */
  from: number;
  to: number;
  /** Under `--jsonl`, the path of the value that holds the match. */
  field: string | undefined;
}

export interface Printer {
  /** The bytes on each side of a match that `print` wants in the window. */
  contextBytes?: number;
  /** Returns the function that prints the matches of one file. */
  open(path: string, output: Output): (hit: Hit) => void;
}

export const CSV_COLUMNS = ["path", "line", "column", "start", "end", "patternIndex", "pattern", "text", "data"];

const encode = (text: string): Buffer => Buffer.from(text);

function perKeyword<Value>(
  matcher: KeywordMatcher,
  make: (entry: Entry, index: number) => Value,
): (index: number) => Value {
  const cache = new Array<Value | undefined>(matcher.core.patterns.count);
  let size = 0;
  return (index) => {
    let value = cache[index];
    if (value === undefined) {
      if (++size % MAX_CACHED_KEYWORDS === 0) cache.fill(undefined);
      cache[index] = value = make(entryOf(matcher, index), index);
    }
    return value;
  };
}

export function linePrinter(matcher: KeywordMatcher, isColored: boolean): Printer {
  const colors = palette(isColored);
  const [beforeNumber, afterNumber] = colors.position("\0").split("\0");
  const between = encode(`${afterNumber}:${beforeNumber}`);
  const endOf = perKeyword(matcher, ({ keyword }) =>
    encode(`${afterNumber}: ${colors.match(terminalSafe(keyword))}\n`),
  );
  return {
    open(path, output) {
      const start = encode(`${colors.path(terminalSafe(path))}:${beforeNumber}`);
      return (hit) => {
        output.bytes(start);
        output.lineNumber(hit.window.line);
        output.bytes(between);
        output.number(hit.window.column);
        output.bytes(endOf(hit.patternIndex));
      };
    },
  };
}

/** A format that has four numbers, from the line to the end, between two pieces of text. */
interface RecordLayout {
  start(path: string): string;
  separators: [column: string, start: string, end: string];
  end(patternIndex: number, entry: Entry, text: string, field: string | undefined): string;
}

function recordPrinter(matcher: KeywordMatcher, layout: RecordLayout): Printer {
  const [beforeColumn, beforeStart, beforeEnd] = layout.separators.map(encode);
  // A keyword is mostly found as it was spelled the time before, so the last ending is kept.
  const lastOf = perKeyword(matcher, (entry) => ({
    entry,
    text: encode(""),
    field: "" as Hit["field"],
    end: encode(""),
  }));
  return {
    open(path, output) {
      const start = encode(layout.start(path));
      return ({ patternIndex, window, from, to, field }) => {
        const last = lastOf(patternIndex);
        if (last.field !== field || !holds(window.bytes, from, to, last.text)) {
          last.text = Buffer.from(window.bytes.subarray(from, to));
          last.field = field;
          last.end = encode(layout.end(patternIndex, last.entry, last.text.toString(), field));
        }
        output.bytes(start);
        output.lineNumber(window.line);
        output.bytes(beforeColumn);
        output.number(window.column);
        output.bytes(beforeStart);
        output.number(window.offset);
        output.bytes(beforeEnd);
        output.number(window.offset + window.widthOf(from, to));
        output.bytes(last.end);
      };
    },
  };
}

function holds(bytes: Buffer, from: number, to: number, expected: Buffer): boolean {
  if (to - from !== expected.length) return false;
  for (let at = from; at < to; at++) if (bytes[at] !== expected[at - from]) return false;
  return true;
}

export function jsonPrinter(matcher: KeywordMatcher): Printer {
  return recordPrinter(matcher, {
    start: (path) => `{"path":${safeJson(path)},"line":`,
    separators: [',"column":', ',"start":', ',"end":'],
    end: (patternIndex, { keyword, data }, text, field) =>
      `,${safeJson({ patternIndex, pattern: keyword, text, data, field }).slice(1)}\n`,
  });
}

export function csvPrinter(matcher: KeywordMatcher): Printer {
  return recordPrinter(matcher, {
    start: (path) => `${csvRow([path]).slice(0, -1)},`,
    separators: [",", ",", ","],
    end: (patternIndex, { keyword, data }, text, field) =>
      `,${csvRow([patternIndex, keyword, text, data, ...(field === undefined ? [] : [field])])}`,
  });
}

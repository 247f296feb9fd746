// How `find` prints one match: as a line for people, as JSON, or as a row of CSV.
//
// A run may print millions of matches, so the end of each keyword's line is encoded once and kept.

import type { Searcher } from "../../stream/search.js";
import type { TextWindow } from "../input/text/line-cursor.js";
import { palette } from "../output/colors.js";
import type { Output } from "../output/output.js";
import { CSV_FORMAT, JSON_FORMAT, lineFormat, type RecordFormat, RecordPrinter } from "../output/record-printer.js";
import { terminalSafe } from "../output/safe-text.js";
import { entryOf, type Entry } from "./entries.js";
import type { CommandSearcher } from "./loaded.js";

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

export interface HitPrinter {
  /** The bytes on each side of a match that `print` wants in the window. */
  contextBytes?: number;
  /** Returns the function that prints the matches of one file. */
  open(path: string, output: Output): (hit: Hit) => void;
}

export interface PrintStyle {
  isColored: boolean;
  /** Whether no format may quote the text, and whether those that usually do not are asked to. */
  hidesText: boolean;
  showsText: boolean;
  /** Present under `--labels`. */
  labelOf?: (patternIndex: number) => string;
  /** Present under `--fuzzy`. */
  distanceOf?: CommandSearcher["distanceOf"];
}

export function csvColumns(hasField: boolean, hasLabel: boolean, hasDistance: boolean): string[] {
  const columns = ["path", "line", "column", "start", "end", "patternIndex", "pattern", "text", "data"];
  return [
    ...columns,
    ...(hasField ? ["field"] : []),
    ...(hasLabel ? ["label"] : []),
    ...(hasDistance ? ["distance"] : []),
  ];
}

export function distanceIn({ distanceOf }: PrintStyle, { patternIndex, window, from, to }: Hit): number | undefined {
  return distanceOf?.(patternIndex, window.bytes.subarray(from, to));
}

/** What follows a keyword's name under `--fuzzy`, in the formats for people. */
export function distanceNote(style: PrintStyle, hit: Hit): string {
  const distance = distanceIn(style, hit);
  return distance === undefined ? "" : ` (distance ${distance})`;
}

const encode = (text: string): Buffer => Buffer.from(text);

function perKeyword<Value>(searcher: Searcher, make: (entry: Entry, index: number) => Value): (index: number) => Value {
  const cache = new Array<Value | undefined>(searcher.patternCount);
  let size = 0;
  return (index) => {
    let value = cache[index];
    if (value === undefined) {
      if (++size % MAX_CACHED_KEYWORDS === 0) cache.fill(undefined);
      cache[index] = value = make(entryOf(searcher, index), index);
    }
    return value;
  };
}

export function linePrinter(searcher: Searcher, style: PrintStyle): HitPrinter {
  const { isColored, labelOf, distanceOf } = style;
  // With typos, the keyword does not say what the text is.
  const showsText = style.showsText || (distanceOf !== undefined && !labelOf && !style.hidesText);
  const colors = palette(isColored);
  const format = lineFormat(colors);
  const printer = new RecordPrinter(format, ["line", "column"]);
  const nameOf = (index: number): string =>
    colors.match(terminalSafe(labelOf?.(index) ?? entryOf(searcher, index).keyword));
  const closingOf = perKeyword(searcher, (_, index) => encode(format.closing(nameOf(index))));
  return {
    open(path, output) {
      printer.open(output, path);
      if (!showsText && !distanceOf)
        return ({ patternIndex, window }) => printer.print(closingOf(patternIndex), window.line, window.column);
      return (hit) => {
        const { patternIndex, window, from, to } = hit;
        const text = showsText ? `: ${terminalSafe(window.bytes.toString("utf8", from, to))}` : "";
        printer.print(
          format.closing(nameOf(patternIndex) + distanceNote(style, hit) + text),
          window.line,
          window.column,
        );
      };
    },
  };
}

/** For the formats that give a match's offsets, and its text as the file spells it. */
function detailedPrinter<Details>(
  searcher: Searcher,
  format: RecordFormat<Details>,
  describe: (patternIndex: number, entry: Entry, text: Buffer, field: string | undefined) => Details,
): HitPrinter {
  const printer = new RecordPrinter(format, ["line", "column", "start", "end"]);
  // A keyword is usually spelled as it was at its previous match, so the closing of that match is kept.
  const lastOf = perKeyword(searcher, (entry) => ({
    entry,
    text: encode(""),
    field: null as Hit["field"] | null,
    closing: encode(""),
  }));
  return {
    open(path, output) {
      printer.open(output, path);
      return ({ patternIndex, window, from, to, field }) => {
        const last = lastOf(patternIndex);
        if (last.field !== field || !holds(window.bytes, from, to, last.text)) {
          last.text = Buffer.from(window.bytes.subarray(from, to));
          last.field = field;
          last.closing = encode(format.closing(describe(patternIndex, last.entry, last.text, field)));
        }
        const { line, column, offset } = window;
        printer.print(last.closing, line, column, offset, offset + window.widthOf(from, to));
      };
    },
  };
}

function holds(bytes: Buffer, from: number, to: number, expected: Buffer): boolean {
  if (to - from !== expected.length) return false;
  for (let at = from; at < to; at++) if (bytes[at] !== expected[at - from]) return false;
  return true;
}

export function jsonPrinter(searcher: Searcher, { hidesText, labelOf, distanceOf }: PrintStyle): HitPrinter {
  return detailedPrinter(searcher, JSON_FORMAT, (patternIndex, { keyword, data }, text, field) => ({
    patternIndex,
    pattern: keyword,
    text: hidesText ? undefined : text.toString(),
    data,
    field,
    label: labelOf?.(patternIndex),
    distance: distanceOf?.(patternIndex, text),
  }));
}

export function csvPrinter(searcher: Searcher, { hidesText, labelOf, distanceOf }: PrintStyle): HitPrinter {
  return detailedPrinter(searcher, CSV_FORMAT, (patternIndex, { keyword, data }, text, field) => [
    patternIndex,
    keyword,
    hidesText ? "" : text.toString(),
    data,
    ...(field === undefined ? [] : [field]),
    ...(labelOf ? [labelOf(patternIndex)] : []),
    ...(distanceOf ? [distanceOf(patternIndex, text)] : []),
  ]);
}

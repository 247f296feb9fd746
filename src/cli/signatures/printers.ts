// The forms of a match on standard output. What is the same for every match of a signature is rendered once.

import type { Output } from "../output/output.js";
import { safeJson, terminalSafe } from "../output/safe-text.js";
import { type Entry, labelOf } from "./load.js";
import type { Report } from "./search.js";

export type Format = "text" | "json" | "bed";

/** Returns what prints the matches of one file. */
export type Printer = (path: string) => Report;

export function printer(format: Format, entries: readonly Entry[], output: Output): Printer {
  const { prefix, middle, suffix } = LAYOUTS[format];
  const suffixes = new Map<number, Buffer>();
  const between = Buffer.from(middle);
  return (path) => {
    let lastRecord: string | undefined;
    let opening: Buffer | undefined;
    return ({ patternIndex, start, end, strand }, record) => {
      if (!opening || record !== lastRecord) opening = Buffer.from(prefix(path, (lastRecord = record)));
      const key = 2 * patternIndex + Number(strand === "-");
      let closing = suffixes.get(key);
      if (!closing) suffixes.set(key, (closing = Buffer.from(suffix(entries[patternIndex], patternIndex, strand))));
      output.bytes(opening);
      output.number(start);
      output.bytes(between);
      output.number(end);
      output.bytes(closing);
    };
  };
}

export function countLine(format: Format, path: string, count: number): string {
  return `${format === "json" ? safeJson({ path, count }) : columns(path, String(count))}\n`;
}

/** A line is: prefix, start, middle, end, suffix. */
interface Layout {
  prefix(path: string, record: string | undefined): string;
  middle: string;
  suffix(entry: Entry, patternIndex: number, strand: string | undefined): string;
}

const LAYOUTS: Record<Format, Layout> = {
  text: {
    prefix: (path, record) => `${columns(path, record)}\t`,
    middle: "\t",
    suffix: (entry, _, strand) => `\t${columns(strand, labelOf(entry))}\n`,
  },
  json: {
    prefix: (path, record) => `${safeJson({ path, record }).slice(0, -1)},"start":`,
    middle: ',"end":',
    suffix: ({ name, signature }, patternIndex, strand) =>
      `,${safeJson({ strand, patternIndex, name, pattern: signature }).slice(1)}\n`,
  },
  bed: {
    prefix: (_, record = "") => `${bedField(record)}\t`,
    middle: "\t",
    suffix: (entry, _, strand) => `\t${bedField(labelOf(entry))}\t0\t${strand}\n`,
  },
};

function columns(...cells: (string | undefined)[]): string {
  return cells.flatMap((cell) => (cell === undefined ? [] : terminalSafe(cell))).join("\t");
}

/** Many readers of BED split at any white space. */
function bedField(text: string): string {
  return terminalSafe(text.replace(/\s+/g, "_"));
}

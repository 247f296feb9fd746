// The options of `readList`. Each is also a flag of the command.

import { checkChoice, checkKeys, checkString, describe } from "../validate.js";

export type ListFormat =
  "lines" | "csv" | "tsv" | "json" | "jsonl" | "xlsx" | "yaml" | "env" | "hosts" | "blocklist" | "bullets" | "commas";

export const LIST_FORMATS: readonly ListFormat[] = [
  ...(["lines", "csv", "tsv", "json", "jsonl", "xlsx"] as const),
  ...(["yaml", "env", "hosts", "blocklist", "bullets", "commas"] as const),
];

/** Whatever is left out is worked out from the file. */
export interface ListOptions {
  /** The name of the file. It hints at the format, and messages start with it. */
  name?: string;
  format?: ListFormat;
  /** Such as `"windows-1251"`. A byte-order mark outranks it. */
  encoding?: string;
  /** The columns to search for, by name or by number from 1. In JSON and YAML, also dotted names of members. */
  column?: string | number | readonly (string | number)[];
  /** Whether a table's first row names its columns. */
  header?: boolean;
  /** What separates the cells of a row. */
  delimiter?: string;
  /** `false` makes a quote a character like any other. `true` confirms that a cell in quotes may span lines. */
  quotes?: boolean;
  /** The sheets of a workbook, by name or by number from 1. */
  sheet?: string | number | readonly (string | number)[];
  /** Keeps the spaces around each entry. */
  keepSpaces?: boolean;
  /** Drops comments, which start with `#`, or with `;` or `//` and a space. */
  comments?: boolean;
  /** Reads `bad[.]example` as `bad.example`. `false` confirms that such entries are meant as they are typed. */
  refang?: boolean;
  /** The entries are regular expressions, for a `RegexMatcher`. */
  regex?: boolean;
}

const TEXTS = ["name", "encoding", "delimiter"];
const SELECTORS = ["column", "sheet"];
const SWITCHES = ["header", "quotes", "keepSpaces", "comments", "refang", "regex"];

export function checkListOptions(given: unknown): ListOptions {
  const options = checkKeys("options", given, ["format", ...TEXTS, ...SELECTORS, ...SWITCHES]);
  checkChoice<ListFormat | undefined>("options.format", options.format, LIST_FORMATS, undefined);
  for (const name of TEXTS) if (options[name] !== undefined) checkString(`options.${name}`, options[name]);
  for (const name of SWITCHES) checkChoice(`options.${name}`, options[name], [true, false], false);
  for (const name of SELECTORS) if (options[name] !== undefined) checkSelector(`options.${name}`, options[name]);
  if (options.delimiter !== undefined && !isDelimiter(options.delimiter as string))
    throw new RangeError("options.delimiter cannot be empty, a quote or a line end.");
  if (options.regex && options.refang) throw new RangeError("options.refang does not apply to regexes. Leave it out.");
  return options;
}

export function isDelimiter(text: string): boolean {
  return text !== "" && !/["\n]/.test(text);
}

function checkSelector(name: string, value: unknown): void {
  for (const item of Array.isArray(value) ? (value as unknown[]) : [value]) {
    if (typeof item === "string" || (Number.isInteger(item) && (item as number) >= 1)) continue;
    const message = `${name} must be a name, a whole number from 1, or an array of those, not ${describe(item)}.`;
    throw typeof item === "number" ? new RangeError(message) : new TypeError(message);
  }
}

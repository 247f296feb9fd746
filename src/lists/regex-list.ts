// Reads regexes from a list or a table, with the readers of keywords. Here a space at either end may be meant, so none
// is dropped in silence.

import { isSaved } from "../saved/container.js";
import { isRecord } from "../validate.js";
import { tableOptions } from "../cli/input/flags.js";
import type { KeyNames } from "./tables/grid.js";
import { isLineFormat } from "./tables/lines.js";
import { asAreMore } from "./tables/list-messages.js";
import { type ListSource, openList, type TableFormat } from "./tables/source.js";
import { trim } from "./tables/spaces.js";
import { readTables, type Table } from "./tables/table.js";
import type { KeywordFlags } from "../cli/keywords/flags.js";
import { type List, listPatterns } from "./keywords/list.js";
import { type Keyword, TablePatterns } from "./keywords/table-patterns.js";
import { fileError } from "../cli/output/messages.js";
import type { RegexEntry } from "../cli/regex/line-matcher.js";

const REGEX_NAMES: KeyNames = [
  ["regex", "regexes", "regexp", "pattern", "patterns"],
  ["expression", "expressions", "regularexpression", "re"],
  ["value", "match"],
];
/** In these a string has clear ends, so its spaces are surely meant. */
const EXACT_FORMATS: readonly TableFormat[] = ["json", "jsonl", "yaml"];
/** The columns in which rule files give a regex its flags. uap-core has the first. */
const FLAG_COLUMNS = ["regex_flag", "flags"];

export interface ListedRegex extends RegexEntry {
  /** An error to throw, which says where the regex stands. */
  error(message: string): Error;
}

export async function readRegexList(
  bytes: Buffer,
  path: string,
  flags: KeywordFlags,
): Promise<{ regexes: ListedRegex[]; format: TableFormat }> {
  if (isSaved(bytes)) throw fileError(path, undefined, "A compiled file holds keywords. Drop --regex.");
  const source = openList(bytes, path, { ...tableOptions(flags, REGEX_NAMES), expectsValues: true });
  const { format, messages } = source;
  if (format === "lines" && !flags.listFormat) checkPlainLines(source);

  const list = await readRows(source);
  const keepsSpaces = flags.keepSpaces || EXACT_FORMATS.includes(format);
  const trimmedLines: (number | undefined)[] = [];
  const regexes = listPatterns(list).flatMap((row, index) => {
    const regex = regexOf(row, flags, (message) => messages.error(list.lineOf(index), message));
    const pattern = keepsSpaces ? regex.pattern : trim(regex.pattern);
    if (pattern === "") return [];
    if (pattern !== regex.pattern) trimmedLines.push(list.lineOf(index));
    return { ...regex, pattern };
  });
  if (trimmedLines.length > 0)
    messages.warn(
      trimmedLines[0],
      `This regex is read without the spaces around it${asAreMore(trimmedLines.length)}. ` +
        "Pass --keep-spaces if they belong to it, or else delete them.",
    );
  if (regexes.length === 0) messages.warn(undefined, "This list has no regexes.");
  return { regexes, format };
}

/** Reads the regexes with the spaces around them. */
async function readRows(source: ListSource): Promise<List> {
  const { format, options } = source;
  const untrimmed = { ...source, options: { ...options, keepSpaces: true } };
  const tables = await readTables(isLineFormat(format) ? untrimmed : source);
  const inner = options.columns.length === 0 && tables.length > 0 && innerColumn(tables[0]);
  if (inner) return readRows({ ...source, options: { ...options, columns: [inner] } });
  const patterns = new TablePatterns(untrimmed);
  for (const table of tables) patterns.add(table);
  return patterns.finish();
}

/** Some files wrap each rule, as in `- pattern: { name: …, regex: … }`. Then only the inner regex is wanted. */
function innerColumn({ columns, keys: [key], rows }: Table): string | undefined {
  const cell = rows[0]?.cells[key];
  return isRecord(cell) && "regex" in cell ? `${columns[key]}.regex` : undefined;
}

/** Nearly any line is a valid regex, so a rule file that is read as lines would simply find nothing. */
function checkPlainLines({ head, messages, options }: ListSource): void {
  const setting = head.findIndex((line) => /^(?:- )?"?(?:regex|pattern)"?(?: = ['"]|: )/.test(line));
  if (setting >= 0 || /\.toml$/i.test(messages.path))
    throw messages.error(
      setting >= 0 ? setting + 1 : undefined,
      "This looks like a rule file, and not like one regex a line. Pass --list-format yaml, json or lines. " +
        "TOML must be converted first, as by yq -o json.",
    );
  const comment = options.comments ? -1 : head.findIndex((line) => /^#\s/.test(line));
  if (comment >= 0)
    messages.warn(comment + 1, "This line is read as a regex. Pass --comments, or --list-format lines if it is one.");
}

function regexOf(row: Keyword, flags: KeywordFlags, error: ListedRegex["error"]): ListedRegex {
  const { pattern, data, ignoreCase = flags.ignoreCase, ...rest } = typeof row === "string" ? { pattern: row } : row;
  if (ignoreCase === "full" || Object.values(rest).some(Boolean))
    throw error("This row has a setting for keywords, which does not apply to --regex. Write it into the regex.");
  const letters = FLAG_COLUMNS.map((name) => (isRecord(data) ? data[name] : undefined)).find(
    (cell): cell is string => typeof cell === "string" && /^[gimsux]+$/.test(cell),
  );
  // Every regex finds all its matches and reads code points, so g and u change nothing.
  return { pattern, data, flags: (ignoreCase ? "i" : "") + (letters ?? "").replace(/[gu]/g, ""), error };
}

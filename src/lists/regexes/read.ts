// Reads regexes from a list or a table, with the readers of keywords. Here a space at either end may be meant, so none
// is dropped in silence.

import { isRecord } from "../../validate.js";
import type { KeyNames, Table } from "../tables/grid.js";
import { isLineFormat } from "../formats/lines.js";
import { asAreMore } from "../list-messages.js";
import { type ListFile, type ListSource, openList } from "../source.js";
import type { ListFormat } from "../options.js";
import { trim } from "../text/spaces.js";
import { readTables } from "../read-tables.js";
import { type Keyword, type List, listPatterns } from "../keywords/list.js";
import { TablePatterns } from "../keywords/table-patterns.js";

const REGEX_NAMES: KeyNames = [
  ["regex", "regexes", "regexp", "pattern", "patterns"],
  ["expression", "expressions", "regularexpression", "re"],
  ["value", "match"],
];
/** In these a string has clear ends, so its spaces are surely meant. */
const EXACT_FORMATS: readonly ListFormat[] = ["json", "jsonl", "yaml"];
/** The columns in which rule files give a regex its flags. uap-core has the first. */
const FLAG_COLUMNS = ["regex_flag", "flags"];

export interface ListedRegex {
  pattern: string;
  /** The letters that the list adds to the regex, such as `i`. */
  flags: string;
  data?: unknown;
  /** An error to throw, which says where the regex stands. */
  error(message: string): Error;
}

export async function readRegexList(
  file: ListFile,
  ignoreCase = false,
): Promise<{ regexes: ListedRegex[]; list: List }> {
  const source = await openList(file, { keyNames: REGEX_NAMES, expectsValues: true });
  const { format, options, messages } = source;
  if (format === "lines" && !options.format) checkPlainLines(source);

  const list = await readRows(source);
  const keepsSpaces = options.keepSpaces || EXACT_FORMATS.includes(format);
  const trimmedLines: (number | undefined)[] = [];
  const regexes = listPatterns(list).flatMap((row, index) => {
    const regex = regexOf(row, ignoreCase, (message) => messages.error(list.lineOf(index), message));
    const pattern = keepsSpaces ? regex.pattern : trim(regex.pattern);
    if (pattern === "") return [];
    if (pattern !== regex.pattern) trimmedLines.push(list.lineOf(index));
    return { ...regex, pattern };
  });
  if (trimmedLines.length > 0)
    messages.warn(
      trimmedLines[0],
      `This regex is read without the spaces around it${asAreMore(trimmedLines.length)}. ` +
        `Pass ${messages.option({ keepSpaces: true })} if they belong to it, or else delete them.`,
    );
  if (regexes.length === 0) messages.warn(undefined, "This list has no regexes.");
  return { regexes, list };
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
      `This looks like a rule file, and not like one regex a line. Pass ${messages.option({ format: "yaml" })}, json or lines. ` +
        "TOML must be converted first, as by yq -o json.",
    );
  const comment = options.comments ? -1 : head.findIndex((line) => /^#\s/.test(line));
  if (comment >= 0)
    messages.warn(
      comment + 1,
      `This line is read as a regex. Pass ${messages.option({ comments: true })}, or ${messages.option({ format: "lines" })} if it is one.`,
    );
}

function regexOf(row: Keyword, allIgnoreCase: boolean, error: ListedRegex["error"]): ListedRegex {
  const { pattern, data, ignoreCase = allIgnoreCase, ...rest } = typeof row === "string" ? { pattern: row } : row;
  if (ignoreCase === "full" || Object.values(rest).some(Boolean))
    throw error("This row has a setting for keywords, which does not apply to regexes. Write it into the regex.");
  const letters = FLAG_COLUMNS.map((name) => (isRecord(data) ? data[name] : undefined)).find(
    (cell): cell is string => typeof cell === "string" && /^[gimsux]+$/.test(cell),
  );
  // Every regex finds all its matches and reads code points, so g and u change nothing.
  return { pattern, data, flags: (ignoreCase ? "i" : "") + (letters ?? "").replace(/[gu]/g, ""), error };
}

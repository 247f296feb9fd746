import { FileMessages, type Settings } from "../decode/file-messages.js";
import { isSaved } from "../saved/container.js";
import { describe, isBytes } from "../validate.js";
import { listPatterns } from "./keywords/list.js";
import { readKeywords } from "./keywords/read.js";
import { checkKeywords } from "./keywords/spelling.js";
import { checkListOptions, type ListFormat, type ListOptions } from "./options.js";
import type { ListFile } from "./source.js";
import { unpack } from "./unpack.js";

/** An entry of a list. It has only the members that its row fills. */
export type ListPattern =
  | string
  | {
      pattern: string;
      /** The other columns, by their names. */
      data?: unknown;
      ignoreCase?: boolean | "full";
      wholeWords?: boolean | "start" | "end" | "address";
    };

export interface ListResult {
  patterns: ListPattern[];
  /** The format in which the file was read. */
  format: ListFormat;
  /** What was skipped or guessed at. Each says where, and names the option that settles it. */
  warnings: string[];
}

/**
 * Reads a list as `hayrake list` reads a file of that name: lines, CSV, JSON, YAML, a workbook and more, in any
 * encoding, gzipped or not. It rejects a file that cannot be read safely, with the line and a remedy.
 *
 * @example
 * const { patterns, warnings } = await readList(await readFile("terms.csv"), { name: "terms.csv" });
 * for (const warning of warnings) console.warn(warning);
 * const matcher = new KeywordMatcher(patterns, { wholeWords: true });
 */
export async function readList(bytes: Uint8Array, options?: ListOptions): Promise<ListResult> {
  if (!isBytes(bytes))
    throw new TypeError(`bytes must be a Uint8Array, not ${describe(bytes)}. Read the file without an encoding.`);
  const checked = checkListOptions(options);
  const warnings: string[] = [];
  const reporter = { warn: (warning: string) => void warnings.push(warning), spell: asObjectLiteral };
  const messages = new FileMessages(checked.name ?? "", reporter);
  const file: ListFile = { bytes: await unpack(bytes, messages), options: checked, reporter };
  if (isSaved(file.bytes))
    throw messages.error(undefined, "This is a saved matcher, and no list. Open it with load().");
  return { ...(await (checked.regex ? regexesIn(file) : keywordsIn(file))), warnings };
}

async function keywordsIn(file: ListFile): Promise<Omit<ListResult, "warnings">> {
  const list = await readKeywords(file);
  checkKeywords(list, {});
  return { patterns: listPatterns(list).map(compact), format: list.source.format };
}

async function regexesIn(file: ListFile): Promise<Omit<ListResult, "warnings">> {
  const { readRegexList } = await import("./regexes/read.js");
  const { regexes, list } = await readRegexList(file);
  const patterns = regexes.map(({ pattern, flags, data }) =>
    compact({ pattern: (flags && `(?${flags})`) + pattern, data }),
  );
  return { patterns, format: list.source.format };
}

/** Leaves out what is undefined, since a matcher refuses a member that it does not know, whatever its value. */
function compact(entry: ListPattern): ListPattern {
  if (typeof entry === "string") return entry;
  const members = Object.entries(entry).filter(([, value]) => value !== undefined);
  return members.length === 1 ? entry.pattern : (Object.fromEntries(members) as ListPattern);
}

/** A table of substitutes is imported by its name, so that has no quotes. */
function asObjectLiteral(settings: Settings): string {
  const members = Object.entries(settings).map(([name, value]) =>
    value === undefined ? name : `${name}: ${name === "substitutes" ? value : JSON.stringify(value)}`,
  );
  return `{ ${members.join(", ")} }`;
}

// Opens a list: works out its encoding, and then its format from the flags, the file's name and its first lines.

import { basename } from "node:path";
import { isJson } from "../../formats/json.js";
import { isZip } from "../../decode/compression.js";
import { decodeLoosely, encodingOf, type DecodeOptions } from "../../decode/decode-file.js";
import { startsWith } from "../../decode/encoding.js";
import { isCommentLine, withoutComment } from "./comments.js";
import { isAssignment } from "./env.js";
import { keyCandidates } from "./grid.js";
import type { HeaderOptions } from "./header.js";
import { isBlockingHostsLine, isHostsLine } from "./line-formats.js";
import { ListMessages, type MessageOptions } from "./list-messages.js";
import { trim } from "./spaces.js";

export const TABLE_FORMATS = [
  ...["lines", "csv", "tsv", "json", "jsonl", "xlsx"],
  ...["yaml", "env", "hosts", "blocklist", "bullets", "commas"],
] as const;
export type TableFormat = (typeof TABLE_FORMATS)[number];

export interface TableOptions extends DecodeOptions, HeaderOptions, MessageOptions {
  /** By default it follows from the file's name and its first lines. */
  format?: TableFormat;
  delimiter?: string;
  sheets: readonly string[];
  /** Leaves the spaces that stand before a CSV cell. Cells are otherwise not trimmed here. */
  keepSpaces?: boolean;
  /** Whether a cell may be quoted. By default it may, with a warning where a quote looks stray. */
  quotes?: boolean;
  /** Makes it a warning, and not an error, that a row has more cells than the header. */
  allowsWideRows?: boolean;
  comments?: boolean;
  refang?: boolean;
  /** Whether an object of names and texts probably lists its texts, as a file of named regexes does. */
  expectsValues?: boolean;
}

export interface ListSource {
  bytes: Buffer;
  options: TableOptions;
  messages: ListMessages;
  format: TableFormat;
  /** Absent for a workbook. */
  encoding: string | undefined;
  /** The first lines, trimmed. Blank ones are kept, so that an index gives the line. */
  head: string[];
}

const HEAD_BYTES = 1 << 16;
const OLD_EXCEL_MAGIC = [0xd0, 0xcf, 0x11, 0xe0];
const FORMAT_BY_EXTENSION: Record<string, TableFormat> = {
  csv: "csv",
  tsv: "tsv",
  tab: "tsv",
  json: "json",
  jsonl: "jsonl",
  ndjson: "jsonl",
};

export function openList(bytes: Buffer, path: string, options: TableOptions): ListSource {
  const messages = new ListMessages(path, options);
  if (startsWith(bytes, OLD_EXCEL_MAGIC))
    throw messages.error(undefined, "This is an old or password-protected Excel file. Save it as xlsx or CSV.");
  if (options.format ? options.format === "xlsx" : isZip(bytes))
    return { bytes, options, messages, format: "xlsx", encoding: undefined, head: [] };

  const encoding = encodingOf(bytes, path, options);
  const isCut = bytes.length > HEAD_BYTES;
  const head = decodeLoosely(bytes.subarray(0, HEAD_BYTES), encoding).split("\n").map(trim);
  if (isCut && head.length > 1) head.pop();
  const lines = (options.comments ? head.map(withoutComment) : head).filter(Boolean);
  const format = options.format ?? formatByName(path, lines) ?? formatByContent(lines, isCut, options);
  return { bytes, options, messages, format, encoding, head };
}

export function formatByExtension(path: string): TableFormat | undefined {
  return FORMAT_BY_EXTENSION[/\.(csv|tsv|tab|jsonl?|ndjson)(\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? ""];
}

/** A plain list may well be called `hosts` or `words.yml`, so such a name counts only if the content agrees. */
function formatByName(path: string, lines: string[]): TableFormat | undefined {
  const name = basename(path).replace(/\.gz$/i, "");
  const entries = lines.filter((line) => !isCommentLine(line));
  const isYaml = (line: string): boolean => /^(?:-(?:\s|$)|[[{]|---)|:(?:\s|$)/.test(line);
  if (/\.ya?ml$/i.test(name) && entries.slice(0, 2).some(isYaml)) return "yaml";
  const isEnv = /^\.env(?:rc|[.-].+)?$|\.env$/i.test(name) && entries.some(isAssignment);
  return formatByExtension(path) ?? (isEnv ? "env" : undefined);
}

function formatByContent(lines: string[], isCut: boolean, options: TableOptions): TableFormat {
  const isAskedFor =
    options.needsColumns || options.columns.length > 0 || options.delimiter !== undefined || options.header;
  if (holdsJson(lines, isCut)) return "json";
  if (!isAskedFor && options.header === undefined && holdsHosts(lines)) return "hosts";
  if (lines.length > 0 && lines.every((line) => line.includes("\t"))) return "tsv";
  const hasHeader = lines
    .slice(0, 3)
    .some((line) => /[,;\t]/.test(line) && keyCandidates(line.split(/[,;\t]/), options.keyNames).tier === 0);
  return hasHeader || isAskedFor ? "csv" : "lines";
}

function holdsJson(lines: string[], isCut: boolean): boolean {
  const text = lines.join("\n");
  if (!/^[[{]\s*["[{]/.test(text)) return false;
  return isCut || isJson(text) || (isJson(lines[0]) && lines.every((line) => /^[[{"\d-]/.test(line)));
}

/** Published hosts files have a few bad lines, which the reader reports. */
function holdsHosts(lines: string[]): boolean {
  const entries = lines.filter((line) => !isCommentLine(line));
  return entries.some(isBlockingHostsLine) && entries.filter(isHostsLine).length >= 0.9 * entries.length;
}

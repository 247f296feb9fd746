// Opens a list: works out its encoding, and then its format from the options, the file's name and its first lines.

import { isJson } from "../formats/json.js";
import { isZip } from "../decode/compression.js";
import { type Charset, utf8 } from "../decode/charset.js";
import { charsetOf, decodeLoosely } from "../decode/decode-file.js";
import { startsWith } from "../decode/encoding.js";
import { isCommentLine, withoutComment } from "./text/comments.js";
import { isAssignment } from "./formats/env.js";
import { keyCandidates } from "./tables/grid.js";
import type { HeaderOptions } from "./tables/header.js";
import { isBlockingHostsLine, isHostsLine } from "./formats/line-formats.js";
import { ListMessages, type ListReporter } from "./list-messages.js";
import { trim } from "./text/spaces.js";
import type { ListFormat, ListOptions } from "./options.js";

/** What every reader of lists is given. */
export interface ListFile {
  /** Not compressed. */
  bytes: Uint8Array;
  options: ListOptions;
  reporter: ListReporter;
}

/** What a kind of list expects of a table. */
export interface Purpose extends Omit<HeaderOptions, "columns" | "header"> {
  /** Makes it a warning, and not an error, that a row has more cells than the header. */
  allowsWideRows?: boolean;
  /** Given if an object of names and texts may well list its texts, as a file of named regexes does. */
  looksLikeKey?(text: string): boolean;
  /** Whether STIX and MISP are read for their indicators, and not as any other JSON. */
  readsFeeds?: boolean;
}

export interface TableOptions extends Omit<ListOptions, "column" | "sheet">, HeaderOptions, Purpose {
  sheets: readonly string[];
}

export interface ListSource {
  bytes: Uint8Array;
  options: TableOptions;
  messages: ListMessages;
  format: ListFormat;
  /** For a workbook, UTF-8. */
  charset: Charset;
  /** The first lines, trimmed. Blank ones are kept, so that an index gives the line. */
  head: string[];
}

const HEAD_BYTES = 1 << 16;
const OLD_EXCEL_MAGIC = [0xd0, 0xcf, 0x11, 0xe0];
const FORMAT_BY_EXTENSION: Record<string, ListFormat> = {
  csv: "csv",
  tsv: "tsv",
  tab: "tsv",
  json: "json",
  jsonl: "jsonl",
  ndjson: "jsonl",
};

export async function openList(file: ListFile, purpose: Purpose): Promise<ListSource> {
  const { bytes, reporter } = file;
  const { name: path = "", column, sheet } = file.options;
  const options: TableOptions = { ...file.options, ...purpose, columns: namesIn(column), sheets: namesIn(sheet) };
  const messages = new ListMessages(path, reporter);
  if (startsWith(bytes, OLD_EXCEL_MAGIC))
    throw messages.error(undefined, "This is an old or password-protected Excel file. Save it as xlsx or CSV.");
  if (options.format ? options.format === "xlsx" : isZip(bytes))
    return { bytes, options, messages, format: "xlsx", charset: utf8, head: [] };

  const charset = await charsetOf(bytes, messages, options.encoding);
  const isCut = bytes.length > HEAD_BYTES;
  const head = decodeLoosely(bytes.subarray(0, HEAD_BYTES), charset).split("\n").map(trim);
  if (isCut && head.length > 1) head.pop();
  const lines = (options.comments ? head.map(withoutComment) : head).filter(Boolean);
  const format = options.format ?? formatByName(path, lines) ?? formatByContent(lines, isCut, options);
  return { bytes, options, messages, format, charset, head };
}

function namesIn(selector: ListOptions["column"] = []): string[] {
  return [...new Set([selector].flat().map(String))];
}

export function formatByExtension(path: string): ListFormat | undefined {
  return FORMAT_BY_EXTENSION[/\.(csv|tsv|tab|jsonl?|ndjson)(\.gz)?$/i.exec(path)?.[1].toLowerCase() ?? ""];
}

/** A plain list may well be called `hosts` or `words.yml`, so such a name counts only if the content agrees. */
function formatByName(path: string, lines: string[]): ListFormat | undefined {
  const name = path.replace(/^.*[\\/]/s, "").replace(/\.gz$/i, "");
  const entries = lines.filter((line) => !isCommentLine(line));
  const isYaml = (line: string): boolean => /^(?:-(?:\s|$)|[[{]|---)|:(?:\s|$)/.test(line);
  if (/\.ya?ml$/i.test(name) && entries.slice(0, 2).some(isYaml)) return "yaml";
  const isEnv = /^\.env(?:rc|[.-].+)?$|\.env$/i.test(name) && entries.some(isAssignment);
  return formatByExtension(path) ?? (isEnv ? "env" : undefined);
}

function formatByContent(lines: string[], isCut: boolean, options: TableOptions): ListFormat {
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

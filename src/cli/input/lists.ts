// Joins the library's readers of lists to the command: its flags become their options, and their remedies its flags.

import { charsetOf, decodeText } from "../../decode/decode-file.js";
import { FileMessages, type Settings } from "../../decode/file-messages.js";
import type { List } from "../../lists/keywords/list.js";
import { readKeywords } from "../../lists/keywords/read.js";
import type { ListReporter } from "../../lists/list-messages.js";
import type { ListFile } from "../../lists/source.js";
import { warn } from "../output/messages.js";
import { readSmallFile } from "./files/whole-file.js";
import type { TableFlags } from "./flags.js";
import { memoryShortage } from "./memory.js";

/** Every other option has a flag of its own name. */
const FLAG_OF_OPTION: Record<string, string> = { format: "list-format", encoding: "list-encoding" };

/** Options as they are typed in a shell. */
export function asFlags(settings: Settings): string {
  const flags = Object.entries(settings).map(([name, value]) => {
    const flag = FLAG_OF_OPTION[name] ?? name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (value === undefined || typeof value === "boolean") return value === false ? `--no-${flag}` : `--${flag}`;
    return `--${flag} ${/^[\w./]+$/.test(String(value)) ? value : `'${String(value).replaceAll("'", "'\\''")}'`}`;
  });
  return flags.join(" ");
}

export function reporterFor({ isSecret, flagAdvice, hasInvertedNames }: TableFlags): ListReporter {
  const amend = (message: string): string =>
    flagAdvice && /--(list-format|column|header|delimiter|no-quotes)/.test(message)
      ? `${message} ${flagAdvice}`
      : message;
  return { warn, spell: asFlags, amend, isSecret, hasInvertedNames, memoryShortage };
}

export function listFile(bytes: Uint8Array, name: string, flags: TableFlags): ListFile {
  const { listFormat: format, listEncoding: encoding, column, header, delimiter, quotes, sheet } = flags;
  const { keepSpaces, comments, refang } = flags;
  const options = { name, format, encoding, column, header, delimiter, quotes, sheet, keepSpaces, comments, refang };
  return { bytes, options, reporter: reporterFor(flags) };
}

export function parseList(bytes: Uint8Array, path: string, flags: TableFlags): Promise<List> {
  return readKeywords(listFile(bytes, path, flags));
}

/** The text of a file, without a byte-order mark, and with `\n` for every kind of line end. */
export async function readTextFile(path: string, options: { encoding?: string } = {}): Promise<string> {
  return decodeFile(await readSmallFile(path), path, options.encoding);
}

/** The same for a file that has been read. */
export async function decodeFile(bytes: Uint8Array, path: string, encoding?: string): Promise<string> {
  const messages = new FileMessages(path, reporterFor({}));
  return decodeText({ bytes, messages, charset: await charsetOf(bytes, messages, encoding) });
}

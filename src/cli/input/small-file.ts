// Lists, tables and rule files are read whole, and decoded however they were saved.
//
// A byte-order mark or valid UTF-8 settles the encoding. Code pages cannot be told apart for sure, so a file that
// reads as Western European text is taken as Windows-1252, with a warning, and any other is refused.

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { byteLength, codePointAt, INVALID } from "../../text/utf8.js";
import { fileError, located, reasonOf, warn } from "../output/messages.js";
import { encodingByMark, guessUtf16, iconv, isGzip, parseEncoding, UTF8 } from "./encoding.js";

export interface DecodeOptions {
  /** What the user said the encoding is. A byte-order mark outranks it. */
  encoding?: string;
}

/** Bytes that Windows-1252 lacks, four accented letters in a row, or a word of nothing else. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|(?<![\w\x80-\xff])[\xa1-\xff]{2,3}(?![\w\x80-\xff])/;

/** The bytes of a file, or of standard input for `-`, with gzip undone. */
export async function readSmallFile(path: string): Promise<Buffer> {
  try {
    const bytes =
      path === "-" ? await (await import("node:stream/consumers")).buffer(process.stdin) : readFileSync(path);
    return isGzip(bytes) ? (await import("node:zlib")).gunzipSync(bytes) : bytes;
  } catch (error) {
    const isFolder = (error as NodeJS.ErrnoException).code === "EISDIR";
    throw fileError(path, undefined, isFolder ? "This is a folder. Name a file in it." : reasonOf(error));
  }
}

/** The text of a file, without a byte-order mark, and with `\n` for every kind of line end. */
export async function readTextFile(path: string, options: DecodeOptions = {}): Promise<string> {
  return decodeText(await readSmallFile(path), path, options);
}

/** As `readTextFile`, for bytes that are already read. */
export function decodeText(bytes: Buffer, path: string, options: DecodeOptions = {}): string {
  const encoding = encodingByMark(bytes) ?? (options.encoding ? parseEncoding(options.encoding) : guess(bytes, path));
  if (encoding === UTF8 && !isUtf8(bytes))
    throw fileError(
      path,
      survey(bytes).firstInvalidLine,
      `This line is not valid UTF-8. Correct it, or pass --list-encoding.`,
    );

  const decoded = encoding === UTF8 ? bytes.toString() : iconv().decode(bytes, encoding);
  // Files that were joined with `cat` have a byte-order mark at the start of each part.
  const text = decoded.replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, "");
  const damaged = encoding === UTF8 ? -1 : text.search(encoding.startsWith("utf-") ? /\p{Cs}/u : /\ufffd/);
  if (damaged >= 0)
    throw fileError(
      path,
      lineAt(text, damaged),
      `This line is not valid ${encoding}. Correct it, or pass --list-encoding.`,
    );
  return text;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

function guess(bytes: Buffer, path: string): string {
  const utf16 = guessUtf16(bytes);
  if (utf16) return utf16;
  if (bytes.includes(0))
    throw fileError(
      path,
      undefined,
      `This is not a text file: it holds NUL bytes. If it is UTF-16, pass --list-encoding.`,
    );
  if (isUtf8(bytes)) return UTF8;

  const { firstInvalidLine: line, invalid, multibyte } = survey(bytes);
  if (multibyte >= invalid)
    throw fileError(
      path,
      line,
      `This line is not UTF-8, though others are. Save the file as UTF-8, or pass --list-encoding.`,
    );
  if (NOT_WESTERN.test(bytes.toString("latin1"))) {
    const remedy = `Name its encoding with --list-encoding, such as windows-1251, windows-1252, shift_jis, gbk or euc-kr.`;
    throw fileError(path, line, `This file is not UTF-8, and its code page is unclear. ${remedy}`);
  }
  warn(located(path, line, `Not UTF-8, so read as Windows-1252. Pass --list-encoding to confirm or change that.`));
  return "windows-1252";
}

function survey(bytes: Buffer): { firstInvalidLine: number; invalid: number; multibyte: number } {
  const found = { firstInvalidLine: 1, invalid: 0, multibyte: 0 };
  for (let at = 0; at < bytes.length;) {
    const codePoint = codePointAt(bytes, at, bytes.length);
    const endsLine = bytes[at] === 0x0a || (bytes[at] === 0x0d && bytes[at + 1] !== 0x0a);
    if (endsLine && found.invalid === 0) found.firstInvalidLine++;
    if (codePoint === INVALID) found.invalid++;
    if (codePoint >= 0x80) found.multibyte++;
    at += byteLength(codePoint);
  }
  return found;
}

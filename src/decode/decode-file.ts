// Lists, tables and rule files are read whole, and decoded however they were saved.
//
// A byte-order mark or valid UTF-8 settles the encoding. Code pages cannot be told apart for sure, so a file that
// reads as Western European text is taken as Windows-1252, with a warning, and any other is refused.

import { constants, isUtf8 } from "node:buffer";
import { StringDecoder } from "node:string_decoder";
import { byteLength, codePointAt, INVALID } from "../text/utf8.js";
import { fileError, located, warn } from "../cli/output/messages.js";
import { readSmallFile } from "../cli/input/files/whole-file.js";
import { encodingByMark, iconv, parseEncoding, UTF8 } from "./encoding.js";
import { guessUtf16, withByteOrder } from "./wide-encodings.js";

/** How much of a long file is decoded at a time. */
export const BLOCK_BYTES = 16 << 20;

export interface DecodeOptions {
  /** What the user said the encoding is. A byte-order mark outranks it. */
  encoding?: string;
}

/** Signs of another code page: bytes that Windows-1252 lacks, four accented letters in a row, or a word of only those. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|(?<![\w\x80-\xff])[\xa1-\xff]{2,3}(?![\w\x80-\xff])/;

/** The text of a file, without a byte-order mark, and with `\n` for every kind of line end. */
export async function readTextFile(path: string, options: DecodeOptions = {}): Promise<string> {
  return decodeText(await readSmallFile(path), path, options);
}

/** As `readTextFile`, for bytes that are already read. */
export function decodeText(bytes: Buffer, path: string, options: DecodeOptions = {}): string {
  if (bytes.length > constants.MAX_STRING_LENGTH)
    throw fileError(
      path,
      undefined,
      "This file is larger than the limit of 512 MiB for its format. " +
        "Split it. A list with one keyword a line may have 1 GiB.",
    );
  const encoding = encodingOf(bytes, path, options);
  const text = decodeLoosely(bytes, encoding);
  checkDecoded(text, path, encoding, 0);
  return text;
}

/** As `decodeText`, for a file of any size. Each block but the last ends with a line feed. */
export function* decodeBlocks(bytes: Buffer, path: string, encoding: string): Generator<string> {
  const decoder = encoding === UTF8 ? new StringDecoder() : iconv().getDecoder(encoding);
  let linesBefore = 0;
  let rest = "";
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const isLast = at + BLOCK_BYTES >= bytes.length;
    const text = rest + decoder.write(bytes.subarray(at, at + BLOCK_BYTES)) + ((isLast && decoder.end()) || "");
    // A CR at the very end may be half of a CRLF.
    const end = isLast ? text.length : 1 + Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r", text.length - 2));
    const block = withLineFeeds(text.slice(0, end));
    checkDecoded(block, path, encoding, linesBefore);
    rest = text.slice(end);
    if (!isLast) linesBefore += lineAt(block, block.length) - 1;
    if (rest.length > BLOCK_BYTES)
      throw fileError(path, linesBefore + 1, "This line is longer than the limit of 1 MiB. Shorten or remove it.");
    if (block !== "") yield block;
  }
}

/** Decodes without checking, so `bytes` may end inside a character. */
export function decodeLoosely(bytes: Buffer, encoding: string): string {
  return withLineFeeds(encoding === UTF8 ? bytes.toString() : iconv().decode(bytes, encoding));
}

/** Files that were joined with `cat` have a byte-order mark at the start of each part. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, "");
}

function checkDecoded(text: string, path: string, encoding: string, linesBefore: number): void {
  const damaged = encoding === UTF8 ? -1 : text.search(encoding.startsWith("utf-") ? /\p{Cs}/u : /\ufffd/);
  if (damaged >= 0) throw invalidLine(path, linesBefore + lineAt(text, damaged), encoding);
}

function invalidLine(path: string, line: number, encoding: string): Error {
  const name = encoding === UTF8 ? "UTF-8" : encoding;
  return fileError(path, line, `This line is not valid ${name}. Correct it, or pass --list-encoding.`);
}

/** The encoding by the byte-order mark, by the user's flag, or by a guess. UTF-8 is checked here. */
export function encodingOf(bytes: Buffer, path: string, options: DecodeOptions): string {
  const stated = encodingByMark(bytes) ?? (options.encoding && withByteOrder(parseEncoding(options.encoding), bytes));
  if (stated === UTF8 && !isUtf8(bytes)) throw invalidLine(path, survey(bytes).firstInvalidLine, UTF8);
  return stated || guess(bytes, path);
}

function lineAt(text: string, offset: number): number {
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
  if (NOT_WESTERN.test(bytes.toString("latin1", 0, constants.MAX_STRING_LENGTH))) {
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

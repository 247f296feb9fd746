// Lists, tables and rule files are read whole, and decoded however they were saved.
//
// A byte-order mark or valid UTF-8 settles the encoding. Code pages cannot be told apart for sure, so a file that
// reads as Western European text is taken as Windows-1252, with a warning, and any other is refused.

import { byteLength, codePointAt, INVALID } from "../text/utf8.js";
import { latin1 } from "./bytes.js";
import { type Charset, isUtf8, loadCharset } from "./charset.js";
import { encodingByMark, encodingName, unknownEncoding, UTF8 } from "./encoding.js";
import type { FileMessages } from "./file-messages.js";
import { guessUtf16, withByteOrder } from "./wide-encodings.js";

/** How much of a long file is decoded at a time. */
export const BLOCK_BYTES = 16 << 20;
/** The longest string that V8 can make. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** Signs of another code page: bytes that Windows-1252 lacks, four accented letters in a row, or a word of only those. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|(?<![\w\x80-\xff])[\xa1-\xff]{2,3}(?![\w\x80-\xff])/;

/** A file's bytes, and what it takes to read them as text. */
export interface TextFile {
  bytes: Uint8Array;
  charset: Charset;
  messages: FileMessages;
}

/** The encoding by the byte-order mark, by what the user `stated`, or by a guess. UTF-8 is checked here. */
export async function charsetOf(bytes: Uint8Array, messages: FileMessages, stated?: string): Promise<Charset> {
  const known = encodingByMark(bytes) ?? (stated && withByteOrder(encodingName(stated) ?? "", bytes));
  if (known === UTF8 && !isUtf8(bytes)) throw invalidLine(messages, survey(bytes).firstInvalidLine, UTF8);
  const name = known ?? guess(bytes, messages);
  const charset = name && (await loadCharset(name));
  if (!charset) throw messages.error(undefined, unknownEncoding(name || stated!));
  return charset;
}

/** The text of a file, without a byte-order mark, and with `\n` for every kind of line end. */
export function decodeText(file: TextFile): string {
  if (file.bytes.length > MAX_STRING_LENGTH)
    throw file.messages.error(
      undefined,
      "This file is larger than the limit of 512 MiB for its format. " +
        "Split it. A list with one keyword a line may have 1 GiB.",
    );
  const text = decodeLoosely(file.bytes, file.charset);
  checkDecoded(text, file, 0);
  return text;
}

/** As `decodeText`, for a file of any size. Each block but the last ends with a line feed. */
export function* decodeBlocks(file: TextFile): Generator<string> {
  const { bytes, charset, messages } = file;
  const decode = charset.decoder();
  let linesBefore = 0;
  let rest = "";
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const isLast = at + BLOCK_BYTES >= bytes.length;
    const text = rest + decode(bytes.subarray(at, at + BLOCK_BYTES), isLast);
    // A CR at the very end may be half of a CRLF.
    const end = isLast ? text.length : 1 + Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r", text.length - 2));
    const block = withLineFeeds(text.slice(0, end));
    checkDecoded(block, file, linesBefore);
    rest = text.slice(end);
    if (!isLast) linesBefore += lineAt(block, block.length) - 1;
    if (rest.length > BLOCK_BYTES)
      throw messages.error(linesBefore + 1, "This line is longer than the limit of 1 MiB. Shorten or remove it.");
    if (block !== "") yield block;
  }
}

/** Decodes without checking, so `bytes` may end inside a character. */
export function decodeLoosely(bytes: Uint8Array, charset: Charset): string {
  return withLineFeeds(charset.decoder()(bytes, true));
}

/** Files that were joined with `cat` have a byte-order mark at the start of each part. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, "");
}

function checkDecoded(text: string, { charset, messages }: TextFile, linesBefore: number): void {
  const damaged = charset.damage ? text.search(charset.damage) : -1;
  if (damaged >= 0) throw invalidLine(messages, linesBefore + lineAt(text, damaged), charset.name);
}

function invalidLine(messages: FileMessages, line: number, encoding: string): Error {
  const name = encoding === UTF8 ? "UTF-8" : encoding;
  return messages.error(line, `This line is not valid ${name}. Correct it, or pass ${messages.option("encoding")}.`);
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

function guess(bytes: Uint8Array, messages: FileMessages): string {
  const utf16 = guessUtf16(bytes);
  if (utf16) return utf16;
  const option = messages.option("encoding");
  if (bytes.includes(0))
    throw messages.error(undefined, `This is not a text file: it holds NUL bytes. If it is UTF-16, pass ${option}.`);
  if (isUtf8(bytes)) return UTF8;

  const { firstInvalidLine: line, invalid, multibyte } = survey(bytes);
  if (multibyte >= invalid)
    throw messages.error(line, `This line is not UTF-8, though others are. Save the file as UTF-8, or pass ${option}.`);
  if (NOT_WESTERN.test(latin1(bytes.subarray(0, MAX_STRING_LENGTH)))) {
    const remedy = `Name its encoding with ${option}, such as windows-1251, windows-1252, shift_jis, gbk or euc-kr.`;
    throw messages.error(line, `This file is not UTF-8, and its code page is unclear. ${remedy}`);
  }
  messages.warn(line, `Not UTF-8, so read as Windows-1252. Pass ${option} to confirm or change that.`);
  return "windows-1252";
}

function survey(bytes: Uint8Array): { firstInvalidLine: number; invalid: number; multibyte: number } {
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

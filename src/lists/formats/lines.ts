// Lists with an entry a line. They may be too long for a string, so they are cleaned a block at a time. The
// result is one text with a keyword a line, which saves allocating a string for each.

import { joinBytes } from "../../arrays.js";
import { isAscii, slicesOf } from "../../decode/bytes.js";
import { UTF8 } from "../../decode/encoding.js";
import { decode, encoder } from "../../text/utf8.js";
import { BLOCK_BYTES, decodeBlocks } from "../../decode/decode-file.js";
import { withoutComment, withoutRegexComment } from "../text/comments.js";
import { refang } from "../text/defanged.js";
import { LINE_READERS } from "./line-formats.js";
import type { ListSource } from "../source.js";
import type { ListFormat } from "../options.js";
import { trim, trimEachLine } from "../text/spaces.js";

/** Keywords with a line feed after each, except perhaps the last. Bytes are UTF-8. */
export type KeywordLines = string | Uint8Array;

const LINE_FEED = 0x0a;

export function isLineFormat(format: ListFormat): boolean {
  return format === "lines" || format in LINE_READERS;
}

export function readKeywordLines(source: ListSource): KeywordLines {
  if (needsNoCleaning(source)) return source.bytes;
  const { format, options } = source;
  const isPlain = format === "lines" && !options.comments && !options.header;
  const isShort = source.bytes.length <= BLOCK_BYTES;
  const blocks: KeywordLines[] = [];
  for (const text of isPlain ? plainBlocks(source) : parsedBlocks(source)) {
    const block = options.refang ? refang(text) : text;
    blocks.push(isShort ? block : encoder.encode(block));
  }
  return isShort ? blocks.join("") : joinBytes(blocks as Uint8Array[]);
}

function needsNoCleaning({ bytes, format, charset, options }: ListSource): boolean {
  if (format !== "lines" || charset.name !== UTF8 || options.header || options.comments || options.refang) return false;
  if (!isAscii(bytes) || [0, 0x09, 0x0b, 0x0c, 0x0d, 0x20].some((byte) => bytes.includes(byte))) return false;
  let last = LINE_FEED;
  for (const slice of slicesOf(bytes)) {
    if ((last === LINE_FEED && slice[0] === LINE_FEED) || decode(slice).includes("\n\n")) return false;
    last = slice[slice.length - 1];
  }
  return true;
}

/** The common case, which two regular expressions clean faster than a loop over the lines. */
function* plainBlocks(source: ListSource): Generator<string> {
  for (const text of decodeBlocks(source))
    yield (source.options.keepSpaces ? text : trimEachLine(text)).replace(/\n{2,}/g, "\n").replace(/^\n/, "");
}

function* parsedBlocks(source: ListSource): Generator<string> {
  let keywords: string[] = [];
  for (const { keyword } of entriesOf(source)) {
    if (keywords.push(`${keyword}\n`) < 4096) continue;
    yield keywords.join("");
    keywords = [];
  }
  yield keywords.join("");
}

/** Each keyword with its line in the file. Lines that are not understood are reported at the end. */
export function* entriesOf(source: ListSource): Generator<{ keyword: string; line: number }> {
  const { messages, format, options } = source;
  const read = format in LINE_READERS ? LINE_READERS[format as keyof typeof LINE_READERS] : (text: string) => [text];
  const skipped = (text: string): string =>
    `${messages.quote(text, "This line")} names no host to block, and is skipped. ` +
    `Pass ${messages.option({ format: "lines" })} to keep whole lines.`;
  let awaitsHeader = options.header === true;
  let line = 0;
  for (const block of decodeBlocks(source))
    for (const raw of block.replace(/\n$/, "").split("\n")) {
      line++;
      const kept = options.keepSpaces && format === "lines" ? raw : trim(raw);
      const text = options.comments ? (options.regex ? withoutRegexComment : withoutComment)(kept) : kept;
      if (text === "") continue;
      const keywords = awaitsHeader ? [] : read(text);
      awaitsHeader = false;
      if (!keywords) messages.tally(line, "skipped", () => skipped(text));
      for (const keyword of keywords ?? []) yield { keyword, line };
    }
  messages.flush();
}

/** The keywords as strings of whole lines, each short enough for a regular expression. */
export function* textBlocksOf(lines: KeywordLines, blockBytes = BLOCK_BYTES): Generator<string> {
  if (typeof lines === "string") return yield lines;
  for (let start = 0; start < lines.length;) {
    const limit = Math.min(start + blockBytes, lines.length);
    const lineEnd = lines.lastIndexOf(LINE_FEED, limit - 1) + 1;
    const end = limit < lines.length && lineEnd > start ? lineEnd : limit;
    yield decode(lines.subarray(start, end));
    start = end;
  }
}

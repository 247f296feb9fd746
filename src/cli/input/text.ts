// Opens a text of any size as UTF-8 chunks: gzip is undone, and other encodings are converted.

import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, readSync } from "node:fs";
import { completeLength, isContinuation } from "../../text/utf8.js";
import { gunzip, openSource, peek, readChunks, type ReadOptions } from "./chunks.js";
import { Codec } from "./codec.js";
import { encodingByMark, guessUtf16, iconv, isGzip, isPartialMark, isZip, UTF8, withByteOrder } from "./encoding.js";
import type { Source } from "./walk.js";

/** How much of a file's start is looked at to tell its kind. */
const HEAD_BYTES = 8192;
const NOT_UTF8 = "Not valid UTF-8, so keywords with letters beyond ASCII may be missed. Pass --encoding.";

export type LineEnd = "\n" | "\r\n" | "\r";

export interface TextOptions extends ReadOptions {
  /** A name that `parseEncoding` returned. A byte-order mark outranks it. */
  encoding?: string;
  /** Told when the text seems not to be what it is read as. */
  warn?(message: string): void;
}

export interface Text {
  /** UTF-8, byte-order mark included. A chunk is valid until the next is asked for. */
  chunks: AsyncIterable<Buffer>;
  /** The way back to the text's own encoding, unless that is UTF-8. */
  codec: Codec | undefined;
  /** The offset of the first chunk in the file. */
  start: number;
  hasByteOrderMark: boolean;
  lineEnd: LineEnd;
  isBinary: boolean;
  /** Closes the file. Needed only if no loop over `chunks` was begun. */
  close(): Promise<void>;
}

/** With `range`, the source must be one for which `isSplittable` holds. */
export async function openText(source: Source, options: TextOptions = {}): Promise<Text> {
  const start = options.range?.start ?? 0;
  const isStored = source.location === undefined ? fstatSync(0).isFile() : source.size !== undefined;
  let head: Buffer;
  const stored = readChunks(source, options);
  let chunks = stored;
  if (start > 0) {
    head = readHead(source);
  } else {
    [head, chunks] = await peek(chunks, (bytes) => bytes.length > 1 || bytes[0] !== 0x1f);
    const isEnough = (bytes: Buffer): boolean => (isStored ? bytes.length >= HEAD_BYTES : !isPartialMark(bytes));
    [head, chunks] = await peek(isGzip(head) ? gunzip(chunks) : chunks, isEnough);
    head = head.subarray(0, HEAD_BYTES);
  }

  const marked = encodingByMark(head);
  const encoding = marked ?? withByteOrder(options.encoding ?? guessUtf16(head) ?? UTF8, head);
  const codec = encoding === UTF8 ? undefined : new Codec(encoding);
  const isPacked = isZip(head) || head.toString("latin1", 0, 5) === "%PDF-";
  const isBinary = isPacked || (!isWide(encoding) && head.includes(0));
  if (isPacked)
    options.warn?.("This is a zip, Office or PDF file. The text packed inside it is not searched: export it first.");
  if (codec) chunks = codec.decodeAll(chunks);
  else if (options.warn && !options.encoding && !isBinary) chunks = watchValidity(chunks, options.warn);

  const lineEnd = lineEndOf(head, encoding, isStored);
  const close = async (): Promise<void> => void (await stored.return(undefined));
  return { chunks, codec, start, hasByteOrderMark: start === 0 && marked !== undefined, lineEnd, isBinary, close };
}

/** Whether the file is stored as it is searched, so that reading may begin after any line feed. */
export function isSplittable(source: Source, encoding: string | undefined): boolean {
  const head = readHead(source);
  const isUtf8Text = (encodingByMark(head) ?? encoding ?? guessUtf16(head) ?? UTF8) === UTF8;
  return isUtf8Text && !isGzip(head) && lineEndOf(head, UTF8, true) !== "\r";
}

export function readHead(source: Source): Buffer {
  const descriptor = openSource(source);
  try {
    const head = Buffer.allocUnsafe(HEAD_BYTES);
    return head.subarray(0, readSync(descriptor, head, 0, HEAD_BYTES, 0));
  } finally {
    closeSync(descriptor);
  }
}

/** A lone CR ends lines only in a stored file that shows no LF. In a pipe it is more likely a progress meter. */
function lineEndOf(head: Buffer, encoding: string, isStored: boolean): LineEnd {
  const text = isWide(encoding) ? iconv().decode(head, encoding) : head.toString("latin1");
  const lineFeed = text.indexOf("\n");
  if (lineFeed < 0) return isStored && text.slice(0, -1).includes("\r") ? "\r" : "\n";
  return text[lineFeed - 1] === "\r" ? "\r\n" : "\n";
}

function isWide(encoding: string): boolean {
  return /^utf-(16|32)/.test(encoding);
}

/** A text in a code page would otherwise lose its accented keywords without a word. */
async function* watchValidity(chunks: AsyncIterable<Buffer>, warn: (message: string) => void): AsyncGenerator<Buffer> {
  let isValid = true;
  let unfinished: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (isValid) {
      let start = 0;
      while (start < 3 && isContinuation(chunk[start])) start++;
      const seam = Buffer.concat([unfinished, chunk.subarray(0, start)]);
      const end = Math.max(start, completeLength(chunk, chunk.length));
      unfinished = start === chunk.length ? seam.subarray(-4) : Buffer.from(chunk.subarray(end));
      isValid = start === chunk.length || (isUtf8(seam) && isUtf8(chunk.subarray(start, end)));
      if (!isValid) warn(NOT_UTF8);
    }
    yield chunk;
  }
  if (isValid && !isUtf8(unfinished)) warn(NOT_UTF8);
}

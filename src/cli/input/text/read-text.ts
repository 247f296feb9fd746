// Opens a text of any size as UTF-8 chunks: gzip is undone, and other encodings are converted.

import { closeSync, fstatSync, readSync } from "node:fs";
import {
  openSource,
  peek,
  readChunks,
  readInOneCall,
  withBuffer,
  type ByteRange,
  type Chunks,
  type ReadOptions,
} from "../files/chunks.js";
import { compressionOf, documentFormatOf, isGzip, isPartialMagic } from "../../../decode/compression.js";
import type { Source } from "../files/walk.js";
import { Codec } from "./codec.js";
import { encodingByMark, isPartialMark, isWide, UTF8 } from "../../../decode/encoding.js";
import { iconv } from "./iconv.js";
import { decodingChecks, storedChecks, watch } from "./encoding-checks.js";
import { guessLatinUtf16, guessUtf16, withByteOrder } from "../../../decode/wide-encodings.js";

/** How much of a file's start is looked at to tell its kind. */
const HEAD_BYTES = 8192;
const ZLIB_DEFLATE = 0x78;
const GIT_OBJECT = /\bobjects[\\/][\da-f]{2}[\\/][\da-f]{38,62}$/;

export type LineEnd = "\n" | "\r\n" | "\r";

export interface TextOptions extends ReadOptions {
  /** Whether the text is used a whole line at a time. Then a pipe too is read ahead, to see how its lines end. */
  needsLines?: boolean;
  /** A name that `parseEncoding` returned. A byte-order mark outranks it. */
  encoding?: string;
  /** Whether `codec.restore` will be used. If so, the caller must call `codec.release` as it reads on. */
  isReversible?: boolean;
  /** Told when the text seems not to be what it is read as. */
  warn?(message: string): void;
}

export interface Packing {
  isDocument: boolean;
  /** What the file is, as a sentence without its full stop. */
  problem: string;
  remedy: string;
}

export interface DecodedText {
  /** UTF-8, byte-order mark included. A chunk is valid until the next is asked for. */
  chunks: Chunks;
  /** Converts back to the file's own encoding. Absent if that is UTF-8. */
  codec: Codec | undefined;
  /** The offset of the first chunk in the file. */
  start: number;
  hasByteOrderMark: boolean;
  lineEnd: LineEnd;
  isBinary: boolean;
  /** Present if the file's text is compressed or packed, and so not in `chunks`. */
  packing: Packing | undefined;
}

/**
 * Opens a text, hands it to `use`, and closes it. If gzip data is damaged, `use` sees a text that ends there, so that
 * it finishes its work on all that could be read, and the error is thrown after that.
 *
 * With `range`, the source must be one for which `isSplittable` holds.
 */
export function readText<Result>(
  source: Source,
  options: TextOptions,
  use: (text: DecodedText) => Promise<Result>,
): Promise<Result> {
  return withBuffer((buffer) => {
    const whole = options.range ? undefined : readInOneCall(source, buffer);
    if (!whole || isGzip(whole)) return streamText(source, options, use);
    options.afterRead?.(whole.length);
    return use(decodeText(source, whole.subarray(0, HEAD_BYTES), [whole], options));
  });
}

async function streamText<Result>(
  source: Source,
  options: TextOptions,
  use: (text: DecodedText) => Promise<Result>,
): Promise<Result> {
  const stored = readChunks(source, options);
  let damage: Error | undefined;
  try {
    const result = await use(await openText(source, stored, options, (error) => (damage = error)));
    if (damage) throw damage;
    return result;
  } catch (error) {
    // A last line that is cut short is only a symptom.
    throw damage ?? error;
  } finally {
    await stored.return(undefined);
  }
}

async function openText(
  source: Source,
  stored: AsyncGenerator<Buffer>,
  options: TextOptions,
  onDamage: (error: Error) => void,
): Promise<DecodedText> {
  let head: Buffer;
  let chunks = stored;
  if (options.range && options.range.start > 0) {
    head = readHead(source);
  } else {
    [head, chunks] = await peek(chunks, (bytes) => !isPartialMagic(bytes));
    if (isGzip(head)) {
      const reread = source.size === undefined ? undefined : (range: ByteRange) => readChunks(source, { range });
      chunks = (await import("../files/gzip.js")).gunzip(chunks, onDamage, reread);
    }
    // A pipe may have nothing more to give for a long time, so it is read only as far as needed.
    const canReadAhead = isStored(source);
    const isEnough = (bytes: Buffer): boolean =>
      canReadAhead
        ? bytes.length >= HEAD_BYTES
        : !isPartialMark(bytes) && !isPartialMagic(bytes) && (bytes.length > 1 || !isWide(options.encoding ?? UTF8));
    const showsLineEnd = (bytes: Buffer): boolean => bytes.includes(0x0a) || bytes.length >= HEAD_BYTES;
    [head, chunks] = await peek(chunks, (bytes) => isEnough(bytes) && (!options.needsLines || showsLineEnd(bytes)));
    head = head.subarray(0, HEAD_BYTES);
  }
  return decodeText(source, head, chunks, options);
}

/** Tells from `head` how the text is written, and converts and checks its chunks accordingly. */
function decodeText(source: Source, head: Buffer, stored: Chunks, options: TextOptions): DecodedText {
  const start = options.range?.start ?? 0;
  let chunks = stored;
  const packing = packingOf(head, source.path);
  const marked = encodingByMark(head);
  const encoding = packing ? UTF8 : encodingOf(head, options.encoding);
  const codec = encoding === UTF8 ? undefined : new Codec(encoding, options.isReversible ?? false);
  const isBinary = packing !== undefined || (!isWide(encoding) && head.includes(0));
  const isGuess = codec !== undefined && !marked && !options.encoding && !guessLatinUtf16(head);
  const { warn } = options;
  const isWatched = warn !== undefined && !packing;
  const isConfirmed = options.encoding === UTF8;
  if (isWatched) chunks = watch(chunks, storedChecks({ encoding, isGuess, isConfirmed, isBinary }), warn);
  if (codec) chunks = codec.decodeAll(chunks);
  if (codec && isWatched && !isBinary) chunks = watch(chunks, decodingChecks(codec, marked !== undefined), warn);

  const lineEnd = lineEndOf(head, encoding, isStored(source) || options.needsLines === true);
  const hasByteOrderMark = start === 0 && marked !== undefined;
  return { chunks, codec, start, hasByteOrderMark, lineEnd, isBinary, packing };
}

/** Whether it is a file, and not a pipe or a device. */
function isStored({ location, size }: Source): boolean {
  return location === undefined ? fstatSync(0).isFile() : size !== undefined;
}

/** Whether the file is stored as it is searched, so that reading may begin after any line feed. */
export function isSplittable(source: Source, encoding: string | undefined): boolean {
  const head = readHead(source);
  return encodingOf(head, encoding) === UTF8 && !packingOf(head, source.path) && lineEndOf(head, UTF8, true) !== "\r";
}

function encodingOf(head: Buffer, asked: string | undefined): string {
  return encodingByMark(head) ?? (asked ? withByteOrder(asked, head) : (guessUtf16(head) ?? UTF8));
}

/** One layer of gzip is undone before this is asked, so gzip that still shows is a second layer. */
function packingOf(head: Buffer, path: string): Packing | undefined {
  const compression = isGzip(head) ? "gzip twice" : compressionOf(head, path);
  if (compression)
    return { isDocument: false, problem: `This is compressed with ${compression}`, remedy: "Decompress it first." };
  // zlib's header has two bytes, too few to know it by without the path.
  if (head[0] === ZLIB_DEFLATE && GIT_OBJECT.test(path))
    return { isDocument: true, problem: "This is a git object", remedy: "Print its text with git cat-file -p." };
  const format = documentFormatOf(head);
  if (format) return { isDocument: true, problem: `This is a ${format} file`, remedy: "Export its text first." };
  return undefined;
}

/** What to say of a packed file whose bytes are searched all the same. */
export function packingWarning({ problem, remedy }: Packing): string {
  return `${problem}, so the text packed inside it is not searched. ${remedy}`;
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

/** A lone CR ends lines only in a text that was read ahead and shows no LF. Otherwise it is more likely a progress meter. */
function lineEndOf(head: Buffer, encoding: string, wasReadAhead: boolean): LineEnd {
  const firstLineEnd = head.indexOf(0x0a) + 1 || head.length;
  const text = isWide(encoding) ? iconv().decode(head, encoding) : head.toString("latin1", 0, firstLineEnd);
  const lineFeed = text.indexOf("\n");
  if (lineFeed < 0) return wasReadAhead && text.slice(0, -1).includes("\r") ? "\r" : "\n";
  return text[lineFeed - 1] === "\r" ? "\r\n" : "\n";
}

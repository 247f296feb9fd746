// Watches a text for signs that it is not in the encoding that it is read in, all of it or from some point on. Its
// keywords would otherwise be missed without a word. Logs change midway when two programs append to one file.

import { isUtf8 } from "node:buffer";
import { completeLength, isContinuation } from "../../../text/utf8.js";
import type { Chunks } from "../files/chunks.js";
import type { Codec } from "./codec.js";
import { isWide, UTF8 } from "../../../decode/encoding.js";
import { iconv } from "./iconv.js";
import { guessUtf16, isPlausibleText } from "../../../decode/wide-encodings.js";

/**
 * Called with each chunk, and then with undefined at the end. Returns a warning if it finds a problem. If a chunk
 * `isWhole` text, as in most files of a tree, nothing of it needs to be kept for the next call.
 */
export type Check = (chunk: Buffer | undefined, isWhole?: boolean) => string | undefined;

export const NO_BYTES = Buffer.alloc(0);

/** How many suspicious places of one chunk are examined, and how much of each. */
const MAX_PLACES = 32;
const PLACE_BYTES = 512;
const MIN_UTF16_BYTES = 8;
const MAX_HEADER_BYTES = 16;
/** These switch to Japanese, Korean or Chinese characters. */
const ISO_2022_ESCAPES = ["\x1b$B", "\x1b$@", "\x1b$(", "\x1b$)"];
/** No --encoding reads such a file whole: a byte-order mark outranks it, and UTF-16 may start at an odd offset. */
const SPLIT = "Split the file where its encoding changes, and search each part with its own --encoding.";

/** Passes the chunks on. Each check warns at most once, before the chunk with the problem is passed on. */
export function watch(chunks: Chunks, checks: readonly Check[], warn: (message: string) => void): Chunks {
  const silent = new Set(checks);
  function run(chunk: Buffer | undefined, isWhole = false): void {
    for (const check of silent) {
      const warning = check(chunk, isWhole);
      if (warning === undefined) continue;
      silent.delete(check);
      warn(warning);
    }
  }
  if (!Array.isArray(chunks)) return passOn(chunks, run);
  run(chunks[0], true);
  run(undefined);
  return chunks;
}

async function* passOn(
  chunks: AsyncIterable<Buffer>,
  see: (chunk: Buffer | undefined) => void,
): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    see(chunk);
    yield chunk;
  }
  see(undefined);
}

export interface AssumedEncoding {
  encoding: string;
  /** Whether `encoding` is a guess that could be wrong. */
  isGuess: boolean;
  /** Whether the user asked for UTF-8, and so accepts bytes that are not. */
  isConfirmed: boolean;
  isBinary: boolean;
}

/** The checks of the bytes as they are stored. */
export function storedChecks({ encoding, isGuess, isConfirmed, isBinary }: AssumedEncoding): Check[] {
  if (isWide(encoding)) {
    const guessed: Check = () => `Read as ${encoding}, which is a guess. Pass --encoding to confirm or change that.`;
    return [...(isGuess ? [guessed] : []), turnsNarrow(encoding)];
  }
  const checks = [turnsWide(isBinary)];
  if (encoding !== UTF8 && !isBinary) checks.push(turnsUtf8(encoding));
  if (encoding === UTF8 && !isBinary && !isConfirmed) checks.push(isNotUtf8(), isIso2022());
  return checks;
}

/** The checks of what a codec has decoded. `isMarked` says that a byte-order mark chose the encoding. */
export function decodingChecks(codec: Codec, isMarked: boolean): Check[] {
  const { encoding } = codec;
  const remedy = isMarked
    ? "If its byte-order mark is wrong, remove that and pass --encoding."
    : "Check --encoding, or split the file if its encoding changes.";
  const invalid: Check = () =>
    codec.hasInvalidBytes ? `Not all of this is ${encoding}, so matches may be missed. ${remedy}` : undefined;
  // U+0A00 and U+FFFE are not characters. They are a line feed and a byte-order mark with their bytes swapped.
  const swapped: Check = (chunk) =>
    chunk?.includes("\u0a00") || chunk?.includes("\ufffe")
      ? `Part of this text is not ${encoding} but has the other byte order, so matches there are missed. ${SPLIT}`
      : undefined;
  return isWide(encoding) ? [invalid, swapped] : [invalid];
}

function isNotUtf8(): Check {
  const warning = "Not valid UTF-8, so matches with letters beyond ASCII may be missed. Pass --encoding.";
  /** The start of a character that the last chunk cut off. */
  let unfinished: Buffer = NO_BYTES;
  return (chunk, isWhole) => {
    if (!chunk || isWhole) return isUtf8(chunk ?? unfinished) ? undefined : warning;
    let start = 0;
    while (start < 3 && isContinuation(chunk[start])) start++;
    const seam = Buffer.concat([unfinished, chunk.subarray(0, start)]);
    const end = Math.max(start, completeLength(chunk, chunk.length));
    unfinished = start === chunk.length ? seam.subarray(-4) : Buffer.from(chunk.subarray(end));
    return start === chunk.length || (isUtf8(seam) && isUtf8(chunk.subarray(start, end))) ? undefined : warning;
  };
}

/** ISO-2022, which Japanese mail uses, is all ASCII bytes and so passes for UTF-8. Its escapes show it. */
function isIso2022(): Check {
  let isFirst = true;
  return (chunk) => {
    const hasEscape = isFirst && chunk?.includes(0x1b) && ISO_2022_ESCAPES.some((escape) => chunk.includes(escape));
    isFirst = false;
    return hasEscape
      ? "This looks like ISO-2022, so matches beyond ASCII are missed. Convert it to UTF-8 first, as iconv does."
      : undefined;
  };
}

/**
 * UTF-16 inside 8-bit text, found from its zero bytes. Programs and images hold such strings as a matter of course, so
 * in a binary file only the first zero is examined: it tells whether UTF-16 is what made the file look binary.
 */
function turnsWide(isBinary: boolean): Check {
  let placesLeft = isBinary ? 1 : Infinity;
  return (chunk) => {
    if (!chunk || placesLeft === 0) return undefined;
    for (let zero = chunk.indexOf(0), count = 0; zero >= 0 && count < MAX_PLACES && placesLeft > 0; count++) {
      placesLeft--;
      const lineStart = Math.max(zero - PLACE_BYTES, chunk.lastIndexOf(0x0a, Math.max(0, zero - 2)) + 1);
      const end = endOfZeros(chunk, zero);
      // A header with a few small numbers, such as an image's size, can pass for UTF-16. No text follows it.
      if (isBinary && end - zero < MAX_HEADER_BYTES && !continuesAsText(chunk.subarray(end, end + PLACE_BYTES)))
        continue;
      // The line may be UTF-16 from its start, or only from the character that has the zero.
      for (const start of [lineStart, lineStart + 1, Math.max(0, zero - 1), zero]) {
        const wide = end - start >= MIN_UTF16_BYTES && guessUtf16(chunk.subarray(start, end));
        if (wide && isPlausibleText(iconv().decode(chunk.subarray(start, end), wide)))
          return `Some of this text looks like UTF-16, so matches there are missed. ${SPLIT}`;
      }
      zero = chunk.indexOf(0, end);
    }
    return undefined;
  };
}

/** Whether the bytes could be UTF-16 in either order, or 8-bit text. */
function continuesAsText(bytes: Buffer): boolean {
  const readings = [UTF8, "windows-1252", "utf-16le", "utf-16be"].map((encoding) => iconv().decode(bytes, encoding));
  return readings.some((text) => !text.includes("\ufffd") && isPlausibleText(`a${text}`));
}

/** The end of the last zero in the stretch that begins at `zero`. */
function endOfZeros(chunk: Buffer, zero: number): number {
  let last = zero;
  for (let at = zero; at < Math.min(chunk.length, zero + PLACE_BYTES) && at - last <= 32; at++)
    if (chunk[at] === 0) last = at;
  return last + 1;
}

/** 8-bit text inside UTF-16 or UTF-32: a run of ASCII with no zeros, or a line end that is not a whole code unit. */
function turnsNarrow(encoding: string): Check {
  const warning = `Some of this text is not ${encoding} but looks like UTF-8, so matches there are missed. ${SPLIT}`;
  let tail = "";
  return (chunk) => {
    // In Gurmukhi and Gujarati every other byte is that of a line feed.
    if (!chunk)
      return /^[^\0\n]{5}\n$/.test(tail) && (encoding.endsWith("le") || /^[ -~]+\r?\n$/.test(tail))
        ? warning
        : undefined;
    const text = tail + chunk.toString("latin1");
    tail = text.slice(-6);
    if (/[ -~]{4}\r\n/.test(text)) return warning;
    // In UTF-16, kana look like ASCII with a "0" in every other byte. Han text seldom does, and has no spaces.
    for (const [run] of text.matchAll(/[\n -~]{24,256}/g))
      if (/[ \n][^0]+[ \n]/.test(run) && !/(?:\n.){4}/s.test(run) && !/(?:0.){6}/s.test(run)) return warning;
    return undefined;
  };
}

/** A line of valid UTF-8 beyond ASCII, which a code page gives by chance only if the line is very short. */
function turnsUtf8(encoding: string): Check {
  // Latin text has few letters beyond ASCII, and they seldom stand side by side.
  const isLatin = iconv().encode("é一", encoding).length === 2 && iconv().encode("é", encoding)[0] > 0x7f;
  const leastBytes = isLatin ? 2 : 12;
  return (chunk) => {
    if (!chunk) return undefined;
    const text = chunk.toString("latin1");
    const sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xf4][\x80-\xbf]{2}/g;
    for (let found; (found = sequence.exec(text));) {
      const start = text.lastIndexOf("\n", found.index) + 1;
      const end = (sequence.lastIndex = text.indexOf("\n", found.index) + 1 || text.length);
      if (isUtf8(chunk.subarray(start, end)) && text.slice(start, end).replace(/[\0-\x7f]+/g, "").length >= leastBytes)
        return `Some of this text is not ${encoding} but looks like UTF-8, so matches there may be missed. Search it again with --encoding utf-8.`;
    }
    return undefined;
  };
}

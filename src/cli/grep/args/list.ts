// The keywords as grep reads them: each line is one, byte for byte. So a byte-order mark or a CR is part of a keyword,
// and a blank line is a keyword that is found everywhere. Hardly anyone means that, so each gets a warning.

import { isUtf8 } from "node:buffer";
import { ByteStrings } from "../../../engines/byte-strings.js";
import { GIVEN_AS_BYTES, NOT_UTF8, PatternList } from "../../../keywords/build/pattern-list.js";
import { MAX_PATTERN_BYTES, MAX_PATTERNS, MAX_TOTAL_BYTES } from "../../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../../keywords/core.js";
import { resolveOptions } from "../../../keywords/options.js";
import { isSaved } from "../../../saved/container.js";
import { isGzip, isZip } from "../../../decode/compression.js";
import { encodingByMark, UTF8 } from "../../../decode/encoding.js";
import { fileError, located, warn } from "../../output/messages.js";
import { hideProgress, Progress } from "../../output/progress.js";
import { GREP_ALPHABET } from "../search/alphabet.js";
import { countByte } from "../search/bytes.js";
import { wordQuirksOf, type WordQuirks } from "../search/quirks.js";
import type { GrepOptions } from "./options.js";
import { readWhole } from "./read-whole.js";

const LINE_FEED = 0x0a;
const LARGE_LIST_BYTES = 8 << 20;

export interface GrepKeywords {
  /** The engines never report an empty keyword, so `hasEmpty` stands for it. */
  core: KeywordCore;
  hasEmpty: boolean;
  /** The number of keywords that are not empty. */
  count: number;
  quirks: WordQuirks;
}

export async function loadKeywords(options: GrepOptions): Promise<GrepKeywords> {
  const texts: Buffer[] = [];
  for (const list of options.lists) {
    const text = "path" in list ? await readList(list.path, options) : Buffer.from(`${list.keywords}\n`);
    texts.push(text);
    if (text.length > 0 && text.at(-1) !== LINE_FEED) texts.push(Buffer.of(LINE_FEED));
  }
  const text = texts.length === 1 ? texts[0] : Buffer.concat(texts);
  try {
    if (text.length >= LARGE_LIST_BYTES) new Progress("building the matcher", 1).draw();
    return build(text, options);
  } finally {
    hideProgress();
  }
}

async function readList(path: string, options: GrepOptions): Promise<Buffer> {
  const text = await readWhole(path);
  if (isSaved(text)) throw fileError(path, undefined, "This is a compiled matcher. Give grep the list itself.");
  for (const [at, message] of findPitfalls(text, options))
    warn(located(path, at === undefined ? at : 1 + countByte(text, 0, at, LINE_FEED), message));
  return text;
}

/** Finds what an author is unlikely to have meant as part of the list. Each kind is reported once. */
function* findPitfalls(text: Buffer, { extent }: GrepOptions): Generator<[at: number | undefined, message: string]> {
  const remedy = "or use hayrake find, which reads such a list as it is meant.";
  const encoding = encodingByMark(text) ?? UTF8;
  if (isGzip(text) || isZip(text))
    return yield [undefined, `This list is compressed, and is read byte for byte. Save it as text, ${remedy}`];
  if (encoding !== UTF8)
    return yield [0, `The byte-order mark (BOM) shows ${encoding}, but UTF-8 is read. Convert the list, ${remedy}`];
  if (!isUtf8(text)) yield [undefined, `This list is not UTF-8, and is read byte for byte. Convert it, ${remedy}`];

  const mark = text.indexOf("\ufeff");
  if (mark >= 0) yield [mark, `A byte-order mark (BOM) counts as part of this keyword. Remove it, ${remedy}`];
  const carriageReturn = text.indexOf("\r");
  if (carriageReturn >= 0)
    yield [carriageReturn, `A carriage return (CR) counts as part of a keyword. Save with LF line ends, ${remedy}`];
  const blank = text[0] === LINE_FEED ? 0 : text.indexOf("\n\n") + 1 || -1;
  const matched = { any: "every line", word: "most lines", line: "every empty line" }[extent];
  if (blank >= 0) yield [blank, `This blank line matches ${matched}. Remove it, ${remedy}`];
}

/** Takes lines that each end with LF, and packs them in place. */
function build(text: Buffer, options: GrepOptions): GrepKeywords {
  const { ignoreCase, extent, lineEnd } = options;
  const quirks = wordQuirksOf(text, options);
  const lineCount = countByte(text, 0, text.length, LINE_FEED);
  if (lineCount > MAX_PATTERNS || text.length - lineCount > MAX_TOTAL_BYTES)
    throw new RangeError(`The limit is ${MAX_PATTERNS} keywords, of 1 GiB in all. Split the list.`);
  // Folding keeps invalid bytes as they are, so under -i such a keyword can go with the rest.
  const flags = new Uint8Array(ignoreCase || isUtf8(text) ? 0 : lineCount);
  const bounds = new Int32Array(lineCount + 1);
  const bytes = new Uint8Array(text.buffer, text.byteOffset, text.length);
  let count = 0;
  let emptyCount = 0;
  for (let at = 0, end = 0; at < bytes.length; at++) {
    const start = end;
    let spansLines = false;
    for (let byte; (byte = bytes[at]) !== LINE_FEED; at++) {
      bytes[end++] = byte;
      if (byte === lineEnd) spansLines = true;
    }
    if (end - start > MAX_PATTERN_BYTES)
      throw new RangeError("A keyword is longer than the limit of 1 MiB. Shorten or remove it.");
    if (spansLines) throw new RangeError("Under -z a keyword cannot hold a zero byte. Put one keyword on each line.");
    if (flags.length > 0 && !isUtf8(bytes.subarray(start, end))) flags[count] = GIVEN_AS_BYTES | NOT_UTF8;
    if (end === start) emptyCount++;
    else bounds[++count] = end;
  }
  const strings = new ByteStrings(bytes.subarray(0, bounds[count]), bounds.subarray(0, count + 1));
  const patterns = new PatternList(strings, flags.subarray(0, count), []);
  const matcherOptions = resolveOptions({ match: "longest", ignoreCase, wholeWords: extent === "word" });
  return { core: KeywordCore.build(patterns, matcherOptions, GREP_ALPHABET), hasEmpty: emptyCount > 0, count, quirks };
}

// From the user's patterns, as an iterable or as lines, to a PatternList. The limits are checked here.

import { withRoom } from "../../arrays.js";
import { ByteStringsBuilder } from "../../engines/byte-strings.js";
import type { Text } from "../../stream/search.js";
import { decodeMarkedUtf16 } from "../../text/utf16.js";
import { decode, encodeAt, encoder, isValid } from "../../text/utf8.js";
import { checkChoice, checkKeys, checkList, checkText, describe, isBytes, isRecord } from "../../validate.js";
import { CASE_CHOICES, WORD_CHOICES } from "../options.js";
import { CASE_SHIFT, GIVEN_AS_BYTES, IS_ALIAS, NOT_UTF8, PatternList, WHOLE_WORDS_SHIFT } from "./pattern-list.js";

export const MAX_PATTERNS = 20_000_000;
export const MAX_PATTERN_BYTES = 1 << 20;
export const MAX_TOTAL_BYTES = 1 << 30;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Gives the other spellings of a pattern. They ignore case as it does, and need not be whole words. */
export type AliasSource = (pattern: string) => Iterable<string>;

/** `name` is what errors call the list. */
export function readPatterns(patterns: unknown, name = "patterns", aliasesOf?: AliasSource): PatternList {
  checkList(name, patterns);
  const expectedCount = Array.isArray(patterns) ? patterns.length : 8;
  let index = 0;
  const reader = new PatternReader(() => `${name}[${index}]`, expectedCount);
  for (const pattern of patterns) {
    reader.add(pattern);
    if (aliasesOf) reader.addAliases(aliasesOf);
    index++;
  }
  return reader.finish();
}

export function readLines(text: unknown): PatternList {
  checkText("The text of fromLines", text);
  const bytes = utf8Of(text);
  const reader = new PatternReader((index) => `Line ${index + 1}`, 8, bytes.length);
  let at = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
  while (at < bytes.length) {
    at = reader.addLine(bytes, at);
    at += at + 1 < bytes.length && bytes[at] === CARRIAGE_RETURN && bytes[at + 1] === LINE_FEED ? 2 : 1;
  }
  return reader.finish();
}

function utf8Of(text: Text): Uint8Array {
  if (typeof text !== "string") {
    const mark = (text[0] << 8) | text[1];
    if (mark !== 0xfffe && mark !== 0xfeff) return text;
    return utf8Of(decodeMarkedUtf16(text));
  }
  const bytes = encoder.encode(text);
  const at = bytes.length === text.length ? -1 : text.search(LONE_SURROGATE);
  if (at >= 0) throw loneSurrogate(`Line ${text.slice(0, at).split(/\r\n?|\n/).length}`);
  return bytes;
}

class PatternReader {
  readonly #nameOf: (index: number) => string;
  readonly #builder: ByteStringsBuilder;
  #flags: Uint8Array = new Uint8Array(0);
  readonly #data: unknown[] = [];

  constructor(nameOf: (index: number) => string, expectedCount: number, expectedBytes?: number) {
    this.#nameOf = nameOf;
    if (expectedCount > MAX_PATTERNS) throw tooMany();
    this.#builder = new ByteStringsBuilder(expectedCount, expectedBytes && Math.min(expectedBytes, MAX_TOTAL_BYTES));
  }

  add(pattern: unknown): void {
    if (typeof pattern === "string") return this.#addString(pattern);
    if (isBytes(pattern)) return this.#addBytes(pattern);
    const index = this.#builder.count;
    const name = this.#nameOf(index);
    if (!isRecord(pattern))
      throw new TypeError(`${name} must be a string, a Uint8Array or { pattern }, not ${describe(pattern)}.`);

    const entry = checkKeys(name, pattern, ["pattern", "data", "ignoreCase", "wholeWords"]);
    checkText(`${name}.pattern`, entry.pattern);
    this.add(entry.pattern);
    if (entry.data !== undefined) this.#data[index] = entry.data;
    if (entry.ignoreCase !== undefined) {
      const choice = checkChoice(`${name}.ignoreCase`, entry.ignoreCase, CASE_CHOICES, false);
      this.#flag(index, (1 + CASE_CHOICES.indexOf(choice)) << CASE_SHIFT);
    }
    if (entry.wholeWords !== undefined) {
      const choice = checkChoice(`${name}.wholeWords`, entry.wholeWords, WORD_CHOICES, false);
      this.#flag(index, (1 + WORD_CHOICES.indexOf(choice)) << WHOLE_WORDS_SHIFT);
    }
  }

  /** Adds those of the pattern that was added last. */
  addAliases(aliasesOf: AliasSource): void {
    const builder = this.#builder;
    const last = builder.count - 1;
    const caseBits = (this.#flags[last] ?? 0) & (3 << CASE_SHIFT);
    for (const alias of aliasesOf(decode(builder.last))) {
      this.#addString(alias);
      this.#flag(builder.count - 1, IS_ALIAS | caseBits | ((1 + WORD_CHOICES.indexOf(false)) << WHOLE_WORDS_SHIFT));
    }
  }

  /** Adds the line that starts at `from`, and returns its end. */
  addLine(text: Uint8Array, from: number): number {
    const builder = this.#builder;
    const limit = Math.min(text.length, from + MAX_PATTERN_BYTES + 1);
    const bytes = builder.reserve(limit - from);
    let out = builder.length;
    let allBits = 0;
    let at = from;
    for (; at < limit; at++) {
      const byte = text[at];
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) break;
      bytes[out++] = byte;
      allBits |= byte;
    }
    if (allBits >= 0x80 && !isValid(text, from, at)) this.#flag(builder.count, GIVEN_AS_BYTES | NOT_UTF8);
    this.#close(out);
    return at;
  }

  finish(): PatternList {
    return new PatternList(this.#builder.finish(), this.#flags.slice(0, this.#builder.count), this.#data);
  }

  #addString(pattern: string): void {
    const builder = this.#builder;
    this.#checkLength(pattern.length);
    const end = encodeAt(pattern, builder.reserve(3 * pattern.length), builder.length);
    // A lone surrogate takes one byte, so the length does not show it.
    if (LONE_SURROGATE.test(pattern)) throw loneSurrogate(this.#nameOf(builder.count));
    this.#close(end);
  }

  #addBytes(pattern: Uint8Array): void {
    const builder = this.#builder;
    this.#checkLength(pattern.length);
    builder.reserve(pattern.length).set(pattern, builder.length);
    this.#flag(builder.count, isValid(pattern, 0, pattern.length) ? GIVEN_AS_BYTES : GIVEN_AS_BYTES | NOT_UTF8);
    this.#close(builder.length + pattern.length);
  }

  #close(end: number): void {
    const builder = this.#builder;
    this.#checkLength(end - builder.length);
    if (builder.count === MAX_PATTERNS) throw tooMany();
    if (end > MAX_TOTAL_BYTES) throw tooLarge(this.#nameOf(builder.count));
    builder.close(end);
  }

  #checkLength(length: number): void {
    if (length > MAX_PATTERN_BYTES)
      throw new RangeError(
        `${this.#nameOf(this.#builder.count)} is longer than the limit of ${MAX_PATTERN_BYTES} bytes (1 MiB). ` +
          "Shorten or remove it.",
      );
  }

  #flag(index: number, bits: number): void {
    this.#flags = withRoom(this.#flags, index + 1);
    this.#flags[index] |= bits;
  }
}

/** For a list that is joined from several, each of which is within the limits. */
export function checkTotals(count: number, byteCount: number): void {
  if (count > MAX_PATTERNS) throw tooMany();
  if (byteCount > MAX_TOTAL_BYTES) throw tooLarge("This edit");
}

function tooLarge(culprit: string): RangeError {
  return new RangeError(
    `${culprit} takes the patterns past their limit of ${MAX_TOTAL_BYTES} bytes (1 GiB) in all. ` +
      "Split them among several matchers.",
  );
}

function tooMany(): RangeError {
  return new RangeError(`There are more than ${MAX_PATTERNS} patterns, the limit. Split them among several matchers.`);
}

function loneSurrogate(name: string): RangeError {
  return new RangeError(`${name} holds a lone surrogate, which is half a character. Complete or remove it.`);
}

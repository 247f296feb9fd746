// Reading and writing UTF-8 one character at a time. An invalid byte is a character of its own, called INVALID.

import { LONE_SURROGATE_BYTE } from "../wasm/layout.js";

export const INVALID = -1;

// Jest's jsdom environment has neither TextEncoder nor TextDecoder, so each has a slower stand-in here.
const decoder = typeof TextDecoder === "function" ? new TextDecoder("utf-8", { ignoreBOM: true }) : undefined;

/** Unlike `encode`, this spells a lone surrogate as U+FFFD. */
export const encoder: Pick<TextEncoder, "encode" | "encodeInto"> =
  typeof TextEncoder === "function" ? new TextEncoder() : { encode: (text = "") => encodeByHand(text), encodeInto };

/** Invalid bytes become U+FFFD, and a byte-order mark is kept. */
export function decode(bytes: Uint8Array): string {
  return decoder ? decoder.decode(bytes) : decodeByHand(bytes);
}

export function stringOf(text: string | Uint8Array): string {
  return typeof text === "string" ? text : decode(text);
}

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

export function byteLength(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** The code point that starts at `at` and stops by `end`, or INVALID. */
export function codePointAt(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  if (at + 1 < end && isPair(lead, bytes[at + 1])) return ((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
  return longCodePointAt(bytes, at, end);
}

/** This is kept out of `codePointAt`, so that the ASCII case is small enough to be inlined. */
function longCodePointAt(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  const length = announcedLength(lead);
  if (length === 1 || at + length > end) return INVALID;
  let codePoint = lead & (0x7f >> length);
  for (let index = 1; index < length; index++) {
    if (!isContinuation(bytes[at + index])) return INVALID;
    codePoint = (codePoint << 6) | (bytes[at + index] & 0x3f);
  }
  return byteLength(codePoint) === length && codePoint <= 0x10ffff && !isSurrogate(codePoint) ? codePoint : INVALID;
}

/** The code point that stops at `end` and starts no earlier than `from`, or INVALID. */
export function codePointBefore(bytes: Uint8Array, from: number, end: number): number {
  if (end - 2 >= from && isPair(bytes[end - 2], bytes[end - 1])) return codePointAt(bytes, end - 2, end);
  const start = characterStart(bytes, from, end - 1);
  const codePoint = codePointAt(bytes, start, end);
  return start + byteLength(codePoint) === end ? codePoint : INVALID;
}

/** `at`, or the start of the sequence that it continues. */
export function characterStart(bytes: Uint8Array, from: number, at: number): number {
  let start = at;
  while (start > from && at - start < 3 && isContinuation(bytes[start])) start--;
  return start + announcedLength(bytes[start]) > at ? start : at;
}

/** `end`, or the start of a last character that later bytes may complete. */
export function completeLength(bytes: Uint8Array, end: number): number {
  if (end === 0) return 0;
  const start = characterStart(bytes, 0, end - 1);
  return start + announcedLength(bytes[start]) > end ? start : end;
}

export function isValid(bytes: Uint8Array, from: number, to: number): boolean {
  for (let at = from; at < to;) {
    const codePoint = codePointAt(bytes, at, to);
    if (codePoint === INVALID) return false;
    at += byteLength(codePoint);
  }
  return true;
}

export function countCharacters(bytes: Uint8Array, end: number): number {
  let count = 0;
  for (let at = 0; at < end; count++) at += byteLength(codePointAt(bytes, at, end));
  return count;
}

/**
 * Writes `text` into `bytes` from `from` on, and returns the end. There must be room for three bytes a unit.
 * A lone surrogate becomes one invalid byte: it equals nothing, and still counts as one unit.
 */
export function encodeAt(text: string, bytes: Uint8Array, from: number): number {
  let at = from;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x80) {
      bytes[at++] = unit;
      continue;
    }
    const codePoint = text.codePointAt(index)!;
    if (isSurrogate(codePoint)) {
      bytes[at++] = LONE_SURROGATE_BYTE;
      continue;
    }
    const length = byteLength(codePoint);
    bytes[at++] = (0xf00 >> length) | (codePoint >> (6 * length - 6));
    for (let shift = 6 * length - 12; shift >= 0; shift -= 6) bytes[at++] = 0x80 | ((codePoint >> shift) & 0x3f);
    if (length === 4) index++;
  }
  return at;
}

export function encode(text: string): Uint8Array {
  const bytes = new Uint8Array(3 * text.length);
  return bytes.subarray(0, encodeAt(text, bytes, 0));
}

function encodeByHand(text: string): Uint8Array<ArrayBuffer> {
  return encode(text.replace(/\p{Surrogate}/gu, "\ufffd")).slice();
}

function encodeInto(text: string, bytes: Uint8Array): TextEncoderEncodeIntoResult {
  const whole = encodeByHand(text);
  const written = completeLength(whole, Math.min(whole.length, bytes.length));
  const part = whole.subarray(0, written);
  bytes.set(part);
  return { read: written === whole.length ? text.length : decodeByHand(part).length, written };
}

function decodeByHand(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const codePoint = codePointAt(bytes, at, bytes.length);
    text += codePoint === INVALID ? "\ufffd" : String.fromCodePoint(codePoint);
    at += codePoint === INVALID ? truncatedLength(bytes, at) : byteLength(codePoint);
  }
  return text;
}

/** The Encoding Standard gives one U+FFFD for all the bytes of a character that is cut short. */
function truncatedLength(bytes: Uint8Array, at: number): number {
  const completed = Uint8Array.of(bytes[at], bytes[at + 1], 0x80, 0x80);
  if (codePointAt(completed, 0, 4) === INVALID) return 1;
  return isContinuation(bytes[at + 2]) ? 3 : 2;
}

/** Whether two bytes are one character. */
function isPair(first: number, second: number): boolean {
  return first >= 0xc2 && first < 0xe0 && isContinuation(second);
}

export function isSurrogate(codePoint: number): boolean {
  return codePoint >> 11 === 0xd800 >> 11;
}

function announcedLength(lead: number): number {
  return lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

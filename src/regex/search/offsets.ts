// A regex needs a string, but a search through bytes counts those. So that offsets can be mapped back whatever the bytes are, each
// one that is not UTF-8 becomes a lone surrogate, as in Python's "surrogateescape".

import type { MatchBuffer } from "../../stream/match-buffer.js";
import { byteLength, codePointAt, decode, INVALID } from "../../text/utf8.js";

const ESCAPE_BASE = 0xdc00;

export function decodeKeepingOffsets(bytes: Uint8Array): string {
  const text = decode(bytes);
  if (!text.includes("\ufffd")) return text;
  const pieces: string[] = [];
  let from = 0;
  for (let at = 0; at < bytes.length;) {
    const codePoint = codePointAt(bytes, at, bytes.length);
    if (codePoint === INVALID) {
      pieces.push(decode(bytes.subarray(from, at)), String.fromCharCode(ESCAPE_BASE + bytes[at]));
      from = at + 1;
    }
    at += byteLength(codePoint);
  }
  return pieces.join("") + decode(bytes.subarray(from));
}

/** Converts matches that are sorted by their start. */
export function toByteOffsets({ values, length }: MatchBuffer, text: string): void {
  for (let at = 0, unit = 0, byte = 0; at < length; at += 3) {
    byte += bytesBetween(text, unit, values[at + 1]);
    unit = values[at + 1];
    values[at + 2] = byte + bytesBetween(text, unit, values[at + 2]);
    values[at + 1] = byte;
  }
}

function bytesBetween(text: string, from: number, to: number): number {
  let count = 0;
  for (let at = from; at < to; at++) {
    const codePoint = text.codePointAt(at)!;
    count += codePoint >> 8 === ESCAPE_BASE >> 8 ? 1 : byteLength(codePoint);
    if (codePoint > 0xffff) at++;
  }
  return count;
}

// A regex needs a string, but the commands count bytes. So that offsets can be mapped back whatever the bytes are, each
// one that is not UTF-8 becomes a lone surrogate, as in Python's "surrogateescape".

import { isUtf8 } from "node:buffer";
import type { MatchBuffer } from "../../stream/match-buffer.js";
import { byteLength, codePointAt, INVALID } from "../../text/utf8.js";

const ESCAPE_BASE = 0xdc00;

export function decodeKeepingOffsets(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
  const units = Buffer.allocUnsafe(2 * bytes.length);
  let out = 0;
  for (let at = 0; at < bytes.length;) {
    const codePoint = codePointAt(bytes, at, bytes.length);
    if (codePoint > 0xffff) out += units.write(String.fromCodePoint(codePoint), out, "utf16le");
    else out = units.writeUInt16LE(codePoint === INVALID ? ESCAPE_BASE + bytes[at] : codePoint, out);
    at += byteLength(codePoint);
  }
  return units.toString("utf16le", 0, out);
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

// Character boundaries in bytes that are mostly, but not surely, UTF-8.

import { isAscii } from "node:buffer";

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The length of the valid character at `at`, or 0 if there is none. */
export function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const second = bytes[at + 1];
  if (lead < 0xc2 || lead > 0xf4 || !isContinuation(second)) return 0;
  if (lead < 0xe0) return 2;
  if (!isContinuation(bytes[at + 2])) return 0;
  if (lead < 0xf0) return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 0 : 3;
  if (!isContinuation(bytes[at + 3])) return 0;
  return (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 0 : 4;
}

/** `end`, or the start of the character that a cut at `end` would leave unfinished. */
export function wholeCharactersEnd(bytes: Uint8Array, end = bytes.length): number {
  for (let back = 1; back <= 3 && back <= end; back++) {
    const byte = bytes[end - back];
    if (isContinuation(byte)) continue;
    const length = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
    return length > back ? end - back : end;
  }
  return end;
}

/** The number of code points, where each invalid byte counts as one. */
export function countCharacters(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > 128 && isAscii(bytes.subarray(start, end))) return end - start;
  let count = 0;
  for (let at = start; at < end; count++) at += bytes[at] < 0x80 ? 1 : characterLength(bytes, at) || 1;
  return count;
}

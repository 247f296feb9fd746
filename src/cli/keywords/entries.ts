// A matcher's keywords as text, for printing.

import type { ByteStrings } from "../../engines/byte-strings.js";
import type { JobMatcher } from "./job-matcher.js";

export interface Entry {
  keyword: string;
  data: unknown;
}

export function entryOf(matcher: JobMatcher, index: number): Entry {
  const { pattern, data } = matcher.core.patterns.match(index, 0, 0);
  return { keyword: typeof pattern === "string" ? pattern : Buffer.from(pattern).toString(), data };
}

/** All the strings, end to end. */
export function asBuffer({ bytes, bounds, count }: ByteStrings): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bounds[count]);
}

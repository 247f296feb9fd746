// From a file as it is stored to the bytes of its list.

import { compressionOf, isGzip } from "../decode/compression.js";
import type { FileMessages } from "../decode/file-messages.js";
import { MAX_PATTERNS, MAX_TOTAL_BYTES } from "../keywords/build/read-patterns.js";

/** The size of the largest list that a matcher can hold, with a CRLF after each keyword and a byte-order mark. */
export const MAX_LIST_BYTES = MAX_TOTAL_BYTES + 2 * MAX_PATTERNS + 3;

/** Undoes gzip, and refuses other compression. */
export async function unpack(stored: Uint8Array, messages: FileMessages): Promise<Uint8Array> {
  let bytes: Uint8Array | undefined = stored;
  if (isGzip(stored)) {
    const { gunzip } = await import("../decode/gunzip.js");
    try {
      bytes = gunzip(stored, MAX_LIST_BYTES);
    } catch (error) {
      throw messages.error(undefined, damagedGzip((error as Error).message));
    }
  }
  if (!bytes || bytes.length > MAX_LIST_BYTES) throw messages.error(undefined, tooLarge(1));
  const problem = compressionProblem(bytes, messages.path);
  if (problem) throw messages.error(undefined, problem);
  return bytes;
}

/** `bytes` have had gzip undone once. */
export function compressionProblem(bytes: Uint8Array, path: string): string | undefined {
  const compression = isGzip(bytes) ? "gzip twice" : compressionOf(bytes, path);
  return compression && `This file is compressed with ${compression}. Decompress it first.`;
}

export function damagedGzip(reason: string): string {
  return `The gzip data is damaged or cut short: ${reason}. Fetch the file again.`;
}

export function tooLarge(gibibytes: number): string {
  return `This file holds more than the limit of ${gibibytes} GiB. Split the list.`;
}

// Telling whether two names lead to one file.

import type { BigIntStats } from "node:fs";

/** The options of `stat` that give an identity. On Windows a file's number has 64 bits, and a double would round it. */
export const EXACT = { bigint: true } as const;

export function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

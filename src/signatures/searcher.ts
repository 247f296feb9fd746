// What search.ts needs from the code that searches one window. compile.ts chooses that code.

import type { Occurrences } from "../stream/occurrences.js";
import type { Trace } from "../stream/search.js";

/** Held bytes up to this many are cheap to search again. A signature whose match may be longer counts as long. */
export const SHORT_BYTES = 4096;

export interface SignatureSearcher {
  readonly trace: Trace;
  readonly wasm: boolean;
  readonly memoryBytes: number;
  /** The length of the longest possible match, and at least 1. */
  readonly maxLength: number;
  /** What the last `search` found. core.ts says what the id of a match stands for. */
  readonly matches: Occurrences;
  /** Replaces `matches` with those that start before `to` and lie within the haystack, in no order. */
  search(haystack: Uint8Array, to: number): void;
  /** The first start before `to` where more input could complete a match that is not yet complete; or else `to`. */
  firstUndecided(haystack: Uint8Array, to: number): number;
  /** False only if no match ends after `from`. It is far cheaper than a search of long signatures, and overwrites `matches`. */
  mayEndAfter(haystack: Uint8Array, from: number): boolean;
}

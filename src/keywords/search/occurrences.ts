import type { Occurrences } from "../../stream/occurrences.js";
import type { TextFolder } from "../../text/text-folder.js";

/** How a long partial match must go on for all its keys to stay possible. */
export interface Continuation {
  readonly folder: TextFolder | undefined;
  /** Where the rest of the match begins, in bytes of the window. */
  readonly from: number;
  /** The folded bytes that the keys share from there on. */
  readonly expected: Uint8Array;
}

/** Until a search publishes them, offsets are in bytes of the window, and ids count aliases too. */
export type KeywordOccurrences = Occurrences<Continuation>;

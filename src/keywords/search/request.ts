// What a search wants from a window, and the little that it carries from one window to the next.

import type { Preceding } from "../../text/neighbours.js";
import { INVALID } from "../../text/utf8.js";
import type { DisguiseScan } from "../disguises/disguise-scan.js";
import type { Disguises } from "../disguises/disguises.js";

/** Which occurrences a search wants. */
export const enum Goal {
  All,
  Longest,
  First,
  /** Spans that together cover every occurrence, and do not overlap. */
  Cover,
}

/** What follows a window. */
export const enum WindowEnd {
  /** Text that has already arrived. The next window overlaps this one, so its last bytes are simply left to that one. */
  MoreText,
  /** Whatever the stream brings. As little as possible is held back. */
  OpenStream,
  EndOfInput,
}

/** Below the rank of every occurrence. */
export const NO_RANK = -1;
/** More than any pattern's index. */
const INDEX_RANGE = 2 ** 25;

/** Orders the occurrences that share a start. The lowest rank is reported first, or is the one that wins. */
export function rankOf(goal: Goal, length: number, patternIndex: number): number {
  return goal === Goal.All ? length * INDEX_RANGE + patternIndex : goal === Goal.First ? patternIndex : 0;
}

/** Offsets count bytes from the start of the window. */
export class SearchRequest implements Preceding {
  windowEnd = WindowEnd.EndOfInput;

  /** Occurrences before this start, and those at it up to `floorRank`, were already reported or passed over. */
  floor = 0;
  floorRank = NO_RANK;
  /** The end of the last match that was reported. */
  lastEnd = 0;
  /** How far the exception phrases reach that began before the window. */
  exceptedTo = 0;
  /** The last two characters before the window, which decide whether a word can start at its first byte. */
  last = INVALID;
  secondLast = INVALID;
  /** The scan of each group that allows disguises, made when the first window needs it. */
  scans: [Disguises, DisguiseScan][] | undefined;
  #phrases: SearchRequest | undefined;

  constructor(
    readonly goal: Goal,
    /** Whether the number of matches will do in place of a list. */
    readonly onlyCounts: boolean,
  ) {}

  /** The request for the `except` phrases, which are searched for beside the keywords. */
  get phrases(): SearchRequest {
    return (this.#phrases ??= new SearchRequest(Goal.Cover, false));
  }

  /** No later match starts before this offset. */
  get settled(): number {
    return Math.max(this.floor, this.lastEnd);
  }

  /** Makes the offsets count from `at`, where the next window starts. */
  shift(at: number): void {
    this.floor = Math.max(0, this.floor - at);
    this.lastEnd = Math.max(0, this.lastEnd - at);
    this.exceptedTo = Math.max(0, this.exceptedTo - at);
    this.scans?.forEach(([, scan]) => scan.shift(at));
    this.#phrases?.shift(at);
  }
}

// What the search of one window has found, and from where on later input could still add to it.

import { MatchBuffer } from "./match-buffer.js";
import type { TextFolder } from "../text/text-folder.js";
import { NO_RANK } from "../keywords/search/request.js";

/** How a partial match must go on for all its keys to stay possible. */
export interface Continuation {
  readonly folder: TextFolder | undefined;
  /** Where the rest of the match begins, in bytes of the window. */
  readonly from: number;
  /** The folded bytes that the keys share from there on. */
  readonly expected: Uint8Array;
}

/** Sorted by start, end and pattern index. Until a search publishes them, offsets are in bytes of the window. */
export class Occurrences extends MatchBuffer {
  /** The first start where an occurrence may be missing. */
  settled = 0;
  /** The first byte that a scan for disguises has not read. The next window must include it, whatever is settled. */
  unread = 0;
  /** The lowest rank that such an occurrence can have. */
  openRank = NO_RANK;
  /** Whether `settled` was lowered only to keep the list short, so that the search can go on without more input. */
  isCutShort = false;
  /** Set if a long partial match at `settled` is the only reason to stop there. */
  continuation: Continuation | undefined;

  /** Empties the list, for a window of this many bytes. */
  begin(windowLength: number): void {
    this.clear();
    this.settled = this.unread = windowLength;
    this.openRank = NO_RANK;
    this.isCutShort = false;
    this.continuation = undefined;
  }

  /** Records that an occurrence at `start`, of this rank or a higher one, depends on later input. */
  hold(start: number, rank: number, continuation?: Continuation): void {
    if (start === this.settled) {
      this.openRank = Math.min(this.openRank, rank);
      this.continuation = undefined;
    } else if (start < this.settled) {
      this.settled = start;
      this.openRank = rank;
      this.continuation = continuation;
      this.isCutShort = false;
    }
  }

  /** Leaves the starts from `start` on to the next window. */
  cutShort(start: number): void {
    this.hold(start, NO_RANK);
    this.isCutShort ||= start === this.settled;
  }

  /** Counts all matches but the last as unlisted. The search still needs that one, to go on from its end. */
  unlistAllButLast(): void {
    this.unlisted += this.length / 3 - 1;
    this.values.copyWithin(0, this.length - 3, this.length);
    this.length = 3;
  }
}

// What the search of one window has found, and from where on later input could still add to it. search.ts has an example.

import { MatchBuffer } from "./match-buffer.js";
import { Goal } from "./search.js";

/** Below the rank of every occurrence. */
export const NO_RANK = -1;
/** More than any id. */
const ID_RANGE = 2 ** 25;

/** Orders the occurrences that share a start. The lowest rank is reported first, or is the one that wins. */
export function rankOf(goal: Goal, length: number, id: number): number {
  return goal === Goal.All ? length * ID_RANGE + id : goal === Goal.First ? id : 0;
}

/** Sorted by start, end and id. `Cause` is whatever a matcher wants to remember about why it has to wait. */
export class Occurrences<Cause = never> extends MatchBuffer {
  firstOpen = 0;
  openRank = NO_RANK;
  /** Whether `firstOpen` was lowered only to keep the list short, so that the search can go on without more input. */
  isCutShort = false;
  /** Set if nothing else is open at `firstOpen`. */
  soleCause: Cause | undefined;

  /** Empties the list, for a window that decides every start before `firstOpen`. */
  begin(firstOpen: number): void {
    this.clear();
    this.firstOpen = firstOpen;
    this.openRank = NO_RANK;
    this.isCutShort = false;
    this.soleCause = undefined;
  }

  /** Records that an occurrence at `start`, of this rank or a higher one, depends on later input. */
  hold(start: number, rank: number, cause?: Cause): void {
    if (start === this.firstOpen) {
      this.openRank = Math.min(this.openRank, rank);
      this.soleCause = undefined;
    } else if (start < this.firstOpen) {
      this.firstOpen = start;
      this.openRank = rank;
      this.soleCause = cause;
      this.isCutShort = false;
    }
  }

  /** Leaves the starts from `start` on to the next window. */
  cutShort(start: number): void {
    this.hold(start, NO_RANK);
    this.isCutShort ||= start === this.firstOpen;
  }

  /** Counts all matches but the last as unlisted. The search still needs that one, to go on from its end. */
  unlistAllButLast(): void {
    this.unlisted += this.length / 3 - 1;
    this.values.copyWithin(0, this.length - 3, this.length);
    this.length = 3;
  }
}

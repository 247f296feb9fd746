// What one step of a search has found in its window, and from where it cannot yet be sure.

import { withRoom } from "../../arrays.js";
import type { Folder } from "../../text/text-folder.js";

/** Which occurrences a search wants. */
export const enum Goal {
  All,
  Longest,
  First,
  /** Spans that together cover every occurrence, and do not overlap. */
  Cover,
}

/** Below the rank of every occurrence. */
export const NO_RANK = -1;
/** More than any pattern's index. */
const INDEX_RANGE = 2 ** 25;

/** The order of occurrences that share a start: the earlier one is reported first, or is the one that wins. */
export function rankOf(goal: Goal, length: number, patternIndex: number): number {
  return goal === Goal.All ? length * INDEX_RANGE + patternIndex : goal === Goal.First ? patternIndex : 0;
}

/** How a partial match must go on for all its keys to stay open. */
export interface Continuation {
  readonly folder: Folder | undefined;
  /** Where the rest of the match begins, in bytes of the window. */
  readonly from: number;
  /** The folded bytes that the keys share from there on. */
  readonly expected: Uint8Array;
}

export class Findings {
  /** Pattern index, start and end of each occurrence, in bytes of the window, sorted by start, end and index. */
  triples: Int32Array = new Int32Array(768);
  /** The number of integers in use. */
  length = 0;
  /** Occurrences that were counted and not listed. */
  tally = 0;
  /** The first start where an occurrence may be missing. */
  settled = 0;
  /** The lowest rank that such an occurrence can have. */
  openRank = NO_RANK;
  /** Whether `settled` is early only to keep the list short. */
  isCutShort = false;
  /** Set if a long partial match at `settled` is the only reason to hold there. */
  continuation: Continuation | undefined;
  #spare: Int32Array = new Int32Array(0);

  clear(windowLength: number): void {
    this.length = this.tally = 0;
    this.settled = windowLength;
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

  reserve(count: number): Int32Array {
    return (this.triples = withRoom(this.triples, this.length + 3 * count));
  }

  add(patternIndex: number, start: number, end: number): void {
    const { length } = this;
    const triples = length + 3 > this.triples.length ? this.reserve(1) : this.triples;
    triples[length] = patternIndex;
    triples[length + 1] = start;
    triples[length + 2] = end;
    this.length = length + 3;
  }

  tallyAllButLast(): void {
    this.tally += this.length / 3 - 1;
    this.triples.copyWithin(0, this.length - 3, this.length);
    this.length = 3;
  }

  /** Merges the sorted triples from `middle` on into those before it. */
  merge(middle: number): void {
    const { triples, length } = this;
    if (middle === 0 || middle === length) return;
    const merged = withRoom(this.#spare, length);
    for (let out = 0, left = 0, right = middle; out < length; out += 3) {
      const takesLeft = right === length || (left < middle && compare(triples, left, right) < 0);
      const from = takesLeft ? left : right;
      merged[out] = triples[from];
      merged[out + 1] = triples[from + 1];
      merged[out + 2] = triples[from + 2];
      if (takesLeft) left += 3;
      else right += 3;
    }
    this.#spare = triples;
    this.triples = merged;
  }
}

function compare(triples: Int32Array, first: number, second: number): number {
  return (
    triples[first + 1] - triples[second + 1] ||
    triples[first + 2] - triples[second + 2] ||
    triples[first] - triples[second]
  );
}

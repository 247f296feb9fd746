// Keeps a match unless it overlaps a better-ranked one that was kept, in one sweep from left to right.
//
// The leader is the best candidate since the last winner. Once the sweep has passed its end, nothing better overlaps
// it, so it wins. The candidates to its left are then cut short at its start, and decided by a sweep of their own.
// A candidate is swept again only under a shorter leader each time. So the time is close to linear, and n√n at worst,
// on a chain of overlapping matches that grow ever longer.

import { type Candidate, endingBy } from "./candidates.js";
import { byPosition, type RuleSpan } from "./selectors.js";

const RANKINGS = {
  /** Leftmost, then longest. */
  FIRST: (a, b) => a.start - b.start || b.end - a.end || a.ruleIndex - b.ruleIndex,
  /** Longest, then leftmost. */
  LONGEST: (a, b) => b.end - b.start - (a.end - a.start) || byPosition(a, b),
  /** Leftmost, then the earliest rule. */
  INDEX: (a, b) => a.start - b.start || a.ruleIndex - b.ruleIndex || b.end - a.end,
} satisfies Record<string, (a: RuleSpan, b: RuleSpan) => number>;

export type Ranking = keyof typeof RANKINGS;

export class Contest {
  readonly #ranking: Ranking;
  readonly #onWin: (winner: RuleSpan) => void;
  /** The candidates since the last winner. */
  #undecided: Candidate[] = [];
  #leader: Candidate | undefined;
  /** The end of the last winner. */
  #takenUntil = 0;

  /** `onWin` gets the winners in order. */
  constructor(ranking: Ranking, onWin: (winner: RuleSpan) => void) {
    this.#ranking = ranking;
    this.#onWin = onWin;
  }

  /** The first start that is undecided, or Infinity. */
  get firstUndecided(): number {
    return this.#undecided[0]?.start ?? Infinity;
  }

  /** Candidates must come in order of start. */
  enter(candidate: Candidate): void {
    this.advance(candidate.start);
    if (candidate.start < this.#takenUntil) return;
    this.#undecided.push(candidate);
    if (!this.#leader || RANKINGS[this.#ranking](candidate, this.#leader) < 0) this.#leader = candidate;
  }

  /** Decides all that it can, given that no further candidate starts before `horizon`. */
  advance(horizon: number): void {
    if (!this.#leader) return;
    const { ruleIndex, start, end } = this.#leader;
    if (horizon < (this.#ranking === "LONGEST" ? end : start + 1)) return;
    if (this.firstUndecided < start) this.#decideBefore(start);
    this.#onWin({ ruleIndex, start, end });
    this.#takenUntil = end;
    this.#undecided = [];
    this.#leader = undefined;
  }

  #decideBefore(limit: number): void {
    const contest = new Contest(this.#ranking, this.#onWin);
    for (const candidate of this.#undecided) {
      if (candidate.start >= limit) break;
      const cut = endingBy(candidate, limit);
      if (cut) contest.enter(cut);
    }
    contest.advance(Infinity);
  }
}

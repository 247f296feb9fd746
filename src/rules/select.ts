// Turns what a search reports, in order of end, into the matches that the user asked for, in order of start.
// The horizon is the position before which no further match will start: what lies behind it can be settled.

import type { MatchSink } from "./machine/search.js";
import type { Starts } from "./machine/starts.js";
import type { RuleMatch } from "./types.js";

export type Greedy = "FIRST" | "LONGEST";
export type CreateMatch = (ruleIndex: number, start: number, end: number) => RuleMatch;

export interface Selector extends MatchSink {
  /** The matches that are now final, in order. */
  release(horizon: number): RuleMatch[];
  /** The first start of a match that lies behind the horizon, and yet is held back. */
  readonly firstHeld: number;
}

type Order = (a: RuleMatch, b: RuleMatch) => number;

const byPosition: Order = (a, b) => a.start - b.start || a.end - b.end || a.ruleIndex - b.ruleIndex;

const RANKS = {
  /** Leftmost, then longest. */
  FIRST: (a, b) => a.start - b.start || b.end - a.end || a.ruleIndex - b.ruleIndex,
  /** Longest, then leftmost. */
  LONGEST: (a, b) => b.end - b.start - (a.end - a.start) || byPosition(a, b),
  /** Leftmost, then the earliest rule. */
  INDEX: (a, b) => a.start - b.start || a.ruleIndex - b.ruleIndex || b.end - a.end,
} satisfies Record<string, Order>;

export type Rank = keyof typeof RANKS;

/** Removes and returns the matches that start before `position`, from a list in order of start. */
function takeBefore(matches: RuleMatch[], position: number): RuleMatch[] {
  const count = position === Infinity ? -1 : matches.findIndex((match) => match.start >= position);
  return matches.splice(0, count === -1 ? matches.length : count);
}

/** Counts without making a match, so a quadratic number of them costs linear time. */
export class Counter implements Selector {
  readonly firstHeld = Infinity;
  count = 0;

  add(starts: Starts, rules: readonly number[]): void {
    this.count += rules.length * (typeof starts === "number" ? 1 : starts.length);
  }

  release(): RuleMatch[] {
    return [];
  }
}

/** Collects every match, and passes them through `filters` in turn. */
export class Collector implements Selector {
  firstHeld = Infinity;
  readonly #pending: RuleMatch[] = [];
  #lastHorizon = 0;
  readonly #create: CreateMatch;
  readonly #filters: readonly OverlapFilter[];

  constructor(create: CreateMatch, filters: readonly OverlapFilter[]) {
    this.#create = create;
    this.#filters = filters;
  }

  add(starts: Starts, rules: readonly number[], end: number): void {
    if (typeof starts === "number") for (const rule of rules) this.#pending.push(this.#create(rule, starts, end));
    else for (const start of starts) this.add(start, rules, end);
  }

  release(horizon: number): RuleMatch[] {
    if (horizon === this.#lastHorizon) return [];
    this.#lastHorizon = horizon;
    let matches = takeBefore(this.#pending.sort(byPosition), horizon);
    for (const filter of this.#filters) [matches, horizon] = filter.pass(matches, horizon);
    this.firstHeld = horizon;
    return matches;
  }
}

/** Matches that compete with each other. */
export interface Contest {
  rank: Rank;
  /** The end of the last winner released. */
  takenUntil: number;
}

/** Keeps a match unless it overlaps a better-ranked one of its contest that was kept. */
export class OverlapFilter {
  #pending: RuleMatch[] = [];
  readonly #contestOf: (match: RuleMatch) => Contest | undefined;

  /** A match that has no contest always passes. */
  constructor(contestOf: (match: RuleMatch) => Contest | undefined) {
    this.#contestOf = contestOf;
  }

  /** Returns the matches that are settled, and the horizon that the next filter may assume. */
  pass(matches: readonly RuleMatch[], horizon: number): [RuleMatch[], number] {
    const candidates = this.#pending.concat(matches);
    const entrants = new Map<Contest, RuleMatch[]>();
    for (const match of candidates) {
      const contest = this.#contestOf(match);
      if (!contest) continue;
      if (!entrants.has(contest)) entrants.set(contest, []);
      entrants.get(contest)!.push(match);
    }
    const losers = new Set<RuleMatch>();
    let settled = horizon;
    for (const [contest, rivals] of entrants) settled = Math.min(settled, judge(contest, rivals, horizon, losers));

    this.#pending = candidates.filter((match) => !losers.has(match));
    const released = takeBefore(this.#pending, settled);
    for (const match of released) {
      const contest = this.#contestOf(match);
      if (contest) contest.takenUntil = match.end;
    }
    return [released, settled];
  }
}

/** Adds the matches that have lost to `losers`, and returns the first start of a match that is still in doubt. */
function judge({ rank, takenUntil }: Contest, rivals: RuleMatch[], horizon: number, losers: Set<RuleMatch>): number {
  const claims = new Map<number, "won" | "doubtful">();
  let firstDoubt = Infinity;
  for (const match of rivals.sort(RANKS[rank])) {
    // A better match starts no later or is no shorter, so if it overlaps this one it covers one of its ends.
    const first = claims.get(match.start);
    const last = claims.get(match.end - 1);
    if (match.start < takenUntil || first === "won" || last === "won") {
      losers.add(match);
      continue;
    }
    const isDoubtful = rank === "LONGEST" && (match.end > horizon || first !== undefined || last !== undefined);
    if (isDoubtful) firstDoubt = Math.min(firstDoubt, match.start);
    for (let position = match.start; position < match.end; position++)
      claims.set(position, isDoubtful ? "doubtful" : "won");
  }
  return firstDoubt;
}

/**
 * Leftmost selection that never lists the losers, which `[]+` makes quadratic in number. It keeps the best
 * non-overlapping matches so far. One of them is only ever replaced by a match that covers it, so a start that lies
 * inside one is of no use ever again.
 */
export class Leftmost implements Selector {
  readonly firstHeld = Infinity;
  readonly #chosen: RuleMatch[] = [];
  #takenUntil = 0;
  readonly #create: CreateMatch;
  readonly #rank: "FIRST" | "INDEX";

  constructor(create: CreateMatch, rank: "FIRST" | "INDEX") {
    this.#create = create;
    this.#rank = rank;
  }

  add(starts: Starts, rules: readonly number[], end: number): void {
    if (typeof starts === "number") {
      this.#offer(rules[0], starts, end);
      return;
    }
    let kept = 0;
    for (const start of starts) {
      const outcome = this.#offer(rules[0], start, end);
      if (outcome !== "useless") starts[kept++] = start;
      if (outcome === "chosen") break;
    }
    starts.length = kept;
  }

  release(horizon: number): RuleMatch[] {
    const released = takeBefore(this.#chosen, horizon);
    this.#takenUntil = released.at(-1)?.end ?? this.#takenUntil;
    return released;
  }

  #offer(ruleIndex: number, start: number, end: number): "chosen" | "outranked" | "useless" {
    const index = this.#countEndingBy(start);
    const rival = this.#chosen.at(index);
    if (start < this.#takenUntil || (rival && rival.start < start)) return "useless";
    if (this.#rank === "INDEX" && rival?.start === start && rival.ruleIndex < ruleIndex) return "outranked";
    if (rival) this.#chosen.length = index;
    this.#chosen.push(this.#create(ruleIndex, start, end));
    return "chosen";
  }

  #countEndingBy(position: number): number {
    let low = 0;
    let high = this.#chosen.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#chosen[middle].end <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

// A selector turns what a search reports, in order of end, into the matches that the user asked for, in order of start.
// The horizon is the position before which no further match will start, so what starts before it can be decided.

import type { MatchSink } from "../machine/search.js";
import { firstStart, type Starts } from "../machine/starts.js";
import type { RuleMatch } from "../types.js";

export type RuleSpan = Pick<RuleMatch, "ruleIndex" | "start" | "end">;
export type CreateMatch = (ruleIndex: number, start: number, end: number) => RuleMatch;

export interface Selector extends MatchSink {
  /** Returns the matches that are now final, in order. */
  release(horizon: number): RuleMatch[];
  /** A match that starts before the horizon, and yet is held back, starts here or later. */
  readonly firstHeld: number;
}

export function byPosition(a: RuleSpan, b: RuleSpan): number {
  return a.start - b.start || a.end - b.end || a.ruleIndex - b.ruleIndex;
}

/** Removes and returns the matches that start before `position`, from a list in order of start. */
export function takeBefore(matches: RuleMatch[], position: number): RuleMatch[] {
  const count = position === Infinity ? -1 : matches.findIndex((match) => match.start >= position);
  return matches.splice(0, count === -1 ? matches.length : count);
}

/** Counts without allocating matches, so a quadratic number of them takes linear time. */
export class Counter implements Selector {
  readonly firstHeld = Infinity;
  count = 0;
  readonly #byRule: number[] | undefined;

  /** If `byRule` is given, each rule's matches are also added to it, at the rule's index. */
  constructor(byRule?: number[]) {
    this.#byRule = byRule;
  }

  add(starts: Starts, rules: readonly number[]): void {
    const startCount = typeof starts === "number" ? 1 : starts.length;
    this.count += rules.length * startCount;
    if (this.#byRule) for (const rule of rules) this.#byRule[rule] += startCount;
  }

  release(): RuleMatch[] {
    return [];
  }
}

/** Keeps every match. */
export class AllMatches implements Selector {
  readonly firstHeld = Infinity;
  readonly #create: CreateMatch;
  readonly #pending: RuleMatch[] = [];
  #lastHorizon = 0;

  constructor(create: CreateMatch) {
    this.#create = create;
  }

  add(starts: Starts, rules: readonly number[], end: number): void {
    if (typeof starts === "number") for (const rule of rules) this.#pending.push(this.#create(rule, starts, end));
    else for (const start of starts) this.add(start, rules, end);
  }

  release(horizon: number): RuleMatch[] {
    if (horizon === this.#lastHorizon) return [];
    this.#lastHorizon = horizon;
    return takeBefore(this.#pending.sort(byPosition), horizon);
  }
}

/** Keeps only the match that `AllMatches` would release first. */
export class FirstMatch implements Selector {
  readonly firstHeld = Infinity;
  readonly #create: CreateMatch;
  #best: RuleMatch | undefined;

  constructor(create: CreateMatch) {
    this.#create = create;
  }

  add(starts: Starts, rules: readonly number[], end: number): void {
    const start = firstStart(starts);
    if (start < (this.#best?.start ?? Infinity)) this.#best = this.#create(rules[0], start, end);
  }

  /** Further matches from the same start are longer, so the best is final as soon as the horizon reaches its start. */
  release(horizon: number): RuleMatch[] {
    return this.#best && this.#best.start <= horizon ? [this.#best] : [];
  }
}

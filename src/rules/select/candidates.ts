// Remembers a quadratic number of matches in linear memory.
//
// `[]+` matches from every start to every later end. But threads that merge never part again, so all the starts that
// one thread has pooled share their further ends. A pool therefore keeps one list of ends for each rule, and a start
// notes only when it joined:
//
//   start 0 joined ──▶ end 1 ──▶ end 2 ──▶ end 3 ──▶ end 4
//   start 1 joined ──────────────▲         ▲
//   start 2 joined ────────────────────────┘
//
// When two pools merge, the starts of the smaller one join the larger, so a start is in at most log₂ n pools.

import { RollingList } from "../../stream/rolling-buffer.js";
import type { Starts } from "../machine/starts.js";
import type { RuleSpan } from "./selectors.js";
import { StartQueue } from "./start-queue.js";

/** `time` counts the reports of the whole search. It tells whether a start had joined the pool by then. */
type EndList = RollingList<{ end: number; time: number }>;
type EndsByRule = Map<number, EndList>;

/** A match, which may stand for shorter ones of the same rule and start too. */
export interface Candidate extends RuleSpan {
  /** The ends in `list` from the time `since` on are those of the shorter matches. */
  shorter?: { list: EndList; since: number };
}

interface Membership {
  start: number;
  ends: EndsByRule;
  since: number;
}

/** The longest match that `candidate` stands for and that ends by `limit`. */
export function endingBy(candidate: Candidate, limit: number): Candidate | undefined {
  if (candidate.end <= limit) return candidate;
  if (!candidate.shorter) return undefined;
  const { list, since } = candidate.shorter;
  const last = firstEndAfter(list, limit) - 1;
  return last >= list.start && list.at(last).time >= since ? { ...candidate, end: list.at(last).end } : undefined;
}

function firstEndAfter(list: EndList, limit: number): number {
  let low = list.start;
  let high = list.end;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (list.at(middle).end <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class CandidateStore {
  /** No match that starts before this is asked for again. */
  firstNeeded = 0;
  readonly #maxLength: number;
  readonly #queue = new StartQueue<Candidate | Membership>();
  readonly #endsByPool = new WeakMap<number[], EndsByRule>();
  #time = 0;

  constructor(maxLength: number) {
    this.#maxLength = maxLength;
  }

  join(start: number, pool: number[]): void {
    this.#queue.add({ start, ends: this.#endsOf(pool), since: this.#time });
  }

  /** Notes that a rule matches from each of `starts` to `end`. */
  add(ruleIndex: number, starts: Starts, end: number): void {
    if (typeof starts === "number") {
      this.#queue.add({ ruleIndex, start: starts, end });
      return;
    }
    const ends = this.#endsOf(starts);
    if (!ends.has(ruleIndex)) ends.set(ruleIndex, new RollingList());
    const list = ends.get(ruleIndex)!;
    list.append([{ end, time: this.#time++ }]);
    list.dropBefore(firstEndAfter(list, this.firstNeeded));
  }

  /** Removes and returns the candidates that start before `horizon`, in order of start. */
  takeBefore(horizon: number): Candidate[] {
    const candidates: Candidate[] = [];
    for (const item of this.#queue.takeBefore(horizon)) {
      if ("ruleIndex" in item) {
        candidates.push(item);
        continue;
      }
      const { start, ends, since } = item;
      for (const [ruleIndex, list] of ends) {
        const limit = Math.min(start + this.#maxLength, Number.MAX_SAFE_INTEGER);
        const longest = endingBy({ ruleIndex, start, end: Infinity, shorter: { list, since } }, limit);
        if (longest) candidates.push(longest);
      }
    }
    return candidates;
  }

  #endsOf(pool: number[]): EndsByRule {
    if (!this.#endsByPool.has(pool)) this.#endsByPool.set(pool, new Map());
    return this.#endsByPool.get(pool)!;
  }
}

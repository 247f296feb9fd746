import type { Starts } from "../machine/starts.js";
import type { RuleMatch } from "../types.js";
import { type CreateMatch, type Selector, takeBefore } from "./selectors.js";

/**
 * Selects for `match: "longest"` and `"first"` when no label is greedy. It keeps only the best non-overlapping matches
 * so far. One of them is only ever replaced by a match that covers it, so a start that lies inside one can never win,
 * and is removed from its thread.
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

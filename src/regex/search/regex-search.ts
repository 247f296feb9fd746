// A search through a string. Each step runs the candidates, one after another, up to the end of a window of starts.

import { Occurrences } from "../../stream/occurrences.js";
import { Detail, Goal, type MatchFormat, type Search } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import type { RegexMatch } from "../types.js";
import type { Candidate, Regex } from "./regex.js";

// Windows begin small, so that a search for one match stops early, and shrink again if matches are very dense.
const FIRST_WINDOW = 1024;
const MAX_WINDOW = 65536;
const MANY_MATCHES = 65536;

const sharedOccurrences = /* @__PURE__ */ new Occurrences();

/** The id of a match is its place among the results of its step, which has the captures. */
export class RegexSearch implements Search<RegexMatch>, MatchFormat<RegexMatch> {
  readonly matches = sharedOccurrences;
  readonly format = this;
  settled = 0;
  readonly #input: string;
  /** Undefined under `Goal.All`. */
  readonly #selection: Selection | undefined;
  readonly #detail: Detail;
  /** Those that may have further matches, in list order, and the next match of each once a step has found it. */
  #candidates: readonly Candidate[];
  #next: RegExpExecArray[] | undefined;
  #regexes!: Regex[];
  #results!: RegExpExecArray[];
  #windowEnd = FIRST_WINDOW;
  #windowLength = FIRST_WINDOW;

  constructor(candidates: readonly Candidate[], input: string, goal: Goal, detail: Detail) {
    this.#candidates = candidates;
    this.#input = input;
    this.#selection = goal === Goal.All ? undefined : new Selection(goal);
    this.#detail = goal === Goal.All ? detail : Detail.Sorted;
  }

  patternIndexOf(id: number): number {
    return this.#regexes[id].index;
  }

  match(id: number): RegexMatch {
    return this.#regexes[id].matchOf(this.#results[id]);
  }

  step(): boolean {
    const { matches } = this;
    if (this.#candidates.length === 0) return false;
    matches.begin(this.#windowEnd);
    const nextStart = this.#collect();
    const factor = matches.count < MANY_MATCHES ? 2 : 1 / 2;
    this.#windowLength = Math.min(Math.ceil(factor * this.#windowLength), MAX_WINDOW);
    this.#windowEnd = nextStart + this.#windowLength;
    if (this.#detail === Detail.Sorted) matches.sort();
    this.#selection?.select(matches);
    this.settled = Math.max(nextStart, this.#selection?.lastEnd ?? 0);
    return true;
  }

  /** Lists the matches that start in the window. Returns the first start after it, or else the input's length. */
  #collect(): number {
    const { matches } = this;
    const input = this.#input;
    const candidates = this.#candidates;
    const left: Candidate[] = [];
    const next: RegExpExecArray[] = [];
    const regexes: Regex[] = (this.#regexes = []);
    const results: RegExpExecArray[] = (this.#results = []);
    let nextStart = input.length;
    for (let at = 0; at < candidates.length; at++) {
      const candidate = candidates[at];
      const { regex } = candidate;
      let found = this.#next ? this.#next[at] : candidate.exec(input, 0);
      for (; found && found.index < this.#windowEnd; found = candidate.exec(input, regex.resumeAfter(found))) {
        if (this.#detail === Detail.Count) {
          matches.unlisted++;
          continue;
        }
        matches.add(results.length, found.index, found.index + found[0].length);
        regexes.push(regex);
        results.push(found);
      }
      if (!found) continue;
      left.push(candidate);
      next.push(found);
      nextStart = Math.min(nextStart, found.index);
    }
    this.#candidates = left;
    this.#next = next;
    return nextStart;
  }
}

// A search through a short string, such as a user agent. The prefilter names the few regexes that may match, and each
// runs on the whole of it. That is the runtime's RegExp wherever backtracking is sure to be cheap.

import { Occurrences } from "../../stream/occurrences.js";
import { Detail, Goal, type MatchFormat, type Search } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import type { Regex } from "../regex.js";
import type { RegexMatch } from "../types.js";
import { Hit, matchOfResult } from "./hit.js";
import { RegexRun } from "./regex-run.js";

type Result = RegExpExecArray | Hit;

interface Found {
  readonly regex: Regex;
  readonly result: Result;
}

const sharedOccurrences = /* @__PURE__ */ new Occurrences();

/** The id of a match is its place among the results. */
export class ShortSearch implements Search<RegexMatch>, MatchFormat<RegexMatch> {
  readonly matches = sharedOccurrences;
  readonly format = this;
  settled = 0;
  readonly #input: string;
  readonly #goal: Goal;
  readonly #detail: Detail;
  /** Undefined once they have run. */
  #candidates: readonly Regex[] | undefined;
  /** Most inputs have no match, so it is made for the first. */
  #found: Found[] | undefined;

  constructor(candidates: readonly Regex[], input: string, goal: Goal, detail: Detail) {
    this.#candidates = candidates;
    this.#input = input;
    this.#goal = goal;
    this.#detail = detail;
  }

  patternIndexOf(id: number): number {
    return this.#found![id].regex.index;
  }

  match(id: number): RegexMatch {
    const { regex, result } = this.#found![id];
    return toMatch(regex, result);
  }

  step(): boolean {
    const { matches } = this;
    const candidates = this.#candidates;
    if (!candidates) return false;
    this.#candidates = undefined;
    this.settled = this.#input.length;
    matches.begin(this.settled + 1);
    for (let at = 0; at < candidates.length; at++) this.#collect(candidates[at]);
    if (this.#detail === Detail.Sorted || this.#goal !== Goal.All) matches.sort();
    if (this.#goal !== Goal.All) new Selection(this.#goal).select(matches);
    return true;
  }

  #collect(regex: Regex): void {
    if (this.#input.length <= regex.safeLength) this.#collectResults(regex);
    else this.#collectWithCare(regex);
  }

  #collectWithCare(regex: Regex): void {
    const input = this.#input;
    if (regex.credit.tryToRun(input.length, () => this.#collectResults(regex))) return;
    for (const hit of hitsIn(regex, input)) this.#add(regex, hit, hit.from, hit.to);
  }

  #collectResults(regex: Regex): void {
    const input = this.#input;
    for (let from = 0, found; (found = regex.exec(regex.regExp, input, from));) {
      const end = found.index + found[0].length;
      this.#add(regex, found, found.index, end);
      from = end > found.index ? end : regex.reader.alignForward(input, end + 1);
    }
  }

  #add(regex: Regex, result: Result, start: number, end: number): void {
    this.matches.add(this.#found?.length ?? 0, start, end);
    if (this.#found) this.#found.push({ regex, result });
    else this.#found = [{ regex, result }];
  }
}

export function occursIn(regex: Regex, input: string): boolean {
  return firstResultIn(regex, input) !== undefined;
}

export function firstMatchIn(regex: Regex, input: string): RegexMatch | undefined {
  const result = firstResultIn(regex, input);
  return result && toMatch(regex, result);
}

function firstResultIn(regex: Regex, input: string): Result | undefined {
  if (input.length <= regex.safeLength) return regex.exec(regex.regExp, input, 0) ?? undefined;
  let found: Result | undefined;
  const hasRun = regex.credit.tryToRun(input.length, () => (found = regex.exec(regex.regExp, input, 0) ?? undefined));
  return hasRun ? found : hitsIn(regex, input)[0];
}

function hitsIn(regex: Regex, text: string): Hit[] {
  const hits: Hit[] = [];
  const window = { text, from: 0, end: text.length, origin: 0, isTextComplete: true, isFinal: true };
  new RegexRun(regex, { onHit: (hit) => hits.push(hit), onOpen() {} }, null).trigger(window, 0, text.length);
  return hits;
}

function toMatch(regex: Regex, result: Result): RegexMatch {
  if (!(result instanceof Hit)) return matchOfResult(regex, result);
  result.start = result.from;
  result.end = result.to;
  if (regex.hasIndices) result.inputSlots = result.slots;
  return result.toMatch(false);
}

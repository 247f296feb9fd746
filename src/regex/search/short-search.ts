// A search through a short string, such as a user agent, with no triggers and no windows. The prefilter names the few
// regexes that may match, and each runs on the whole of it. That is the runtime's RegExp wherever backtracking is sure
// to be cheap, since it is compiled to machine code. Elsewhere it is the kernel's backtracker, which counts its steps.

import { Occurrences } from "../../stream/occurrences.js";
import { Goal, type MatchFormat, type Search } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import { FAILED, GAVE_UP, MAX_STEPS } from "../../wasm/regex-layout.js";
import { sharedBlock } from "../kernel/block.js";
import type { Regex } from "../regex.js";
import { sortFew } from "../sort-few.js";
import type { RegexMatch } from "../types.js";
import { Hit, matchOfResult } from "./hit.js";
import { RegexRun } from "./regex-run.js";

const sharedOccurrences = /* @__PURE__ */ new Occurrences();

/** The id of a match is its place among the matches, which are listed regex by regex. */
export class ShortSearch implements Search<RegexMatch>, MatchFormat<RegexMatch> {
  readonly matches = sharedOccurrences;
  readonly format = this;
  settled = 0;
  readonly #length: number;
  readonly #found: readonly RegexMatch[];
  readonly #goal: Goal;
  #isDone = false;

  constructor(candidates: readonly Regex[], input: string, goal: Goal) {
    this.#length = input.length;
    this.#found = matchesByRegex(candidates, input);
    this.#goal = goal;
  }

  patternIndexOf(id: number): number {
    return this.#found[id].patternIndex;
  }

  match(id: number): RegexMatch {
    return this.#found[id];
  }

  step(): boolean {
    if (this.#isDone) return false;
    const { matches } = this;
    const found = this.#found;
    this.#isDone = true;
    this.settled = this.#length;
    matches.begin(this.settled + 1);
    for (let id = 0; id < found.length; id++) matches.add(id, found[id].start, found[id].end);
    matches.sort();
    if (this.#goal !== Goal.All) new Selection(this.#goal).select(matches);
    return true;
  }
}

/** Sorted by start, end and pattern index. */
export function allMatchesIn(candidates: readonly Regex[], input: string): RegexMatch[] {
  return sortFew(matchesByRegex(candidates, input), byPlace);
}

function matchesByRegex(candidates: readonly Regex[], input: string): RegexMatch[] {
  const found: RegexMatch[] = [];
  for (let at = 0; at < candidates.length; at++) addMatches(candidates[at], input, found, true);
  return found;
}

function byPlace(first: RegexMatch, second: RegexMatch): number {
  return first.start - second.start || first.end - second.end;
}

export function occursIn(regex: Regex, input: string): boolean {
  return input.length <= regex.safeLength ? regex.exec(regex.regExp, input, 0) !== null : !!firstMatchIn(regex, input);
}

export function firstMatchIn(regex: Regex, input: string): RegexMatch | undefined {
  const found: RegexMatch[] = [];
  addMatches(regex, input, found, false);
  return found[0];
}

/** Adds the first match of the regex, and at least if they are wanted, the others. */
function addMatches(regex: Regex, input: string, found: RegexMatch[], wantsAll: boolean): void {
  if (input.length > regex.safeLength) return addHits(regex, input, (hit) => found.push(toMatch(hit)), wantsAll);
  for (let from = 0, result; (result = regex.exec(regex.regExp, input, from));) {
    const match = matchOfResult(regex, result);
    found.push(match);
    if (!wantsAll) return;
    from = match.end > match.start ? match.end : regex.reader.alignForward(input, match.end + 1);
  }
}

function addHits(regex: Regex, text: string, onHit: (hit: Hit) => void, wantsAll: boolean): void {
  const window = { text, from: 0, end: text.length, origin: 0, isTextComplete: true, isFinal: true };
  const lastStart = regex.isAnchored ? 0 : text.length;
  const block = sharedBlock();
  block?.load(window, 0, text.length, false);
  // A head is often what makes a regex slow, and it need not be tried if the rest occurs nowhere.
  if (!regex.isAllRest && block?.backtrack(regex.probe, 0, text.length, MAX_STEPS) === FAILED) return;
  for (let steps = MAX_STEPS; window.from <= lastStart;) {
    const end = block ? block.backtrack(regex.bytecode, window.from, lastStart, steps) : GAVE_UP;
    if (end === FAILED) return;
    if (!block || end === GAVE_UP)
      return new RegexRun(regex, { onHit, onOpen() {} }, null).trigger(window, 0, text.length);
    const { start } = block;
    steps -= block.steps;
    window.from = start + 1;
    if (regex.reader.isInsidePair(text, start)) continue;
    onHit(new Hit(regex, window, start, end, block.slots(regex.bytecode, end)));
    if (!wantsAll) return;
    window.from = Math.max(end, start + 1);
  }
}

function toMatch(hit: Hit): RegexMatch {
  hit.start = hit.from;
  hit.end = hit.to;
  if (hit.regex.hasIndices) hit.inputSlots = hit.slots;
  return hit.toMatch(false);
}

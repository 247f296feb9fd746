// The ways to find every match of many regexes without hayrake. Each gives the same matches, with their captures.

import type { Source } from "../../support/user-agents.js";

export interface FoundMatch {
  patternIndex: number;
  start: number;
  end: number;
  captures: readonly (string | undefined)[];
}

export type FindAll = (input: string) => FoundMatch[];

export function compile(sources: readonly Source[]): RegExp[] {
  return sources.map(({ source, flags }) => new RegExp(source, `${flags}g`));
}

/** `exec` is faster than `matchAll`, which copies the RegExp. No regex of a workload matches the empty string. */
function run(regExps: readonly RegExp[], indexes: readonly number[], input: string): FoundMatch[] {
  const matches: FoundMatch[] = [];
  for (const patternIndex of indexes) {
    const regExp = regExps[patternIndex];
    for (let found; (found = regExp.exec(input));)
      matches.push({ patternIndex, start: found.index, end: regExp.lastIndex, captures: found });
  }
  return matches;
}

export function plainLoop(sources: readonly Source[]): FindAll {
  const regExps = compile(sources);
  const all = [...regExps.keys()];
  return (input) => run(regExps, all, input);
}

/** One alternation cannot give overlapping matches, so it only decides whether the loop runs. Each flag needs its own. */
export function joinedRegExp(sources: readonly Source[]): FindAll {
  const loop = plainLoop(sources);
  const joined = [...new Set(sources.map(({ flags }) => flags))].map((flags) => {
    const alternatives = sources.filter((it) => it.flags === flags).map(({ source }) => source);
    return new RegExp(alternatives.join("|"), flags);
  });
  return (input) => (joined.some((regExp) => regExp.test(input)) ? loop(input) : []);
}

/** A set tells only which regexes match, so the runtime's RegExp then finds where. */
export function re2Set({ RE2Set }: typeof import("re2js"), sources: readonly Source[]): FindAll {
  const regExps = compile(sources);
  const set = new RE2Set();
  for (const { source, flags } of sources) set.add(flags ? `(?${flags})${source}` : source);
  set.compile();
  return (input) => run(regExps, set.match(input), input);
}

/** Depends on the regex, the span and the number of groups of every match, but not on their order. */
export function checksum(findAll: FindAll, inputs: readonly string[]): number {
  let sum = 0;
  for (const input of inputs)
    for (const { patternIndex, start, end, captures } of findAll(input))
      sum += (patternIndex + 1) * (3 * start + end) + captures.length;
  return sum;
}

// One side of the race. Both sides do the one job that both can: count the leftmost-longest matches.

import { KeywordMatcher } from "../../src/index.js";
import { serve, timed, timedWarm } from "../serve.js";
import { readKeywordList } from "./list.js";
import type { Setup } from "./setup.js";

const TIMED_MS = 200;
const WORD_CHARACTER = String.raw`[\p{L}\p{N}_]`;

export interface Heat extends Pick<Setup, "list" | "action" | "text"> {
  runner: keyof typeof runners;
  ignoreCase: boolean;
  wholeWords: boolean;
}

export interface Timing {
  count: number;
  buildMs: number;
  searchMs: number;
}

type Counter = (text: string) => number;

function withHayrake(patterns: string[], { ignoreCase, wholeWords }: Heat): Counter {
  const matcher = new KeywordMatcher(patterns, { match: "longest", ignoreCase, wholeWords });
  return (text) => matcher.count(text);
}

function withRegExp(patterns: string[], { ignoreCase, wholeWords }: Heat): Counter {
  const longestFirst = patterns.toSorted((left, right) => right.length - left.length);
  const choice = longestFirst.map((pattern) => pattern.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)";
  const source = wholeWords ? `(?<!${WORD_CHARACTER})(?:${choice})(?!${WORD_CHARACTER})` : choice;
  const regExp = new RegExp(source, `g${ignoreCase ? "i" : ""}${ignoreCase || wholeWords ? "u" : ""}`);
  return (text) => {
    let count = 0;
    while (regExp.test(text)) count++;
    return count;
  };
}

const runners = { hayrake: withHayrake, RegExp: withRegExp };

serve(async (heat: Heat): Promise<Timing> => {
  const { keywords } = await readKeywordList(heat.list, heat.action, {});
  const patterns = keywords.map(({ pattern }) => pattern);
  const [countIn, buildMs] = timed(() => {
    const counter = runners[heat.runner](patterns, heat);
    // A RegExp compiles on its first uses, and that belongs to building.
    for (let use = 0; use < 2; use++) counter(heat.text.slice(0, 100));
    return counter;
  });

  const [count, searchMs] = timedWarm(() => countIn(heat.text), TIMED_MS);
  return { count, buildMs, searchMs };
});

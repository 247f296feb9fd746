// Regexes, matched a line at a time, in the shape that the jobs of `find` and `redact` expect of a keyword matcher.

import type { KeywordInfo, KeywordOptions } from "../../index.js";
import { Goal } from "../../keywords/search/request.js";
import type { Text } from "../../keywords/types.js";
import { RegexCore } from "../../regex/core.js";
import { countMatches, hasMatch } from "../../stream/queries.js";
import type { CommandMatcher, JobCore, LineLayout } from "../keywords/job-matcher.js";
import { LineSearch } from "../../regex/search/line-search.js";

export interface RegexEntry {
  pattern: string;
  /** The letters that `-i` or a column of the list add to the regex. */
  flags: string;
  data?: unknown;
}

export interface RegexSetup {
  entries: RegexEntry[];
  match: KeywordOptions["match"];
}

/** What is put in front of the regex. */
export function inlineFlags({ flags }: RegexEntry): string {
  return flags && `(?${flags})`;
}

export class LineMatcher implements CommandMatcher, JobCore {
  readonly core = this;
  readonly workerModule = new URL("./worker-jobs.js", import.meta.url);
  readonly patterns: JobCore["patterns"];
  readonly replaceGoal = Goal.Longest;
  readonly #setup: RegexSetup;
  readonly #regexes: RegexCore;
  readonly #goal: Goal;

  constructor(setup: RegexSetup) {
    const { entries, match = "all" } = (this.#setup = setup);
    this.patterns = { count: entries.length, match: (index) => entries[index] };
    this.#regexes = new RegexCore(entries.map((entry) => inlineFlags(entry) + entry.pattern));
    this.#goal = { all: Goal.All, longest: Goal.Longest, first: Goal.First }[match];
  }

  /** The engine and the memory are those of the keyword pass. */
  get info(): KeywordInfo {
    return { ...this.#regexes.prefilter.search.info, patternCount: this.patterns.count };
  }

  /** What a worker builds its own matcher from. */
  save(): RegexSetup {
    return this.#setup;
  }

  test(text: string): boolean {
    return hasMatch(this.search(text));
  }

  count(text: string): number {
    return countMatches(this.search(text));
  }

  search(input: Text, goal = this.#goal): LineSearch {
    return LineSearch.whole(this.#regexes, goal, input);
  }

  openStream(goal = this.#goal, layout?: LineLayout): LineSearch {
    return new LineSearch(this.#regexes, goal, layout);
  }
}

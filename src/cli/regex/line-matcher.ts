// From the regexes of a command line to their searcher.

import type { KeywordOptions } from "../../index.js";
import { RegexCore } from "../../regex/core.js";
import { LineSearcher } from "../../regex/line-searcher.js";
import { goalOf } from "../../stream/search.js";

export interface RegexEntry {
  pattern: string;
  /** What to show, if that differs from `pattern`. */
  written?: string;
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

export function lineSearcherOf({ entries, match = "all" }: RegexSetup): LineSearcher {
  const patterns = entries.map((entry) => inlineFlags(entry) + entry.pattern);
  const shown = entries.map(({ pattern, written, data }) => ({ pattern: written ?? pattern, data }));
  return new LineSearcher(new RegexCore(patterns, goalOf(match)), shown);
}

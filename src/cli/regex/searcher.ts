// From the regexes of a command line to their searcher.

import type { KeywordOptions } from "../../index.js";
import { RegexCore } from "../../regex/core.js";
import { resolveRegexOptions } from "../../regex/options.js";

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

export function regexSearcherOf({ entries, match }: RegexSetup): RegexCore {
  const patterns = entries.map((entry) => ({ pattern: inlineFlags(entry) + entry.pattern, data: entry.data }));
  const options = resolveRegexOptions({ match }, { isByLine: true, hasAnyLineEnds: false, phrasesIgnoreCase: false });
  return new RegexCore(
    patterns,
    options,
    entries.map(({ pattern, written }) => written ?? pattern),
  );
}

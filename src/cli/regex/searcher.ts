// From the regexes of a command line to their searcher.

import { RegexCore } from "../../regex/core.js";
import { resolveRegexOptions } from "../../regex/options.js";
import type { RegexOptions } from "../../regex/types.js";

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
  options?: RegexOptions;
  /** Whether a match may cross lines. */
  isMultiline?: boolean;
  phrasesIgnoreCase?: boolean;
}

/** What is put in front of the regex. */
export function inlineFlags({ flags }: RegexEntry, isMultiline = false): string {
  const letters = isMultiline ? `${flags}m` : flags;
  return letters && `(?${letters})`;
}

export function regexSearcherOf({
  entries,
  options = {},
  isMultiline = false,
  phrasesIgnoreCase = false,
}: RegexSetup): RegexCore {
  const patterns = entries.map((entry) => ({
    pattern: inlineFlags(entry, isMultiline) + entry.pattern,
    data: entry.data,
  }));
  return new RegexCore(
    patterns,
    resolveRegexOptions(options, { isByLine: !isMultiline, hasAnyLineEnds: isMultiline, phrasesIgnoreCase }),
    entries.map(({ pattern, written }) => written ?? pattern),
  );
}

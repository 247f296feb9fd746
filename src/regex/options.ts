import { resolvePhrases } from "../keywords/options.js";
import { MATCH_CHOICES } from "../stream/search.js";
import { checkChoice, checkFlag, checkKeys, isRecord } from "../validate.js";
import type { RegexOptions } from "./types.js";

/** What only the command sets. */
export interface CommandOptions {
  /** Whether each line is a text of its own. */
  readonly isByLine: boolean;
  /** Whether a string's `^`, `$`, `.` and `\n` take a line to end in LF, CRLF or CR, as a file's may. */
  readonly hasAnyLineEnds: boolean;
  readonly phrasesIgnoreCase: boolean;
}

export interface ResolvedRegexOptions extends Required<RegexOptions>, CommandOptions {
  readonly except: readonly string[];
}

export function resolveRegexOptions(options: unknown, command?: CommandOptions): ResolvedRegexOptions {
  if (isRecord(options) && ("ignoreCase" in options || "flags" in options))
    throw new TypeError("RegexMatcher takes no options for flags. Give each regex its own, as in /cat/i or (?i)cat.");
  const given = checkKeys("options", options, ["match", "ignoreAnsi", "except", "linear"]);
  return {
    match: checkChoice("options.match", given.match, MATCH_CHOICES, "all"),
    ignoreAnsi: checkFlag("options.ignoreAnsi", given.ignoreAnsi),
    except: given.except === undefined ? [] : resolvePhrases(given.except),
    linear: checkFlag("options.linear", given.linear),
    ...(command ?? { isByLine: false, hasAnyLineEnds: false, phrasesIgnoreCase: false }),
  };
}

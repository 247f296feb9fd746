// A handful of regexes on a short input, where a keyword pass would cost more than running them all.
//
// A regex whose literals come early in it fails quickly by itself. But `(a+)+needle` can backtrack for ever before it
// misses its literal, so such literals are still looked for first.

import { escapeCharacter } from "../../translate/translator.js";
import type { Candidate, Regex } from "../search/regex.js";
import type { Condition } from "./conditions.js";
import type { LiteralSet } from "./literal-set.js";

export const FEW_REGEXES = 8;
const MAX_EARLY_LEAD = 8;

/** A candidate for any input. */
export function guarded(regex: Regex, condition: Condition): Candidate {
  const late = condition.filter(({ lead }) => lead.max > MAX_EARLY_LEAD);
  if (late.length === 0) return regex;
  const guards = late.map(({ literals }) => guardFor(literals));
  return {
    regex,
    exec: (input, from) => (from > 0 || guards.every((guard) => guard.test(input)) ? regex.exec(input, from) : null),
  };
}

function guardFor({ strings, ignoreCase }: LiteralSet): RegExp {
  // The start of a literal occurs wherever the literal does, and keeps the guard small.
  const starts = strings.map((string) => Array.from(string, (it) => escapeCharacter(it.codePointAt(0)!)).slice(0, 32));
  return new RegExp(starts.map((characters) => characters.join("")).join("|"), ignoreCase ? "iu" : "u");
}

// A file of token rules: EntityRuler's JSON Lines, or one JSON array.

import { compose } from "../rules/tokens/compose.js";
import type { Rule } from "../rules/types.js";
import { readJsonObjects } from "./json-values.js";
import { FormatError } from "./lines.js";

export interface LocatedRule {
  /** Not checked yet: `RuleMatcher` does that. */
  rule: Rule;
  /** Where the rule opens, counted from 1. */
  line: number;
}

const RULE_FORMS = 'A rule is {"pattern": […]} or {"query": "…"}.';

/** Throws a `FormatError` if the JSON is malformed. */
export function readRules(text: string): LocatedRule[] {
  try {
    return readJsonObjects(text).map(({ value, line }) => ({ rule: composeRule(value), line }));
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(`${error.reason} ${RULE_FORMS}`, error.line) : error;
  }
}

/** A rule is composed, as the text will be. Its `data` is the user's own, and comes back as it was written. */
function composeRule({ data, ...rule }: Rule): Rule {
  return data === undefined ? compose(rule) : { ...compose(rule), data };
}

// Rules from files and from the command line, each with the place that a message about it should name.

import { readJsonObjects } from "../../formats/json-values.js";
import { FormatError } from "../../formats/lines.js";
import { RuleError } from "../../rules/errors.js";
import type { Rule } from "../../rules/types.js";
import { readTextFile } from "../../decode/decode-file.js";
import { fileError, located } from "../output/messages.js";
import { terminalSafe } from "../output/safe-text.js";
import { compose } from "./compose.js";

export interface PlacedRule {
  rule: Rule;
  path: string;
  line?: number;
}

const RULE_FORMS = 'A rule is {"pattern": […]} or {"query": "…"}.';

export async function readRuleFile(path: string, encoding?: string): Promise<PlacedRule[]> {
  const text = await readTextFile(path, { encoding });
  try {
    return readJsonObjects(text).map(({ value, line }) => ({ rule: compose(value), path, line }));
  } catch (error) {
    throw error instanceof FormatError ? fileError(path, error.line, `${error.reason} ${RULE_FORMS}`) : error;
  }
}

export function placeQueries(queries: readonly string[]): PlacedRule[] {
  return queries.map((query, index) => ({
    rule: { query: compose(query) },
    path: queries.length > 1 ? `query ${index + 1}` : "query",
  }));
}

export function placeOf({ path, line }: PlacedRule): string {
  return line === undefined ? path : `${path}:${line}`;
}

/** Runs `compile`, and turns a RuleError into one that names the rule's file, line and key. */
export function withRulePlaces<T>(placed: readonly PlacedRule[], compile: (rules: Rule[]) => T): T {
  try {
    return compile(placed.map(({ rule }) => rule));
  } catch (error) {
    if (!(error instanceof RuleError) || error.ruleIndex === undefined) throw error;
    const { path, line } = placed[error.ruleIndex];
    const key = error.key === undefined || line === undefined ? "" : `${error.key}: `;
    // Only the excerpt of a query has line ends of its own.
    const [reason, ...excerpt] = error.position ? error.reason.split("\n") : [error.reason];
    throw new Error([located(path, line, key + reason), ...excerpt].map(terminalSafe).join("\n"));
  }
}

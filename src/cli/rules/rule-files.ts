// Rules from files and from the command line, each with the place that a message about it should name.

import { readTextFile } from "../input/lists.js";
import { FormatError } from "../../formats/lines.js";
import { readRules } from "../../formats/rule-file.js";
import { RuleError } from "../../rules/errors.js";
import { compose } from "../../rules/tokens/compose.js";
import type { Rule } from "../../rules/types.js";
import { fileError, located } from "../output/messages.js";
import { terminalSafe } from "../output/safe-text.js";

export interface PlacedRule {
  rule: Rule;
  path: string;
  line?: number;
  /** Its place among the file's rules, counted from 1. It is given only if another rule opens on the same line. */
  ordinal?: number;
}

export async function readRuleFile(path: string, encoding?: string): Promise<PlacedRule[]> {
  const text = await readTextFile(path, { encoding });
  try {
    return readRules(text).map(({ rule, line }, index, all) => {
      const sharesLine = all[index - 1]?.line === line || all[index + 1]?.line === line;
      return { rule, path, line, ordinal: sharesLine ? index + 1 : undefined };
    });
  } catch (error) {
    throw error instanceof FormatError ? fileError(path, error.line, error.reason) : error;
  }
}

export function placeQueries(queries: readonly string[]): PlacedRule[] {
  return queries.map((query, index) => ({
    rule: { query: compose(query) },
    path: queries.length > 1 ? `query ${index + 1}` : "query",
  }));
}

export function placeOf({ path, line, ordinal }: PlacedRule): string {
  if (line === undefined) return path;
  return ordinal === undefined ? `${path}:${line}` : `${path}:${line}, rule ${ordinal}`;
}

/** Runs `compile`, and turns a RuleError into one that names the rule's file, line and key. */
export function withRulePlaces<T>(placed: readonly PlacedRule[], compile: (rules: Rule[]) => T): T {
  try {
    return compile(placed.map(({ rule }) => rule));
  } catch (error) {
    if (!(error instanceof RuleError) || error.ruleIndex === undefined) throw error;
    const { path, line, ordinal } = placed[error.ruleIndex];
    const which = ordinal === undefined ? "" : `rule ${ordinal}: `;
    const key = error.key === undefined || line === undefined ? "" : `${error.key}: `;
    // Only the excerpt of a query has line ends of its own.
    const [reason, ...excerpt] = error.position ? error.reason.split("\n") : [error.reason];
    throw new Error([located(path, line, which + key + reason), ...excerpt].map(terminalSafe).join("\n"));
  }
}

// A rule as a path through the trie of all rules. A repeat, a choice or a lookaround stays one step, written as in a
// query, which is easier to read than the nodes that it expands into.

import { patternKey } from "../machine/automaton.js";
import type { RulePattern } from "../syntax.js";
import { conditionKey } from "./contradictions.js";
import { printPattern } from "./print.js";

export interface TrieStep {
  /** Equal for two steps only if they match the same spans. */
  key: string;
  /** The step for a person to read. It cuts long lists short, so it cannot serve as the key. */
  label: string;
}

/** Captures do not change what matches, so they make no step. */
export function stepsOf(pattern: RulePattern): TrieStep[] {
  if (pattern.kind === "capture") return stepsOf(pattern.body);
  if (pattern.kind === "sequence") return pattern.items.flatMap(stepsOf);
  return [{ key: patternKey(pattern, ({ condition }) => conditionKey(condition)), label: printPattern(pattern) }];
}

// Token rules as the multi-attribute machine's trie. A repeat, a choice or a lookaround stays one edge, written as in
// a query, which is easier to read than the states that it unfolds into.

import { conditionKey } from "../rules/diagnostics/contradictions.js";
import { printPattern } from "../rules/diagnostics/print.js";
import { patternKey } from "../rules/machine/automaton.js";
import type { Pattern } from "../rules/syntax.js";
import type { Drawing } from "./dot.js";

export function drawRules(rules: { name: string; pattern: Pattern }[]): Drawing {
  const drawing: Drawing = {
    caption: ["Token rules", "The start is always active, and a token follows every edge that it satisfies"],
    direction: "right",
    nodes: [{ id: 0, lines: ["start"], role: "plain" }],
    edges: [],
  };
  const targets = new Map<string, number>();

  function follow(from: number, step: Pattern): number {
    // The printed form will not do as a key: it cuts long lists short.
    const key = `${from} ${patternKey(step, ({ condition }) => conditionKey(condition))}`;
    if (!targets.has(key)) {
      const to = drawing.nodes.length;
      drawing.nodes.push({ id: to, lines: [String(to)], role: "plain" });
      drawing.edges.push({ from, to, role: "main", label: printPattern(step) });
      targets.set(key, to);
    }
    return targets.get(key)!;
  }

  for (const { name, pattern } of rules) {
    const end = drawing.nodes[stepsOf(pattern).reduce(follow, 0)];
    end.role = "match";
    if (!end.lines.includes(name, 1)) end.lines.push(name);
  }
  return drawing;
}

/** Captures do not change what matches, so the machine has none. */
function stepsOf(pattern: Pattern): Pattern[] {
  if (pattern.kind === "capture") return stepsOf(pattern.body);
  return pattern.kind === "sequence" ? pattern.items.flatMap(stepsOf) : [pattern];
}

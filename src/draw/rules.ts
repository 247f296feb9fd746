// Token rules as the multi-attribute machine's trie.

import type { RuleCore } from "../rules/core.js";
import type { TrieStep } from "../rules/diagnostics/steps.js";
import type { Drawing } from "./dot.js";

export function drawRules(rules: RuleCore): Drawing {
  const drawing: Drawing = {
    caption: ["Token rules", "The start is always active, and a token follows every edge that it satisfies"],
    direction: "right",
    nodes: [{ id: 0, lines: ["start"], role: "plain" }],
    edges: [],
  };
  const targets = new Map<string, number>();

  function follow(from: number, step: TrieStep): number {
    const key = `${from} ${step.key}`;
    if (!targets.has(key)) {
      const to = drawing.nodes.length;
      drawing.nodes.push({ id: to, lines: [String(to)], role: "plain" });
      drawing.edges.push({ from, to, role: "main", label: step.label });
      targets.set(key, to);
    }
    return targets.get(key)!;
  }

  for (const [ruleIndex, label] of rules.labels.entries()) {
    const name = label ?? `rule ${ruleIndex}`;
    const end = drawing.nodes[rules.stepsOf(ruleIndex).reduce(follow, 0)];
    end.role = "match";
    if (!end.lines.includes(name, 1)) end.lines.push(name);
  }
  return drawing;
}

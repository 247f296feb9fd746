// The cover graph of a lattice, top first, with PMatch's spanning tree picked out.

import type { Attribute } from "../reference/context.js";
import type { LatticeTree } from "../reference/index.js";
import { type Drawing, type DrawingEdge, type DrawingNode, listPatterns, showSymbol } from "./dot.js";

export function drawLattice({ patterns, concepts, tree }: LatticeTree): Drawing {
  return {
    caption: ["Pattern lattice", "Solid: what PMatch tests, as position:symbol"],
    direction: "down",
    nodes: concepts.map(({ extent, intent, ownObjects }, id): DrawingNode => {
      if (extent.length === 0) return { id, lines: ["⊥"], role: "dead" };
      const lines = [showIntent(intent), ...listPatterns(patterns, ownObjects)];
      return { id, lines, role: ownObjects.length > 0 ? "match" : "plain" };
    }),
    edges: concepts.flatMap(({ children }, from) =>
      children.map((to): DrawingEdge => {
        if (!tree[from].children.includes(to)) return { from, to, role: "aside" };
        return { from, to, role: "main", label: tree[to].tests.map(showAttribute).join(" ") };
      }),
    ),
  };
}

/** An intent as a pattern with gaps: (1, a) and (4, c) are "a · · c". */
export function showIntent(intent: Attribute[]): string {
  const slots: string[] = [];
  for (const [position, symbol] of intent) slots[position - 1] = showSymbol(symbol);
  return Array.from(slots, (symbol) => symbol ?? "·").join(" ") || "⊤";
}

function showAttribute([position, symbol]: Attribute): string {
  return `${position}:${showSymbol(symbol)}`;
}

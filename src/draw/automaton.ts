// The two automata, which have the same shape: a trie from left to right, and failure links across it.

import type { AhoCorasickMachine, LatticeAutomaton } from "../reference/index.js";
import { type Drawing, type DrawingEdge, listPatterns, showSymbol } from "./dot.js";
import { showIntent } from "./lattice.js";

const LEGEND = "Dashed: failure links (those to the start are left out)";

export function drawAhoCorasick({ patterns, states }: AhoCorasickMachine): Drawing {
  return {
    caption: ["Aho-Corasick automaton", LEGEND],
    direction: "right",
    nodes: states.map(({ output }, id) => ({
      id,
      lines: [String(id), ...listPatterns(patterns, output)],
      role: output.length > 0 ? "match" : "plain",
    })),
    edges: states.flatMap((state, from) => edgesOf(from, Object.entries(state.goto), state.failure)),
  };
}

export function drawLatticeAutomaton({ patterns, concepts, states }: LatticeAutomaton): Drawing {
  return {
    caption: ["Lattice automaton: a state is a concept and a depth", LEGEND],
    direction: "right",
    nodes: states.map(({ concept, depth, output }, id) => ({
      id,
      lines: [showIntent(concepts[concept].intent), `depth ${depth}`, ...listPatterns(patterns, output)],
      role: output.length > 0 ? "match" : "plain",
    })),
    edges: states.flatMap(({ next, depth, failure }, from) => {
      const deeper = Object.entries(next).filter(([, to]) => states[to].depth > depth);
      return edgesOf(from, deeper, failure);
    }),
  };
}

function edgesOf(from: number, moves: [symbol: string, to: number][], failure: number): DrawingEdge[] {
  const edges = moves.map(([symbol, to]): DrawingEdge => ({ from, to, role: "main", label: showSymbol(symbol) }));
  if (failure !== 0) edges.push({ from, to: failure, role: "failure" });
  return edges;
}

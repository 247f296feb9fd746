// The algorithms that can be stepped through: how each is built and drawn, and how its steps are put into words.

import { drawAhoCorasick, drawLatticeAutomaton } from "../../src/draw/automaton.js";
import type { Drawing } from "../../src/draw/dot.js";
import { drawFingerprints, showFingerprint } from "../../src/draw/fingerprint.js";
import { drawLattice } from "../../src/draw/lattice.js";
import * as reference from "../../src/reference/index.js";
import { plural } from "../ui/format.js";

/** A lattice this large is refused before it is all built. */
const MAX_CONCEPTS = 2000;

export interface Built {
  drawing: Drawing;
  trace(text: string): reference.Step[];
  /** One sentence on what happened at a step, which read `symbol`. */
  narrate(step: reference.Step, symbol: string): string;
}

export interface Method {
  /** The function of hayrake/reference, and its options. */
  name: keyof typeof reference;
  options?: object;
  build(patterns: string[]): Built;
}

function fingerprintMethod(name: "summedFingerprint" | "splicedFingerprint", options?: { every: number }): Method {
  return {
    name,
    options,
    build(patterns) {
      const { structure, trace } = reference[name](patterns, options);
      const narrate: Built["narrate"] = ({ fingerprint, visited, active }) => {
        const opening = `The fingerprint here is ${showFingerprint(structure.method, fingerprint!)}`;
        if (active.length === 0)
          return `${opening}, and ${plural(visited.length, "comparison")} showed that it is absent.`;
        return `${opening}, which is in the index${active.length === 1 ? ", but no pattern begins here" : ""}.`;
      };
      return { drawing: drawFingerprints(structure), trace, narrate };
    },
  };
}

export const methods = {
  lattice: {
    name: "pmatch",
    options: { wildcard: "?" },
    build(patterns) {
      const { structure, trace } = reference.pmatch(patterns, { wildcard: "?", maxConcepts: MAX_CONCEPTS });
      const narrate: Built["narrate"] = ({ visited, active }, symbol) =>
        `With ${symbol} as position 1, PMatch tested ${plural(visited.length, "concept")}, and ${active.length} held.`;
      return { drawing: drawLattice(structure), trace, narrate };
    },
  },
  automaton: {
    name: "ahoCorasick",
    build(patterns) {
      const { structure, trace } = reference.ahoCorasick(patterns);
      const narrate: Built["narrate"] = ({ visited: [from, ...fallbacks], active: [to] }, symbol) => {
        const detour = fallbacks.length > 0 ? ` fell back to ${fallbacks.join(", then ")}, and` : "";
        return `In state ${from}, the machine read ${symbol},${detour} ${to === 0 ? "stayed at the start" : `went to state ${to}`}.`;
      };
      return { drawing: drawAhoCorasick(structure), trace, narrate };
    },
  },
  latticeAutomaton: {
    name: "latticeAutomaton",
    build(patterns) {
      const { structure, trace } = reference.latticeAutomaton(patterns);
      const narrate: Built["narrate"] = ({ active: [state] }, symbol) => {
        const { concept, depth } = structure.states[state];
        const agreeing = plural(structure.concepts[concept].extent.length, "pattern");
        return `After ${symbol}, ${depth === 0 ? "no pattern is under way" : `the depth is ${depth}, with ${agreeing} under way`}.`;
      };
      return { drawing: drawLatticeAutomaton(structure), trace, narrate };
    },
  },
  sum: fingerprintMethod("summedFingerprint"),
  oddSum: fingerprintMethod("summedFingerprint", { every: 2 }),
  splice: fingerprintMethod("splicedFingerprint"),
} satisfies Record<string, Method>;

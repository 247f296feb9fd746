// The lattice automaton of Venter, Watson and Kourie (sections 4 and 5), which reads each symbol once.
//
// As printed it both misses and invents matches. Here a state is a concept and a depth: the patterns that agree with
// the last `depth` symbols. Reading x narrows them to those with x at the next position, which is the meet of the
// concept with the attribute (depth + 1, x). If none is left, the state does what its failure state does.
//
// Each prefix of a pattern has exactly one state, so this is the Aho-Corasick DFA. It needs neither the augmentation
// nor the full lattice: k patterns lead to fewer than 2k concepts.

import { type Algorithm, defineAlgorithm } from "./algorithm.js";
import { type Attribute, type Context, positionContext, sharedAttributes } from "./context.js";
import { groupBy } from "../group.js";
import { spellCharacters } from "./input.js";

const MAX_TRANSITIONS = 20_000_000;

export interface LatticeState {
  concept: number;
  depth: number;
  failure: number;
  /** The next state for each character. One that is absent leads to state 0. */
  next: Record<string, number>;
  /** The patterns that end here, longest first. */
  output: number[];
}

/** What `latticeAutomaton` builds. */
export interface LatticeAutomaton {
  patterns: string[];
  /** Only the concepts that a state uses. */
  concepts: { extent: number[]; intent: Attribute[] }[];
  /** State 0 is the start: the top concept at depth 0. */
  states: LatticeState[];
}

/**
 * Builds a DFA whose states are concepts of the pattern lattice. It reads each character once.
 *
 * @example
 * latticeAutomaton(["abc", "aabc"]).search("aabc"); // "aabc" at 0 to 4, and "abc" at 1 to 4
 */
export function latticeAutomaton(list: Iterable<string>): Algorithm<LatticeAutomaton> {
  const context = positionContext(list);
  const automaton = buildAutomaton(context);
  const { states } = automaton;

  return defineAlgorithm(automaton, spellCharacters, (text, recorder) => {
    let state = 0;
    for (let at = 0; at < text.length; at++) {
      recorder.step(at);
      recorder.visit(state);
      state = states[state].next[text[at]] ?? 0;
      recorder.activate(state);
      for (const pattern of states[state].output)
        recorder.emit(pattern, at + 1 - context.incidence[pattern].length, at + 1);
    }
  });
}

function buildAutomaton(context: Context): LatticeAutomaton {
  const spellings = context.objects.map((pattern) => [...pattern]);
  const concepts: LatticeAutomaton["concepts"] = [];

  function addConcept(extent: number[]): number {
    const intent = sharedAttributes(context, extent).map((attribute) => context.attributes[attribute]);
    return concepts.push({ extent, intent }) - 1;
  }

  const states: LatticeState[] = [
    { concept: addConcept([...spellings.keys()]), depth: 0, failure: 0, next: {}, output: [] },
  ];
  let transitionCount = 0;
  // The list grows as it is walked, so states come breadth first, and a failure state is complete when it is used.
  for (const state of states) {
    const { extent } = concepts[state.concept];
    state.next = { ...states[state.failure].next };
    const meets = groupBy(extent, (pattern) => spellings[pattern][state.depth]);
    for (const symbol of [...meets.keys()].sort()) {
      const narrowed = meets.get(symbol)!;
      const depth = state.depth + 1;
      const failure = state.next[symbol] ?? 0;
      const concept = narrowed.length === extent.length ? state.concept : addConcept(narrowed);
      const output = narrowed.filter((pattern) => spellings[pattern].length === depth).concat(states[failure].output);
      state.next[symbol] = states.push({ concept, depth, failure, next: {}, output }) - 1;
    }
    transitionCount += Object.keys(state.next).length;
    if (transitionCount > MAX_TRANSITIONS)
      throw new RangeError(
        `The automaton has more than ${MAX_TRANSITIONS} transitions, the limit. Use fewer patterns, or ahoCorasick.`,
      );
  }
  return { patterns: context.objects, concepts, states };
}

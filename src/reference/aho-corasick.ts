// Aho and Corasick's machine, as section 2 of Ando, Shishibori and Aoe restates it. The patterns form a trie (goto).
// Where the trie has no edge, the machine falls back to the longest suffix of its path that is also a path (failure).

import { type Algorithm, defineAlgorithm } from "./algorithm.js";
import { checkPatterns, spellCharacters } from "./input.js";

export interface AhoCorasickState {
  /** The next state for each character that continues a pattern. */
  goto: Record<string, number>;
  failure: number;
  /** The patterns that end here, longest first. */
  output: number[];
}

/** What `ahoCorasick` builds. */
export interface AhoCorasickMachine {
  patterns: string[];
  /** State 0 is the start. */
  states: AhoCorasickState[];
}

/**
 * Builds Aho and Corasick's machine, with its goto, failure and output functions.
 *
 * @example
 * ahoCorasick(["he", "she"]).search("she"); // "she" at 0 to 3, and "he" at 1 to 3
 */
export function ahoCorasick(list: Iterable<string>): Algorithm<AhoCorasickMachine> {
  const patterns = checkPatterns(list);
  const lengths = patterns.map((pattern) => [...pattern].length);
  const states = buildGoto(patterns);
  addFailures(states);

  return defineAlgorithm({ patterns, states }, spellCharacters, (text, recorder) => {
    let state = 0;
    for (let at = 0; at < text.length; at++) {
      recorder.step(at);
      recorder.visit(state);
      while (state !== 0 && states[state].goto[text[at]] === undefined) {
        state = states[state].failure;
        recorder.visit(state);
      }
      state = states[state].goto[text[at]] ?? 0;
      recorder.activate(state);
      for (const pattern of states[state].output) recorder.emit(pattern, at + 1 - lengths[pattern], at + 1);
    }
  });
}

function buildGoto(patterns: string[]): AhoCorasickState[] {
  const states: AhoCorasickState[] = [{ goto: {}, failure: 0, output: [] }];
  for (const [patternIndex, pattern] of patterns.entries()) {
    let state = 0;
    for (const symbol of pattern)
      state = states[state].goto[symbol] ??= states.push({ goto: {}, failure: 0, output: [] }) - 1;
    states[state].output.push(patternIndex);
  }
  return states;
}

/** Breadth first, so that a state's failure, which is shallower, is complete before it is used. */
function addFailures(states: AhoCorasickState[]): void {
  const queue = Object.values(states[0].goto);
  for (const parent of queue) {
    for (const [symbol, child] of Object.entries(states[parent].goto)) {
      let fallback = states[parent].failure;
      while (fallback !== 0 && states[fallback].goto[symbol] === undefined) fallback = states[fallback].failure;
      const failure = states[fallback].goto[symbol] ?? 0;
      states[child].failure = failure;
      states[child].output = states[child].output.concat(states[failure].output);
      queue.push(child);
    }
  }
}

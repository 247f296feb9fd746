// Walks a phrase index along every way to read the words from one start on, and lists the patterns that it reaches.

import { CONTINUES, NO_PATTERN, type PhraseIndex, ROOT } from "../build/phrase-index.js";
import { Frontier, type StateSet } from "./frontier.js";
import { BREAK, type TextWords } from "./text-words.js";

const frontier = /* @__PURE__ */ new Frontier();

/** A quick test, which most starts fail: do the first two words begin a pattern? It passes whatever is not that simple. */
export function mayBeginPhrase(phrases: readonly PhraseIndex[], words: TextWords, start: number): boolean {
  const { readings, links } = words;
  const { openings, joins } = readings[start];
  if (joins.length > 0 || links[start] >= 0) return true;
  if (openings.length === 0) return false;
  if (links[start] === BREAK) return words.isOpenAfter(start);
  const next = readings[start + 1];
  if (next.joins.length > 0 || links[start + 1] >= 0 || (next.mayBeHead && words.isOpenAfter(start + 1))) return true;

  const { near } = next;
  for (let at = 0; at < openings.length; at += 2) {
    const index = phrases[openings[at]];
    for (let pair = 0; pair < near.length; pair += 2)
      if (index.nodeOf(index.extend(openings[at + 1], near[pair])) !== 0) return true;
  }
  return false;
}

/**
 * Adds to `reached` the first pattern of each node that has any.
 * Returns false if words that are yet to be read could lead to more.
 */
export function walkPhrases(index: PhraseIndex, words: TextWords, start: number, reached: StateSet): boolean {
  frontier.begin(ROOT);
  // At its longest, each word of a pattern is split in two.
  for (let at = start; at < start + 2 * index.depth; at++) {
    const { near, joins, mayBeHead } = words.readings[at];
    const link = words.links[at];
    const { here, next, afterNext } = frontier;
    for (let item = 0; item < here.count; item++) {
      const state = here.states[item];
      for (let pair = 0; pair < near.length; pair += 2) visit(index, index.extend(state, near[pair]), next, reached);
      for (let pair = 0; pair < joins.length; pair += 2)
        visit(index, index.extend(index.extend(state, joins[pair]), joins[pair + 1]), next, reached);
      if (link >= 0) visit(index, index.extend(state, link), afterNext, reached);
    }
    if (link === BREAK) return !(words.isOpenAfter(at) && (next.count > 0 || (mayBeHead && here.count > 0)));
    if (!frontier.advance()) break;
  }
  return true;
}

function visit(index: PhraseIndex, state: number, states: StateSet, reached: StateSet): void {
  const node = index.nodeOf(state);
  if (node === 0) return;
  if (node & CONTINUES) states.add(state, 0);
  const pattern = index.firstPatternOf(node);
  if (pattern !== NO_PATTERN) reached.add(pattern, 0);
}

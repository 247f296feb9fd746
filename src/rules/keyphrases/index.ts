// Keyword extraction, the application that Ando, Shishibori and Aoe give for their machine: rules over parts of
// speech propose phrases, and a score ranks them.

import { checkList } from "../../validate.js";
import type { Token } from "../types.js";
import { Candidates } from "./candidates.js";
import { rank, scorePhrases } from "./scores.js";

export { keyphraseRules } from "./rules.js";

/** A phrase that `findKeyphrases` proposes. */
export interface Keyphrase {
  /** As it is first written. */
  phrase: string;
  /** 1 for the best phrase, and less for the others. */
  score: number;
  /** Each occurrence, in token offsets. */
  spans: [start: number, end: number][];
}

/** The key phrases of tagged English tokens, best first. Forms of one phrase, such as its plural, count together. */
export function findKeyphrases(tokens: Iterable<object>): Keyphrase[] {
  checkList("tokens", tokens);
  const candidates = new Candidates();
  candidates.add([...tokens] as Token[]);
  return rank(scorePhrases(candidates)).map(({ phrase, score, spans }) => ({ phrase, score, spans }));
}

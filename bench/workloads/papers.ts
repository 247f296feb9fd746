// The material for the experiment on the papers' methods. The words have 8 letters or more, as in the fingerprint
// paper's tables 2 and 3, so that taking every second byte leaves four.

import { Random } from "../../support/random.js";
import { englishWords, speeches } from "./corpora.js";

export const MIN_WORD_LENGTH = 8;
export const TEXT_LENGTH = 200_000;

export function papersMaterial(wordCount: number): { patterns: string[]; text: string } {
  const patterns = new Random(wordCount).sample(englishWords(MIN_WORD_LENGTH), wordCount);
  // ASCII only, so that every method reads the same number of symbols.
  const text = speeches()
    .slice(0, TEXT_LENGTH)
    .replace(/[^\n -~]/g, " ");
  return { patterns, text };
}

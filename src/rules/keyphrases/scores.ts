// Scores the candidates of one document. Tune it only on the training part of Inspec, with `bench/keyphrases.ts --tuning`.
// The constants favour short phrases more than is best there, since authors choose shorter keywords than
// Inspec's indexers do.

import type { Candidate, Candidates } from "./candidates.js";
import { wordKey } from "./word-key.js";

export interface ScoredPhrase extends Pick<Candidate, "phrase" | "spans"> {
  /** Equal for the forms of one phrase, in any document. */
  key: string;
  score: number;
}

/** Below 1, so that each further occurrence adds less. */
const COUNT_EXPONENT = 0.7;
/** A phrase that occurs only once counts half in a text of this many tokens, and less in a longer one. */
const LONG_TEXT_TOKENS = 2000;
/** A phrase gains this share at the very start of the text, and half of it `OPENING_TOKENS` later. */
const OPENING_BONUS = 2;
const OPENING_TOKENS = 30;

/** The weight of a phrase of one, two, three and more words. */
const LENGTH_WEIGHTS = [0.4, 1, 0.8, 0.6];
/** The factors for a single word that is a name or is generic, and for a longer phrase that ends in a generic noun. */
const FACTORS = { name: 1.5, genericWord: 0.2, genericHead: 0.5 };

/** Nouns that a text uses whatever its subject is. */
const GENERIC_NOUNS = new Set(
  `addition approach article author case effect example figure method need note number order paper part problem respect
  result section set study table technique term time type use work year`
    .split(/\s+/)
    .map((text) => wordKey({ text })),
);

/** A phrase gains from recurring, from words that recur in other phrases too, from its form, and from coming early. */
export function scorePhrases({ byKey, tokenCount }: Candidates): ScoredPhrase[] {
  const wordCounts = new Map<string, number>();
  for (const { words, spans } of byKey.values())
    for (const word of words) wordCounts.set(word, (wordCounts.get(word) ?? 0) + spans.length);

  return Array.from(byKey, ([key, candidate]) => {
    const { phrase, words, spans, weight } = candidate;
    const recurrence = weight ** COUNT_EXPONENT / (spans.length > 1 ? 1 : 1 + tokenCount / LONG_TEXT_TOKENS);
    const wordWeight = words.reduce((sum, word) => sum + Math.log2(1 + wordCounts.get(word)!), 0) / words.length;
    const earliness = 1 + (OPENING_BONUS * OPENING_TOKENS) / (OPENING_TOKENS + spans[0][0]);
    return { key, phrase, spans, score: recurrence * Math.sqrt(wordWeight) * weightOfForm(candidate) * earliness };
  });
}

function weightOfForm({ words, spans, capitalized }: Candidate): number {
  const isGeneric = GENERIC_NOUNS.has(words.at(-1)!);
  const weight = LENGTH_WEIGHTS[Math.min(words.length, LENGTH_WEIGHTS.length) - 1];
  if (isGeneric) return weight * (words.length === 1 ? FACTORS.genericWord : FACTORS.genericHead);
  return words.length === 1 && capitalized * 2 >= spans.length ? weight * FACTORS.name : weight;
}

/** Best first, with scores scaled so that the best is 1. */
export function rank<Phrase extends { score: number }>(phrases: readonly Phrase[]): Phrase[] {
  const sorted = phrases.toSorted((a, b) => b.score - a.score);
  return sorted.map((phrase) => ({ ...phrase, score: phrase.score / sorted[0].score }));
}

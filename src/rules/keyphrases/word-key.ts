// Gives the singular and the plural of a word one key. Lemmas alone cannot: a tagger leaves "regexes", "APIs" and the
// words of a title as they are.

import type { Token } from "../types.js";

const MAX_ACRONYM = 5;

/** The key is for comparing, and need not be a word: "cache" and "caches" both give "cach". */
export function wordKey({ text, lemma, pos }: Token): string {
  const word = String(text ?? lemma);
  // The lemma knows "mice" and "indices". But it would part "data" from the "Data" of a title, which is taken for a name.
  const base = pos === "NOUN" && typeof lemma === "string" && !/(?:a|ing)$/i.test(word) ? lemma : word;
  const lower = base.toLowerCase().replaceAll("\xad", "");
  // "HTTPS" is not the plural of "HTTP".
  if (/^\p{Lu}+$/u.test(word) && word.length <= MAX_ACRONYM) return lower;
  return lower
    .replace(/(?<=.[^s])s$/, "")
    .replace(/(?<=..(?:[sxzoi]|[cs]h))e$/, "") // regex|e|s, cach|e|s, cooki|e|s
    .replace(/(?<=...[aiu])s$/, "") // "statuses" has come as far as "status", and "status" went one step further.
    .replace(/(?<=.[^aeiou])y$/, "i");
}

import { describe } from "../../validate.js";
import type { Token, Tokenizer } from "../types.js";

export type Word = Token & { text: string };

/** A letter beside a mark or a digit. Only there does it matter to a tokenizer whether the letter is a capital. */
const MIXED = /\p{L}[^\p{L}\p{M}\s]|[^\p{L}\p{M}\s]\p{L}/u;

/** Splits a phrase with the user's tokenizer, and checks what that returns. */
export function splitPhrase(phrase: string, tokenizer: Tokenizer): Word[] {
  const words: unknown = tokenizer(phrase);
  if (!Array.isArray(words)) throw new TypeError(`options.tokenizer must return an array, not ${describe(words)}.`);
  return words.map((word: string | Token | undefined) => {
    if (typeof word === "string") return { text: word };
    if (typeof word?.text === "string") return word as Word;
    throw new TypeError(`options.tokenizer must return strings or tokens with a text, not ${describe(word)}.`);
  });
}

/**
 * Where a tokenizer cuts may depend on case: "Inc." is one token, and "INC." is two. For each stretch of `phrase` between
 * spaces, this gives every way in which its usual spellings are split. It gives undefined if case changes nothing.
 */
export function splitInAnyCase(phrase: string, tokenizer: Tokenizer): Word[][][] | undefined {
  if (!MIXED.test(phrase)) return undefined;
  try {
    const parts = phrase
      .trim()
      .split(/\s+/)
      .map((part) => splitsOf(part, tokenizer));
    return parts.some((splits) => splits.length > 1) ? parts : undefined;
  } catch {
    // A tokenizer may be a table of the phrases as they are written, split beforehand by another program.
    return undefined;
  }
}

function splitsOf(part: string, tokenizer: Tokenizer): Word[][] {
  const lower = part.toLowerCase();
  const spellings = MIXED.test(part) ? new Set([part, lower, capitalize(lower), part.toUpperCase()]) : [part];
  const splits = new Map<string, Word[]>();
  for (const spelling of spellings) {
    // The capitals of "ß" are "SS", which is another word to LOWER.
    if (spelling.toLowerCase() !== lower) continue;
    const words = splitPhrase(spelling, tokenizer);
    const key = words.map(({ text }) => text.toLowerCase()).join(" ");
    if (!splits.has(key)) splits.set(key, words);
  }
  return [...splits.values()];
}

/** Gives each run of letters a capital, as in "Ph.D.", but not after an apostrophe or a digit. */
export function capitalize(text: string): string {
  return text.replace(/(?<![\p{L}\p{N}'’])\p{L}/gu, (letter) => letter.toUpperCase());
}

import { describe } from "../../validate.js";
import type { Token, Tokenizer } from "../types.js";

/** Splits a phrase with the user's tokenizer, and checks what that returns. */
export function splitPhrase(phrase: string, tokenizer: Tokenizer): (Token & { text: string })[] {
  const words: unknown = tokenizer(phrase);
  if (!Array.isArray(words)) throw new TypeError(`options.tokenizer must return an array, not ${describe(words)}.`);
  return words.map((word: string | Token | undefined) => {
    if (typeof word === "string") return { text: word };
    if (typeof word?.text === "string") return word as Token & { text: string };
    throw new TypeError(`options.tokenizer must return strings or tokens with a text, not ${describe(word)}.`);
  });
}

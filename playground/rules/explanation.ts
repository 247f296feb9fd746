// "Why no match?": the words around a rule's best attempt, and what stopped it.

import type { RuleMatcher, TextToken } from "../../src/rules/index.js";
import { shorten } from "../ui/format.js";

const CONTEXT_TOKENS = 3;

export interface Explanation {
  /** Four pieces of the text, in order. */
  before: string;
  taken: string;
  refused: string;
  after: string;
  message: string;
}

export function explainRule(
  matcher: RuleMatcher,
  ruleIndex: number,
  tokens: TextToken[],
  isShown: boolean,
): Explanation {
  const { matched, start, end, message } = matcher.explain(ruleIndex, tokens);
  const words = (from: number, to: number): string =>
    shorten(
      tokens
        .slice(Math.max(0, from), to)
        .map(({ text }) => text)
        .join(" "),
      200,
    );
  const resumes = matched ? end : end + 1;
  return {
    before: words(start - CONTEXT_TOKENS, start),
    taken: words(start, end),
    refused: words(end, resumes),
    after: words(resumes, resumes + CONTEXT_TOKENS),
    message: matched && !isShown ? `${message} An overlapping match was chosen instead.` : message,
  };
}

// Gathers the phrases that the rules propose in one document. It keeps no tokens, so a long text can come in parts.

import { RuleMatcher } from "../matcher.js";
import { spell } from "../tokens/spell.js";
import type { Token } from "../types.js";
import { keyphraseRules } from "./rules.js";
import { wordKey } from "./word-key.js";

/** All the forms of one phrase. */
export interface Candidate {
  /** As it is first written. */
  phrase: string;
  /** The key of each word. */
  words: string[];
  /** Each occurrence, in token offsets from the start of the document. */
  spans: [start: number, end: number][];
  /** The occurrences, counted by `weightAfter`. */
  weight: number;
  /** How many have a capital letter that the start of a sentence does not explain. */
  capitalized: number;
}

const JOINER = /^(?:[-‐‑&]|of|the)$/i;

let matcher: RuleMatcher | undefined;

export class Candidates {
  /** By the keys of their words, in the order in which they first occur. */
  readonly byKey = new Map<string, Candidate>();
  tokenCount = 0;

  /** Takes the next whole sentences. Each is matched by itself, so that a heading does not run into the line below. */
  add(tokens: readonly Token[]): void {
    matcher ??= new RuleMatcher(keyphraseRules, { match: "longest" });
    for (let from = 0, to = 1; from < tokens.length; to++) {
      if (to < tokens.length && tokens[to]?.isSentStart !== true) continue;
      const sentence = tokens.slice(from, to);
      for (const { start, end } of matcher.findAll(sentence)) this.#addOccurrence(sentence, start, end);
      this.tokenCount += sentence.length;
      from = to;
    }
  }

  #addOccurrence(sentence: readonly Token[], start: number, end: number): void {
    const tokens = sentence.slice(start, end);
    const words = tokens.filter(({ text }) => !JOINER.test(String(text))).map(wordKey);
    const key = words.join(" ");
    const written = spell(tokens).trimEnd();
    const candidate = this.byKey.get(key) ?? { phrase: written, words, spans: [], weight: 0, capitalized: 0 };
    this.byKey.set(key, candidate);
    candidate.spans.push([this.tokenCount + start, this.tokenCount + end]);
    candidate.weight += weightAfter(sentence[start - 1], words.length);
    if (/\p{Lu}/u.test(start === 0 ? written.slice(1) : written)) candidate.capitalized++;
  }
}

/** What one occurrence counts, by the token before it. */
function weightAfter(previous: Token | undefined, wordCount: number): number {
  // A word after a number is mostly a unit: "20 ms".
  if (wordCount === 1 && /^\d/.test(String(previous?.text))) return 0.1;
  // The subject of a text is more often named without a determiner: "we study machine learning".
  return previous?.pos === "DET" ? 0.7 : 1;
}

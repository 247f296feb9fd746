// Keyword extraction, the application that Ando, Shishibori and Aoe give for their machine: rules over parts of
// speech propose phrases, and a score ranks them.

import { checkList } from "../validate.js";
import { RuleMatcher } from "./matcher.js";
import { spell } from "./tokens/spell.js";
import type { Rule, Token } from "./types.js";

/** A phrase that `findKeyphrases` proposes. */
export interface Keyphrase {
  /** As it is first written. */
  phrase: string;
  /** 1 for the best phrase, and less for the others. */
  score: number;
  /** Each occurrence, in token offsets. */
  spans: [start: number, end: number][];
}

const WORDLIKE = String.raw`text="\p{L}.+" & !like_url & !like_email & !is_stop`;
const VAGUE_NOUNS = "thing|way|lot|kind|sort|type|bit|part|number|example|fact|time|today|yesterday|tomorrow|people";
const VAGUE_ADJECTIVES = "good|bad|great|new|old|first|last|next|certain|different|whole|able|such|little|big";
const NOUN = `[pos="NOUN|PROPN" & ${WORDLIKE}]`;
const HEAD = `[pos="NOUN|PROPN" & ${WORDLIKE} & lemma!="${VAGUE_NOUNS}"%c]`;
const NAME = `[pos="PROPN" & ${WORDLIKE}]`;
const ADJECTIVE = `[pos="ADJ" & ${WORDLIKE} & lemma!="${VAGUE_ADJECTIVES}"%c]`;
const HYPHENATED = `(([is_alpha & !spaceAfter] ["-" & !spaceAfter]){1,3} [is_alpha])`;

/** English noun phrases without their determiners. They need `pos`, and do better with `lemma`. */
export const keyphraseRules: readonly Rule[] = [
  { label: "TERM", query: `(${ADJECTIVE} | ${HYPHENATED}){0,2} ${NOUN}{0,3} ${HEAD}` },
  { label: "NAME", query: `${NAME}{1,5}` },
  { label: "NAME", query: `${NAME}{1,3} "of|&" "the"? ${NAME}{1,3}` },
];

/** How much more a phrase counts at the very start of the text than at its end. */
const OPENING_BONUS = 0.5;

let matcher: RuleMatcher | undefined;

/** The key phrases of tagged English tokens, best first. Forms of one phrase, such as its plural, count together. */
export function findKeyphrases(tokens: Iterable<object>): Keyphrase[] {
  checkList("tokens", tokens);
  const list = [...tokens] as Token[];
  matcher ??= new RuleMatcher(keyphraseRules, { match: "longest" });

  const candidates = new Map<string, { words: string[]; spans: Keyphrase["spans"] }>();
  const wordCounts = new Map<string, number>();
  for (const [start, end] of findCandidates(matcher, list)) {
    const lemmas = list.slice(start, end).map(({ lemma, text }) => String(lemma ?? text).toLowerCase());
    const words = lemmas.filter((lemma) => !/^(?:-|&|of|the)$/.test(lemma));
    for (const word of words) wordCounts.set(word, (wordCounts.get(word) ?? 0) + 1);
    const key = words.join(" ");
    if (!candidates.has(key)) candidates.set(key, { words, spans: [] });
    candidates.get(key)!.spans.push([start, end]);
  }

  // A phrase gains from recurring, from words that recur in other phrases too, from length, and from coming early.
  const ranked = Array.from(candidates.values(), ({ words, spans }) => {
    const wordWeight = words.reduce((sum, word) => sum + Math.log2(1 + wordCounts.get(word)!), 0);
    const earliness = 1 + OPENING_BONUS * (1 - spans[0][0] / list.length);
    const score = Math.log2(1 + spans.length) * (wordWeight / words.length) * Math.sqrt(Math.min(words.length, 3));
    return { phrase: spell(list.slice(...spans[0])).trimEnd(), score: score * earliness, spans };
  }).sort((a, b) => b.score - a.score);
  return ranked.map((keyphrase) => ({ ...keyphrase, score: keyphrase.score / ranked[0].score }));
}

/** Matches sentence by sentence, so that a heading does not run into the line below it. */
function* findCandidates(rules: RuleMatcher, tokens: Token[]): Generator<[number, number]> {
  for (let from = 0, to = 1; from < tokens.length; to++) {
    if (to < tokens.length && tokens[to]?.isSentStart !== true) continue;
    for (const { start, end } of rules.findAll(tokens.slice(from, to))) yield [from + start, from + end];
    from = to;
  }
}

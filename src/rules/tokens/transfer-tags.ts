// Puts a tagger's tags on the tokens of another tokenizer, by their offsets. The two mostly agree. Where they do not:
//
//   tagger   3/NUM  D/NOUN      e-mails/NOUN
//   tokens   3D/NOUN            e/NOUN  -/PUNCT  mails/NOUN

import type { TextToken } from "../types.js";

export type TaggedWord = {
  text: string;
  pos: string;
  lemma: string;
  tag?: string;
  reading?: string;
};

export type PlacedWord = TaggedWord & { start: number; end: number };

/** Both lists must be in order of start. */
export function transferTags(words: readonly PlacedWord[], tokens: readonly TextToken[]): TextToken[] {
  let first = 0;
  return tokens.map((token) => {
    while (first < words.length && words[first].end <= token.start) first++;
    const parts: TaggedWord[] = [];
    for (let at = first; at < words.length && words[at].start < token.end; at++) parts.push(partIn(token, words[at]));
    const { text, start, end } = token;
    return { ...token, ...(parts.length === 1 ? parts[0] : combine(parts, text)), text, start, end };
  });
}

function partIn(token: TextToken, word: PlacedWord): TaggedWord {
  if (token.start <= word.start && word.end <= token.end) return word;
  const from = Math.max(0, token.start - word.start);
  const text = word.text.slice(from, token.end - word.start);
  // Only the last part is inflected: if "co-workers" has the lemma "co-worker", its part "workers" gets "worker".
  const isLast = word.end <= token.end;
  const inflects = isLast && word.lemma.length > from && word.lemma.startsWith(word.text.slice(0, from).toLowerCase());
  const part = {
    text,
    pos: posOfMark(text) ?? word.pos,
    lemma: inflects ? word.lemma.slice(from) : text.toLowerCase(),
  };
  return word.tag === undefined ? part : { ...part, tag: word.tag };
}

function posOfMark(text: string): string | undefined {
  if (text.trim() === "") return "SPACE";
  if (!/\P{P}/u.test(text)) return "PUNCT";
  if (!/\P{S}/u.test(text)) return "SYM";
  return /\P{N}/u.test(text) ? undefined : "NUM";
}

/** The head gives the part of speech. It is the last part with a letter, or else with a digit. */
function combine(parts: readonly TaggedWord[], text: string): TaggedWord {
  if (parts.length === 0) return { text, pos: posOfMark(text) ?? "X", lemma: text };
  const lastWith = (pattern: RegExp): TaggedWord | undefined => parts.findLast((part) => pattern.test(part.text));
  const head = lastWith(/\p{L}/u) ?? lastWith(/\p{N}/u) ?? parts[0];
  const lemma = parts.map((part) => (part === head ? part.lemma : part.text.toLowerCase())).join("");
  if (!("reading" in head)) return { ...head, lemma };
  const hasReading = parts.every((part) => part.reading !== undefined);
  return { ...head, lemma, reading: hasReading ? parts.map((part) => part.reading).join("") : undefined };
}

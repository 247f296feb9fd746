// Splits text as spaCy's rule-based tokenizer does. The first pass splits each word by itself. It can take apart a
// special case that stands next to an infix, such as the "Dr." of "Doe/Dr.", so a second pass puts those together again.

import { checkChoice, checkString } from "../../../validate.js";
import type { TextToken } from "../../types.js";
import { SPACE } from "../lexical.js";
import { markSentences } from "../tokenize.js";
import { type Affixes, englishAffixes, germanAffixes } from "./affixes.js";
import { englishCases } from "./english.js";
import { germanCases } from "./german.js";
import { type Piece, sharedCases, type SpecialCase } from "./special-cases.js";
import { WordSplitter } from "./word-splitter.js";

export const SPACY_LANGUAGES = ["en", "de"] as const;
type SpacyLanguage = (typeof SPACY_LANGUAGES)[number];

/** The repeat is bounded to keep the regex engine's stack small. */
const SPACE_RUN = new RegExp(`[${SPACE}]{1,1000}`, "gu");
const IS_SPACE = new RegExp(`^[${SPACE}]`, "u");

/** A trie of the token sequences into which the affix rules alone split the special cases. */
interface SequenceNode {
  isCase: boolean;
  next: Map<string, SequenceNode>;
}

class SpacyTokenizer {
  readonly #cases = new Map<string, SpecialCase>();
  readonly #splitter: WordSplitter;
  readonly #sequences: SequenceNode = { isCase: false, next: new Map() };

  constructor(affixes: Affixes, ownCases: SpecialCase[]) {
    for (const straight of [...sharedCases(), ...ownCases]) {
      const curly = straight.map((piece) => ({ ...piece, text: piece.text.replaceAll("'", "’") }));
      for (const pieces of [straight, curly]) this.#cases.set(pieces.map(({ text }) => text).join(""), pieces);
    }
    this.#splitter = new WordSplitter(affixes, this.#cases);

    const byAffixesAlone = new WordSplitter(affixes, new Map());
    for (const word of this.#cases.keys()) {
      if (!byAffixesAlone.hasAffix(word)) continue;
      const pieces: Piece[] = [];
      byAffixesAlone.split(word, pieces);
      this.#addSequence(pieces);
    }
  }

  tokenize(text: string): TextToken[] {
    const tokens = this.#restoreCases(text, this.#splitWords(text));
    // One space after a word belongs to that word. In spaCy, no other white space counts as `SPACY`.
    for (const token of tokens) token.spaceAfter = text[token.end] === " ";
    markSentences(
      text,
      tokens.filter((token) => !IS_SPACE.test(token.text)),
    );
    return tokens;
  }

  #addSequence(pieces: readonly Piece[]): void {
    let node = this.#sequences;
    for (const { text } of pieces) {
      if (!node.next.has(text)) node.next.set(text, { isCase: false, next: new Map() });
      node = node.next.get(text)!;
    }
    node.isCase = true;
  }

  #splitWords(text: string): TextToken[] {
    const tokens: TextToken[] = [];
    let wordStart = 0;
    for (const [start, end] of gapsOf(text)) {
      const pieces: Piece[] = [];
      this.#splitter.split(text.slice(wordStart, start), pieces);
      appendTokens(tokens, pieces, wordStart);
      const extraStart = start > 0 && text[start] === " " ? start + 1 : start;
      if (extraStart < end) appendTokens(tokens, [{ text: text.slice(extraStart, end) }], extraStart);
      wordStart = end;
    }
    return tokens;
  }

  #restoreCases(text: string, tokens: TextToken[]): TextToken[] {
    const endByStart = this.#findSequences(tokens);
    const restored: TextToken[] = [];
    for (let at = 0; at < tokens.length; at++) {
      const end = endByStart.get(at);
      // A sequence that has a space inside it is not the special case.
      const special = end !== undefined && this.#cases.get(text.slice(tokens[at].start, tokens[end - 1].end));
      if (special) {
        appendTokens(restored, special, tokens[at].start);
        at = end - 1;
      } else restored.push(tokens[at]);
    }
    return restored;
  }

  /** Maps the start of each sequence to its end. Of two that overlap, the longer wins, and then the earlier. */
  #findSequences(tokens: readonly TextToken[]): Map<number, number> {
    const spans: { start: number; end: number }[] = [];
    for (let start = 0; start < tokens.length; start++) {
      let node: SequenceNode | undefined = this.#sequences;
      for (let end = start + 1; node && end <= tokens.length; end++) {
        node = node.next.get(tokens[end - 1].text);
        if (node?.isCase) spans.push({ start, end });
      }
    }
    const isCovered = new Uint8Array(tokens.length);
    const endByStart = new Map<number, number>();
    for (const { start, end } of spans.sort((a, b) => b.end - b.start - (a.end - a.start))) {
      if (!isCovered[start] && !isCovered[end - 1]) endByStart.set(start, end);
      isCovered.fill(1, start, end);
    }
    return endByStart;
  }
}

/** Each run of white space, and at the end of the text an empty one if there is no other. */
function gapsOf(text: string): [start: number, end: number][] {
  const gaps: [number, number][] = [];
  for (const { 0: run, index } of text.matchAll(SPACE_RUN)) {
    const last = gaps.at(-1);
    if (last?.[1] === index) last[1] += run.length;
    else gaps.push([index, index + run.length]);
  }
  if (gaps.at(-1)?.[1] !== text.length) gaps.push([text.length, text.length]);
  return gaps;
}

function appendTokens(tokens: TextToken[], pieces: readonly Piece[], from: number): void {
  let start = from;
  for (const { text, norm } of pieces) {
    const token: TextToken = { text, start, end: start + text.length, spaceAfter: false, isSentStart: false };
    if (norm !== undefined) token.norm = norm;
    tokens.push(token);
    start = token.end;
  }
}

const tokenizers: Partial<Record<SpacyLanguage, SpacyTokenizer>> = {};

/**
 * A function like `tokenize` that splits English or German as `spacy.blank(lang)` does, which is what rules written for
 * spaCy assume. Contractions and some abbreviations get a `norm`. As in spaCy, any white space but one space after a
 * word is a token.
 *
 * @example
 * ```js
 * const tokenizer = spacyTokenizer("en");
 * tokenizer("I cannot take 500mg").map((token) => token.text); // ["I", "can", "not", "take", "500", "mg"]
 * new RuleMatcher(rules, { tokenizer }).findAll(tokenizer(text));
 * ```
 */
export function spacyTokenizer(lang: "en" | "de"): (text: string) => TextToken[] {
  const code = checkChoice("lang", lang, SPACY_LANGUAGES, "en");
  const tokenizer = (tokenizers[code] ??=
    code === "en"
      ? new SpacyTokenizer(englishAffixes(), englishCases())
      : new SpacyTokenizer(germanAffixes(), germanCases()));
  return (text) => {
    checkString("text", text);
    return tokenizer.tokenize(text);
  };
}

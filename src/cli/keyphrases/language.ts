// Tells a text that is plainly not English, which the tagger would tag without complaint.

import type { TextToken } from "../../rules/index.js";
import { createLanguage } from "../../rules/tokens/language.js";
import { isInOtherScript } from "../../rules/tokens/text-analyzer.js";

const { stopWords } = createLanguage("en");
/** The other stop words of one or two letters, such as "a", "in" and "no", are common in other languages too. */
const SHORT_ENGLISH_WORDS = new Set(["of", "to", "it", "by", "if", "be"]);
/** About a third of the words of English sentences are stop words, and a few in a hundred of other languages' are. */
const MIN_ENGLISH_SHARE = 0.07;
/** An English sentence of this many words may have no stop word by chance. */
const WORDS_OF_GRACE = 12;
const MIN_SENTENCE_WORDS = 5;
const SAMPLE_LENGTH = 1 << 16;

export class LanguageCheck {
  #sample = "";
  #wordCount = 0;
  #englishCount = 0;

  add(paragraph: readonly TextToken[]): void {
    const texts = paragraph.map(({ text }) => text);
    if (this.#sample.length < SAMPLE_LENGTH) this.#sample += texts.join("");
    // Headings, lists of terms and names have no stop words in any language. Nor has code, which has few spaces.
    const words = texts.filter((text, index) => paragraph[index - 1]?.spaceAfter && /^\p{Ll}+$/u.test(text));
    if (words.length < MIN_SENTENCE_WORDS || !texts.some((text) => /^[.!?]$/.test(text))) return;
    this.#wordCount += words.length;
    this.#englishCount += words.filter(isEnglishStopWord).length;
  }

  get isForeign(): boolean {
    return isInOtherScript(this.#sample) || this.#englishCount < (this.#wordCount - WORDS_OF_GRACE) * MIN_ENGLISH_SHARE;
  }
}

function isEnglishStopWord(word: string): boolean {
  return word.length > 2 ? stopWords.has(word) : SHORT_ENGLISH_WORDS.has(word);
}

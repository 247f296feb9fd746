// Adapters that turn a tagger's output into tokens. Each takes the user's own instance, so the library depends on
// neither package, and returns a function that serves both for texts and as the `tokenizer` option.

import { checkKeys, checkString, describe } from "../../validate.js";
import type { TextToken } from "../types.js";
import { createToken, hasBlankLine, markSentences, REREAD_WORDS, tokenize } from "./tokenize.js";
import { type PlacedWord, type TaggedWord, transferTags } from "./transfer-tags.js";

export interface TaggerOptions {
  /** Puts the tags on this function's tokens, such as those of `tokenize`, in place of the tagger's own. */
  tokenizer?: (text: string) => readonly TextToken[];
}

/** Both taggers take quadratic time on a long stretch without a break, so they see at most this many characters of one. */
const MAX_STRETCH = 256;

/** The little that is used of wink-nlp. */
export interface Wink {
  its: object;
  readDoc(text: string): { tokens(): { out(property?: never): unknown } };
}

export interface KuromojiWord {
  surface_form: string;
  basic_form: string;
  pos: string;
  pos_detail_1: string;
  pos_detail_2: string;
  pos_detail_3: string;
  reading?: string;
}

/** The little that is used of kuromoji. */
export interface Kuromoji {
  tokenize(text: string): KuromojiWord[];
}

function createTagger(tag: (text: string) => TaggedWord[], options?: TaggerOptions): (text: string) => TextToken[] {
  const { tokenizer } = checkKeys("options", options, ["tokenizer"]) as TaggerOptions;
  if (tokenizer !== undefined && typeof tokenizer !== "function")
    throw new TypeError(`options.tokenizer must be a function, not ${describe(tokenizer)}.`);
  return (text) => {
    checkString("text", text);
    const words = locate(text, tag(text));
    if (tokenizer) return transferTags(words, checkOffsets(tokenizer(text)));
    const tokens = words.map((word) => ({ ...createToken(text, word.start, word.end), ...word }));
    markSentences(text, tokens);
    return tokens;
  };
}

function checkOffsets(tokens: readonly TextToken[]): readonly TextToken[] {
  if (
    Array.isArray(tokens) &&
    tokens.every((token: Partial<TextToken>) => Number.isInteger(token?.start) && Number.isInteger(token.end))
  )
    return tokens;
  throw new TypeError("options.tokenizer must return tokens with a start and an end, as tokenize does.");
}

/** Finds each word in `text`, in order, since neither tagger gives offsets in UTF-16 units. Drops white space. */
function locate(text: string, words: readonly TaggedWord[]): PlacedWord[] {
  const placed: PlacedWord[] = [];
  let end = 0;
  for (const word of words) {
    const trimmed = word.text.trim();
    if (trimmed === "") continue;
    const start = text.indexOf(trimmed, end);
    if (start === -1) throw new Error(`The tagger gave the word ${describe(word.text)}, which is not in the text.`);
    end = start + trimmed.length;
    placed.push({ ...word, text: trimmed, start, end });
  }
  return placed;
}

/** wink-nlp splits the other contractions, but takes "I'm" for a name. */
function splitIAm(word: TaggedWord): TaggedWord[] {
  if (!/^i['’]m$/i.test(word.text)) return [word];
  return [
    { text: word.text[0], pos: "PRON", lemma: "i" },
    { text: word.text.slice(1), pos: "AUX", lemma: "be" },
  ];
}

const LONG_RUN = new RegExp(`(?<!\\S)(\\S{${MAX_STRETCH + 1},})`, "g");

/**
 * A function that gives English tokens with `pos` and `lemma`.
 *
 * @example
 * ```js
 * const tag = fromWink(winkNLP(model), { tokenizer: tokenize });
 * tag("She bought mice").map((token) => token.lemma); // ["she", "buy", "mouse"]
 * ```
 */
export function fromWink(nlp: Wink, options?: TaggerOptions): (text: string) => TextToken[] {
  if (typeof nlp?.readDoc !== "function")
    throw new TypeError(`fromWink needs the result of winkNLP(model), not ${describe(nlp)}.`);
  const its = nlp.its as Record<"pos" | "lemma", never>;
  const tagPart = (part: string): TaggedWord[] => {
    const tokens = nlp.readDoc(part).tokens();
    const [words, pos, lemmas] = [undefined, its.pos, its.lemma].map((property) => tokens.out(property) as string[]);
    return words.flatMap((text, index) => splitIAm({ text, pos: pos[index], lemma: lemmas[index] ?? text }));
  };
  const spaceOut = (run: string): string =>
    tokenize(run)
      .map((token) => token.text)
      .join(" ");
  return createTagger((text) => {
    // wink-nlp takes a line end for a word, which would make the tags depend on where lines are wrapped.
    const unwrapped = text.trimEnd().replace(/[\s\x85\u200b]+/g, (gap) => (hasBlankLine(gap) ? "\n\n" : " "));
    // A long run is broken into words. One that is still long, at an odd index after the split, is not tagged.
    const parts = unwrapped.replace(LONG_RUN, spaceOut).split(LONG_RUN);
    return parts.flatMap((part, index) => (index % 2 === 0 ? tagPart(part) : { text: part, pos: "X", lemma: part }));
  }, options);
}

/** IPADIC's parts of speech as Universal Dependencies names them. The most specific entry applies. */
const UNIVERSAL_POS: Record<string, string> = {
  名詞: "NOUN",
  "名詞-固有名詞": "PROPN",
  "名詞-代名詞": "PRON",
  "名詞-数": "NUM",
  "名詞-形容動詞語幹": "ADJ",
  接頭詞: "NOUN",
  動詞: "VERB",
  形容詞: "ADJ",
  副詞: "ADV",
  連体詞: "DET",
  接続詞: "CCONJ",
  助詞: "ADP",
  "助詞-接続助詞": "SCONJ",
  "助詞-終助詞": "PART",
  助動詞: "AUX",
  感動詞: "INTJ",
  フィラー: "INTJ",
  記号: "PUNCT",
  "記号-一般": "SYM",
  "記号-アルファベット": "NOUN",
};

/**
 * What kuromoji reads at one time: a clause, or one character beyond U+FFFF, since it skips the text after a run of
 * those. It throws on NUL, which is left out, and on half a surrogate pair, which is captured.
 */
const CLAUSE = new RegExp(
  `[^\\0\\n、。\\p{Cs}\\u{10000}-\\u{10ffff}]{1,${MAX_STRETCH}}[、。]?|[、。\\u{10000}-\\u{10ffff}]|(\\p{Cs})`,
  "gu",
);

/** A function that gives Japanese tokens with `pos`, `tag` (IPADIC's, joined by "-"), `lemma` and `reading`. */
export function fromKuromoji(tokenizer: Kuromoji, options?: TaggerOptions): (text: string) => TextToken[] {
  if (typeof tokenizer?.tokenize !== "function")
    throw new TypeError(`fromKuromoji needs the tokenizer that kuromoji's builder makes, not ${describe(tokenizer)}.`);
  return createTagger((text) => {
    const words: TaggedWord[] = [];
    const clauses = new RegExp(CLAUSE);
    for (let found = clauses.exec(text); found; found = clauses.exec(text)) {
      const [clause, halfPair] = found;
      if (halfPair) {
        words.push({ text: halfPair, lemma: halfPair, pos: "SYM", tag: "記号-一般" });
        continue;
      }
      const tagged = tokenizer.tokenize(clause).map(describeWord);
      if (clause.length >= MAX_STRETCH && tagged.length > 2 * REREAD_WORDS)
        for (const word of tagged.splice(-REREAD_WORDS)) clauses.lastIndex -= word.text.length;
      words.push(...tagged);
    }
    return words;
  }, options);
}

function describeWord(word: KuromojiWord): TaggedWord {
  return {
    text: word.surface_form,
    lemma: word.basic_form === "*" ? word.surface_form.trim() : word.basic_form,
    pos: UNIVERSAL_POS[`${word.pos}-${word.pos_detail_1}`] ?? UNIVERSAL_POS[word.pos] ?? "X",
    tag: [word.pos, word.pos_detail_1, word.pos_detail_2, word.pos_detail_3].filter((part) => part !== "*").join("-"),
    reading: word.reading,
  };
}

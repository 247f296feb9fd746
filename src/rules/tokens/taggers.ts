// Adapters that turn a tagger's output into tokens. Each takes the user's own instance, so the library depends on
// neither package, and returns a function that serves both for texts and as the `tokenizer` option.

import { checkString, describe } from "../../validate.js";
import type { TextToken, Token } from "../types.js";
import { createToken, hasBlankLine, markSentences } from "./tokenize.js";

type Word = Token & { text: string };

/** The little that is used of wink-nlp. */
interface Wink {
  its: object;
  readDoc(text: string): { tokens(): { out(property?: never): unknown } };
}

interface KuromojiWord {
  surface_form: string;
  basic_form: string;
  pos: string;
  pos_detail_1: string;
  pos_detail_2: string;
  pos_detail_3: string;
  reading?: string;
}

interface Kuromoji {
  tokenize(text: string): KuromojiWord[];
}

/** Finds each word in `text`, in order, since neither tagger gives offsets in UTF-16 units. Drops white space. */
function locate(text: string, words: readonly Word[]): TextToken[] {
  const tokens: TextToken[] = [];
  let position = 0;
  for (const { text: word, ...fields } of words) {
    const trimmed = word.trim();
    if (trimmed === "") continue;
    const start = text.indexOf(trimmed, position);
    if (start === -1) throw new Error(`The tagger gave the word ${describe(word)}, which is not in the text.`);
    position = start + trimmed.length;
    tokens.push(Object.assign(createToken(text, start, position), fields));
  }
  markSentences(text, tokens);
  return tokens;
}

/** wink-nlp splits the other contractions, but takes "I'm" for a name. */
function splitIAm(word: Word): Word[] {
  if (!/^i['’]m$/i.test(word.text)) return [word];
  return [
    { text: word.text[0], pos: "PRON", lemma: "i" },
    { text: word.text.slice(1), pos: "AUX", lemma: "be" },
  ];
}

/** English tokens with `pos` and `lemma`: `fromWink(winkNLP(model))(text)`. */
export function fromWink(nlp: Wink): (text: string) => TextToken[] {
  if (typeof nlp?.readDoc !== "function")
    throw new TypeError(`fromWink needs the result of winkNLP(model), not ${describe(nlp)}.`);
  const its = nlp.its as Record<"pos" | "lemma", never>;
  return (text) => {
    checkString("text", text);
    // wink-nlp takes a line end for a word, which would make the tags depend on where lines are wrapped.
    const unwrapped = text.replace(/[\s\x85\u200b]+/g, (gap) => (hasBlankLine(gap) ? "\n\n" : " "));
    const tokens = nlp.readDoc(unwrapped).tokens();
    const [words, pos, lemmas] = [undefined, its.pos, its.lemma].map((property) => tokens.out(property) as string[]);
    const tagged = words.map((word, index) => ({ text: word, pos: pos[index], lemma: lemmas[index] ?? word }));
    return locate(text, tagged.flatMap(splitIAm));
  };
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

/** Japanese tokens with `pos`, `tag` (IPADIC's, joined by "-"), `lemma` and `reading`. */
export function fromKuromoji(tokenizer: Kuromoji): (text: string) => TextToken[] {
  if (typeof tokenizer?.tokenize !== "function")
    throw new TypeError(`fromKuromoji needs the tokenizer that kuromoji's builder makes, not ${describe(tokenizer)}.`);
  const describeWord = (word: KuromojiWord): Word => ({
    text: word.surface_form,
    lemma: word.basic_form === "*" ? word.surface_form.trim() : word.basic_form,
    pos: UNIVERSAL_POS[`${word.pos}-${word.pos_detail_1}`] ?? UNIVERSAL_POS[word.pos] ?? "X",
    tag: [word.pos, word.pos_detail_1, word.pos_detail_2, word.pos_detail_3].filter((part) => part !== "*").join("-"),
    reading: word.reading,
  });
  return (text) => {
    checkString("text", text);
    // kuromoji skips text after a run of characters beyond U+FFFF, and throws on NUL, so it sees neither.
    const pieces = text.match(/[^\0\n\u{10000}-\u{10ffff}]+|[\u{10000}-\u{10ffff}]/gu) ?? [];
    return locate(text, pieces.flatMap((piece) => tokenizer.tokenize(piece)).map(describeWord));
  };
}

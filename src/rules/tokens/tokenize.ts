// Splits text in any language into tokens, in linear time. One regular expression handles the scripts that put
// spaces between words. Intl.Segmenter, which has dictionaries for the others, is quadratic on long strings in
// Node 20, so it only ever sees short pieces.

import { checkString } from "../../validate.js";
import type { TextToken } from "../types.js";

const UNSPACED = ["Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => `\\p{Script=${script}}`)
  .join("")
  .concat("ーｰﾞﾟ");
const SPACES = "\\s\\x85\\u200b";
const LETTER = `(?:(?![${UNSPACED}])[\\p{L}\\p{M}\\p{N}_\\xad\\u200c\\u200d\\u2060])`;
const EMOJI = "\\p{Extended_Pictographic}[\\p{M}\\p{Emoji_Modifier}\\u{e0020}-\\u{e007f}]{0,16}";
const NOT_IN_URL = `${SPACES}<>"“”«»\\u3000-\\u303f\\uff00-\\uffef`;

// Every repeat is bounded: that keeps both the time to fail and the engine's stack small.
const TOKEN = new RegExp(
  [
    `(?:https?://|www\\.)[^${NOT_IN_URL}]{0,4000}[^${NOT_IN_URL}.,;:!?)\\]'’]`,
    "\\w[-\\w.+]{0,63}@[-A-Za-z\\d]{1,63}(?:\\.[-A-Za-z\\d]{1,63}){1,8}",
    `(?:(?:(?=\\p{Cased})\\p{L}\\.){2,8}|(?:Mrs?|Ms|Dr|Prof|St|Jr|Inc|Ltd|Corp|vs)\\.|[A-Z](?:\\+\\+|#))(?!${LETTER})`,
    // Inside a word: O'Neill, node.js, 3.14, 1,000, 10:30, 1/2, AT&T.
    `(?<word>${LETTER}{1,10000}(?:(?:['’]|\\.(?!\\p{Lu})|(?<=\\d)[,:/](?=\\d)|(?<=[A-Z])&(?=[A-Z]))${LETTER}{1,100}){0,100})`,
    `(?<unspaced>[${UNSPACED}][${UNSPACED}\\p{M}]{0,255})`,
    `${EMOJI}(?:\\u200d${EMOJI}){0,8}|\\p{Regional_Indicator}{2}`,
    `\\.{2,100}|-{2,100}|[^${SPACES}]\\p{M}{0,16}`,
  ].join("|"),
  "gu",
);
/** A run this long may have been cut inside a word. */
const FULL_RUN = 256;
/** How many words from the end of a run that was cut are read again with what follows. */
export const REREAD_WORDS = 4;

/** Splits English and French contractions where treebanks do: do|n't, she|'s, l'|homme. */
const CLITIC_EDGE = /(?<=.)(?=(?:n['’]t|['’](?:s|m|d|re|ve|ll))$)|(?<=^(?:[cdjlmnst]|qu)['’])(?=\p{L}{3})/iu;
const SENTENCE_END = /^(?:[.!?…؟।]+|(?<wide>[。！？]))$/;
const CLOSER = /^[\p{Pe}\p{Pf}"']$/u;

let segmenter: Intl.Segmenter | undefined;

/** Words, numbers and punctuation marks with their offsets in `text`. White space makes no token. */
export function tokenize(text: string): TextToken[] {
  checkString("text", text);
  const tokens: TextToken[] = [];
  TOKEN.lastIndex = 0;
  for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
    const { word, unspaced } = found.groups!;
    let pieces = [found[0]];
    if (unspaced) pieces = splitUnspaced(unspaced);
    else if (word && /['’]/.test(word)) pieces = word.split(CLITIC_EDGE);
    let start = found.index;
    for (const piece of pieces) {
      tokens.push(createToken(text, start, start + piece.length));
      start += piece.length;
    }
    TOKEN.lastIndex = start;
  }
  markSentences(text, tokens);
  return tokens;
}

export function createToken(text: string, start: number, end: number): TextToken {
  return { text: text.slice(start, end), start, end, spaceAfter: /\s/.test(text.charAt(end)), isSentStart: false };
}

function splitUnspaced(run: string): string[] {
  segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  const words = Array.from(segmenter.segment(run), ({ segment }) => segment);
  return run.length >= FULL_RUN && words.length > 2 * REREAD_WORDS ? words.slice(0, -REREAD_WORDS) : words;
}

export function hasBlankLine(gap: string): boolean {
  return gap.length > 1 && gap.indexOf("\n") !== gap.lastIndexOf("\n");
}

/** A sentence starts after a blank line, and after a final mark and its closing quotes unless lower case follows. */
export function markSentences(text: string, tokens: readonly TextToken[]): void {
  let ending: RegExpExecArray | null = null;
  let previousEnd = 0;
  for (const token of tokens) {
    const gap = text.slice(previousEnd, token.start);
    const mark = SENTENCE_END.exec(token.text);
    const continuesEnding = mark !== null || (gap === "" && CLOSER.test(token.text));
    const followsEnding = ending !== null && !continuesEnding && (gap !== "" || ending.groups!.wide !== undefined);
    token.isSentStart = previousEnd === 0 || (followsEnding && !/^\p{Ll}/u.test(token.text)) || hasBlankLine(gap);
    ending = mark ?? (continuesEnding ? ending : null);
    previousEnd = token.end;
  }
}

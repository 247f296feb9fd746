// Plain text is tokenized a paragraph at a time, so that a file of any size, or a pipe, is matched as it comes.

import type { TextToken } from "../types.js";
import { compose, originsOf } from "./compose.js";
import type { TextTokenizer } from "./text-analyzer.js";

/** A paragraph is cut at the next line end once it is this long. */
const MAX_PARAGRAPH = 1 << 20;

export interface Paragraph {
  /** Their offsets count from the start of the paragraph, once it is composed and its lines end in LF. */
  tokens: TextToken[];
  /** The line of each token. */
  lines: number[];
}

/** Called with each line, and then with undefined at the end. Returns the paragraph that the line completes, if any. */
export type ParagraphReader = (line: string | undefined, lineNumber: number) => Paragraph[];

export function paragraphReader(tokenizer: TextTokenizer): ParagraphReader {
  let text = "";
  let firstLine = 1;
  return (line, lineNumber) => {
    if (line?.trim()) {
      if (text === "") firstLine = lineNumber;
      text += `${compose(line)}\n`;
      if (text.length < MAX_PARAGRAPH) return [];
    }
    if (text === "") return [];
    // The blank line is part of the white space that spaCy's tokenizer makes a token of.
    if (line?.trim() === "") text += `${line}\n`;
    const tokens = tokenizer(text);
    let tokenLine = firstLine;
    let lineEnd = text.indexOf("\n");
    const lines = tokens.map(({ start }) => {
      for (; lineEnd < start; tokenLine++) lineEnd = text.indexOf("\n", lineEnd + 1);
      return tokenLine;
    });
    text = "";
    return [{ tokens, lines }];
  };
}

/** The tokens that `paragraphReader` gives for a whole text, but with offsets into `text` as it is written. */
export function tokenizeParagraphs(text: string, tokenizer: TextTokenizer): TextToken[] {
  const read = paragraphReader(tokenizer);
  const placed: TextToken[] = [];
  /** The offset in `text` of each unit of the paragraph that is being read. */
  let origins: number[] = [];
  const place = (paragraphs: Paragraph[], paragraphEnd: number): void => {
    for (const { tokens } of paragraphs) {
      for (const token of tokens)
        placed.push({ ...token, start: origins[token.start], end: origins[token.end] ?? paragraphEnd });
      origins = [];
    }
  };
  for (const { 0: whole, 1: mark, 2: line, index } of text.matchAll(/(?!$)(\ufeff?)([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const start = index + mark.length;
    if (origins.length > 0 || line.trim() !== "") {
      for (const origin of originsOf(line)) origins.push(start + origin);
      origins.push(start + line.length);
    }
    place(read(line, 0), index + whole.length);
  }
  place(read(undefined, 0), text.length);
  return placed;
}

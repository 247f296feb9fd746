// The command's step from text to tokens, with the one tagger that the playground carries.

import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import { fromWink, type TextToken } from "../../src/rules/index.js";
import { tokenizeParagraphs } from "../../src/rules/tokens/paragraphs.js";
import {
  type AnalyzerOptions,
  type TaggerLoader,
  TextAnalyzer,
  type TextTokenizer,
  WINK_PIPELINE,
} from "../../src/rules/tokens/text-analyzer.js";

export type TokenizerName = AnalyzerOptions["tokenizer"];

const wink = winkNLP(model, WINK_PIPELINE);
const loader: TaggerLoader = { isInstalled: (name) => name === "wink", load: (_, options) => fromWink(wink, options) };

export function createAnalyzer(tokenizer: TokenizerName): Promise<TextAnalyzer> {
  return TextAnalyzer.create({ tagger: "auto", tokenizer }, loader);
}

/** A text is tagged only if a rule reads a tag. This tags the paragraphs of a few tokens, to show those. */
export function withTags(tokens: TextToken[], text: string, tagger: TextTokenizer): TextToken[] {
  if (tokens.length === 0) return [];
  const from = Math.max(0, text.lastIndexOf("\n\n", tokens[0].start));
  const to = text.indexOf("\n\n", tokens.at(-1)!.end);
  const tagged = tokenizeParagraphs(text.slice(from, to < 0 ? undefined : to), tagger);
  const byStart = new Map(tagged.map((token) => [from + token.start, token]));
  return tokens.map((token) => ({ ...byStart.get(token.start), ...token }));
}

// Decides how plain text becomes tokens. The options alone choose the tokenizer, never the rules, so that a rule's
// matches do not depend on the other rules. A tagger, if any rule needs one, only adds fields to those tokens.
//
//   const analyzer = await TextAnalyzer.create({ tagger: "auto" }, taggers);
//   const matcher = new RuleMatcher(rules, { tokenizer: await analyzer.phraseTokenizer(rules) });
//   matcher.findAll(tokenizeParagraphs(text, await analyzer.textTokenizer(matcher.info.fields)));

import type { Rule, RuleMatcherOptions, TextToken } from "../types.js";
import { languageCode } from "./language.js";
import { SPACY_LANGUAGES, spacyTokenizer } from "./spacy/tokenizer.js";
import { tokenize } from "./tokenize.js";

export type TextTokenizer = (text: string) => TextToken[];

/** The language of each tagger, and the token fields that it supplies. */
export const TAGGERS = {
  wink: { language: "en", fields: ["pos", "lemma"] },
  kuromoji: { language: "ja", fields: ["pos", "lemma", "tag", "reading"] },
};

export type TaggerName = keyof typeof TAGGERS;

/** The parts of wink-nlp's pipeline to switch on. */
export const WINK_PIPELINE = ["sbd", "pos"];

/** Taggers are optional packages, and only the host knows where to find them. */
export interface TaggerLoader {
  isInstalled(name: TaggerName): boolean;
  /** Gives what `fromWink` or `fromKuromoji` returns for these options. */
  load(name: TaggerName, options: { tokenizer?: TextTokenizer }): TextTokenizer | Promise<TextTokenizer>;
}

/** These are the command's flags of the same names, and errors speak of them as flags. */
export interface AnalyzerOptions {
  lang?: string;
  tagger: TaggerName | "auto" | "none";
  tokenizer?: "hayrake" | "spacy" | "tagger";
}

export class TextAnalyzer {
  /** Gives the tokens. They have tags only if the tagger is the tokenizer. */
  readonly split: TextTokenizer;
  readonly #options: Required<AnalyzerOptions>;
  readonly #loader: TaggerLoader;
  #tagging: TextTokenizer | Promise<TextTokenizer> | undefined;

  private constructor(options: Required<AnalyzerOptions>, loader: TaggerLoader, split: TextTokenizer) {
    this.#options = options;
    this.#loader = loader;
    this.split = split;
  }

  static async create(
    { lang = "en", tagger, tokenizer }: AnalyzerOptions,
    loader: TaggerLoader,
  ): Promise<TextAnalyzer> {
    const name = taggerNameOf({ lang, tagger });
    // Japanese has no spaces to go by, and kuromoji's tags fit only its own words.
    tokenizer ??= name === "kuromoji" && loader.isInstalled(name) ? "tagger" : "hayrake";
    let split = tokenize;
    if (tokenizer === "spacy") split = spacyTokenizerFor(lang);
    if (tokenizer === "tagger") split = await loader.load(need(name, "--tokenizer tagger"), {});
    return new TextAnalyzer({ lang, tagger, tokenizer }, loader, split);
  }

  /** spaCy's tokenizer, if it knows the language and is not the one in use. */
  spacyAlternative(): TextTokenizer | undefined {
    const code = spacyLanguageOf(this.#options.lang);
    return code && this.#options.tokenizer !== "spacy" ? spacyTokenizer(code) : undefined;
  }

  /** The tagger that text needs if the rules read these fields. */
  taggerFor(fields: readonly string[]): TaggerName | undefined {
    const name = taggerNameOf(this.#options);
    const isWanted =
      name && (this.#options.tagger !== "auto" || TAGGERS[name].fields.some((one) => fields.includes(one)));
    return isWanted ? name : undefined;
  }

  /** The `tokenizer` option for these rules. Phrases are split as text is, and tagged too if they are compared on a tag. */
  async phraseTokenizer(rules: readonly Rule[], phraseKey?: RuleMatcherOptions["phraseKey"]): Promise<TextTokenizer> {
    const readsTag = phraseKey === "LEMMA" || phraseKey === "POS";
    const needsTags = readsTag && rules.some(({ pattern }) => typeof pattern === "string");
    return needsTags ? this.#tagged(`--phrase-key ${phraseKey}`) : this.split;
  }

  /** What makes the tokens of a text, for rules that read `fields`. */
  async textTokenizer(fields: readonly string[], { hasLexicon = false } = {}): Promise<TextTokenizer> {
    const name = taggerNameOf(this.#options);
    // A lexicon also knows words by their lemmas, which must not depend on whether some rule reads a tag.
    const tagsForLexicon = hasLexicon && name !== undefined && this.#loader.isInstalled(name);
    return tagsForLexicon || this.taggerFor(fields) ? this.#tagged("Plain text") : this.split;
  }

  /** Gives the tokens of `split`, with tags. `purpose` is named in the error if there is no tagger. */
  async #tagged(purpose: string): Promise<TextTokenizer> {
    if (this.#options.tokenizer === "tagger") return this.split;
    return (this.#tagging ??= this.#loader.load(need(taggerNameOf(this.#options), purpose), { tokenizer: this.split }));
  }
}

/** wink-nlp tags any text without complaint. Another script is the one sure sign that it is not English. */
export function isInOtherScript(sample: string): boolean {
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  return count(/(?!\p{Script=Latin})\p{L}/gu) > count(/\p{Script=Latin}/gu) / 2;
}

function taggerNameOf({ lang = "en", tagger }: AnalyzerOptions): TaggerName | undefined {
  if (tagger !== "auto") return tagger === "none" ? undefined : tagger;
  return (Object.keys(TAGGERS) as TaggerName[]).find((name) => TAGGERS[name].language === languageCode(lang));
}

function spacyLanguageOf(lang: string): "en" | "de" | undefined {
  return SPACY_LANGUAGES.find((code) => code === languageCode(lang));
}

function spacyTokenizerFor(lang: string): TextTokenizer {
  const code = spacyLanguageOf(lang);
  if (code) return spacyTokenizer(code);
  throw new Error(
    `--tokenizer spacy knows English and German, not --lang ${lang}. Leave it out. ` +
      "To match spaCy's tokens without it, give Doc.to_json() as input.",
  );
}

function need(name: TaggerName | undefined, purpose: string): TaggerName {
  if (name) return name;
  throw new Error(`${purpose} needs a tagger. Pass --tagger wink for English, or --tagger kuromoji for Japanese.`);
}

// Decides how plain text becomes tokens. The flags alone choose the tokenizer, never the rules, so that a rule's
// matches do not depend on the other rules. A tagger, if any rule needs one, only adds fields to those tokens.

import { spacyTokenizer, tokenize } from "../index.js";
import { languageCode } from "./language.js";
import { SPACY_LANGUAGES } from "./spacy/tokenizer.js";
import {
  isInstalled,
  loadTagger,
  suppliesAny,
  type Tagger,
  taggerFor,
  type TaggerName,
} from "../../cli/rules/taggers.js";

type TokenizerName = "hayrake" | "spacy" | "tagger";

export interface AnalyzerOptions {
  lang?: string;
  tagger: TaggerName | "auto" | "none";
  tokenizer?: TokenizerName;
}

export class TextAnalyzer {
  /** Gives the tokens. They have tags only if the tagger is the tokenizer. */
  readonly split: Tagger;
  readonly #options: Required<AnalyzerOptions>;
  #tagging: Promise<Tagger> | undefined;

  constructor(options: Required<AnalyzerOptions>, split: Tagger) {
    this.#options = options;
    this.split = split;
  }

  static async create({ lang = "en", tagger, tokenizer }: AnalyzerOptions): Promise<TextAnalyzer> {
    const name = taggerNameOf({ lang, tagger });
    // Japanese has no spaces to go by, and kuromoji's tags fit only its own words.
    tokenizer ??= name === "kuromoji" && isInstalled(name) ? "tagger" : "hayrake";
    const options = { lang, tagger, tokenizer };
    if (tokenizer === "hayrake") return new TextAnalyzer(options, tokenize);
    if (tokenizer === "tagger") return new TextAnalyzer(options, await loadTagger(need(name, "--tokenizer tagger")));
    const code = spacyLanguageOf(lang);
    if (code) return new TextAnalyzer(options, spacyTokenizer(code));
    throw new Error(
      `--tokenizer spacy knows English and German, not --lang ${lang}. Leave it out, or give spaCy's Doc.to_json() as input.`,
    );
  }

  /** Whether `--tokenizer spacy` would be another choice for this language. */
  get couldUseSpacy(): boolean {
    return this.#options.tokenizer !== "spacy" && spacyLanguageOf(this.#options.lang) !== undefined;
  }

  /** The tagger that text needs if the rules read these fields. */
  taggerFor(fields: readonly string[]): TaggerName | undefined {
    const name = taggerNameOf(this.#options);
    return name && (this.#options.tagger !== "auto" || suppliesAny(name, fields)) ? name : undefined;
  }

  /** Whether the flags allow a tagger, and it is installed. */
  get canTag(): boolean {
    const name = taggerNameOf(this.#options);
    return name !== undefined && isInstalled(name);
  }

  /** Gives the tokens of `split`, with tags. `purpose` is named in the error if there is no tagger. */
  async tagging(purpose: string): Promise<Tagger> {
    if (this.#options.tokenizer === "tagger") return this.split;
    return (this.#tagging ??= loadTagger(need(taggerNameOf(this.#options), purpose), this.split));
  }
}

function taggerNameOf({ lang = "en", tagger }: AnalyzerOptions): TaggerName | undefined {
  if (tagger === "auto") return taggerFor(languageCode(lang));
  return tagger === "none" ? undefined : tagger;
}

function spacyLanguageOf(lang: string): "en" | "de" | undefined {
  return SPACY_LANGUAGES.find((code) => code === languageCode(lang));
}

function need(name: TaggerName | undefined, purpose: string): TaggerName {
  if (name) return name;
  throw new Error(`${purpose} needs a tagger. Pass --tagger wink for English, or --tagger kuromoji for Japanese.`);
}

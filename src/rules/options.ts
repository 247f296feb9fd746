// Checks a RuleMatcher's options and fills in their defaults.

import { checkChoice, checkKeys, checkList, checkString, describe } from "../validate.js";
import type { ParseSettings } from "./parse/rule.js";
import { SPACY_KEYS } from "./tokens/attributes.js";
import { createLanguage } from "./tokens/language.js";
import { tokenize } from "./tokens/tokenize.js";
import type { RuleMatcherOptions, Tokenizer } from "./types.js";

const MATCH_MODES = ["all", "longest", "first", "entities"] as const;
const PHRASE_KEYS = ["ORTH", "TEXT", "LOWER", "NORM", "SHAPE", "LEMMA", "POS"] as const;

export interface RuleSettings extends ParseSettings {
  match: (typeof MATCH_MODES)[number];
  maxLength: number | undefined;
}

export function checkOptions(options: RuleMatcherOptions | undefined): RuleSettings {
  const known = ["match", "lang", "stopWords", "maxLength", "tokenizer", "phraseKey"];
  const {
    match,
    lang = "en",
    stopWords,
    maxLength,
    tokenizer = tokenize,
    phraseKey,
  } = checkKeys("options", options, known);
  if (typeof lang !== "string")
    throw new TypeError(`options.lang must be a string such as "en", not ${describe(lang)}.`);
  if (typeof tokenizer !== "function")
    throw new TypeError(`options.tokenizer must be a function, not ${describe(tokenizer)}.`);
  return {
    match: checkChoice("options.match", match, MATCH_MODES, "all"),
    maxLength: checkMaxLength(maxLength),
    language: createLanguage(lang, checkStopWords(stopWords)),
    tokenizer: tokenizer as Tokenizer,
    phraseAttribute: SPACY_KEYS.get(checkChoice("options.phraseKey", phraseKey, PHRASE_KEYS, "ORTH"))!.attribute,
  };
}

function checkMaxLength(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  const message = `options.maxLength must be a whole number from 1, or Infinity, not ${describe(value)}.`;
  if (typeof value !== "number") throw new TypeError(message);
  if (value !== Infinity && !(Number.isInteger(value) && value >= 1)) throw new RangeError(message);
  return value;
}

function checkStopWords(value: unknown): string[] | undefined {
  if (value === undefined) return undefined;
  checkList("options.stopWords", value);
  return Array.from(value, (word, index) => {
    checkString(`options.stopWords[${index}]`, word);
    return word;
  });
}

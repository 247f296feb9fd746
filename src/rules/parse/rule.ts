// Checks one rule, and parses whichever of the three notations it uses.

import { describe, isRecord } from "../../validate.js";
import { RuleError, under } from "../errors.js";
import { choice, expandedSize, MAX_EXPANDED_SIZE, oneOf, type RulePattern, type Scalar, sequence } from "../syntax.js";
import { elementsOf, readAttribute, readField, type TokenAttribute } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import { splitInAnyCase, splitPhrase, type Word } from "../tokens/phrases.js";
import type { Tokenizer } from "../types.js";
import { parseQuery } from "./query.js";
import { parseSpacyPattern } from "./spacy.js";
import { isSpaczzRule, type OnGap, parseSpaczzRule } from "./spaczz.js";

const CASELESS_KEYS = ["LOWER", "NORM"];

export interface ParseSettings {
  language: Language;
  tokenizer: Tokenizer;
  phraseAttribute: TokenAttribute;
}

/** `onGap` is told of each thing that the rule asks for and does not get. */
export function parseRule(rule: unknown, ruleIndex: number, settings: ParseSettings, onGap?: OnGap): RulePattern {
  try {
    const pattern = parseBody(checkRule(rule), settings, onGap);
    if (expandedSize(pattern) <= MAX_EXPANDED_SIZE) return pattern;
    throw new RuleError(
      `written out, the rule has more than the limit of ${MAX_EXPANDED_SIZE} parts; lower its repeat counts or use * or +`,
    );
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    throw new RuleError(error.reason, { ruleIndex, key: error.key, position: error.position });
  }
}

function wrongValue(key: string | undefined, expected: string, value: unknown): RuleError {
  return new RuleError(`expected ${expected}, not ${describe(value)}`, { key });
}

function checkRule(rule: unknown): Record<string, unknown> {
  if (!isRecord(rule)) throw wrongValue(undefined, "an object such as { label, pattern } or { label, query }", rule);
  const { label, id, greedy } = rule;
  if (label != null && typeof label !== "string") throw wrongValue("label", "a string", label);
  if (id != null && typeof id !== "string" && typeof id !== "number")
    throw wrongValue("id", "a string or a number", id);
  if (greedy != null && greedy !== "FIRST" && greedy !== "LONGEST")
    throw wrongValue("greedy", '"FIRST" or "LONGEST"', greedy);
  return rule;
}

function parseBody(rule: Record<string, unknown>, settings: ParseSettings, onGap?: OnGap): RulePattern {
  const { pattern, query } = rule;
  if ((pattern == null) === (query == null))
    throw new RuleError('a rule needs either a "pattern" or a "query", as in {"pattern": [{"LOWER": "tea"}]}');
  const spaczz = isSpaczzRule(rule) && parseSpaczzRule(rule, settings.tokenizer, onGap ?? (() => {}));
  if (spaczz) return spaczz;
  if (Array.isArray(pattern)) return parseSpacyPattern(pattern);
  if (typeof pattern === "string") return parsePhrase(pattern, settings);
  if (pattern != null) throw wrongValue("pattern", "a phrase or a list of token objects", pattern);
  if (typeof query !== "string") throw wrongValue("query", "a string", query);
  try {
    return parseQuery(query);
  } catch (error) {
    throw under("query", error);
  }
}

function parsePhrase(phrase: string, settings: ParseSettings): RulePattern {
  const { tokenizer, phraseAttribute } = settings;
  const sequenceOf = (words: readonly Word[]): RulePattern => sequence(words.map((word) => parseWord(word, settings)));
  const asWritten = sequenceOf(splitPhrase(phrase, tokenizer));
  const parts = CASELESS_KEYS.includes(phraseAttribute.name) ? splitInAnyCase(phrase, tokenizer) : undefined;
  if (!parts) return asWritten;
  return choice([asWritten, sequence(parts.map((splits) => choice(splits.map(sequenceOf))))]);
}

function parseWord(word: Word, { phraseAttribute, language }: ParseSettings): RulePattern {
  const { name, field, fallback } = phraseAttribute;
  if (!fallback && readField(word, field) === undefined)
    throw new RuleError(
      `phrases are compared on ${name}, but the tokenizer gives ${describe(word.text)} no ${field}; ` +
        "make a tagger the tokenizer, such as fromWink(nlp)",
      { key: "pattern" },
    );
  const values = elementsOf(readAttribute(word, phraseAttribute, language)) as Scalar[];
  return { kind: "token", condition: oneOf(phraseAttribute, values) };
}

// Checks one rule, and parses whichever of the three notations it uses.

import { describe, isRecord } from "../../validate.js";
import { RuleError, under } from "../errors.js";
import { expandedSize, MAX_EXPANDED_SIZE, oneOf, type RulePattern, sequence } from "../syntax.js";
import type { TokenAttribute } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import type { Tokenizer } from "../types.js";
import { parseQuery } from "./query.js";
import { parseSpacyPattern } from "./spacy.js";

export interface ParseSettings {
  language: Language;
  tokenizer: Tokenizer;
  phraseAttribute: TokenAttribute;
}

export function parseRule(rule: unknown, ruleIndex: number, settings: ParseSettings): RulePattern {
  try {
    const pattern = parseBody(checkRule(rule), settings);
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

function parseBody({ pattern, query }: Record<string, unknown>, settings: ParseSettings): RulePattern {
  if ((pattern == null) === (query == null))
    throw new RuleError('a rule needs either a "pattern" or a "query", as in {"pattern": [{"LOWER": "tea"}]}');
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

function parsePhrase(phrase: string, { tokenizer, phraseAttribute, language }: ParseSettings): RulePattern {
  const attribute = phraseAttribute.fallback ?? phraseAttribute;
  const words = tokenizer(phrase);
  if (!Array.isArray(words)) throw new TypeError(`options.tokenizer must return an array, not ${describe(words)}.`);
  return sequence(
    words.map((word) => {
      const text: unknown = typeof word === "string" ? word : word?.text;
      if (typeof text !== "string")
        throw new TypeError(`options.tokenizer must return strings or tokens with a text, not ${describe(word)}.`);
      return { kind: "token", condition: oneOf(phraseAttribute, [attribute.derive(text, language) as string]) };
    }),
  );
}

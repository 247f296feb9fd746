// Checks one rule, and parses whichever of the three notations it uses.

import { describe, isRecord } from "../../validate.js";
import { RuleError, under } from "../errors.js";
import { expandedSize, MAX_EXPANDED_SIZE, oneOf, type RulePattern, type Scalar, sequence } from "../syntax.js";
import { elementsOf, readAttribute, readField, type TokenAttribute } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import { splitPhrase } from "../tokens/phrases.js";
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
  const { name, field, fallback } = phraseAttribute;
  return sequence(
    splitPhrase(phrase, tokenizer).map((token) => {
      if (!fallback && readField(token, field) === undefined)
        throw new RuleError(
          `phrases are compared on ${name}, but the tokenizer gives ${describe(token.text)} no ${field}; ` +
            "make a tagger the tokenizer, such as fromWink(nlp)",
          { key: "pattern" },
        );
      const values = elementsOf(readAttribute(token, phraseAttribute, language)) as Scalar[];
      return { kind: "token", condition: oneOf(phraseAttribute, values) };
    }),
  );
}

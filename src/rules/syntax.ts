// The one syntax tree that spaCy patterns, phrases and queries all become. It has three levels: a RulePattern
// describes a run of tokens, a Condition one token, and a Predicate one attribute's value.

import type { TokenAttribute } from "./tokens/attributes.js";

export const MAX_DEPTH = 100;
export const MAX_REPEAT = 10_000;
/** The most parts in one rule once its counted repeats are written out. */
export const MAX_EXPANDED_SIZE = 100_000;

export type Scalar = string | number | boolean;
export type Comparison = "==" | "<" | "<=" | ">" | ">=";

/** Where a value is a list, the first five kinds hold if they hold for any element. */
export type Predicate =
  | { kind: "oneOf"; values: readonly Scalar[] }
  | { kind: "regex"; regex: RegExp; source: string }
  | { kind: "fuzzy"; value: string; distance: number }
  | { kind: "similar"; value: string; minRatio: number } // the ratio is a percentage, as in spaczz
  | { kind: "compare"; operator: Comparison; value: number }
  | { kind: "subset" | "superset"; values: readonly Scalar[] }
  | { kind: "discrete" } // a string, an integer or a boolean: the only values that spaCy's IN and NOT_IN accept
  | { kind: "present" };

export interface AttributeTest {
  kind: "test";
  attribute: TokenAttribute;
  predicate: Predicate;
}

export type Condition =
  AttributeTest | { kind: "not"; operand: Condition } | { kind: "and" | "or"; operands: readonly Condition[] };

export interface TokenPattern {
  kind: "token";
  condition: Condition;
}

/** A pattern that consumes no token. */
export type Assertion =
  { kind: "look"; behind: boolean; negated: boolean; body: RulePattern } | { kind: "sentence"; edge: "start" | "end" };

export type RulePattern =
  | TokenPattern
  | Assertion
  | { kind: "sequence" | "choice"; items: readonly RulePattern[] }
  | { kind: "repeat"; body: RulePattern; min: number; max: number }
  | { kind: "capture"; name: string; body: RulePattern };

export function test(attribute: TokenAttribute, predicate: Predicate): AttributeTest {
  return { kind: "test", attribute, predicate };
}

export function oneOf(attribute: TokenAttribute, values: readonly Scalar[]): AttributeTest {
  return test(attribute, { kind: "oneOf", values });
}

export function not(operand: Condition): Condition {
  return operand.kind === "not" ? operand.operand : { kind: "not", operand };
}

/** With no operands, any token satisfies it. */
export function and(operands: readonly Condition[]): Condition {
  return operands.length === 1 ? operands[0] : { kind: "and", operands };
}

/** With no operands, no token satisfies it. */
export function or(operands: readonly Condition[]): Condition {
  return operands.length === 1 ? operands[0] : { kind: "or", operands };
}

export function sequence(items: readonly RulePattern[]): RulePattern {
  return items.length === 1 ? items[0] : { kind: "sequence", items };
}

export function choice(items: readonly RulePattern[]): RulePattern {
  return items.length === 1 ? items[0] : { kind: "choice", items };
}

export function childrenOf(pattern: RulePattern): readonly RulePattern[] {
  if ("items" in pattern) return pattern.items;
  return "body" in pattern ? [pattern.body] : [];
}

/** `pattern` and everything inside it, parents first. */
export function partsOf(pattern: RulePattern): RulePattern[] {
  return [pattern, ...childrenOf(pattern).flatMap(partsOf)];
}

export function testsOf(condition: Condition): AttributeTest[] {
  if (condition.kind === "test") return [condition];
  return condition.kind === "not" ? testsOf(condition.operand) : condition.operands.flatMap(testsOf);
}

/** The conditions that must all hold for `condition` to hold. */
export function conjunctsOf(condition: Condition): Condition[] {
  return condition.kind === "and" ? condition.operands.flatMap(conjunctsOf) : [condition];
}

export function hasCaptures(pattern: RulePattern): boolean {
  return pattern.kind === "capture" || childrenOf(pattern).some(hasCaptures);
}

/** The most tokens that `pattern` consumes, which may be Infinity. */
export function longestMatch(pattern: RulePattern): number {
  switch (pattern.kind) {
    case "token":
      return 1;
    case "look":
    case "sentence":
      return 0;
    case "capture":
      return longestMatch(pattern.body);
    case "sequence":
      return pattern.items.reduce((sum, item) => sum + longestMatch(item), 0);
    case "choice":
      return pattern.items.reduce((most, item) => Math.max(most, longestMatch(item)), 0);
    case "repeat": {
      const once = longestMatch(pattern.body);
      return once === 0 || pattern.max === 0 ? 0 : once * pattern.max;
    }
  }
}

export function expandedSize(pattern: RulePattern): number {
  if (pattern.kind === "token") return 1;
  let inside = 0;
  for (const child of childrenOf(pattern)) inside += expandedSize(child);
  if (pattern.kind !== "repeat") return inside + 1;
  return 1 + inside * Math.max(1, pattern.max === Infinity ? pattern.min : pattern.max);
}

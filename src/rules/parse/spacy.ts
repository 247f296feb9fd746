// spaCy's Matcher patterns: a list of objects, each of which describes one token.

import { describe, isRecord } from "../../validate.js";
import { RuleError, under } from "../errors.js";
import { and, not, oneOf, or, sequence, test } from "../syntax.js";
import type { Comparison, Condition, RulePattern, Predicate, Scalar } from "../syntax.js";
import { IOB_VALUES, MORPH_FEATURES, plainField, sortMorph, SPACY_KEYS } from "../tokens/attributes.js";
import type { TokenAttribute, SpacyType } from "../tokens/attributes.js";
import { countCodePoints } from "../tokens/lexical.js";
import { compileRegex } from "./regex.js";
import { parseRepeat } from "./repeat.js";

interface SpacyKey {
  attribute: TokenAttribute;
  type: SpacyType | "custom";
}

const PREDICATE_NAMES =
  "IN, NOT_IN, REGEX, FUZZY, FUZZY1 to FUZZY9, IS_SUBSET, IS_SUPERSET, INTERSECTS, ==, !=, <, <=, >, >=";
const SPACZZ_PREDICATES = ["FREGEX", "MIN_R", "FUZZY_FUNC"];
const EXPECTED: Record<SpacyKey["type"], string> = {
  string: "a string",
  morph: "a string",
  number: "an integer",
  flag: "true or false",
  iob: '"", "I", "O", "B" or 0 to 3',
  custom: "a string, a number or a boolean",
};

function expected(what: string, value: unknown): RuleError {
  return new RuleError(`expected ${what}, not ${describe(value)}`);
}

/** Parses each entry of an object, adding the entry's name to the path of any error. */
function parseEntries(record: unknown, parse: (name: string, value: unknown) => Condition | undefined): Condition {
  if (!isRecord(record)) throw expected("an object", record);
  const conditions: Condition[] = [];
  for (const name of Object.keys(record)) {
    try {
      const condition = parse(name, record[name]);
      if (condition) conditions.push(condition);
    } catch (error) {
      throw under(name, error);
    }
  }
  return and(conditions);
}

/** Reads a key of a token in a way of its own, or returns undefined to leave it to spaCy's. */
type Dialect = (name: string, value: unknown) => Condition | undefined;

export function parseSpacyPattern(tokens: readonly unknown[], dialect?: Dialect): RulePattern {
  if (tokens.length === 0) throw new RuleError("is empty; give at least one token object", { key: "pattern" });
  const items = new Array<RulePattern>(tokens.length);
  for (let index = 0; index < tokens.length; index++) {
    try {
      items[index] = parseToken(tokens[index], dialect);
    } catch (error) {
      throw under(`pattern[${index}]`, error);
    }
  }
  return sequence(items);
}

/** Large rule sets are nearly all tokens such as {"LOWER": "york"}. This gives them the same tree with less garbage. */
function parsePlainToken(token: unknown): RulePattern | undefined {
  if (typeof token !== "object" || token?.constructor !== Object) return undefined;
  let condition: Condition | undefined;
  for (const name in token) {
    const key = SPACY_KEYS.get(name);
    const value = (token as Record<string, unknown>)[name];
    if (key?.type !== "string" || typeof value !== "string" || condition?.kind === "and") return undefined;
    const equality = oneOf(key.attribute, [value]);
    condition = condition ? and([condition, equality]) : equality;
  }
  return condition && { kind: "token", condition };
}

function parseToken(token: unknown, dialect?: Dialect): RulePattern {
  const plain = parsePlainToken(token);
  if (plain) return plain;
  const condition = parseEntries(token, (name, value) => dialect?.(name, value) ?? parseKey(name, value));
  const { OP, op, Op, oP } = token as Record<string, unknown>;
  const operator = (OP ?? op ?? Op ?? oP ?? "1") as string;
  if (operator === "1") return { kind: "token", condition };
  if (operator === "!") return { kind: "token", condition: not(condition) };
  return { kind: "repeat", body: { kind: "token", condition }, ...parseRepeat(operator)! };
}

function parseKey(name: string, value: unknown): Condition | undefined {
  const key = SPACY_KEYS.get(name) ?? SPACY_KEYS.get(name.toUpperCase());
  if (key) return parseValue(key, value);
  if (name === "_")
    return parseEntries(value, (field, inner) => parseValue({ attribute: plainField(field), type: "custom" }, inner));
  if (name.toUpperCase() !== "OP") {
    const keys = [...SPACY_KEYS.keys(), "OP"].sort().join(", ");
    throw new RuleError(`unknown key. A field of your own goes under "_". The keys are: ${keys}`);
  }
  if (typeof value === "string" && (value === "!" || value === "1" || parseRepeat(value))) return undefined;
  throw expected('"!", "?", "*", "+", "{n}", "{n,m}", "{n,}" or "{,m}"', value);
}

function parseValue(key: SpacyKey, value: unknown): Condition {
  const { attribute, type } = key;
  if (typeof value === "object" && type !== "flag" && type !== "iob" && isRecord(value))
    return parseEntries(value, (name, operand) => parsePredicate(key, name.toUpperCase(), operand));
  const scalar = parseScalar(key, value);
  if (type === "flag") return scalar ? oneOf(attribute, [true]) : not(oneOf(attribute, [true]));
  return oneOf(attribute, type === "custom" ? pythonEquals(scalar) : [scalar]);
}

function parseScalar({ type }: SpacyKey, value: unknown): Scalar {
  if (typeof value === "string" && (type === "string" || type === "morph" || type === "custom")) return value;
  if (typeof value === "boolean" && (type === "flag" || type === "custom")) return value;
  if (typeof value === "number" && (type === "custom" || (type === "number" && Number.isInteger(value)))) return value;
  if (type === "iob") {
    const tag = typeof value === "number" ? IOB_VALUES[value] : value;
    if (typeof tag === "string" && IOB_VALUES.includes(tag)) return tag;
  }
  throw expected(EXPECTED[type], value);
}

/** In Python, True is 1 and False is 0. */
function pythonEquals(value: Scalar): Scalar[] {
  if (typeof value === "boolean") return [value, Number(value)];
  return value === 0 || value === 1 ? [value, value === 1] : [value];
}

function parseList(key: SpacyKey, list: unknown): Scalar[] {
  if (!Array.isArray(list)) throw expected("a list", list);
  return Array.from(list, (value) => parseScalar(key, value));
}

function parsePredicate(key: SpacyKey, name: string, operand: unknown): Condition {
  const { attribute, type } = key;
  const setAttribute = type === "morph" ? MORPH_FEATURES : attribute;
  switch (name) {
    case "IN":
    case "NOT_IN": {
      const values = parseList(key, operand);
      const listed = oneOf(attribute, type === "morph" ? values.map(sortMorph) : values.flatMap(pythonEquals));
      const condition = name === "IN" ? listed : not(listed);
      return type === "custom" ? and([test(attribute, { kind: "discrete" }), condition]) : condition;
    }
    case "INTERSECTS":
      return oneOf(setAttribute, parseList(key, operand).flatMap(pythonEquals));
    case "IS_SUBSET":
      return test(setAttribute, { kind: "subset", values: parseList(key, operand).flatMap(pythonEquals) });
    case "IS_SUPERSET":
      return test(setAttribute, { kind: "superset", values: parseList(key, operand) });
    case "!=":
      return not(parseComparison(key, "==", operand));
    case "==":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return parseComparison(key, name, operand);
    case "REGEX":
      return parseTextPredicate(key, operand, (source) => ({ kind: "regex", regex: compileRegex(source), source }));
  }
  const fuzzy = /^FUZZY([1-9])?$/.exec(name);
  if (!fuzzy && SPACZZ_PREDICATES.includes(name))
    throw new RuleError('this is spaczz\'s, for TEXT and LOWER; give the rule "type": "token"');
  if (!fuzzy) throw new RuleError(`unknown predicate. The predicates are: ${PREDICATE_NAMES}`);
  return parseTextPredicate(key, operand, (value) => ({
    kind: "fuzzy",
    value,
    distance: fuzzy[1] ? Number(fuzzy[1]) : defaultDistance(value),
  }));
}

function parseComparison({ attribute, type }: SpacyKey, operator: Comparison, value: unknown): Condition {
  if (type !== "number" && type !== "custom")
    throw new RuleError('a comparison applies only to LENGTH and to fields under "_"; use IN or NOT_IN');
  if (type === "custom" && operator === "==" && (typeof value === "string" || typeof value === "boolean"))
    return oneOf(attribute, pythonEquals(value));
  if (typeof value !== "number" || Number.isNaN(value)) throw expected("a number", value);
  return test(attribute, { kind: "compare", operator, value });
}

/** REGEX and FUZZY take a string, or wrap IN and NOT_IN to try several. */
function parseTextPredicate(key: SpacyKey, operand: unknown, create: (text: string) => Predicate): Condition {
  if (key.type === "number") throw new RuleError("LENGTH is a number; use a comparison such as >=");
  if (typeof operand === "string") return test(key.attribute, create(operand));
  if (!isRecord(operand)) throw expected("a string, or an object with IN or NOT_IN", operand);
  return parseEntries(operand, (name, list) => {
    if (!/^(NOT_)?IN$/i.test(name)) throw new RuleError("only IN and NOT_IN may stand here");
    const texts = parseList({ ...key, type: "string" }, list) as string[];
    const some = or(texts.map((text) => test(key.attribute, create(text))));
    return name.toUpperCase() === "IN" ? some : not(some);
  });
}

/** Three tenths of the length, with halves rounded to even as Python does, and at least 2. */
function defaultDistance(value: string): number {
  const share = 0.3 * countCodePoints(value);
  const rounded = share % 1 === 0.5 ? 2 * Math.round(share / 2) : Math.round(share);
  return Math.max(2, rounded);
}

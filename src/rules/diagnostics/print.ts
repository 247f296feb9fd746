// Writes a condition out for a person to read, in the manner of the query language.

import type { Condition, RulePattern, Scalar, AttributeTest } from "../syntax.js";

const MAX_SHOWN_VALUES = 6;

export function printValue(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return `[${value.map(printValue).join(", ")}]`;
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

function printList(values: readonly Scalar[]): string {
  const shown = values.slice(0, MAX_SHOWN_VALUES).map(printValue);
  return `[${[...shown, ...(values.length > MAX_SHOWN_VALUES ? ["…"] : [])].join(", ")}]`;
}

function printTest({ attribute, predicate }: AttributeTest, negated: boolean): string {
  const { name } = attribute;
  const equals = negated ? "!=" : "=";
  const not = negated ? "not " : "";
  const flag = attribute.view === "folded" ? "%c" : "";
  switch (predicate.kind) {
    case "oneOf":
      if (predicate.values.length === 1) return `${name}${equals}${printValue(predicate.values[0])}${flag}`;
      return `${name} ${not}in ${printList(predicate.values)}${flag}`;
    case "regex":
      if (attribute.view) return `${name}${equals}"${predicate.source}"${predicate.regex.ignoreCase ? "%c" : ""}`;
      return `${name} ${not}matching /${predicate.source}/`;
    case "fuzzy":
      return `${name} ${not}within ${predicate.distance} edits of ${printValue(predicate.value)}`;
    case "similar":
      return `${name} ${not}at least ${predicate.minRatio}% like ${printValue(predicate.value)}`;
    case "compare":
      return `${not}${name}${predicate.operator}${predicate.value}`;
    case "subset":
    case "superset":
      return `${name} ${not}a ${predicate.kind} of ${printList(predicate.values)}`;
    case "discrete":
      return `${name} ${not}a string, integer or boolean`;
    case "present":
      return `${name} ${not}present`;
  }
}

export function printCondition(condition: Condition): string {
  if (condition.kind === "test") return printTest(condition, false);
  if (condition.kind === "not")
    return condition.operand.kind === "test"
      ? printTest(condition.operand, true)
      : `!(${printCondition(condition.operand)})`;
  if (condition.operands.length === 0) return condition.kind === "and" ? "any token" : "one of an empty list";
  const operands = condition.operands.map((operand) =>
    operand.kind === "or" ? `(${printCondition(operand)})` : printCondition(operand),
  );
  return operands.join(condition.kind === "and" ? " & " : " | ");
}

export function printPattern(pattern: RulePattern): string {
  switch (pattern.kind) {
    case "token":
      return `[${printCondition(pattern.condition)}]`;
    case "sentence":
      return pattern.edge === "start" ? "<s>" : "</s>";
    case "look":
      return `(?${pattern.behind ? "<" : ""}${pattern.negated ? "!" : "="} ${printPattern(pattern.body)})`;
    case "capture":
      return `${pattern.name}:${printPattern(pattern.body)}`;
    case "repeat":
      return `${printPattern(pattern.body)}{${pattern.min},${pattern.max === Infinity ? "" : pattern.max}}`;
    default:
      return `(${pattern.items.map(printPattern).join(pattern.kind === "choice" ? " | " : " ")})`;
  }
}

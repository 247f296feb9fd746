// What predicates and conditions mean. The machine gives the same answers from its indexes.

import type { Comparison, Condition, Predicate, Scalar } from "./syntax.js";
import { elementsOf, readAttribute } from "./tokens/attributes.js";
import type { Language } from "./tokens/language.js";
import type { Token } from "./types.js";

const COMPARISONS: Record<Comparison, (left: number, right: number) => boolean> = {
  "==": (left, right) => left === right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
};

function isDiscrete(value: unknown): value is Scalar {
  return typeof value === "string" || typeof value === "boolean" || Number.isInteger(value);
}

export function accepts(predicate: Predicate, value: unknown): boolean {
  const elements = elementsOf(value);
  switch (predicate.kind) {
    case "oneOf":
      return elements.some((element) => predicate.values.includes(element as Scalar));
    case "regex":
      return elements.some((element) => typeof element === "string" && predicate.regex.test(element));
    case "fuzzy":
      return elements.some((element) => typeof element === "string" && isNear(element, predicate));
    case "similar": {
      const least = predicate.minRatio / 100;
      return elements.some((element) => typeof element === "string" && similarity(element, predicate.value, least) > 0);
    }
    case "compare":
      return elements.some(
        (element) =>
          (typeof element === "number" || typeof element === "boolean") &&
          COMPARISONS[predicate.operator](Number(element), predicate.value),
      );
    case "subset":
      return value !== undefined && elements.every((one) => isDiscrete(one) && predicate.values.includes(one));
    case "superset":
      return (
        value !== undefined && elements.every(isDiscrete) && predicate.values.every((one) => elements.includes(one))
      );
    case "discrete":
      return isDiscrete(value);
    case "present":
      return value !== undefined;
  }
}

export function satisfies(token: Token, condition: Condition, language: Language): boolean {
  switch (condition.kind) {
    case "test":
      return accepts(condition.predicate, readAttribute(token, condition.attribute, language));
    case "not":
      return !satisfies(token, condition.operand, language);
    case "and":
      return condition.operands.every((operand) => satisfies(token, operand, language));
    case "or":
      return condition.operands.some((operand) => satisfies(token, operand, language));
  }
}

/** Whether the Levenshtein distance from `text` to `value`, in code points, is at most `distance`. */
function isNear(text: string, { value, distance }: { value: string; distance: number }): boolean {
  if (Math.abs(text.length - value.length) > 2 * distance) return false;
  const target = [...value];
  const row = Array.from({ length: target.length + 1 }, (_, column) => column);
  for (const character of text) {
    let diagonal = row[0]++;
    let best = row[0];
    for (let column = 1; column < row.length; column++) {
      const replaced = diagonal + (character === target[column - 1] ? 0 : 1);
      diagonal = row[column];
      row[column] = Math.min(replaced, row[column] + 1, row[column - 1] + 1);
      best = Math.min(best, row[column]);
    }
    if (best > distance) return false;
  }
  return row[target.length] <= distance;
}

/**
 * The share of both strings' code points that lie in their longest common subsequence, which RapidFuzz calls `ratio`.
 * It is 0 if that is less than `least`.
 */
export function similarity(left: string, right: string, least: number): number {
  const [first, second] = [[...left], [...right]];
  const shareOf = (common: number): number => (2 * common) / (first.length + second.length);
  if (shareOf(Math.min(first.length, second.length)) < least) return 0;
  const row = new Array<number>(second.length + 1).fill(0);
  for (const character of first)
    for (let column = 1, diagonal = 0; column < row.length; column++) {
      const above = row[column];
      row[column] = character === second[column - 1] ? diagonal + 1 : Math.max(above, row[column - 1]);
      diagonal = above;
    }
  const share = shareOf(row[second.length]);
  return share >= least ? share : 0;
}

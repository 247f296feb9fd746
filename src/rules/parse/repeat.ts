// The repeat operators, which spaCy's OP and the query language share.

import { RuleError } from "../errors.js";
import { MAX_REPEAT } from "../syntax.js";

export interface Bounds {
  min: number;
  max: number;
}

/** The bounds of `?`, `*`, `+`, `{n}`, `{n,m}`, `{n,}` or `{,m}`, and undefined for any other text. */
export function parseRepeat(operator: string): Bounds | undefined {
  if (operator === "?") return { min: 0, max: 1 };
  if (operator === "*") return { min: 0, max: Infinity };
  if (operator === "+") return { min: 1, max: Infinity };
  const found = /^\{(?=,?\d)(\d*)(?:,(\d*))?\}$/.exec(operator);
  if (!found) return undefined;

  const [, least, most = least] = found;
  if (Math.max(Number(least), Number(most)) > MAX_REPEAT)
    throw new RuleError(`${operator} is over the limit of ${MAX_REPEAT} repeats; use * or + with maxLength`);
  const bounds = { min: Number(least), max: most === "" ? Infinity : Number(most) };
  if (bounds.min > bounds.max) throw new RuleError(`${operator} has its bounds reversed; write {${most},${least}}`);
  return bounds;
}

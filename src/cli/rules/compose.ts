// Editors save "é" as one character or as two, and nobody can see which. So the command composes all that it reads.

import { MAX_DEPTH } from "../../rules/syntax.js";

/** Puts every string inside `value` into NFC, in place. */
export function compose<T>(value: T, depth = 0): T {
  if (typeof value === "string") return value.normalize() as T;
  if (typeof value === "object" && value !== null && depth < MAX_DEPTH)
    for (const key in value) value[key] = compose(value[key], depth + 1);
  return value;
}

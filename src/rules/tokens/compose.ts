// Editors save "é" as one character or as two, and nobody can see which. So rules and inputs are both composed (NFC).

import { MAX_DEPTH } from "../syntax.js";

/** Puts every string inside `value` into NFC, in place. */
export function compose<T>(value: T, depth = 0): T {
  if (typeof value === "string") return value.normalize() as T;
  if (typeof value === "object" && value !== null && depth < MAX_DEPTH)
    for (const key in value) value[key] = compose(value[key], depth + 1);
  return value;
}

/** For each UTF-16 unit of `compose(text)`, the offset in `text` of the characters that it was made from. */
export function originsOf(text: string): number[] {
  const composed = compose(text);
  if (composed === text) return Array.from({ length: text.length }, (_, offset) => offset);
  const origins: number[] = [];
  let start = 0;
  for (const { 0: cluster, index } of text.matchAll(/.\p{M}*/gsu)) {
    const end = index + cluster.length;
    const piece = compose(text.slice(start, end));
    // Some letters compose with the next letter, as those of Hangul do. Then the piece is not whole yet.
    if (!composed.startsWith(piece, origins.length)) continue;
    for (let unit = 0; unit < piece.length; unit++) origins.push(Math.min(start + unit, end - 1));
    start = end;
  }
  return origins;
}

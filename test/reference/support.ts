import { readFileSync } from "node:fs";
import fc from "fast-check";

/** The right answers to the papers' worked examples, and to the cases that the printed methods get wrong. */
export const examples = JSON.parse(readFileSync(new URL("fixtures/worked-examples.json", import.meta.url), "utf8"));

export const triples = (matches) => matches.map(({ patternIndex, start, end }) => [patternIndex, start, end]);

export const byPosition = (left, right) => left[1] - right[1] || left[2] - right[2] || left[0] - right[0];

/** Tries every pattern at every position. */
export function naive(patterns, input, agrees = (wanted, found) => wanted === found) {
  const found = [];
  for (const [index, pattern] of patterns.entries())
    for (let start = 0; start + pattern.length <= input.length; start++)
      if (Array.from({ length: pattern.length }).every((_, at) => agrees(pattern[at], input[start + at])))
        found.push([index, start, start + pattern.length]);
  return found.sort(byPosition);
}

export const words = (alphabet, minLength, maxLength) =>
  fc.string({ unit: fc.constantFrom(...alphabet), minLength, maxLength, size: "max" });

export const seeded = { seed: 1975, numRuns: 400 };

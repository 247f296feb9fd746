// The augmentation of Venter, Watson and Kourie (definitions 2 to 5). Where pattern y can begin inside another
// pattern x, after the prefix p of x, the object "(p)y" is added to the context.
//
// It is here because the paper defines it. No search uses it: it lacks a pattern's overlaps with itself and overlaps
// that diverge midway, so an automaton built on it misses matches. See lattice-automaton.ts for one that does not.

import { checkPatterns } from "./input.js";

/** The object "(prefix)pattern", whose position encoding is that of `prefix + pattern`. */
export interface AugmentedPattern {
  prefix: string;
  pattern: string;
}

/**
 * Venter, Watson and Kourie's augmentation. Returns the patterns themselves, with an empty prefix, and then an
 * object for each place where one pattern can begin inside another.
 *
 * @example
 * augment(["ab", "bc"]).at(-1); // { prefix: "a", pattern: "bc" }
 */
export function augment(list: Iterable<string>): AugmentedPattern[] {
  const patterns = checkPatterns(list);
  const objects = patterns.map((pattern) => ({ prefix: "", pattern }));
  for (const pattern of new Set(patterns)) {
    const prefixes = patterns.filter((other) => other !== pattern).flatMap((other) => overlaps(other, pattern));
    for (const prefix of new Set(prefixes)) objects.push({ prefix, pattern });
  }
  return objects;
}

/** The non-empty prefixes of `outer` after which `inner` lies within it, or runs over its end. */
function overlaps(outer: string, inner: string): string[] {
  const prefixes: string[] = [];
  for (let cut = 1; cut < outer.length; cut++) {
    const suffix = outer.slice(cut);
    if (suffix.startsWith(inner) || inner.startsWith(suffix)) prefixes.push(outer.slice(0, cut));
  }
  return prefixes;
}

// A remnant is what some deletions leave of a word's prefix. This file lists their hashes, at one addition each.
//
// A hash is the sum of each character times the weight of its place. Deleting one more character, after all that are
// deleted so far, takes away its term and moves each later one a place to the left. That change depends only on the
// position and on the number of deletions, so it is worked out once, and added to the hash of the parent remnant.

import { spread } from "./vocabulary.js";

/** A longer prefix meets fewer words in vain, and has more remnants: 37 for two edits. */
const PREFIX = 8;

/** The hashes that `listRemnants` made last. */
export const remnants = /* @__PURE__ */ new Int32Array(1 << PREFIX);

const WEIGHTS = /* @__PURE__ */ Int32Array.from({ length: PREFIX }, (_, place) => spread(spread(place + 1)) | 1);
/** For each number of earlier deletions and each position, what deleting it adds to the hash. */
const changes = /* @__PURE__ */ new Int32Array(PREFIX * PREFIX);

/** The ways to delete from a prefix of one length, those with fewer deletions first. */
interface Plan {
  readonly parents: Uint8Array;
  /** Indexes into `changes`. */
  readonly steps: Uint8Array;
  /** By a number of edits, how many ways there are. */
  readonly counts: number[];
}

const plans: Plan[] = [];

function planFor(length: number): Plan {
  const [parents, steps, counts] = [[0], [0], [1]];
  for (let deleted = 0; deleted < length; deleted++) {
    for (let parent = counts[deleted - 1] ?? 0; parent < counts[deleted]; parent++)
      for (let position = parent === 0 ? 0 : (steps[parent] % PREFIX) + 1; position < length; position++) {
        parents.push(parent);
        steps.push(deleted * PREFIX + position);
      }
    counts.push(parents.length);
  }
  return { parents: Uint8Array.from(parents), steps: Uint8Array.from(steps), counts };
}

export function countRemnants(wordLength: number, edits: number): number {
  const length = Math.min(wordLength, PREFIX);
  return (plans[length] ??= planFor(length)).counts[Math.min(edits, length)];
}

/** Fills `remnants` with what up to `edits` deletions leave of a word's prefix, and returns their number. */
export function listRemnants(characters: Int32Array, from: number, to: number, edits: number): number {
  const length = Math.min(to - from, PREFIX);
  const count = countRemnants(length, edits);
  for (let deleted = 0; deleted < edits; deleted++)
    for (let position = length - 1, moved = 0; position >= deleted; position--) {
      // The 1 keeps a NUL from counting as no character.
      const character = characters[from + position] + 1;
      const term = Math.imul(character, WEIGHTS[position - deleted]);
      changes[deleted * PREFIX + position] = moved - term;
      if (position > deleted) moved = (moved + Math.imul(character, WEIGHTS[position - deleted - 1]) - term) | 0;
    }

  let whole = 0;
  for (let at = 0; at < length; at++) whole = (whole + Math.imul(characters[from + at] + 1, WEIGHTS[at])) | 0;
  remnants[0] = whole;
  const { parents, steps } = plans[length];
  for (let index = 1; index < count; index++) remnants[index] = remnants[parents[index]] + changes[steps[index]];
  return count;
}

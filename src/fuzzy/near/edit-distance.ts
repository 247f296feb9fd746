// Edit distance by Ukkonen's diagonal method, with Berghel and Roach's step for swaps.
//
// Diagonal d pairs character i of one word with character i + d of the other. For 0 edits, then 1, and so on, the method
// notes how far each diagonal gets: one edit past a neighbour's last reach, and then on for as long as the words agree.
// So the time is the length times the limit, however long the words are.

import type { Vocabulary } from "./vocabulary.js";

export const MAX_EDITS = 9;
export const TOO_FAR = -1;

const MAIN_DIAGONAL = MAX_EDITS + 1;
const UNREACHED = -(2 * MAX_EDITS + 2);
const reaches = /* @__PURE__ */ new Int32Array(2 * MAIN_DIAGONAL + 1);

/**
 * The distance from a word to the first `length` characters of `text`, or TOO_FAR if it exceeds `limit`.
 * It is optimal string alignment if `allowsSwaps`, and otherwise Levenshtein's.
 */
export function editDistance(
  { characters, bounds }: Vocabulary,
  word: number,
  text: Int32Array,
  length: number,
  limit: number,
  allowsSwaps: boolean,
): number {
  const start = bounds[word];
  const wordLength = bounds[word + 1] - start;
  const target = length - wordLength;
  if (Math.abs(target) > limit) return TOO_FAR;
  for (let diagonal = -limit - 1; diagonal <= limit + 1; diagonal++) reaches[MAIN_DIAGONAL + diagonal] = UNREACHED;
  reaches[MAIN_DIAGONAL] = -1;

  for (let edits = 0; edits <= limit; edits++) {
    // From any other diagonal, the edits that are left cannot lead to the target.
    const lowest = Math.max(-edits, target - limit + edits);
    const highest = Math.min(edits, target + limit - edits);
    for (let diagonal = lowest, below = reaches[MAIN_DIAGONAL + lowest - 1]; diagonal <= highest; diagonal++) {
      const end = Math.min(wordLength, length - diagonal);
      const last = reaches[MAIN_DIAGONAL + diagonal];
      const isSwap =
        allowsSwaps &&
        last >= 0 &&
        last + 1 < end &&
        characters[start + last] === text[last + diagonal + 1] &&
        characters[start + last + 1] === text[last + diagonal];
      let reach = Math.min(end, Math.max(last + (isSwap ? 2 : 1), below, reaches[MAIN_DIAGONAL + diagonal + 1] + 1));
      while (reach < end && characters[start + reach] === text[reach + diagonal]) reach++;
      reaches[MAIN_DIAGONAL + diagonal] = reach;
      below = last;
    }
    if (reaches[MAIN_DIAGONAL + target] === wordLength) return edits;
  }
  return TOO_FAR;
}

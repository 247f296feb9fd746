// Matches a signature with jumps or choices, without backtracking.
//
// The sweep begins with every position where a match could end, and takes the elements from last to first. At each
// step it holds the positions from which the rest of the signature matches, each with its earliest end. A segment
// thins them, a jump widens them, and a choice joins those of its branches. What is left are the starts.
//
// Each element sees a position once, however many starts or paths lead there. So the time is the length of the
// signature times that of the haystack at worst, whatever the width of the jumps.

import type { Atoms } from "../parse/atoms.js";
import type { Jump, Segment, Sequence } from "../parse/syntax.js";

/** Positions from `first` to `last`, both included. */
export interface EndRange {
  first: number;
  last: number;
}

/** Rising positions, and for each the earliest end of a match that goes on from there. */
export interface Frontier {
  positions: number[];
  ends: number[];
}

/**
 * The starts and shortest ends of the matches that end in `ranges`. Past the end of the haystack, every atom counts
 * as matching, so a range that reaches there finds the matches that more input could complete.
 */
export function sweep(signature: Sequence, atoms: Atoms, haystack: Uint8Array, ranges: EndRange[]): Frontier {
  const ends: number[] = [];
  let next = 0;
  for (const { first, last } of ranges.sort((a, b) => a.first - b.first))
    for (next = Math.max(next, first); next <= last; next++) ends.push(next);
  return crossSequence(signature, atoms, haystack, { positions: ends, ends });
}

function crossSequence({ elements }: Sequence, atoms: Atoms, haystack: Uint8Array, after: Frontier): Frontier {
  let frontier = after;
  for (let index = elements.length - 1; index >= 0 && frontier.positions.length > 0; index--) {
    const element = elements[index];
    if (element.kind === "segment") frontier = crossSegment(element, atoms, haystack, frontier);
    else if (element.kind === "jump") frontier = crossJump(element, frontier);
    else frontier = crossChoice(element.branches, atoms, haystack, frontier);
  }
  return frontier;
}

function crossSegment({ from, to }: Segment, atoms: Atoms, haystack: Uint8Array, after: Frontier): Frontier {
  const before: Frontier = { positions: [], ends: [] };
  for (let index = 0; index < after.positions.length; index++) {
    const start = after.positions[index] - (to - from);
    if (start < 0 || !atoms.match(from, Math.min(to, from + haystack.length - start), haystack, start)) continue;
    before.positions.push(start);
    before.ends.push(after.ends[index]);
  }
  return before;
}

/** A sliding minimum. `queue` holds the positions within reach of the jump, in order of position and of end. */
function crossJump({ minLength, maxLength }: Jump, { positions, ends }: Frontier): Frontier {
  const before: Frontier = { positions: [], ends: [] };
  const queue: number[] = [];
  let head = 0;
  for (let position = 0, next = 0; next < positions.length || head < queue.length; position++) {
    if (head === queue.length) position = Math.max(position, positions[next] - maxLength);
    for (; next < positions.length && positions[next] <= position + maxLength; next++) {
      while (head < queue.length && ends[queue[queue.length - 1]] >= ends[next]) queue.pop();
      queue.push(next);
    }
    while (head < queue.length && positions[queue[head]] < position + minLength) head++;
    if (head === queue.length) continue;
    before.positions.push(position);
    before.ends.push(ends[queue[head]]);
  }
  return before;
}

function crossChoice(branches: readonly Sequence[], atoms: Atoms, haystack: Uint8Array, after: Frontier): Frontier {
  let before: Frontier = { positions: [], ends: [] };
  for (const branch of branches) before = join(before, crossSequence(branch, atoms, haystack, after));
  return before;
}

function join(left: Frontier, right: Frontier): Frontier {
  if (right.positions.length === 0) return left;
  const joined: Frontier = { positions: [], ends: [] };
  for (let inLeft = 0, inRight = 0; inLeft < left.positions.length || inRight < right.positions.length;) {
    const position = Math.min(left.positions[inLeft] ?? Infinity, right.positions[inRight] ?? Infinity);
    const leftEnd = left.positions[inLeft] === position ? left.ends[inLeft++] : Infinity;
    const rightEnd = right.positions[inRight] === position ? right.ends[inRight++] : Infinity;
    joined.positions.push(position);
    joined.ends.push(Math.min(leftEnd, rightEnd));
  }
  return joined;
}

// The regexes' WebAssembly module. src/wasm/regex-kernels.ts declares its exports for TypeScript.
//
// It runs a DFA over UTF-16 text, and notes the cell after each unit. Each step has to wait for the last one's load, so
// the text is cut into four lanes, which take their steps in turn. For `\d\d:` and the text "at 10:5, 21:7 ok":
//
//   round      0        1         2        3
//   lane 0     a        t         space    1  "1"
//   lane 1     0  "0"   :         5  "5"   ,
//   lane 2     space    2  "2"    1  "21"  :  "21:"
//   lane 3     7  "7"   space     o        k
//
// Each lane starts with no thread, so lane 1 misses the match "10:", and lane 3 does not show that "21:" has ended.
// TypeScript therefore reads the start of each lane again, from the cell where the last one stopped, until no thread is
// left. From there on the lane is right.
//
// The table is a copy of the part of a lazy DFA that the text has needed so far. At a cell that is still zero, the
// kernel stops, and TypeScript fills it in.

import { CELL_EMPTY, CELL_MATCHED, DFA_CELLS, LANE_CELLS, MATCHED_ROUNDS, RESULTS, TRAIL, UTF16 } from "../src/wasm/layout";

/**
 * Takes four lanes of `length` units, the first of which begins at index `from`, through the rounds from `round` on.
 * LANE_CELLS holds the cell of each lane. Returns the first round that it could not take, or `length`. It appends the rounds
 * in which a match ended to the `count` at MATCHED_ROUNDS, and leaves their new number in RESULTS.
 */
export function runLanes(dfa: u32, from: u32, length: u32, round: u32, count: u32): u32 {
  let first = load<u32>(LANE_CELLS);
  let second = load<u32>(LANE_CELLS, 4);
  let third = load<u32>(LANE_CELLS, 8);
  let fourth = load<u32>(LANE_CELLS, 12);
  const stride = 2 * length;
  do {
    const unit = 2 * (from + round);
    const firstNext = step(dfa, first, unit);
    const secondNext = step(dfa, second, unit + stride);
    const thirdNext = step(dfa, third, unit + 2 * stride);
    const fourthNext = step(dfa, fourth, unit + 3 * stride);
    if (firstNext == 0 || secondNext == 0 || thirdNext == 0 || fourthNext == 0) break;
    store<u32>(16 * round, (first = firstNext), TRAIL);
    store<u32>(16 * round, (second = secondNext), TRAIL + 4);
    store<u32>(16 * round, (third = thirdNext), TRAIL + 8);
    store<u32>(16 * round, (fourth = fourthNext), TRAIL + 12);
    if ((first | second | third | fourth) & CELL_MATCHED) store<u32>(4 * count++, round, MATCHED_ROUNDS);
  } while (++round < length);
  store<u32>(LANE_CELLS, first);
  store<u32>(LANE_CELLS, second, 4);
  store<u32>(LANE_CELLS, third, 8);
  store<u32>(LANE_CELLS, fourth, 12);
  store<u32>(RESULTS, count);
  return round;
}

/** The index of the first surrogate from `from` up to `to`, or `to`. */
export function findSurrogate(from: u32, to: u32): u32 {
  let at = from;
  do {
    const highBits = v128.and(v128.load(2 * at, UTF16), i16x8.splat(<i16>0xf800));
    const found = i16x8.bitmask(i16x8.eq(highBits, i16x8.splat(<i16>0xd800)));
    if (found) return min(at + <u32>ctz(found), to);
    at += 8;
  } while (at < to);
  return to;
}

@inline
function step(dfa: u32, cell: u32, unit: u32): u32 {
  const column = <u32>load<u8>(dfa + <u32>load<u16>(unit, UTF16));
  return load<u32>(dfa + 4 * column + (cell & ~(CELL_MATCHED | CELL_EMPTY)), DFA_CELLS);
}

// Finds where any of eight shapes fits. A shape is a set of symbols for each of 13 positions. The method is shift-or,
// with a bit for each shape and a byte for each position.
//
// The row of a symbol says which shapes refuse it at each position. So one row adds to the verdicts on the 13 starts that
// cover the symbol. For the one shape `\d\d:` and the text "a12:", with x for a refusal:
//
//   start       -2  -1   0   1   2   3
//   row of a     x   x   x
//   row of 1         x   .   .
//   row of 2             x   .   .
//   row of :                 .   x   x
//   their OR             x   .   x   x       so the shape fits at 1
//
// A row is padded with zeros, and loading it from a lower address shifts it. Hence four symbols take four loads, and only
// one shift of the state.
//
// A shape is coarser than its regex, and most places where it fits are no match. So the backtracker has a short look at
// each, which costs less than handing it to TypeScript.

import { FITS, MISFITS, SYMBOLS } from "../src/wasm/layout";
import { PASS_PROBES, ROW_BYTES, ROW_FIRST_POSITION, SHAPE_LENGTH } from "../src/wasm/regex-layout";
import { failsQuickly } from "./backtrack";

/** The offset of the 16 bytes of a row that begin with the last position. */
const ROW = ROW_FIRST_POSITION - (SHAPE_LENGTH - 1);

/**
 * Lists at FITS the `count` starts from index `from` on where a shape fits and its probe does not fail, and returns their
 * number. The first position of a shape is the symbol before the start.
 */
export function findShapes(table: u32, from: u32, count: u32): u32 {
  markMisfits(table, SYMBOLS + from - 1, count);
  const fitCount = listFits(from, count);
  let kept: u32 = 0;
  for (let index: u32 = 0; index < fitCount; index++) {
    let fit = load<u32>(4 * index, FITS);
    for (let shapes = fit & 0xff; shapes; shapes &= shapes - 1) {
      const probe = load<u32>(table + 4 * ctz(shapes), PASS_PROBES);
      if (probe && failsQuickly(probe, fit >> 8)) fit ^= shapes & -shapes;
    }
    store<u32>(4 * kept, fit, FITS);
    kept += u32((fit & 0xff) != 0);
  }
  return kept;
}

function markMisfits(table: u32, symbols: u32, count: u32): void {
  const zero = i32x4.splat(0);
  const end = symbols + count + SHAPE_LENGTH - 1;
  let output = MISFITS - (SHAPE_LENGTH - 1);
  let state = zero;
  let at = symbols;
  do {
    state = v128.or(state, rowsOf(table, at));
    v128.store32_lane(output, state, 0);
    state = v128.or(v128.shuffle<u32>(state, zero, 1, 2, 3, 4), rowsOf(table, at + 4));
    v128.store32_lane(output, state, 0, 4);
    state = v128.shuffle<u32>(state, zero, 1, 2, 3, 4);
    output += 8;
    at += 8;
  } while (at < end);
  v128.store(count, i8x16.splat(-1), MISFITS);
}

@inline
function rowsOf(table: u32, at: u32): v128 {
  const first = v128.load(table + ROW_BYTES * load<u8>(at), ROW);
  const second = v128.load(table + ROW_BYTES * load<u8>(at, 1), ROW - 1);
  const third = v128.load(table + ROW_BYTES * load<u8>(at, 2), ROW - 2);
  const fourth = v128.load(table + ROW_BYTES * load<u8>(at, 3), ROW - 3);
  return v128.or(v128.or(first, second), v128.or(third, fourth));
}

function listFits(from: u32, count: u32): u32 {
  const all = i8x16.splat(-1);
  let found: u32 = 0;
  let at: u32 = 0;
  do {
    for (let starts = 0xffff ^ i8x16.bitmask(i8x16.eq(v128.load(at, MISFITS), all)); starts; starts &= starts - 1) {
      const start = at + <u32>ctz(starts);
      store<u32>(4 * found++, ((from + start) << 8) | (0xff ^ load<u8>(start, MISFITS)), FITS);
    }
    at += 16;
  } while (at < count);
  return found;
}

// The regexes' WebAssembly module. src/wasm/regex-kernels.ts declares its export for TypeScript.
//
// It runs a DFA over UTF-16 text, at one lookup a unit, and lists where matches end. For `\d\d:` and the text "at 10:5":
//
//   unit        a      t      space  1      0      :      5
//   next cell   empty  empty  empty  "1"    "10"   "10:"  matched, "5"
//
// The cell after "5" is marked, so the alarm says that a match ends at 6, and starts no earlier than 3.
//
// The table is a copy of the part of a lazy DFA that the text has needed so far. At a cell that is still zero, the
// kernel stops, and TypeScript fills it in.

import { HITS, RESULTS, UTF16 } from "../src/wasm/layout";
import { ALARM_CELL, ALARM_EMPTY_AT, ALARM_END, ALARM_INTEGERS, CELL_EMPTY, CELL_MATCHED, DFA_CELLS } from "../src/wasm/regex-layout";

/**
 * Reads the units at UTF16 from index `at` up to `to`, and writes alarms to HITS. Returns their number. RESULTS gets
 * the index where it stopped, the cell there, and the new `emptyAt`.
 */
export function scout(dfa: u32, cell: u32, at: u32, to: u32, emptyAt: i32): u32 {
  const cells = dfa + DFA_CELLS;
  let out: u32 = HITS;
  do {
    const column = <u32>load<u8>(dfa + <u32>load<u16>(2 * at, UTF16));
    // The sum of the first two terms does not wait for the last step.
    const next = load<u32>(cells + 4 * column + (cell & ~(CELL_MATCHED | CELL_EMPTY)));
    if (next == 0) break;
    if (next & CELL_MATCHED) {
      store<u32>(out, at, 4 * ALARM_END);
      store<u32>(out, next, 4 * ALARM_CELL);
      store<i32>(out, emptyAt, 4 * ALARM_EMPTY_AT);
      out += 4 * ALARM_INTEGERS;
    }
    cell = next;
    at++;
    // Without a branch, which would be mispredicted at every word.
    emptyAt ^= (emptyAt ^ <i32>at) & -<i32>((next & CELL_EMPTY) != 0);
  } while (at < to);
  store<u32>(RESULTS, at);
  store<u32>(RESULTS, cell, 4);
  store<i32>(RESULTS, emptyAt, 8);
  return (out - HITS) / (4 * ALARM_INTEGERS);
}

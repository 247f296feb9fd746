// The inner loop of src/signatures/prefilter/word-prefilter.ts: which aligned words of 4 bytes may be an anchor.
//
// Two tables say, for each value of a word's low half and of its high half, which buckets of anchors accept it. A word
// passes if some bucket accepts both.
//
//   anchors   FF 75 ?? E8 in bucket 0, and ?? ?? FF 75 in bucket 1
//
//   word   FF 75 0C E8     low FF 75 -> buckets 0 and 1     high 0C E8 -> bucket 0     passes
//   word   8B 45 0C E8     low 8B 45 -> bucket 1            high 0C E8 -> bucket 0     does not
//
// Few words pass, so the first loop tests four at a time, and the second looks again at the rows that it kept.

import { CANDIDATES, HALF_TABLE_BYTES, HITS } from "../src/wasm/layout";

/**
 * Lists in HITS the index of each word that passes, of the `count` from `from`, and returns their number. Up to three
 * may lie past `count`. The table of high halves follows that of the low ones.
 */
export function filterMaskedWords(table: u32, from: u32, count: u32): u32 {
  const rowsEnd = listRows(table, from, from + 4 * count);
  return rowsEnd == CANDIDATES ? 0 : (listWords(table, from, rowsEnd) - HITS) >> 2;
}

function listRows(table: u32, row: u32, to: u32): u32 {
  let out: u32 = CANDIDATES;
  do {
    const buckets = bucketsAt(table, row, 0) | bucketsAt(table, row, 4) | bucketsAt(table, row, 8) | bucketsAt(table, row, 12);
    store<u32>(out, row);
    out += <u32>(buckets != 0) << 2;
    row += 16;
  } while (row < to);
  return out;
}

function listWords(table: u32, from: u32, rowsEnd: u32): u32 {
  let out: u32 = HITS;
  let item: u32 = CANDIDATES;
  do {
    const row = load<u32>(item);
    const index = (row - from) >> 2;
    out = keep(out, index, bucketsAt(table, row, 0));
    out = keep(out, index + 1, bucketsAt(table, row, 4));
    out = keep(out, index + 2, bucketsAt(table, row, 8));
    out = keep(out, index + 3, bucketsAt(table, row, 12));
    item += 4;
  } while (item < rowsEnd);
  return out;
}

@inline
function keep(out: u32, index: u32, buckets: u32): u32 {
  store<u32>(out, index);
  return out + (<u32>(buckets != 0) << 2);
}

@inline
function bucketsAt(table: u32, row: u32, offset: u32): u32 {
  const low = <u32>load<u16>(row + offset);
  const high = <u32>load<u16>(row + offset, 2);
  return load<u32>(table + 4 * low) & load<u32>(table + 4 * high, HALF_TABLE_BYTES);
}

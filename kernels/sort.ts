// Sorts byte strings, most significant byte first.
//
// Reading a string is a cache miss in a large list, so each is read once for three bytes. These make a digit, whose last
// byte says how many of the three exist. An item is a digit above an id. A range is sorted by its items alone, and each
// run of equal digits goes on to the next three bytes.
//
//   "hay", "ha", "hayrake"     68 61 00 02 | 1      68 61 79 03 | 0      68 61 79 03 | 2
//                                                   00 00 00 00 | 0      72 61 6b 03 | 2
//
// Where two neighbours part, their digits tell how much they share. That takes the digit's place in a finished item.

import { WORKLIST } from "../src/wasm/layout";

const ITEM_BYTES: u32 = 8;
const ITEM_DIGIT = 4;
const DIGIT_BYTES: u32 = 3;
const INSERTION_LIMIT: u32 = 24;
/** Each level of `sortItems` has a table of 256 counts. */
const COUNTS_BYTES: u32 = 4 * 256;

let text: u32 = 0;
let bounds: u32 = 0;
/** From an item to its place in the spare list. */
let toSpare: u32 = 0;

/**
 * Writes to `items`, in byte order, the id of each string that is not empty and the length that it shares with the one
 * before. Equal strings stay in order of id. Returns the end. It needs room for two items a string.
 */
export function sortStrings(textAddress: u32, boundsAddress: u32, count: u32, items: u32): u32 {
  text = textAddress;
  bounds = boundsAddress;
  toSpare = ITEM_BYTES * count;
  memory.fill(WORKLIST, 0, 4 * COUNTS_BYTES);
  let end = items;
  for (let id: u32 = 0; id < count; id++) {
    store<u32>(end, id);
    end += <u32>(load<u32>(bounds + 4 * id, 4) != load<u32>(bounds + 4 * id)) * ITEM_BYTES;
  }
  sortRange(items, end, 0, 0);
  return end;
}

/**
 * Sorts strings that share `depth` bytes, of which the first will share `firstShared` with the one before the range.
 * A run of more than half the range waits for the next round, so the recursion is never deep.
 */
function sortRange(from: u32, to: u32, depth: u32, firstShared: u32): void {
  for (; from < to; depth += DIGIT_BYTES) {
    readDigits(from, to, depth);
    sortItems(from, to, WORKLIST);
    const half = (to - from) / 2;
    const last = to;
    let shared = firstShared;
    let start = from;
    from = to;
    while (start < last) {
      const digit = load<u32>(start, ITEM_DIGIT);
      const length = digit & 255;
      let end = start + ITEM_BYTES;
      for (; end < last && load<u32>(end, ITEM_DIGIT) == digit; end += ITEM_BYTES)
        store<u32>(end, depth + length, ITEM_DIGIT);
      store<u32>(start, shared, ITEM_DIGIT);
      if (end - start > ITEM_BYTES && length == DIGIT_BYTES) {
        if (end - start <= half) {
          sortRange(start, end, depth + DIGIT_BYTES, shared);
        } else {
          from = start;
          to = end;
          firstShared = shared;
        }
      }
      shared = depth + min(length, clz(digit ^ load<u32>(end, ITEM_DIGIT)) >> 3);
      start = end;
    }
  }
}

function readDigits(item: u32, to: u32, depth: u32): void {
  const boundsAddress = bounds;
  const deepText = text + depth;
  do {
    const bound = boundsAddress + 4 * load<u32>(item);
    const length = min(load<u32>(bound, 4) - load<u32>(bound) - depth, DIGIT_BYTES);
    const bytes = bswap(load<u32>(deepText + load<u32>(bound)));
    store<u32>(item, (bytes & ~(<u32>-1 >> (8 * length))) | length, ITEM_DIGIT);
    item += ITEM_BYTES;
  } while (item < to);
}

/** Sorts by the highest byte in which the digits differ, and then each bucket likewise. Leaves `counts` at zero. */
function sortItems(from: u32, to: u32, counts: u32): void {
  if (to - from <= INSERTION_LIMIT * ITEM_BYTES) return insertionSort(from, to);
  const sample = load<u32>(from, ITEM_DIGIT);
  let differing: u32 = 0;
  for (let item = from; item < to; item += ITEM_BYTES) differing |= load<u32>(item, ITEM_DIGIT) ^ sample;
  if (!differing) return;

  // Those bits bound the buckets too, which for letters leaves an eighth of the table to go through.
  const byte = 3 - (clz(differing) >> 3);
  const first = counts + 4 * (((sample & ~differing) >> (8 * byte)) & 255);
  const last = counts + 4 * (((sample | differing) >> (8 * byte)) & 255);
  for (let item = from; item < to; item += ITEM_BYTES) advance(counts + 4 * <u32>load<u8>(item + byte, ITEM_DIGIT));
  for (let bucket = first, start = from + toSpare; bucket <= last; bucket += 4) {
    const size = load<u32>(bucket);
    store<u32>(bucket, start);
    start += size;
  }
  for (let item = from; item < to; item += ITEM_BYTES)
    store<u64>(advance(counts + 4 * <u32>load<u8>(item + byte, ITEM_DIGIT)), load<u64>(item));
  memory.copy(from, from + toSpare, to - from);

  for (let bucket = first, start = from; bucket <= last; bucket += 4) {
    const end = load<u32>(bucket) - toSpare;
    store<u32>(bucket, 0);
    if (end - start > ITEM_BYTES && byte > 0) sortItems(start, end, counts + COUNTS_BYTES);
    start = end;
  }
}

/** Moves a bucket's mark on by an item, and returns where it was. */
@inline
function advance(bucket: u32): u32 {
  const mark = load<u32>(bucket);
  store<u32>(bucket, mark + ITEM_BYTES);
  return mark;
}

function insertionSort(from: u32, to: u32): void {
  for (let next = from + ITEM_BYTES; next < to; next += ITEM_BYTES) {
    const item = load<u64>(next);
    let at = next;
    for (; at > from && load<u64>(at - ITEM_BYTES) > item; at -= ITEM_BYTES) store<u64>(at, load<u64>(at - ITEM_BYTES));
    store<u64>(at, item);
  }
}

// Stage 2: turn a bitmap of starts into a list of them.
//
//   words   0   bits 3, 9   0   bit 1      busy words   1, 3      starts   67, 73, 193

import { BUSY_WORDS, WORKLIST } from "../src/wasm/layout";

/**
 * Lists `base + i` in WORKLIST for each bit `i` among the first `count`, and returns the list's end.
 *
 * A branch on each word and each bit would mispredict about as often as it is taken. So the words that hold any bit are
 * listed first, and each then yields four entries at a time, of which only the true ones are kept.
 */
export function listBits(bitmap: u32, count: u32, base: u32): u32 {
  let busyEnd: u32 = BUSY_WORDS;
  for (let offset: u32 = 0; offset * 8 < count; offset += 8) {
    store<u32>(busyEnd, offset);
    busyEnd += <u32>(load<u64>(bitmap + offset) != 0) << 2;
  }

  let end: u32 = WORKLIST;
  for (let busy: u32 = BUSY_WORDS; busy < busyEnd; busy += 4) {
    const offset = load<u32>(busy);
    const first = base + 8 * offset;
    let word = load<u64>(bitmap + offset);
    let out = end;
    end += <u32>popcnt(word) << 2;
    do {
      store<u32>(out, first + <u32>ctz(word), 0);
      word &= word - 1;
      store<u32>(out, first + <u32>ctz(word), 4);
      word &= word - 1;
      store<u32>(out, first + <u32>ctz(word), 8);
      word &= word - 1;
      store<u32>(out, first + <u32>ctz(word), 12);
      word &= word - 1;
      out += 16;
    } while (out < end);
  }
  return end;
}

/** Clears the bits from `count` on in the word that holds that one, since `listBits` reads whole words. */
@inline
export function keepFirstBits(bitmap: u32, count: u32): void {
  const lastWord = bitmap + 8 * (count / 64);
  store<u64>(lastWord, load<u64>(lastWord) & ((<u64>1 << count) - 1));
}

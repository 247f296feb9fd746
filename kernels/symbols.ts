// Turns UTF-16 text into symbols of one byte each, so that a set of characters is one short table, and an offset in the
// symbols is an offset in the text.
//
//   units     k   e   y   =   é       \n
//   symbols   k   e   y   =   OTHER   \n, or EDGE if each line is a text of its own

import { SYMBOLS, UTF16 } from "../src/wasm/layout";
import { SYMBOL_OTHER } from "../src/wasm/regex-layout";

/**
 * Narrows the `length` units at UTF16 into SYMBOLS. A line feed becomes the symbol `lineFeed`. The symbol `before` is put
 * twice in front of them, and `after` 32 times behind.
 */
export function narrow(length: u32, lineFeed: u32, before: u32, after: u32): void {
  const other = i16x8.splat(<i16>SYMBOL_OTHER);
  const newline = i8x16.splat(0x0a);
  const change = i8x16.splat(<i8>(0x0a ^ lineFeed));
  let at: u32 = 0;
  do {
    const low = i16x8.min_u(v128.load(2 * at, UTF16), other);
    const high = i16x8.min_u(v128.load(2 * at, UTF16 + 16), other);
    const symbols = i8x16.narrow_i16x8_u(low, high);
    v128.store(at, v128.xor(symbols, v128.and(i8x16.eq(symbols, newline), change)), SYMBOLS);
    at += 16;
  } while (at < length);
  store<u16>(SYMBOLS - 2, 0x101 * before);
  v128.store(length, i8x16.splat(<i8>after), SYMBOLS);
  v128.store(length, i8x16.splat(<i8>after), SYMBOLS + 16);
}

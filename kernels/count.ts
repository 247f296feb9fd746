import { SOURCE } from "../src/wasm/layout";

/** How many of the first `length` bytes of SOURCE equal `value`. */
export function countByte(length: u32, value: u32): u32 {
  const wanted = i8x16.splat(<i8>value);
  let count: u32 = 0;
  let at: u32 = 0;
  for (; at + 32 <= length; at += 32) {
    const low = i8x16.bitmask(i8x16.eq(v128.load(at, SOURCE), wanted));
    const high = i8x16.bitmask(i8x16.eq(v128.load(at, SOURCE + 16), wanted));
    count += popcnt(low | (high << 16));
  }
  for (; at < length; at++) count += <u32>(load<u8>(at, SOURCE) == value);
  return count;
}

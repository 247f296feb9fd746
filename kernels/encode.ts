// From UTF-16 to UTF-8, and an index that leads from byte offsets back to UTF-16 offsets.

import { LONE_SURROGATE_BYTE, SHUFFLES, SOURCE, UNIT_INDEX, UTF16 } from "../src/wasm/layout";

let hasShuffles = false;

/** Encodes the first `count` units of UTF16 into SOURCE, and returns the number of bytes. */
export function encodeUtf16(count: u32): u32 {
  if (!hasShuffles) buildShuffles();
  const end: u32 = UTF16 + 2 * count;
  // The last vectors run past the end. Zeros there become a byte each, and are taken off again below.
  for (let offset: u32 = 0; offset < 64; offset += 16) v128.store(end + offset, i64x2.splat(0));

  let at: u32 = UTF16;
  let out: u32 = SOURCE;
  while (at < end) {
    const first = v128.load(at, 0);
    const second = v128.load(at, 16);
    const third = v128.load(at, 32);
    const fourth = v128.load(at, 48);
    const all = v128.or(v128.or(first, second), v128.or(third, fourth));
    if (!v128.any_true(v128.and(all, i16x8.splat(<i16>0xff80)))) {
      v128.store(out, i8x16.narrow_i16x8_u(first, second), 0);
      v128.store(out, i8x16.narrow_i16x8_u(third, fourth), 16);
      at += 64;
      out += 32;
      continue;
    }
    const stop = at + 64;
    const early = v128.or(surrogates(first), surrogates(second));
    if (v128.any_true(v128.or(early, v128.or(surrogates(third), surrogates(fourth))))) {
      while (at < stop) {
        const codePoint = readCodePoint(at);
        at += codePoint > 0xffff ? 4 : 2;
        out = writeCodePoint(codePoint, out);
      }
    } else {
      for (; at < stop; at += 16) out = encodeEight(v128.load(at), out);
    }
  }
  return out - SOURCE - (at - end) / 2;
}

@inline
function surrogates(units: v128): v128 {
  return i16x8.eq(v128.and(units, i16x8.splat(<i16>0xf800)), i16x8.splat(<i16>0xd800));
}

/**
 * Spells each unit in a lane of four bytes, and lets a shuffle pick those that it needs:
 *
 *   unit     lane: middle  last  first-of-three     picked
 *   "a"            ..      61    ..                 last
 *   "é"            c3      a9    ..                 middle, last
 *   "€"            82      ac    e2                 first-of-three, middle, last
 */
@inline
function encodeEight(units: v128, out: u32): u32 {
  const zero = i16x8.splat(0);
  const fitsOne = i16x8.eq(i16x8.shr_u(units, 7), zero);
  const fitsTwo = i16x8.eq(i16x8.shr_u(units, 11), zero);
  const sixBits = i16x8.splat(0x3f);
  const continuation = i16x8.splat(0x80);
  const last = v128.bitselect(units, v128.or(v128.and(units, sixBits), continuation), fitsOne);
  const middleMark = v128.or(continuation, v128.and(fitsTwo, i16x8.splat(0x40)));
  const middle = v128.or(v128.and(i16x8.shr_u(units, 6), sixBits), middleMark);
  const lowHalves = v128.or(middle, i16x8.shl(last, 8));
  const highHalves = v128.or(i16x8.shr_u(units, 12), i16x8.splat(0xe0));
  // Two bits a unit, each set for a byte that it does not need.
  const savings = i8x16.bitmask(v128.bitselect(fitsOne, fitsTwo, i16x8.splat(0xff)));

  out = writeFour(i16x8.shuffle(lowHalves, highHalves, 0, 8, 1, 9, 2, 10, 3, 11), savings & 255, out);
  return writeFour(i16x8.shuffle(lowHalves, highHalves, 4, 12, 5, 13, 6, 14, 7, 15), savings >> 8, out);
}

@inline
function writeFour(lanes: v128, savings: u32, out: u32): u32 {
  v128.store(out, i8x16.swizzle(lanes, v128.load(16 * savings, SHUFFLES)));
  return out + 12 - popcnt(savings);
}

function buildShuffles(): void {
  for (let savings: u32 = 0; savings < 256; savings++) {
    let out = SHUFFLES + 16 * savings;
    for (let lane: u32 = 0; lane < 4; lane++) {
      if (!(savings & (2 << (2 * lane)))) store<u8>(out++, 4 * lane + 2);
      if (!(savings & (1 << (2 * lane)))) store<u8>(out++, 4 * lane);
      store<u8>(out++, 4 * lane + 1);
    }
  }
  hasShuffles = true;
}

@inline
function readCodePoint(at: u32): u32 {
  const pair = load<u32>(at);
  if ((pair & 0xfc00fc00) != 0xdc00d800) return pair & 0xffff;
  return 0x10000 + ((pair & 0x3ff) << 10) + ((pair >> 16) & 0x3ff);
}

@inline
function writeCodePoint(codePoint: u32, out: u32): u32 {
  if (codePoint < 0x80 || (codePoint >> 11) == 0xd800 >> 11) {
    store<u8>(out, codePoint < 0x80 ? codePoint : LONE_SURROGATE_BYTE);
    return out + 1;
  }
  const length: u32 = 2 + <u32>(codePoint > 0x7ff) + <u32>(codePoint > 0xffff);
  store<u8>(out, (0xf00 >> length) | (codePoint >> (6 * length - 6)));
  for (let index: u32 = 1; index < length; index++)
    store<u8>(out + index, 0x80 | ((codePoint >> (6 * (length - 1 - index))) & 0x3f));
  return out + length;
}

/**
 * For every 32 bytes of SOURCE, writes to UNIT_INDEX the number of UTF-16 units before them, and a bit for each byte that
 * counts as a unit: the first of every character, and the second of one that needs a surrogate pair.
 */
export function indexUnits(length: u32): void {
  let units: u32 = 0;
  let carry: u32 = 0;
  for (let at: u32 = 0; at <= length; at += 32) {
    const low = v128.load(at, SOURCE);
    const high = v128.load(at, SOURCE + 16);
    const pairs = pairStarts(low) | (pairStarts(high) << 16);
    const counted = characterStarts(low) | (characterStarts(high) << 16) | (pairs << 1) | carry;
    store<u32>(at / 4, units, UNIT_INDEX);
    store<u32>(at / 4, counted, UNIT_INDEX + 4);
    units += popcnt(counted);
    carry = pairs >> 31;
  }
}

@inline
function characterStarts(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.gt_s(bytes, i8x16.splat(<i8>0xbf)));
}

@inline
function pairStarts(bytes: v128): u32 {
  return i8x16.bitmask(i8x16.sub_sat_u(bytes, i8x16.splat(0x70)));
}

// Folds the easy part of a text, and stops at a character that needs the complete folder in src/text/text-folder.ts.
//
// Sixty-four bytes are copied at once, with their ASCII folded on the way. A bitmask then names the bytes that need a
// closer look: the first of each longer character, a space that follows a space, and ESC. Each such character is looked up in
// a table that the folder fills as it meets new ones, and patched in place.
//
//   source   "Éa  b"    c3 89 61 20 20 62
//   stops               ^           ^        É is patched to é. The second space joins the first, so the kernel returns.
//
// The next stop comes from the mask and not from the last character's length, so the lookups overlap.

import {
  EDIT_FOLDED_END,
  EDIT_FOLDED_START,
  EDIT_INTEGERS,
  EDIT_SOURCE_END,
  EDIT_SOURCE_START,
  EDITS,
  FOLD_CODE_POINTS,
  FOLD_DEFERRED,
  FOLD_PAIRS,
  FOLD_REPLACEMENT_BYTES,
  FOLD_UNCHANGED,
  FOLDED,
  FOLDS_CASE,
  FOLDS_SPACES,
  INVALID_BYTE,
  KEEPS_INVALID,
  RESULTS,
  STOPS_AT_ESCAPE,
} from "../src/wasm/layout";

const SPACE: u8 = 0x20;
const ESCAPE: u8 = 0x1b;
/** Shift-out differs from it in the lowest bit alone. */
const SHIFT_IN: u8 = 0x0f;

/**
 * Folds the text at `source` from offset `at` up to `to` into FOLDED from `out`, and appends edits from integer `edit` on.
 * Returns where it stopped. RESULTS gets the new `out` and `edit`.
 */
export function fold(table: u32, flags: u32, source: u32, at: u32, to: u32, out: u32, edit: u32): u32 {
  const caseBit = i8x16.splat(flags & FOLDS_CASE ? 0x20 : 0);
  const foldsSpaces = (flags & FOLDS_SPACES) != 0;
  let isDeferred = false;
  while (at < to && !isDeferred) {
    let stops = foldsSpaces ? copyWithSpaces(source + at, out, caseBit) : copy(source + at, out, caseBit);
    if (flags & STOPS_AT_ESCAPE) stops |= escapes(source + at);
    let advance = min(to - at, 64);
    stops &= <u64>-1 >> (64 - advance);
    if (stops) stops = patchPairs(table, source + at, FOLDED + out, stops & ~unchangedPairs(table, source + at));

    for (; stops; stops &= stops - 1) {
      const index = <u32>ctz(stops);
      const bytes = load<u32>(source + at + index);
      let length: u32 = 2;
      let codePoint = ((bytes & 0x1f) << 6) | ((bytes >> 8) & 0x3f);
      let entry: i32 = FOLD_DEFERRED;
      if ((bytes & 0xc0e0) == 0x80c0) {
        entry = load<i32>(table + 4 * codePoint);
      } else if ((bytes & 0xc0c0f0) == 0x8080e0) {
        length = 3;
        codePoint = (codePoint << 6) | ((bytes >> 16) & 0x3f);
        if (codePoint >= 0x800) entry = load<i32>(table + 4 * codePoint);
      } else if ((bytes & 0xc0c0c0f8) == 0x808080f0) {
        length = 4;
        codePoint = ((codePoint & 0x1ff) << 12) | ((bytes >> 10) & 0xfc0) | ((bytes >> 24) & 0x3f);
        if (codePoint - 0x10000 < <u32>FOLD_CODE_POINTS - 0x10000) entry = load<i32>(table + 4 * codePoint);
      } else if (bytes & 0x80) {
        if (!(flags & KEEPS_INVALID)) store<u8>(out + index, INVALID_BYTE, FOLDED);
        continue;
      }

      if (entry < 0) {
        // A character of four bytes keeps its first.
        if (length == 4) store<u32>(out + index, (bytes & 0xff) | (entry << 8), FOLDED);
        else store<u16>(out + index, entry, FOLDED);
        if (length == 3) store<u8>(out + index, entry >> 16, FOLDED + 2);
        advance = max(advance, index + length);
        continue;
      }

      at += index;
      out += index;
      advance = 0;
      isDeferred = entry <= FOLD_DEFERRED;
      if (!isDeferred) {
        const foldedLength = <u32>load<u8>(table + entry, FOLD_REPLACEMENT_BYTES - 1);
        v128.store(out, v128.load(table + entry), FOLDED);
        store<u32>(4 * edit, out, EDITS + 4 * EDIT_FOLDED_START);
        store<u32>(4 * edit, (out += foldedLength), EDITS + 4 * EDIT_FOLDED_END);
        store<u32>(4 * edit, at, EDITS + 4 * EDIT_SOURCE_START);
        store<u32>(4 * edit, (at += length), EDITS + 4 * EDIT_SOURCE_END);
        edit += EDIT_INTEGERS;
      }
      break;
    }
    at += advance;
    out += advance;
  }
  store<u32>(RESULTS, out);
  store<u32>(RESULTS + 4, edit);
  return at;
}

/** A bit for the first byte of each character of two that needs no patch, such as most lower-case letters. */
@inline
function unchangedPairs(table: u32, at: u32): u64 {
  let bits: u64 = 0;
  for (let offset: u32 = 0; offset < 64; offset += 16) {
    // A swizzle gives zero for an index past 15, which covers every byte of the wrong kind.
    const first = v128.load(at + offset);
    const rows = v128.or(
      i8x16.swizzle(v128.load(table, FOLD_UNCHANGED), i8x16.sub(first, i8x16.splat(<i8>0xc0))),
      i8x16.swizzle(v128.load(table, FOLD_UNCHANGED + 16), i8x16.sub(first, i8x16.splat(<i8>0xd0))),
    );
    const second = i8x16.sub(v128.load(at + offset, 1), i8x16.splat(<i8>0x80));
    const columns = i8x16.swizzle(i64x2(0x8040_2010_0804_0201, 0), v128.and(i16x8.shr_u(second, 3), i8x16.splat(31)));
    bits |= <u64>i8x16.bitmask(i8x16.eq(v128.and(rows, columns), i8x16.splat(0))) << offset;
  }
  return ~bits;
}

/**
 * Patches the known characters of two bytes, up to the first stop of another kind, and returns the stops from there on.
 * This loop takes Cyrillic at twice the speed of the general one. It leaves that one a character which
 * straddles the end of the 64 bytes.
 */
@inline
function patchPairs(table: u32, source: u32, folded: u32, stops: u64): u64 {
  const straddling = stops & (<u64>1 << 63);
  let rest = stops ^ straddling;
  while (rest) {
    const index = <u32>ctz(rest);
    const pair = load<u16>(table + 2 * <u32>load<u16>(source + index), FOLD_PAIRS);
    if (!pair) break;
    store<u16>(folded + index, pair);
    rest &= rest - 1;
  }
  return rest | straddling;
}

@inline
function copy(at: u32, out: u32, caseBit: v128): u64 {
  const first = copyVector(at, out, 0, caseBit);
  const second = copyVector(at, out, 16, caseBit);
  const third = copyVector(at, out, 32, caseBit);
  const fourth = copyVector(at, out, 48, caseBit);
  if (!i8x16.bitmask(v128.or(v128.or(first, second), v128.or(third, fourth)))) return 0;
  return leads(first) | (leads(second) << 16) | (leads(third) << 32) | (leads(fourth) << 48);
}

@inline
function copyVector(at: u32, out: u32, offset: u32, caseBit: v128): v128 {
  const bytes = v128.load(at + offset);
  v128.store(out + offset, lowerCase(bytes, caseBit), FOLDED);
  return bytes;
}

@inline
function copyWithSpaces(at: u32, out: u32, caseBit: v128): u64 {
  const followsSpace = <u64>(load<u8>(out, FOLDED - 1) == SPACE);
  const space = i8x16.splat(SPACE);
  let stops: u64 = 0;
  let spaces: u64 = 0;
  for (let offset: u32 = 0; offset < 64; offset += 16) {
    const source = v128.load(at + offset);
    const bytes = v128.bitselect(space, lowerCase(source, caseBit), isInRange(source, 0x09, 0x0d));
    v128.store(out + offset, bytes, FOLDED);
    stops |= leads(source) << offset;
    spaces |= <u64>i8x16.bitmask(i8x16.eq(bytes, space)) << offset;
  }
  return stops | (spaces & ((spaces << 1) | followsSpace));
}

@inline
function escapes(at: u32): u64 {
  let bits: u64 = 0;
  for (let offset: u32 = 0; offset < 64; offset += 16) {
    const bytes = v128.load(at + offset);
    const shifts = i8x16.eq(v128.or(bytes, i8x16.splat(1)), i8x16.splat(SHIFT_IN));
    bits |= <u64>i8x16.bitmask(v128.or(shifts, i8x16.eq(bytes, i8x16.splat(ESCAPE)))) << offset;
  }
  return bits;
}

@inline
function lowerCase(bytes: v128, caseBit: v128): v128 {
  return v128.or(bytes, v128.and(isInRange(bytes, 0x41, 0x5a), caseBit));
}

/** Moves the range to the bottom of the signed bytes, where one comparison tests both ends. */
@inline
function isInRange(bytes: v128, first: i32, last: i32): v128 {
  return i8x16.lt_s(i8x16.add(bytes, i8x16.splat(<i8>(128 - first))), i8x16.splat(<i8>(last - first - 127)));
}

/** A bit for each byte from 0xc0 up. */
@inline
function leads(bytes: v128): u64 {
  return <u64>i8x16.bitmask(v128.and(bytes, i8x16.add(bytes, bytes)));
}

// Stage 1 for long keys: one probe for every 8 to 32 starts, which lists the starts where a key may begin.
//
// With a stride of s, the tables know each key's grams at offsets 0 to s - 1, so any occurrence holds exactly one probe
// within its first s bytes. A Bloom filter turns most probes away. For the others, a mask says at which offsets the
// gram occurs in any key, and so where that key would start.
//
//   key "haystacks", stride 6, grams of 4:   "hays" at 0, "ayst" at 1, "ysta" at 2, "stac" at 3, "tack" at 4, "acks" at 5
//
//   haystack   i n   h a y s t a c k s .      the probe at 5 is "ysta", whose mask has offset 2, so start 3 is listed
//   position   0 1 2 3 4 5 6 7 8 9 10 11      the probe at 11 is not in the filter, and lists nothing
//
// stamps.ts does some work for every start, and this file only for every probe. Under a stride of about 8, stamps win.

import {
  CANDIDATES,
  CLASS_GRAM_LENGTH,
  CLASS_MASKS_BYTES,
  CLASS_PREFILTER,
  CLASS_PREFILTER_BYTES,
  CLASS_STRIDE,
  WORKLIST,
} from "../src/wasm/layout";
import { prefixMultiplier } from "./slots";

/** Lists in WORKLIST the starts that pass, of the `count` from `from`. Returns the list's end. */
@inline
export function listByLongStride(tables: u32, lengthClass: u32, from: u32, count: u32): u32 {
  const stride = load<u32>(lengthClass, CLASS_STRIDE);
  const filter = tables + load<u32>(lengthClass, CLASS_PREFILTER);
  const filterBytes = load<u32>(lengthClass, CLASS_PREFILTER_BYTES);
  const multiplier = prefixMultiplier(load<u32>(lengthClass, CLASS_GRAM_LENGTH));
  const probesEnd = probeAll(filter, filterBytes - 4, multiplier, from + stride - 1, from + count + stride - 1, stride);
  if (probesEnd == CANDIDATES) return WORKLIST;
  let end = listStarts(filter + filterBytes, load<u32>(lengthClass, CLASS_MASKS_BYTES) - 4, multiplier, probesEnd, stride);
  // The last round of probes runs past the block.
  while (end > <u32>WORKLIST && load<u32>(end - 4) >= from + count) end -= 4;
  return end;
}

export function addLongStrideKey(tables: u32, lengthClass: u32, key: u32): void {
  const stride = load<u32>(lengthClass, CLASS_STRIDE);
  const filter = tables + load<u32>(lengthClass, CLASS_PREFILTER);
  const filterBytes = load<u32>(lengthClass, CLASS_PREFILTER_BYTES);
  const multiplier = prefixMultiplier(load<u32>(lengthClass, CLASS_GRAM_LENGTH));
  for (let offset: u32 = 0; offset < stride; offset++) {
    const hash = hashAt(key + offset, multiplier);
    const word = wordOf(filter, filterBytes - 4, hash);
    store<u32>(word, load<u32>(word) | (1 << firstBit(hash)) | (1 << secondBit(hash)));
    // The bits count from the first start that a probe serves, so that starts are listed in order.
    const mask = wordOf(filter + filterBytes, load<u32>(lengthClass, CLASS_MASKS_BYTES) - 4, hash);
    store<u32>(mask, load<u32>(mask) | (1 << (stride - 1 - offset)));
  }
}

/** Lists in CANDIDATES the probes that pass the Bloom filter. It makes up to three past `to`. */
function probeAll(filter: u32, mask: u32, multiplier: u64, at: u32, to: u32, stride: u32): u32 {
  let out: u32 = CANDIDATES;
  do {
    out = probe(filter, mask, multiplier, at, out);
    out = probe(filter, mask, multiplier, (at += stride), out);
    out = probe(filter, mask, multiplier, (at += stride), out);
    out = probe(filter, mask, multiplier, (at += stride), out);
    at += stride;
  } while (at < to);
  return out;
}

@inline
function probe(filter: u32, mask: u32, multiplier: u64, at: u32, out: u32): u32 {
  const hash = hashAt(at, multiplier);
  const word = load<u32>(wordOf(filter, mask, hash));
  store<u32>(out, at);
  return out + (((word >> firstBit(hash)) & (word >> secondBit(hash)) & 1) << 2);
}

/** A probe nearly always has one offset or two, so two are written without a branch. */
function listStarts(masks: u32, mask: u32, multiplier: u64, probesEnd: u32, stride: u32): u32 {
  let end: u32 = WORKLIST;
  let item: u32 = CANDIDATES;
  do {
    const at = load<u32>(item);
    const first = at + 1 - stride;
    let offsets = load<u32>(wordOf(masks, mask, hashAt(at, multiplier)));
    let out = end;
    end += popcnt(offsets) << 2;
    do {
      store<u32>(out, first + ctz(offsets), 0);
      offsets &= offsets - 1;
      store<u32>(out, first + ctz(offsets), 4);
      offsets &= offsets - 1;
      out += 8;
    } while (out < end);
    item += 4;
  } while (item < probesEnd);
  return end;
}

@inline
function hashAt(at: u32, multiplier: u64): u32 {
  return <u32>((load<u64>(at) * multiplier) >> 32);
}

/** The top 22 bits of a hash choose the word, and the bottom ten choose two bits in it. */
@inline
function wordOf(table: u32, mask: u32, hash: u32): u32 {
  return table + ((hash >> 8) & mask);
}

@inline
function firstBit(hash: u32): u32 {
  return hash;
}

@inline
function secondBit(hash: u32): u32 {
  return hash >> 5;
}

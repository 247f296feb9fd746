// The spliced fingerprint of Lu et al.: a gram's bytes side by side in one integer. That is one load.
//
// Multiplying by an odd constant spreads the gram over the product's top bits. The constant is shifted left until the
// bytes past the gram overflow out of the product, which saves a mask:
//
//   gram of 3 bytes at "cathedra"   load        61 72 64 65 68 74 61 63
//                                   multiplier  9e 37 79 00 00 00 00 00    only 74 61 63, "cat", reach the product
//
// A gram of 9 to 16 bytes adds a second product, of its last 8 bytes.

import { MAX_GRAM_LENGTH } from "../src/wasm/layout";

const GOLDEN: u64 = 0x9e3779b97f4a7c15;
export const TAIL_MULTIPLIER: u64 = 0xc2b2ae3d27d4eb4f;

@inline
export function headMultiplier(gramLength: u32): u64 {
  const unused = <u64>(64 - 8 * min(gramLength, 8));
  return ((GOLDEN >> unused) | 1) << unused;
}

@inline
export function tailMultiplier(gramLength: u32): u64 {
  return gramLength > 8 ? TAIL_MULTIPLIER : 0;
}

@inline
export function tailOffset(gramLength: u32): u32 {
  return max(gramLength, 8) - 8;
}

@inline
export function splice(at: u32, head: u64, tail: u64, tailAt: u32): u64 {
  return load<u64>(at) * head + load<u64>(at + tailAt) * tail;
}

/** A class's slots are addressed by as long a prefix as all of its keys have. */
@inline
export function prefixLength(minLength: u32): u32 {
  return min(minLength, <u32>MAX_GRAM_LENGTH);
}

/** 32 bits that each depend on the whole gram. The top ones choose a slot, and the bottom ones its Bloom bits. */
@inline
export function digest(product: u64): u32 {
  return <u32>(((product ^ (product >> 32)) * GOLDEN) >> 32);
}

@inline
export function slotOf(digest: u32, slotCount: u32): u32 {
  return <u32>((<u64>digest * <u64>slotCount) >> 32);
}

@inline
export function bloomBits(digest: u32): u32 {
  return (1 << digest) | (1 << (digest >> 5));
}

// Stage 3: from each start that passed the prefilter to the slot of its prefix, which refers to the keys that may match.
//
// The prefix is as long as the class's shortest key, up to 16 bytes. Most slots hold only longer keys, so each has a
// check of its own: a Bloom word over the four bytes that end where its shortest key does.
//
//   keys "haystack" and "haystacks", in a class of 5 bytes or more:   the slot of "hayst" checks bytes 4 to 7, "tack"
//
// Among 10,000 English words, a start in English text begins like one for 5 bytes five times as often as for 8.

import {
  CANDIDATES,
  CLASS_MIN_LENGTH,
  CLASS_SLOT_COUNT,
  CLASS_SLOTS,
  MAX_PREFIX_LENGTH,
  MAX_RETREAT,
  RETREAT_BITS,
  SLOT_BLOOM,
  SLOT_BYTES,
  SLOT_LINK,
  WORKLIST,
} from "../src/wasm/layout";
import { CANDIDATE_BYTES, CANDIDATE_REFERENCE, CANDIDATE_START } from "./resolve";
import { wordMultiplier } from "./stamps";

/** Makes a candidate of each start in WORKLIST that passes its slot's check. Returns their end. */
@inline
export function jump(tables: u32, lengthClass: u32, startsEnd: u32): u32 {
  const slots = tables + load<u32>(lengthClass, CLASS_SLOTS);
  const slotCount = load<u32>(lengthClass, CLASS_SLOT_COUNT);
  const minLength = load<u32>(lengthClass, CLASS_MIN_LENGTH);
  return minLength > 8
    ? jumpAll<u16>(slots, slotCount, minLength, startsEnd)
    : jumpAll<u8>(slots, slotCount, minLength, startsEnd);
}

/** The size of `Loads` is the number of loads that a prefix takes. */
function jumpAll<Loads>(slots: u32, slotCount: u32, minLength: u32, startsEnd: u32): u32 {
  const isWide = sizeof<Loads>() == 2;
  const head = prefixMultiplier(isWide ? 8 : minLength);
  const check = wordMultiplier(isWide ? 4 : minLength);
  const tailAt = tailOffset(minLength);
  const furthest = furthestCheck(minLength);
  let out: u32 = CANDIDATES;
  let item: u32 = WORKLIST;
  do {
    const start = load<u32>(item);
    const place = placeOf(start, isWide, head, tailAt, slotCount);
    const slot = slotAt(slots, place);
    const link = load<i32>(slot, SLOT_LINK);
    const bit = bloomBit(place, start + furthest - (link & MAX_RETREAT), check);
    store<u32>(out, start, CANDIDATE_START);
    store<i32>(out, link >> RETREAT_BITS, CANDIDATE_REFERENCE);
    out += ((load<u32>(slot, SLOT_BLOOM) >> bit) & 1) * CANDIDATE_BYTES;
    item += 4;
  } while (item < startsEnd);
  return out;
}

/** Moves the check of a key's slot back until it lies within the key. Returns the slot. */
@inline
export function claimSlot(tables: u32, lengthClass: u32, key: u32, length: u32): u32 {
  const slot = slotAt(tables + load<u32>(lengthClass, CLASS_SLOTS), placeOfKey(lengthClass, key));
  const retreat = <i32>(MAX_RETREAT + load<u32>(lengthClass, CLASS_MIN_LENGTH) - length);
  store<i32>(slot, max(load<i32>(slot, SLOT_LINK), retreat), SLOT_LINK);
  return slot;
}

/** Lets a key pass its slot's check, once all keys have claimed their slots. */
@inline
export function addToSlot(tables: u32, lengthClass: u32, key: u32): void {
  const minLength = load<u32>(lengthClass, CLASS_MIN_LENGTH);
  const place = placeOfKey(lengthClass, key);
  const slot = slotAt(tables + load<u32>(lengthClass, CLASS_SLOTS), place);
  const checked = key + furthestCheck(minLength) - (load<u32>(slot, SLOT_LINK) & MAX_RETREAT);
  const bit = bloomBit(place, checked, wordMultiplier(minLength));
  store<u32>(slot, load<u32>(slot, SLOT_BLOOM) | (1 << bit), SLOT_BLOOM);
}

/** A prefix's hash, scaled to the slots: a slot's index in the top half, and a fraction of one in the bottom half. */
@inline
function placeOf(start: u32, isWide: bool, head: u64, tailAt: u32, slotCount: u32): u64 {
  let product = load<u64>(start) * head;
  if (isWide) product += load<u64>(start + tailAt) * 0xc2b2ae3d27d4eb4f;
  return (product >> 32) * slotCount;
}

@inline
function placeOfKey(lengthClass: u32, key: u32): u64 {
  const minLength = load<u32>(lengthClass, CLASS_MIN_LENGTH);
  const slotCount = load<u32>(lengthClass, CLASS_SLOT_COUNT);
  return placeOf(key, minLength > 8, prefixMultiplier(minLength), tailOffset(minLength), slotCount);
}

/** As `wordMultiplier`, for up to 8 bytes. */
@inline
export function prefixMultiplier(length: u32): u64 {
  const unused = <u64>(64 - 8 * min(length, 8));
  return ((<u64>0x9e3779b97f4a7c15 >> unused) | 1) << unused;
}

@inline
function tailOffset(minLength: u32): u32 {
  return min(minLength, <u32>MAX_PREFIX_LENGTH) - 8;
}

@inline
function slotAt(slots: u32, place: u64): u32 {
  return slots + SLOT_BYTES * <u32>(place >> 32);
}

/** The offset of the checked bytes in a slot that has not retreated. Keys of under four bytes have fewer checked. */
@inline
function furthestCheck(minLength: u32): u32 {
  return minLength - min(minLength, 4) + MAX_RETREAT;
}

@inline
function bloomBit(place: u64, checked: u32, multiplier: u32): u32 {
  return (<u32>place + load<u32>(checked) * multiplier) >> 27;
}

// Builds the collision trees, which tell apart the keys of one slot. resolve.ts shows one at work.
//
// A node probes the first position where its keys differ, and skips all that they share. It looks at six bits of that
// byte, so that one 64-bit word can say which children exist: letters, or UTF-8 continuation bytes, split in one step.

import {
  CLASS_MIN_LENGTH,
  DIRECTORY_BOUNDS,
  DIRECTORY_GROUPS,
  DIRECTORY_LONGEST_PREFIX,
  DIRECTORY_TABLES,
  DIRECTORY_TEXT,
  NODE_PROBE,
  NODE_REFERENCES,
  NODE_SYMBOLS,
  RESULTS,
  RETREAT_BITS,
  SLOT_BLOOM,
  SLOT_BYTES,
  SLOT_LINK,
  TABLES_NODES,
} from "../src/wasm/layout";
import { lengthOf, sharedOf16 } from "./resolve";

// `bounds` and `longestPrefix` are indexed by reference.
let text: u32 = 0;
let bounds: u32 = 0;
let longestPrefix: u32 = 0;
let minLength: u32 = 0;
let nodes: u32 = 0;
let nodesEnd: u32 = 0;

/**
 * Gives a tree to each slot of one class from `slot` up to `slotsEnd`, and clears the end of its group from its Bloom
 * word. The first group starts at index `start`. Nodes go to fresh memory from `free` on. Returns their end.
 */
export function linkSlots(directory: u32, lengthClass: u32, slot: u32, slotsEnd: u32, start: u32, free: u32): u32 {
  const tables = load<u32>(directory, DIRECTORY_TABLES);
  const groups = load<u32>(directory, DIRECTORY_GROUPS);
  text = load<u32>(directory, DIRECTORY_TEXT);
  bounds = load<u32>(directory, DIRECTORY_BOUNDS) - 4;
  longestPrefix = load<u32>(directory, DIRECTORY_LONGEST_PREFIX) - 4;
  minLength = load<u32>(lengthClass, CLASS_MIN_LENGTH);
  nodes = tables + load<u32>(tables, TABLES_NODES);
  nodesEnd = free;
  for (let from = groups + 4 * start; slot < slotsEnd; slot += SLOT_BYTES) {
    const to = groups + 4 * load<u32>(slot, SLOT_BLOOM);
    const leavesEnd = keepLeaves(from, to);
    if (leavesEnd > from) {
      addTree(RESULTS, from, leavesEnd, 0);
      store<u32>(slot, load<u32>(slot, SLOT_LINK) | (load<u32>(RESULTS) << RETREAT_BITS), SLOT_LINK);
    }
    store<u32>(slot, 0, SLOT_BLOOM);
    from = to;
  }
  return nodesEnd;
}

/** Drops the gaps from a group, and the keys that another extends. In byte order, the first that does comes next. */
function keepLeaves(from: u32, to: u32): u32 {
  let out = from;
  for (let at = from; at < to; at += 4) {
    const key = load<u32>(at);
    if (!key) continue;
    if (out > from && extendsKey(key, load<u32>(out - 4))) out -= 4;
    store<u32>(out, key);
    out += 4;
  }
  return out;
}

/** Under whole words a key's nearest prefixes may lie in other slots, so this walks the chain. */
@inline
function extendsKey(key: u32, earlier: u32): bool {
  while (lengthOf(bounds, key) > lengthOf(bounds, earlier)) key = prefixOf(key);
  return key == earlier;
}

/**
 * Writes to `cell` a reference to the tree of a range of leaves, which are known to share `position` bytes.
 * A child with more than half of them waits for the next round, so the recursion is never deep.
 */
function addTree(cell: u32, from: u32, to: u32, position: u32): void {
  while (to - from > 4) {
    const first = bytesOf(load<u32>(from));
    const last = bytesOf(load<u32>(to - 4));
    // Neither is a prefix of the other, so they differ before either ends.
    for (let shared: u32 = 16; shared == 16; position += shared) shared = sharedOf16(first + position, last + position);
    const shift = <u32>max(0, 26 - clz<i32>(load<u8>(first + position) ^ load<u8>(last + position)));
    let symbols: u64 = 0;
    for (let at = from; at < to; at += 4) symbols |= <u64>1 << ~symbolOf(at, position, shift);

    const node = nodesEnd;
    nodesEnd += NODE_REFERENCES + 4 + 4 * <u32>popcnt(symbols);
    store<u32>(cell, ~((node - nodes) >> 2));
    store<u64>(node, symbols, NODE_SYMBOLS);
    store<u32>(node, 32 * position + shift, NODE_PROBE);
    store<u32>(node, longestPrefixWithin(load<u32>(from), position), NODE_REFERENCES);

    const half = (to - from) / 2;
    const leavesEnd = to;
    let start = from;
    to = from;
    for (let child = nodesEnd - 4; start < leavesEnd; child -= 4) {
      const symbol = symbolOf(start, position, shift);
      let end = start + 4;
      while (end < leavesEnd && symbolOf(end, position, shift) == symbol) end += 4;
      if (end - start <= half) {
        addTree(child, start, end, position);
      } else {
        cell = child;
        from = start;
        to = end;
      }
      start = end;
    }
  }
  if (to > from) store<u32>(cell, load<u32>(from));
}

/** The longest key of the class that begins the given one and has at most `maxLength` bytes. */
@inline
function longestPrefixWithin(key: u32, maxLength: u32): u32 {
  if (maxLength < minLength) return 0;
  while (lengthOf(bounds, key) > maxLength) key = prefixOf(key);
  return lengthOf(bounds, key) >= minLength ? key : 0;
}

@inline
function symbolOf(leaf: u32, position: u32, shift: u32): u32 {
  return <u32>load<u8>(bytesOf(load<u32>(leaf)) + position) >> shift;
}

@inline
function bytesOf(key: u32): u32 {
  return text + load<u32>(bounds + 4 * key);
}

@inline
function prefixOf(key: u32): u32 {
  return load<u32>(longestPrefix + 4 * key) + 1;
}

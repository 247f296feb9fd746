// The fingerprint search: each block of starts goes through the stages once for each length class.
//
// Smaller blocks, to fit the first-level cache, did not pay: each loop exit is a branch misprediction, and smaller
// blocks cause more.

import {
  BLOCK_STARTS,
  CANDIDATES,
  CLASS_BYTES,
  CLASS_KIND,
  CLASS_MIN_LENGTH,
  DIRECTORY_BOUNDS,
  DIRECTORY_LONGEST_PREFIX,
  DIRECTORY_TABLES,
  DIRECTORY_TEXT,
  HITS,
  KIND_HANDFUL,
  KIND_LONG_STRIDE,
  KIND_WORDS,
  MERGED_BITS,
  MERGED_KEYS,
  RESULTS,
  START_BITS,
  TABLES_CLASS_COUNT,
  TABLES_CLASSES,
  TABLES_NODES,
  TABLES_SHORT,
  WORKLIST,
} from "../src/wasm/layout";
import { keepFirstBits, listBits } from "./bitmap";
import { markByNibbles } from "./handful";
import { listByLongStride } from "./long-stride";
import { allowSteps, CANDIDATE_BYTES, descend, isExhausted, shorten, verify } from "./resolve";
import { addShortKeys } from "./short";
import { jump } from "./slots";
import { markByStamps } from "./stamps";
import { jumpByWords } from "./words";

/** Enough for any short haystack, where one deep descent would otherwise exhaust the budget. */
const SPARE_STEPS = 16384;

/**
 * Writes to HITS the longest key at each start from `from` up to `to` that stops by `end`, with the start counted from
 * `origin`. Returns the number of hits. RESULTS gets the first start that was not searched.
 */
export function scan(directory: u32, origin: u32, from: u32, to: u32, end: u32, stepsPerStart: u32): u32 {
  const tables = load<u32>(directory, DIRECTORY_TABLES);
  const firstClass = tables + TABLES_CLASSES;
  const classesEnd = firstClass + CLASS_BYTES * load<u32>(tables, TABLES_CLASS_COUNT);
  let out: u32 = HITS;
  let block = from;
  while (block < to) {
    const count = <u32>min(to - block, <u32>BLOCK_STARTS);
    allowSteps(stepsPerStart * count + SPARE_STEPS);
    const blockOut = out;
    for (let lengthClass = firstClass; lengthClass < classesEnd; lengthClass += CLASS_BYTES)
      out = searchClass(directory, lengthClass, block, count, end, origin, blockOut, out);
    if (isExhausted()) {
      out = blockOut;
      break;
    }
    const short = load<u32>(tables, TABLES_SHORT);
    if (short) out = addShortKeys(tables + short, block, count, end, origin, blockOut, out);
    block += count;
  }
  store<u32>(RESULTS, block);
  return <u32>(out - HITS) >> 3;
}

/** Adds one class's hits to those of the block, which lie from `blockOut` up to `out`. Returns their new end. */
@inline
function searchClass(
  directory: u32,
  lengthClass: u32,
  block: u32,
  count: u32,
  end: u32,
  origin: u32,
  blockOut: u32,
  out: u32,
): u32 {
  const tables = load<u32>(directory, DIRECTORY_TABLES);
  const candidatesEnd = findCandidates(tables, lengthClass, block, count, end);
  if (candidatesEnd == CANDIDATES) return out;
  descend(tables + load<u32>(tables, TABLES_NODES), candidatesEnd);
  if (isExhausted()) return out;

  // A reference is a key's id plus one.
  const bounds = load<u32>(directory, DIRECTORY_BOUNDS) - 4;
  const longestPrefix = load<u32>(directory, DIRECTORY_LONGEST_PREFIX) - 4;
  const differingEnd = verify(load<u32>(directory, DIRECTORY_TEXT), bounds, candidatesEnd, end);
  shorten(bounds, longestPrefix, load<u32>(lengthClass, CLASS_MIN_LENGTH), differingEnd);

  if (out == blockOut) return collect(candidatesEnd, origin, out);
  const longerEnd = collect(candidatesEnd, origin, CANDIDATES);
  return longerEnd == CANDIDATES ? out : merge(blockOut, out, longerEnd, block - origin, count);
}

/** Stages 1 to 3, by the class's kind of prefilter. Returns the end of CANDIDATES. */
@inline
function findCandidates(tables: u32, lengthClass: u32, block: u32, count: u32, end: u32): u32 {
  const kind = load<u32>(lengthClass, CLASS_KIND);
  if (kind == KIND_WORDS) return jumpByWords(tables, lengthClass, block, count, end);
  let startsEnd: u32;
  if (kind == KIND_LONG_STRIDE) {
    startsEnd = listByLongStride(tables, lengthClass, block, count);
  } else {
    if (kind == KIND_HANDFUL) markByNibbles(tables, lengthClass, block, count);
    else markByStamps(tables, lengthClass, block, count);
    keepFirstBits(START_BITS, count);
    startsEnd = listBits(START_BITS, count, block);
  }
  return startsEnd == WORKLIST ? CANDIDATES : jump(tables, lengthClass, startsEnd);
}

/** Copies to `out`, as hits, the candidates that ended at a key. One subtraction converts both start and reference. */
function collect(candidatesEnd: u32, origin: i32, out: u32): u32 {
  const excess = (<i64>1 << 32) + origin;
  let candidate: u32 = CANDIDATES;
  do {
    const hit = load<i64>(candidate) - excess;
    store<i64>(out, hit);
    out += <u32>(hit >= 0) << 3;
    candidate += CANDIDATE_BYTES;
  } while (candidate < candidatesEnd);
  return out;
}

/**
 * Merges the hits of a longer class, in CANDIDATES, into those from `hits` up to `hitsEnd`, and returns their new end.
 * Both lists are scattered over the block and read back in order, which needs no comparison.
 */
function merge(hits: u32, hitsEnd: u32, longerEnd: u32, firstStart: u32, count: u32): u32 {
  for (let offset: u32 = 0; offset * 8 < count; offset += 16) v128.store(offset, i64x2.splat(0), MERGED_BITS);
  scatter(hits, hitsEnd, firstStart);
  scatter(CANDIDATES, longerEnd, firstStart);
  const listEnd = listBits(MERGED_BITS, count, 0);
  let out = hits;
  for (let item: u32 = WORKLIST; item < listEnd; item += 4) {
    const index = load<u32>(item);
    store<u32>(out, firstStart + index);
    store<u32>(out, load<u32>(4 * index, MERGED_KEYS), 4);
    out += 8;
  }
  return out;
}

@inline
function scatter(hits: u32, hitsEnd: u32, firstStart: u32): void {
  for (let hit = hits; hit < hitsEnd; hit += 8) {
    const index = load<u32>(hit) - firstStart;
    store<u32>(4 * index, load<u32>(hit, 4), MERGED_KEYS);
    store<u8>(index >> 3, <u32>load<u8>(index >> 3, MERGED_BITS) | (1 << (index & 7)), MERGED_BITS);
  }
}

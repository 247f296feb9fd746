// Sorts byte strings. Where WebAssembly runs, a kernel does it several times faster than the runtime's own sort.

import { Heap } from "../wasm/heap.js";
import { MAX_CACHED_ENGINE_BYTES, sharedHeap } from "../wasm/shared-heap.js";
import type { ByteStrings } from "./byte-strings.js";

/** Fewer strings are sorted before they could be copied to the kernel. */
const MIN_KERNEL_STRINGS = 16;

/**
 * Pairs of integers, in byte order: the id of each string that is not empty, and the length that it shares with the one
 * before. Equal strings stay in order of id. The result may be a view, valid until the next call of any engine.
 */
export function sortStrings(strings: ByteStrings): Int32Array {
  const { bytes, bounds, count } = strings;
  const itemsBytes = 16 * count;
  const space = count >= MIN_KERNEL_STRINGS && workspace(itemsBytes + strings.memoryBytes);
  if (!space) return sortByComparing(strings);

  const [heap, items] = space;
  const boundsAddress = items + itemsBytes;
  const text = boundsAddress + bounds.byteLength;
  heap.integers.set(bounds, boundsAddress / 4);
  heap.bytes.set(bytes, text);
  return heap.integers.subarray(items / 4, heap.kernels.sortStrings(text, boundsAddress, count, items) >>> 2);
}

/** A heap, and the address of `size` bytes in it. */
function workspace(size: number): [Heap, number] | undefined {
  const shared = sharedHeap();
  if (!shared) return undefined;
  if (size <= MAX_CACHED_ENGINE_BYTES) return [shared, shared.borrow(size)];
  try {
    const heap = new Heap(size, 0);
    return [heap, heap.input];
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function sortByComparing(strings: ByteStrings): Int32Array {
  const { bytes, bounds } = strings;
  const byteAt = (id: number, at: number): number => (at < strings.lengthOf(id) ? bytes[bounds[id] + at] : -1);
  const ids: number[] = [];
  for (let id = 0; id < strings.count; id++) if (strings.lengthOf(id) > 0) ids.push(id);
  ids.sort((first, second) => {
    const shared = strings.sharedLength(first, second);
    return byteAt(first, shared) - byteAt(second, shared);
  });
  const pairs = new Int32Array(2 * ids.length);
  ids.forEach((id, rank) => {
    pairs[2 * rank] = id;
    if (rank > 0) pairs[2 * rank + 1] = strings.sharedLength(ids[rank - 1], id);
  });
  return pairs;
}

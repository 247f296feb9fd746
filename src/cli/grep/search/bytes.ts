import { SOURCE_BYTES } from "../../../wasm/layout.js";
import { sharedHeap } from "../../../wasm/shared-heap.js";

/** Up to this length, a loop costs less than a copy and a call of the kernel. */
const SHORT_RANGE_BYTES = 128;

/** How often a byte occurs. It overwrites the kernels' input buffer, so it must not run inside a step of a search. */
export function countByte(bytes: Uint8Array, start: number, end: number, value: number): number {
  const heap = end - start > SHORT_RANGE_BYTES ? sharedHeap() : undefined;
  let count = 0;
  if (!heap) {
    for (let at = start; at < end; at++) if (bytes[at] === value) count++;
    return count;
  }
  for (let at = start; at < end; at += SOURCE_BYTES) {
    const length = Math.min(SOURCE_BYTES, end - at);
    heap.source.set(new Uint8Array(bytes.buffer, bytes.byteOffset + at, length));
    count += heap.kernels.countByte(length, value);
  }
  return count;
}

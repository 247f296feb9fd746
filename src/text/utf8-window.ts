// A piece of the input as UTF-8, with the way from its byte offsets back to the input's own.
//
// Where WebAssembly runs, the bytes lie in the shared memory, so loading one window overwrites any other.

import { withRoom } from "../arrays.js";
import { countBits } from "../bits.js";
import { SOURCE_BYTES, UNIT_INDEX, WINDOW_UNITS } from "../wasm/layout.js";
import { type SharedHeap, sharedHeap } from "../wasm/shared-heap.js";
import { completeLength, encodeAt, encoder, isContinuation } from "./utf8.js";

/** Up to this length, one call of `encodeInto` costs less than a copy and a call of the kernel. */
const SHORT_STRING = 256;
/** The first byte of U+FFFD. */
const REPLACEMENT_LEAD = 0xef;

export class Utf8Window {
  bytes: Uint8Array = new Uint8Array(0);
  length = 0;
  /** Whether byte offsets are the input's own. */
  isDirect = true;
  /** For every 32 bytes, the units before them and a bit for each byte that counts as one. */
  #index: Int32Array | undefined;
  #spare: Uint8Array = new Uint8Array(0);
  #heap: SharedHeap | null | undefined;
  #heapSource: Uint8Array | undefined;
  #heapIndex: Int32Array | undefined;

  /** Loads one piece of bytes, or two. Unless they are the last, a character that they leave incomplete is left out. */
  loadBytes(first: Uint8Array, second: Uint8Array | undefined, isLast: boolean): void {
    const length = first.length + (second?.length ?? 0);
    const piece = first.length === length ? first : second!;
    if (piece.length === length && length <= SOURCE_BYTES && (sharedHeap()?.addressOf(piece) ?? -1) >= 0) {
      this.bytes = piece;
    } else {
      const bytes = this.#bufferFor(length);
      if (first.length > 0) bytes.set(first);
      if (second) bytes.set(second, first.length);
    }
    this.length = isLast ? length : completeLength(this.bytes, length);
    this.isDirect = true;
  }

  loadString(text: string): void {
    this.length = this.#encode(text, this.#bufferFor(3 * text.length));
    this.isDirect = this.length === text.length;
    this.#index = undefined;
  }

  /** The offset in the input's own units of the character that starts at byte `at`. */
  unitsBefore(at: number): number {
    if (this.isDirect) return at;
    const index = (this.#index ??= this.#buildIndex());
    const block = 2 * (at >> 5);
    return index[block] + countBits(index[block + 1] & ~(-1 << at));
  }

  /** Turns the second and third integer of each triple from a byte offset into the input's units. */
  convert(triples: Int32Array, length: number): void {
    for (let at = 0; at < length; at += 3) {
      triples[at + 1] = this.unitsBefore(triples[at + 1]);
      triples[at + 2] = this.unitsBefore(triples[at + 2]);
    }
  }

  #bufferFor(length: number): Uint8Array {
    const heap = (this.#heap = sharedHeap());
    heap?.growIfCrowded();
    if (heap && heap.source !== this.#heapSource) this.#attach(heap);
    if (heap && length <= SOURCE_BYTES) return (this.bytes = heap.source);
    return (this.bytes = this.#spare = withRoom(this.#spare, length));
  }

  /** Makes views of the memory, at first and again after it has grown. */
  #attach(heap: SharedHeap): void {
    this.#heapSource = heap.source;
    this.#heapIndex = heap.integers.subarray(UNIT_INDEX / 4);
  }

  #encode(text: string, bytes: Uint8Array): number {
    const heap = this.#heap;
    // Where there is a Buffer, copying UTF-16 and encoding it ourselves beats `encodeInto` on all but pure ASCII.
    const hasKernel = heap?.writesUtf16Quickly && text.length <= WINDOW_UNITS;
    if (!hasKernel || text.length <= SHORT_STRING) {
      const { written } = encoder.encodeInto(text, bytes);
      if (written === text.length) return written;
      // `encodeInto` spells a lone surrogate as U+FFFD, which a pattern may hold.
      if (!hasKernel) return /\p{Surrogate}/u.test(text) ? encodeAt(text, bytes, 0) : written;
      if (heap!.kernels.countByte(written, REPLACEMENT_LEAD) === 0) return written;
    }
    heap!.writeUtf16(text);
    return heap!.kernels.encodeUtf16(text.length);
  }

  #buildIndex(): Int32Array {
    const { bytes, length } = this;
    const heap = this.#heap;
    if (bytes === heap?.source) {
      heap.kernels.indexUnits(length);
      return this.#heapIndex!;
    }
    const index = new Int32Array(2 * (length >> 5) + 2);
    for (let at = 0, units = 0; at <= length; at++) {
      if (at % 32 === 0) index[at / 16] = units;
      if (at === length || (isContinuation(bytes[at]) && bytes[at - 1] < 0xf0)) continue;
      index[2 * (at >> 5) + 1] |= 1 << at;
      units++;
    }
    return index;
  }
}

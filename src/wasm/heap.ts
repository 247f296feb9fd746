// A WebAssembly memory with the kernels attached, and a pointer that moves up as tables are placed in it.

import { kernelModule, type Kernels } from "./kernels.js";
import { ENGINE_END, SLACK } from "./layout.js";

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

export class Heap {
  readonly memory: WebAssembly.Memory;
  readonly kernels: Kernels;
  /** Views of the whole memory. `allocate` may replace them. */
  bytes!: Uint8Array;
  integers!: Int32Array;
  /** Where a haystack that lies elsewhere is copied. */
  readonly input: number;
  /** Everything from here on is free. */
  top: number;

  /** `expectedBytes` are those that will be allocated. Throws where WebAssembly is missing, or gets no memory. */
  constructor(inputBytes: number, expectedBytes: number, bottom = ENGINE_END) {
    this.memory = new WebAssembly.Memory({
      initial: Math.ceil((bottom + inputBytes + expectedBytes) / PAGE_BYTES) + 1,
    });
    this.kernels = kernelModule.instantiate(this.memory);
    this.top = bottom;
    this.#renewViews();
    this.input = this.allocate(inputBytes);
  }

  /** Returns the address of `size` fresh bytes, which start a cache line. A kernel may read a little past them. */
  allocate(size: number): number {
    const address = Math.ceil(this.top / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    this.top = address + size;
    this.reach(this.top);
    return address;
  }

  /** Lets `write` use up to `maxSize` bytes from the very top. It returns the end of those that it did. */
  append(maxSize: number, write: (address: number) => number): void {
    this.reach(this.top + maxSize);
    this.top = write(this.top) >>> 0;
  }

  /** Grows the memory to cover `end`. Growing may set off a garbage collection, so it never grows by only a little. */
  protected reach(end: number): void {
    const missing = end + SLACK - this.bytes.length;
    if (missing <= 0) return;
    this.memory.grow(Math.ceil(Math.max(missing, this.bytes.length / 32) / PAGE_BYTES));
    this.#renewViews();
  }

  #renewViews(): void {
    this.bytes = new Uint8Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }
}

// A WebAssembly memory with the kernels attached, and a pointer that moves up as tables are placed in it.

import { instantiate, type Kernels } from "./kernels.js";
import { ENGINE_END, SLACK } from "./layout.js";

const PAGE_BYTES = 65536;
const CACHE_LINE_BYTES = 64;

export class Heap {
  readonly kernels: Kernels;
  /** Views of the whole memory. `allocate` may replace them. */
  bytes!: Uint8Array;
  integers!: Int32Array;
  /** Where a haystack that lies elsewhere is copied. */
  readonly input: number;
  /** Everything from here on is free. */
  protected top: number;
  private readonly memory: WebAssembly.Memory;

  /** Throws where WebAssembly is missing, or gets no memory. */
  constructor(inputBytes: number, bottom = ENGINE_END, initialBytes = bottom) {
    this.memory = new WebAssembly.Memory({ initial: Math.ceil(initialBytes / PAGE_BYTES) });
    this.kernels = instantiate(this.memory);
    this.top = bottom;
    this.renewViews();
    this.input = this.allocate(inputBytes);
  }

  /** Returns the address of `size` fresh bytes, which start a cache line. A kernel may read a little past them. */
  allocate(size: number): number {
    const address = Math.ceil(this.top / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    this.top = address + size;
    const missing = this.top + SLACK - this.bytes.length;
    if (missing > 0) {
      this.memory.grow(Math.ceil(missing / PAGE_BYTES));
      this.renewViews();
    }
    return address;
  }

  private renewViews(): void {
    this.bytes = new Uint8Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }
}

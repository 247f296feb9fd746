// The one memory that all small matchers share.
//
// A memory reserves gigabytes of address space and never shrinks, so a matcher cannot have one each, and nothing says
// when a matcher is dropped. Hence this memory is a cache of engines. When it is full it is emptied at once and its epoch
// changes, and an engine that sees a new epoch puts its tables back.
//
// The memory starts small and grows only once, between two windows. At all other times its views stay valid.

import { Heap } from "./heap.js";
import {
  CALL_STARTS,
  EDITS,
  EDITS_BYTES,
  FOLDED,
  FOLDED_BYTES,
  SLACK,
  SOURCE,
  SOURCE_BYTES,
  TEXT_END,
  UTF16,
  WINDOW_UNITS,
} from "./layout.js";

const FIRST_CACHE_BYTES = 8 << 20;
const GROWN_BYTES = 40 << 20;
/** An engine with a longer key gets its own memory. */
export const MAX_SHARED_KEY_BYTES = 65536;
/** And so does one that may need more than this. */
export const MAX_CACHED_ENGINE_BYTES = 4 << 20;

interface Utf16Writer {
  write(text: string, offset: number, encoding: "utf16le"): number;
}

export class SharedHeap extends Heap {
  epoch = 0;
  source!: Uint8Array;
  folded!: Uint8Array;
  edits!: Int32Array;
  /** Undefined where there is no Buffer. */
  #writer: Utf16Writer | undefined;
  #cacheStart = this.top;
  #mayGrow = true;
  /** The memory's buffer, once a part of it has been lent. */
  #lentBuffer: ArrayBufferLike | undefined;

  constructor() {
    super(CALL_STARTS + MAX_SHARED_KEY_BYTES, FIRST_CACHE_BYTES, TEXT_END);
    this.#renewTextViews();
  }

  /** Grows if the cache has been full. Call it only where no view of the memory is in use. */
  growIfCrowded(): void {
    if (this.epoch > 0) this.#grow();
  }

  /**
   * Sets `size` bytes aside for good, for a caller to read its input into. A window that lies there is searched where it
   * is, without a copy. Call it only where no view of the memory is in use.
   */
  lend(size: number): Uint8Array {
    this.#grow();
    this.#evictAll();
    const address = this.allocate(size + SLACK);
    this.#cacheStart = this.top;
    this.#lentBuffer = this.bytes.buffer;
    return this.bytes.subarray(address, address + size);
  }

  /** Makes sure that allocations of `size` bytes in all will fit, by evicting every cached engine if need be. */
  makeRoom(size: number): void {
    // The margin covers alignment, and a probe past the end of a haystack.
    if (this.top + size + MAX_SHARED_KEY_BYTES > this.bytes.length) this.#evictAll();
  }

  override allocate(size: number): number {
    const address = super.allocate(size);
    this.bytes.fill(0, address, address + size);
    return address;
  }

  /** The address of `size` bytes, of any content, that last until the next allocation. */
  borrow(size: number): number {
    this.makeRoom(size);
    return this.allocate(0);
  }

  /** Whether `writeUtf16` is about as fast as a plain copy. */
  get writesUtf16Quickly(): boolean {
    return this.#writer !== undefined;
  }

  /** Copies up to WINDOW_UNITS units to UTF16. */
  writeUtf16(text: string): void {
    if (this.#writer) return void this.#writer.write(text, 0, "utf16le");
    const units = new Uint16Array(this.bytes.buffer, UTF16, WINDOW_UNITS);
    for (let at = 0; at < text.length; at++) units[at] = text.charCodeAt(at);
  }

  /** The address of a haystack that lies in this memory, or -1. */
  addressOf(haystack: Uint8Array): number {
    if (haystack === this.source) return SOURCE;
    if (haystack === this.folded) return FOLDED;
    return this.#lentBuffer && haystack.buffer === this.#lentBuffer ? haystack.byteOffset : -1;
  }

  #evictAll(): void {
    this.top = this.#cacheStart;
    this.epoch++;
  }

  #grow(): void {
    if (!this.#mayGrow) return;
    this.#mayGrow = false;
    try {
      this.reach(GROWN_BYTES - SLACK);
    } catch {
      // Failing to grow is harmless: cached tables are just evicted more often.
    }
    this.#renewTextViews();
  }

  #renewTextViews(): void {
    this.source = this.bytes.subarray(SOURCE, SOURCE + SOURCE_BYTES + SLACK);
    this.folded = this.bytes.subarray(FOLDED, FOLDED + FOLDED_BYTES);
    this.edits = this.integers.subarray(EDITS / 4, (EDITS + EDITS_BYTES) / 4);
    const { Buffer } = globalThis as { Buffer?: { from(buffer: ArrayBufferLike, at: number): Utf16Writer } };
    this.#writer = Buffer?.from(this.bytes.buffer, UTF16);
  }
}

let shared: SharedHeap | null | undefined;

/** Returns null where WebAssembly is missing, is forbidden or gets no memory. */
export function sharedHeap(): SharedHeap | null {
  if (shared !== undefined) return shared;
  try {
    return (shared = new SharedHeap());
  } catch {
    return (shared = null);
  }
}

// A file, a range of one, or standard input, as a series of byte chunks.
//
// Reads block and fill one buffer over and over, which is several times faster than a Node stream. So a chunk is
// valid only until the next one is asked for: copy what you keep.

import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { sharedHeap } from "../../../wasm/shared-heap.js";
import type { Source } from "./walk.js";

/** Large enough to hide the cost of a call, and small enough to stay in the processor's cache. */
const CHUNK_BYTES = 256 * 1024;
/** A file of this size repays the setting up of a buffer in WebAssembly memory. */
const LARGE_FILE_BYTES = 4 << 20;
const LENT_BYTES = 2 * CHUNK_BYTES;

const spareBuffers: Buffer[] = [];
let lentBuffer: Buffer | undefined;
let isLentBufferInUse = false;

/** A small file comes whole, as an array of one chunk, which spares it the cost of a stream. */
export type Chunks = AsyncIterable<Buffer> | [whole: Buffer];

/** Half-open, in bytes. */
export interface ByteRange {
  start: number;
  end: number;
}

export interface ReadOptions {
  range?: ByteRange;
  /** The most to read at a time, if less than the default. */
  chunkBytes?: number;
  /** Whether a keyword matcher will search the chunks as they are, and so gains from having them in its memory. */
  isForKeywords?: boolean;
  /** Gives the place for the next read, of `chunkBytes`, if the caller has a buffer of its own. */
  target?(): Buffer;
  /** Called before each read. A read from a pipe may wait for long, so this is the moment to flush output. */
  beforeRead?(): void;
  afterRead?(byteCount: number): void;
}

export function openSource({ location }: Source): number {
  if (location === undefined) return 0;
  return openSync(typeof location === "string" ? location : Buffer.from(location), "r");
}

/**
 * For a large file, the one buffer in WebAssembly memory, where keywords are searched for without a copy.
 * Give it back with `returnLentBuffer`.
 */
export function borrowLentBuffer({ size = 0 }: Source): Buffer | undefined {
  const heap = size >= LARGE_FILE_BYTES && !isLentBufferInUse ? sharedHeap() : undefined;
  if (!heap) return undefined;
  isLentBufferInUse = true;
  if (lentBuffer) return lentBuffer;
  const { buffer, byteOffset } = heap.lend(LENT_BYTES);
  return (lentBuffer = Buffer.from(buffer, byteOffset, LENT_BYTES));
}

export function returnLentBuffer(): void {
  isLentBufferInUse = false;
}

function takeBuffer(): Buffer {
  return spareBuffers.pop() ?? Buffer.allocUnsafeSlow(CHUNK_BYTES);
}

/** Lends `use` a buffer of the usual size of a chunk. */
export async function withBuffer<Result>(use: (buffer: Buffer) => Promise<Result>): Promise<Result> {
  const buffer = takeBuffer();
  try {
    return await use(buffer);
  } finally {
    spareBuffers.push(buffer);
  }
}

/**
 * A whole file in one read. Undefined if it does not fit `buffer`, or if its size is not what it was said to be, as
 * with a file that grows or one in /proc.
 */
export function readInOneCall(source: Source, buffer: Buffer): Buffer | undefined {
  if (!source.size || source.size >= buffer.length) return undefined;
  const descriptor = openSource(source);
  try {
    const size = readSync(descriptor, buffer, 0, buffer.length, null);
    return size === source.size ? buffer.subarray(0, size) : undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** The bytes as they are stored. */
export async function* readChunks(source: Source, options: ReadOptions = {}): AsyncGenerator<Buffer> {
  const { range, chunkBytes = CHUNK_BYTES, target, beforeRead, afterRead } = options;
  const descriptor = openSource(source);
  const lent = target || !options.isForKeywords ? undefined : borrowLentBuffer(source);
  const own = lent ?? takeBuffer();
  try {
    for (let at = range?.start ?? 0; ;) {
      beforeRead?.();
      const wanted = Math.min(chunkBytes, (range?.end ?? Infinity) - at);
      const buffer = target?.() ?? own;
      const size = wanted > 0 ? readSync(descriptor, buffer, 0, wanted, range ? at : null) : 0;
      if (size === 0) return;
      at += size;
      afterRead?.(size);
      yield buffer.subarray(0, size);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EOF") return; // How Windows ends a pipe.
    if (code !== "EAGAIN") throw error;
    // Another process has set this pipe or terminal not to block, so leave the waiting to the event loop.
    const stream = descriptor === 0 ? process.stdin : createReadStream("", { fd: descriptor, autoClose: false });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      afterRead?.(chunk.length);
      yield chunk;
      beforeRead?.();
    }
  } finally {
    if (lent) returnLentBuffer();
    else spareBuffers.push(own);
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Reads until `isEnough` or the end. Returns those first bytes, and all the chunks again from the start. */
export async function peek(
  chunks: AsyncGenerator<Buffer>,
  isEnough: (head: Buffer) => boolean,
): Promise<[head: Buffer, chunks: AsyncGenerator<Buffer>]> {
  let head: Buffer = Buffer.alloc(0);
  while (head.length === 0 || !isEnough(head)) {
    const kept = Buffer.from(head);
    const next = await chunks.next();
    head = next.done ? kept : kept.length > 0 ? Buffer.concat([kept, next.value]) : next.value;
    if (next.done) break;
  }
  async function* replay(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* chunks;
    } finally {
      await chunks.return(undefined);
    }
  }
  return [head, replay()];
}

// The part of a text that a search still needs: what it held back from earlier chunks, and the current chunk.
//
// Unlike `RollingBytes`, it holds strings too, and copies only what is left over once a chunk has been searched. That
// suits a search which copies each window into WebAssembly memory anyway. Offsets count from the start of the stream,
// in UTF-16 units for strings and in bytes otherwise.

import { copyBytes, joinBytes, withRoom } from "../arrays.js";

type TextChunk = string | Uint8Array;

/** Where a range of the text is copied to be searched. */
export interface WindowLoader {
  loadString(text: string): void;
  loadBytes(first: Uint8Array, second: Uint8Array, isLast: boolean): void;
}

export interface ChunkBuffer<Piece extends TextChunk = TextChunk> {
  readonly holdsStrings: boolean;
  /** The end of all that was appended. */
  readonly end: number;
  /** The chunk is borrowed until the next call of `keepFrom`. */
  append(chunk: Piece): void;
  /** Forgets what lies before `from`, and copies the rest. If that forgets nothing, it copies only the chunk. */
  keepFrom(from: number): void;
  /** May be a view of the borrowed chunk. */
  slice(from: number, to: number): Piece;
  /** Loads a range into the window, less a last character that is incomplete, unless the range `isLast`. */
  load(window: WindowLoader, from: number, to: number, isLast: boolean): void;
}

export function chunkBufferFor(chunk: TextChunk): ChunkBuffer {
  return typeof chunk === "string" ? new StringChunkBuffer() : new ByteChunkBuffer();
}

class StringChunkBuffer implements ChunkBuffer<string> {
  readonly holdsStrings = true;
  end = 0;
  #held = "";
  #chunk = "";

  append(chunk: string): void {
    this.#held += this.#chunk;
    this.#chunk = chunk;
    this.end += chunk.length;
  }

  keepFrom(from: number): void {
    const keepsAll = this.end - from === this.#held.length + this.#chunk.length;
    this.#held = keepsAll ? this.#held + this.#chunk : this.slice(from, this.end);
    this.#chunk = "";
  }

  slice(from: number, to: number): string {
    const chunkStart = this.end - this.#chunk.length;
    if (from >= chunkStart) return this.#chunk.slice(from - chunkStart, to - chunkStart);
    const heldStart = chunkStart - this.#held.length;
    return this.#held.slice(from - heldStart, to - heldStart) + this.#chunk.slice(0, Math.max(0, to - chunkStart));
  }

  load(window: WindowLoader, from: number, to: number, isLast: boolean): void {
    const text = this.slice(from, to);
    const endsInHalf = !isLast && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    window.loadString(endsInHalf ? text.slice(0, -1) : text);
  }
}

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

class ByteChunkBuffer implements ChunkBuffer<Uint8Array> {
  readonly holdsStrings = false;
  end = 0;
  #held: Uint8Array = NO_BYTES;
  #chunk: Uint8Array = NO_BYTES;
  /** Begins with `held`, and has room to add to it. */
  #buffer: Uint8Array = NO_BYTES;

  append(chunk: Uint8Array): void {
    if (this.#chunk.length > 0) this.keepFrom(this.end - this.#chunk.length - this.#held.length);
    this.#chunk = chunk;
    this.end += chunk.length;
  }

  keepFrom(from: number): void {
    const length = this.end - from;
    if (length === this.#held.length + this.#chunk.length) {
      this.#buffer = withRoom(this.#buffer, length);
      this.#buffer.set(this.#chunk, this.#held.length);
      this.#held = part(this.#buffer, 0, 0, length);
    } else {
      this.#held = this.#buffer = length === 0 ? NO_BYTES : copyBytes(this.slice(from, this.end));
    }
    this.#chunk = NO_BYTES;
  }

  slice(from: number, to: number): Uint8Array {
    const first = this.#heldPart(from, to);
    const second = this.#chunkPart(from, to);
    return first.length === 0 ? second : second.length === 0 ? first : joinBytes([first, second]);
  }

  load(window: WindowLoader, from: number, to: number, isLast: boolean): void {
    window.loadBytes(this.#heldPart(from, to), this.#chunkPart(from, to), isLast);
  }

  #heldPart(from: number, to: number): Uint8Array {
    return part(this.#held, this.end - this.#chunk.length - this.#held.length, from, to);
  }

  #chunkPart(from: number, to: number): Uint8Array {
    return part(this.#chunk, this.end - this.#chunk.length, from, to);
  }
}

/** What lies between two offsets of `bytes`, which itself starts at `start`. */
function part(bytes: Uint8Array, start: number, from: number, to: number): Uint8Array {
  const first = Math.max(0, from - start);
  const length = Math.min(bytes.length, to - start) - first;
  if (length <= 0) return NO_BYTES;
  // Buffer's `subarray` is several times slower than this.
  return length === bytes.length ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset + first, length);
}

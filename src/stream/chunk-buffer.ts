// The part of a text that a search still needs: what it held back from earlier chunks, and the current chunk.
//
// The chunk is read in place, and only what is left over once it has been searched is copied. Offsets count from the
// start of the stream, in UTF-16 units for strings and in bytes otherwise.

import { joinBytes } from "../arrays.js";
import { checkText, describe } from "../validate.js";
import { RollingBytes } from "./rolling-buffer.js";
import type { Text } from "./search.js";

/** Where a range of the text is copied to be searched. */
export interface WindowLoader {
  loadString(text: string): void;
  loadBytes(first: Uint8Array, second: Uint8Array, isLast: boolean): void;
}

export interface ChunkBuffer<Piece extends Text = Text> {
  readonly holdsStrings: boolean;
  /** The end of all that was appended. */
  readonly end: number;
  /** The chunk is borrowed until the next call of `keepFrom`. */
  append(chunk: Piece): void;
  /** Forgets what lies before `from`, and copies the rest. If that forgets nothing, it copies only the chunk. */
  keepFrom(from: number): void;
  /** For bytes, it may be a view, which is valid until the next call of `keepFrom`. */
  slice(from: number, to: number): Piece;
  /** Loads a range into the window, less a last character that is incomplete, unless the range `isLast`. */
  load(window: WindowLoader, from: number, to: number, isLast: boolean): void;
}

/** `holdsStrings` is undefined for the first chunk of a stream, which sets the type of the others. */
export function checkChunk(chunk: unknown, holdsStrings: boolean | undefined): void {
  checkText("A chunk", chunk);
  if (holdsStrings !== undefined && holdsStrings !== (typeof chunk === "string"))
    throw new TypeError(
      `This stream began with ${holdsStrings ? "a string" : "bytes"}, so a chunk cannot be ${describe(chunk)}. ` +
        "Give all chunks the same type.",
    );
}

export function chunkBufferFor(chunk: Text): ChunkBuffer {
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
  readonly #held = new RollingBytes<Uint8Array>(NO_BYTES);
  #chunk: Uint8Array = NO_BYTES;

  append(chunk: Uint8Array): void {
    if (this.#chunk.length > 0) this.keepFrom(this.#held.start);
    this.#chunk = chunk;
    this.end += chunk.length;
  }

  keepFrom(from: number): void {
    const rest = this.#chunkPart(from, this.end);
    if (from >= this.#held.end) this.#held.reset(from);
    else this.#held.dropBefore(from);
    if (rest.length > 0) this.#held.append(rest);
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
    const { storage, start, end } = this.#held;
    return part(storage, start, from, Math.min(to, end));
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

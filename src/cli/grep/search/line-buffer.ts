// The part of a file that may still be searched or printed, addressed by offsets in the file.
//
// It is nearly always a few lines, in memory. But a line cannot be printed before it is known to match, and may be of
// any length. So what outgrows memory is read again from the file or, for a pipe, from a temporary copy.

import { isUtf8 } from "node:buffer";
import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RollingBytes } from "../../../stream/rolling-buffer.js";
import { completeLength, isContinuation } from "../../../text/utf8.js";
import { borrowLentBuffer, openSource, returnLentBuffer } from "../../input/files/chunks.js";
import type { Source } from "../../input/files/walk.js";
import { reasonOf } from "../../output/messages.js";
import type { Output } from "../../output/output.js";
import { countByte } from "./bytes.js";

const MEMORY_BYTES = 16 << 20;
const PAGE_BYTES = 256 << 10;

interface Page {
  bytes: Buffer;
  /** The offset of `bytes[0]`. */
  start: number;
}

export class LineBuffer {
  /** The bytes in memory and their offset. They mirror `#memory`, so that reading a line allocates no view. */
  bytes: Buffer = Buffer.alloc(0);
  start = 0;

  readonly #memory = new RollingBytes(this.bytes, (storage, length) => Buffer.concat([storage], 2 * length));
  /** The usual storage, while a large file is read into WebAssembly memory. */
  #ownStorage: Buffer | undefined;
  #source: Source | undefined;
  /** The file that holds the bytes before `start`, and the offset of that file's first byte. */
  #disk: { descriptor: number; start: number } | undefined;
  #page: Page = { bytes: this.bytes, start: 0 };
  #pageStorage: Buffer | undefined;
  /** A range that was checked for UTF-8 as a whole, so that its lines need no check of their own. */
  #checked = { start: 0, end: 0, isValid: true };
  readonly #lineEnd: number;

  constructor(lineEnd: number) {
    this.#lineEnd = lineEnd;
  }

  get end(): number {
    return this.start + this.bytes.length;
  }

  open(source: Source, start: number): void {
    this.#source = source;
    this.#memory.reset(start);
    const lent = borrowLentBuffer(source);
    if (lent) [this.#ownStorage, this.#memory.storage] = [this.#memory.storage, lent];
    this.#mirror();
    this.#checked.end = 0;
  }

  close(): void {
    this.#closeDisk();
    if (!this.#ownStorage) return;
    [this.#memory.storage, this.#ownStorage] = [this.#ownStorage, undefined];
    returnLentBuffer();
  }

  /** The place where the next `count` bytes will go. If they are read into it, `append` need not copy them. */
  roomFor(count: number): Buffer {
    const index = this.#memory.extend(count);
    this.#memory.length = index;
    return this.#memory.storage.subarray(index, index + count);
  }

  #closeDisk(): void {
    if (this.#disk) closeSync(this.#disk.descriptor);
    this.#disk = undefined;
    this.#page = { bytes: this.bytes.subarray(0, 0), start: 0 };
  }

  append(chunk: Uint8Array): void {
    const { storage, length } = this.#memory;
    const isInPlace = chunk.byteOffset === storage.byteOffset + length && chunk.buffer === storage.buffer;
    if (isInPlace) this.#memory.extend(chunk.length);
    else this.#memory.append(chunk);
    this.#mirror();
  }

  /** Forgets what lies before `needed`. If memory is full, what lies before `searched` is left to the disk. */
  release(needed: number, searched: number): void {
    if (needed >= this.start && this.#disk) this.#closeDisk();
    if (needed > this.start) this.#dropBefore(needed);
    if (searched - this.start <= MEMORY_BYTES) return;
    const isRegularFile = this.#source!.size !== undefined;
    if (isRegularFile) this.#disk ??= { descriptor: openSource(this.#source!), start: 0 };
    else this.#copyToDisk(searched - this.start);
    this.#dropBefore(searched);
  }

  /** The end of the line that `at` is in, after its last byte. The line must be complete. */
  endOfLine(at: number): number {
    for (let from = at; ;) {
      const { bytes, start } = this.#pageAt(from);
      const index = bytes.indexOf(this.#lineEnd, from - start);
      if (index >= 0) return start + index + 1;
      from = start + bytes.length;
    }
  }

  /** The start of the line that `at` is in, or `floor` if that is later. */
  startOfLine(at: number, floor: number): number {
    for (let to = at; to > floor;) {
      const { bytes, start } = this.#pageAt(to - 1);
      const index = bytes.lastIndexOf(this.#lineEnd, to - 1 - start);
      if (index >= 0) return Math.max(floor, start + index + 1);
      to = start;
    }
    return floor;
  }

  byteAt(at: number): number {
    const { bytes, start } = this.#pageAt(at);
    return bytes[at - start];
  }

  countLines(from: number, to: number): number {
    if (from >= this.start) return countByte(this.bytes, from - this.start, to - this.start, this.#lineEnd);
    let count = 0;
    for (const piece of this.pieces(from, to)) count += countByte(piece, 0, piece.length, this.#lineEnd);
    return count;
  }

  isUtf8(from: number, to: number): boolean {
    if (from < this.start) {
      let rest: Buffer = Buffer.alloc(0);
      for (const piece of this.pieces(from, to)) {
        const bytes = rest.length > 0 ? Buffer.concat([rest, piece]) : piece;
        const length = completeLength(bytes, bytes.length);
        if (!isUtf8(bytes.subarray(0, length))) return false;
        rest = Buffer.from(bytes.subarray(length));
      }
      return rest.length === 0;
    }
    const { bytes, start } = this;
    if (to > this.#checked.end) {
      const end = start + completeLength(bytes, bytes.length);
      this.#checked = { start: from, end, isValid: isUtf8(bytes.subarray(from - start, end - start)) };
    }
    const checked = this.#checked;
    const isKnown = checked.isValid && from >= checked.start && to <= checked.end;
    const isWhole = !isContinuation(bytes[from - start]) && !isContinuation(bytes[to - start]);
    return (isKnown && isWhole) || isUtf8(bytes.subarray(from - start, to - start));
  }

  print(from: number, to: number, output: Output): void {
    if (from >= this.start) output.bytes(this.bytes, from - this.start, to - this.start);
    else for (const piece of this.pieces(from, to)) output.bytes(piece);
  }

  /** Each piece is valid until the buffer is next used. */
  *pieces(from: number, to: number): Generator<Buffer> {
    for (let at = from; at < to;) {
      const { bytes, start } = this.#pageAt(at);
      const piece = bytes.subarray(at - start, Math.min(to, at + PAGE_BYTES) - start);
      at += piece.length;
      yield piece;
    }
  }

  #pageAt(at: number): Page {
    if (at >= this.start) return this;
    if (at >= this.#page.start && at < this.#page.start + this.#page.bytes.length) return this.#page;
    const disk = this.#disk!;
    const start = at - ((at - disk.start) % PAGE_BYTES);
    const storage = (this.#pageStorage ??= Buffer.allocUnsafeSlow(PAGE_BYTES));
    const length = readSync(disk.descriptor, storage, 0, Math.min(PAGE_BYTES, this.start - start), start - disk.start);
    if (start + length <= at) throw new Error("The file shrank while it was being read");
    return (this.#page = { bytes: storage.subarray(0, length), start });
  }

  #dropBefore(offset: number): void {
    this.#memory.dropBefore(offset);
    this.#mirror();
  }

  #mirror(): void {
    this.bytes = this.#memory.held;
    this.start = this.#memory.start;
  }

  #copyToDisk(count: number): void {
    try {
      const { descriptor } = (this.#disk ??= { descriptor: openNamelessFile(), start: this.start });
      for (let at = 0; at < count;) at += writeSync(descriptor, this.bytes, at, count - at);
    } catch (error) {
      throw new Error(`Cannot keep a very long line in ${tmpdir()}: ${reasonOf(error)}. Set TMPDIR to another folder.`);
    }
  }
}

/** The file is unlinked at once, so the system removes it even if the process is killed. */
function openNamelessFile(): number {
  const folder = mkdtempSync(join(tmpdir(), "hayrake-"));
  try {
    return openSync(join(folder, "line"), "wx+", 0o600);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

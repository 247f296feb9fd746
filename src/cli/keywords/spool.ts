// Holds output that cannot be written yet: in memory while it is small, and then in a temporary file.

import { closeSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { reasonOf } from "../output/messages.js";
import { type Destination, writeAll } from "../output/output.js";

const MAX_HELD_BYTES = 4 << 20;

export class Spool {
  /** The newest bytes. Older ones are in the file. */
  readonly #held = new ByteList();
  #file: { descriptor: number; folder: string } | undefined;

  get isEmpty(): boolean {
    return this.#held.length === 0 && !this.#file;
  }

  readonly write = (bytes: Uint8Array): void => {
    if (this.#held.length + bytes.length <= MAX_HELD_BYTES) return this.#held.append(bytes);
    try {
      const { descriptor } = (this.#file ??= openTemporaryFile());
      writeAll(descriptor, this.#held.take());
      writeAll(descriptor, bytes);
    } catch (error) {
      const problem = `A large diff needs a temporary file in ${tmpdir()}: ${reasonOf(error)}`;
      throw new Error(`${problem}. Set TMPDIR to another folder.`, { cause: error });
    }
  };

  /** Passes on all that it holds, and is then empty. */
  drain(destination: Destination): void {
    if (this.#file) {
      const { descriptor } = this.#file;
      const block = Buffer.allocUnsafe(MAX_HELD_BYTES);
      for (let at = 0, size; (size = readSync(descriptor, block, 0, block.length, at)) > 0; at += size)
        destination(block.subarray(0, size));
    }
    if (this.#held.length > 0) destination(this.#held.take());
    this.clear();
  }

  clear(): void {
    this.#held.length = 0;
    if (!this.#file) return;
    closeSync(this.#file.descriptor);
    rmSync(this.#file.folder, { recursive: true, force: true });
    this.#file = undefined;
  }
}

/** It may hold secrets, so it loses its name at once, and no kill can leave it behind. Windows may refuse that. */
function openTemporaryFile(): { descriptor: number; folder: string } {
  const folder = mkdtempSync(join(tmpdir(), "hayrake-"));
  const descriptor = openSync(join(folder, "spool"), "wx+", 0o600);
  if (process.platform !== "win32") rmSync(folder, { recursive: true });
  return { descriptor, folder };
}

/** Bytes in a buffer that grows. */
export class ByteList {
  length = 0;
  #bytes = Buffer.allocUnsafe(256);

  get last(): number | undefined {
    return this.length > 0 ? this.#bytes[this.length - 1] : undefined;
  }

  append(bytes: Uint8Array): void {
    const length = this.length + bytes.length;
    if (length > this.#bytes.length) {
      const grown = Buffer.allocUnsafe(Math.max(length, 2 * this.#bytes.length));
      this.#bytes.copy(grown, 0, 0, this.length);
      this.#bytes = grown;
    }
    this.#bytes.set(bytes, this.length);
    this.length = length;
  }

  /** Empties the list. What it returns is valid until the next `append`. */
  take(): Buffer {
    const bytes = this.#bytes.subarray(0, this.length);
    this.length = 0;
    return bytes;
  }
}

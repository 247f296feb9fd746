// Output is gathered in one buffer and written with blocking calls. So a slow reader slows the search, and memory
// stays flat with no `await` in any loop that prints.

import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { reasonOf } from "./messages.js";
import { hideProgress } from "./progress.js";

const BUFFER_BYTES = 128 * 1024;
const MAX_DIGITS = 16;
/** Up to this length, a loop copies faster than a native call. */
const SHORT_COPY = 24;

/** Takes bytes that are valid only during the call. */
export type Destination = (bytes: Buffer) => void;

export class Output {
  /** What `lineNumber` adds: the lines of the file that precede the range being printed. */
  linesBefore = 0;
  readonly #buffer = Buffer.allocUnsafeSlow(BUFFER_BYTES);
  protected length = 0;
  readonly #destination: Destination;

  constructor(destination: Destination) {
    this.#destination = destination;
  }

  text(text: string): void {
    if (text.length * 3 > BUFFER_BYTES) return this.bytes(Buffer.from(text));
    this.#makeRoom(text.length * 3);
    this.length += this.#buffer.write(text, this.length);
  }

  bytes(bytes: Uint8Array, start = 0, end = bytes.length): void {
    const size = end - start;
    this.#makeRoom(size);
    if (size > BUFFER_BYTES) return this.#destination(Buffer.from(bytes.buffer, bytes.byteOffset + start, size));
    const buffer = this.#buffer;
    if (size > SHORT_COPY) buffer.set(size === bytes.length ? bytes : bytes.subarray(start, end), this.length);
    else for (let from = start, to = this.length; from < end;) buffer[to++] = bytes[from++];
    this.length += size;
  }

  /** Writes a whole number that is not negative, without making a string of it. */
  number(value: number): void {
    if (value > 0x7fffffff) return this.text(String(value));
    this.#makeRoom(MAX_DIGITS);
    let digits = 1;
    for (let bound = 10; value >= bound; bound *= 10) digits++;
    for (let at = this.length + digits - 1, rest = value | 0; at >= this.length; at--, rest = (rest / 10) | 0)
      this.#buffer[at] = 0x30 + (rest % 10);
    this.length += digits;
  }

  /** Writes a line number that counts from the start of the current range. A worker leaves a gap to be filled. */
  lineNumber(line: number): void {
    this.number(this.linesBefore + line);
  }

  flush(): void {
    const length = this.length;
    this.length = 0;
    if (length > 0) this.#destination(this.#buffer.subarray(0, length));
  }

  #makeRoom(size: number): void {
    if (this.length + size > BUFFER_BYTES) this.flush();
  }
}

/** Writes all of `bytes`, and waits where the descriptor is a full pipe that does not block. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0, pause = 0.05; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
      pause = 0.05;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
      pause = Math.min(pause * 2, 20);
    }
  }
}

function writeToTerminal(bytes: Buffer): void {
  hideProgress();
  process.stdout.write(Buffer.from(bytes));
}

function writeToFileOrPipe(bytes: Buffer): void {
  try {
    writeAll(1, bytes);
  } catch (error) {
    hideProgress();
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EPIPE" || code === "ECONNRESET" || code === "EOF") process.exit();
    console.error(`hayrake: cannot write the output: ${reasonOf(error)}`);
    process.exit(2);
  }
}

/** Standard output; call `flush` when done. If the reader goes away, as `head` does, the process ends quietly. */
export function standardOutput(): Output {
  return new Output(isatty(1) ? writeToTerminal : writeToFileOrPipe);
}

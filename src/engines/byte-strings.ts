import { withRoom } from "../arrays.js";

/** A list of byte strings, packed end to end, so that no string needs an object of its own. */
export class ByteStrings {
  constructor(
    public bytes: Uint8Array,
    /** String `i` lies from `bounds[i]` up to `bounds[i + 1]`. */
    public bounds: Int32Array,
  ) {}

  static from(strings: Iterable<Uint8Array>): ByteStrings {
    const builder = new ByteStringsBuilder();
    for (const string of strings) builder.add(string, 0, string.length);
    return builder.finish();
  }

  get count(): number {
    return this.bounds.length - 1;
  }

  get memoryBytes(): number {
    return this.bytes.length + this.bounds.byteLength;
  }

  lengthOf(index: number): number {
    return this.bounds[index + 1] - this.bounds[index];
  }

  at(index: number): Uint8Array {
    return this.bytes.subarray(this.bounds[index], this.bounds[index + 1]);
  }

  /** Whether any of the strings has this byte. */
  includes(byte: number): boolean {
    return this.bytes.subarray(0, this.bounds[this.count]).includes(byte);
  }

  /** The length of the common prefix of two strings. */
  sharedLength(first: number, second: number): number {
    const { bytes, bounds } = this;
    const firstStart = bounds[first];
    const secondStart = bounds[second];
    const limit = Math.min(bounds[first + 1] - firstStart, bounds[second + 1] - secondStart);
    let length = 0;
    while (length < limit && bytes[firstStart + length] === bytes[secondStart + length]) length++;
    return length;
  }
}

export class ByteStringsBuilder {
  count = 0;
  /** The number of bytes added so far. */
  length = 0;
  #bytes: Uint8Array;
  #bounds: Int32Array;

  constructor(expectedCount = 8, expectedBytes = 8 * expectedCount) {
    this.#bytes = new Uint8Array(expectedBytes);
    this.#bounds = new Int32Array(expectedCount + 1);
  }

  /** The string that was added last. */
  get last(): Uint8Array {
    return this.#bytes.subarray(this.#bounds[this.count - 1], this.length);
  }

  /** Returns the buffer, with `room` bytes free from `length` on. Write the next string there, then call `close`. */
  reserve(room: number): Uint8Array {
    return (this.#bytes = withRoom(this.#bytes, this.length + room));
  }

  close(end: number): void {
    this.#bounds = withRoom(this.#bounds, this.count + 2);
    this.#bounds[++this.count] = this.length = end;
  }

  add(source: Uint8Array, from: number, to: number): void {
    const bytes = this.reserve(to - from);
    let end = this.length;
    for (let at = from; at < to; at++) bytes[end++] = source[at];
    this.close(end);
  }

  finish(): ByteStrings {
    return new ByteStrings(this.#bytes.slice(0, this.length), this.#bounds.slice(0, this.count + 1));
  }
}

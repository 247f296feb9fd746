// The part of a stream that is still needed. It grows at the end, and is dropped from the front.
//
//   stream     t h e   q u i c k   b r o w n
//   dropped    ^^^^^^^^                          start = 4
//   held               ^^^^^^^^^^^^^^^^^^^^^     end = 15
//
// Positions count from the start of the stream, so they stay valid when something is dropped.

import { withRoom } from "../arrays.js";

/** Holds a copy, in one piece, so that a search can read across the cuts between chunks. */
export class RollingBytes<Storage extends Uint8Array = Uint8Array> {
  /** The held bytes are the first `length` of these. */
  storage: Storage;
  length = 0;
  /** The position of `storage[0]`. */
  start = 0;
  readonly #grow: (storage: Storage, length: number) => Storage;

  /** `grow` returns a copy of the storage with room for `length` bytes. A Buffer needs its own way to do that. */
  constructor(empty: Storage, grow: (storage: Storage, length: number) => Storage = withRoom) {
    this.storage = empty;
    this.#grow = grow;
  }

  get end(): number {
    return this.start + this.length;
  }

  /** A view, which is valid until the next change. */
  get held(): Storage {
    return this.storage.subarray(0, this.length) as Storage;
  }

  /** Starts on another stream, and keeps the storage. */
  reset(start = 0): void {
    this.start = start;
    this.length = 0;
  }

  /** Adds `count` bytes for the caller to fill, and returns their index in `storage`. */
  extend(count: number): number {
    const index = this.length;
    this.length += count;
    if (this.length > this.storage.length) this.storage = this.#grow(this.storage, this.length);
    return index;
  }

  append(chunk: Uint8Array): void {
    const index = this.extend(chunk.length);
    this.storage.set(chunk, index);
  }

  dropBefore(position: number): void {
    const count = position - this.start;
    if (count <= 0) return;
    this.storage.copyWithin(0, count, this.length);
    this.length -= count;
    this.start = position;
  }
}

/** The same for items of any kind, such as tokens. */
export class RollingList<Item> {
  /** The position of the first item that is held. */
  start = 0;
  #items: Item[] = [];
  #isBorrowed = false;

  get end(): number {
    return this.start + this.#items.length;
  }

  at(position: number): Item {
    return this.#items[position - this.start];
  }

  slice(from: number, to: number): Item[] {
    return this.#items.slice(Math.max(0, from - this.start), Math.max(0, to - this.start));
  }

  /** Reads `items` in place if nothing else is held. Call `dropBefore` before their owner may change them. */
  append(items: readonly Item[]): void {
    if (this.#items.length === 0) {
      this.#items = items as Item[];
      this.#isBorrowed = true;
      return;
    }
    if (this.#isBorrowed) this.dropBefore(this.start);
    for (const item of items) this.#items.push(item);
  }

  /** May keep more than it has to: waiting until half of the items can go keeps the copying linear. */
  dropBefore(position: number): void {
    const count = Math.max(0, position - this.start);
    if (!this.#isBorrowed && count * 2 < this.#items.length) return;
    this.#items = this.#items.slice(count);
    this.start += count;
    this.#isBorrowed = false;
  }
}

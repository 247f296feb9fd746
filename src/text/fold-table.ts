// The folding kernel's table: what it may do to a character by itself. It starts empty, and learns each character when
// the kernel first stops at it.

import * as layout from "../wasm/layout.js";
import type { SharedHeap } from "../wasm/shared-heap.js";
import { type Folding, Role } from "./folding.js";
import { byteLength, codePointAt, encode, INVALID } from "./utf8.js";
import type { View } from "./view.js";

const RESULTS = layout.RESULTS / 4;
const SAME_LENGTH = 1 << 31;

export class FoldTable {
  readonly #folding: Folding;
  readonly #heap: SharedHeap;
  readonly #flags: number;
  #address = 0;
  #poolEnd = 0;
  #epoch = -1;

  constructor(folding: Folding, heap: SharedHeap) {
    this.#folding = folding;
    this.#heap = heap;
    const { ignoreCase, collapseSpaces, ignoreAnsi } = folding.options;
    this.#flags = (ignoreCase ? layout.FOLDS_CASE : 0) | (collapseSpaces ? layout.FOLDS_SPACES : 0);
    if (ignoreAnsi) this.#flags |= layout.STOPS_AT_ESCAPE;
    if (folding.alphabet.keepsInvalid) this.#flags |= layout.KEEPS_INVALID;
  }

  /** Folds the text at address `source`, from its offset `from`, into `view`, as far as the kernel can. Returns where it stopped. */
  fold(source: number, from: number, to: number, view: View): number {
    const heap = this.#heap;
    if (this.#epoch !== heap.epoch) this.#install();
    let at = from;
    do {
      at = heap.kernels.fold(this.#address, this.#flags, source, at, to, view.length, view.editsLength);
      view.length = heap.integers[RESULTS];
      view.editsLength = heap.integers[RESULTS + 1];
    } while (at < to && this.#learn(codePointAt(heap.bytes, source + at, source + to)));
    return at;
  }

  #install(): void {
    this.#heap.makeRoom(layout.FOLD_TABLE_BYTES);
    this.#address = this.#heap.allocate(layout.FOLD_TABLE_BYTES);
    this.#poolEnd = layout.FOLD_POOL;
    this.#epoch = this.#heap.epoch;
  }

  /** Returns whether the character was new. */
  #learn(codePoint: number): boolean {
    if (codePoint === INVALID || codePoint < 0x80 || codePoint >= layout.FOLD_CODE_POINTS) return false;
    const cell = this.#address / 4 + codePoint;
    if (this.#heap.integers[cell] !== layout.FOLD_UNKNOWN) return false;
    if (byteLength(codePoint) === 2) this.#learnPairs(codePoint & ~7);
    else this.#heap.integers[cell] = this.#entryFor(codePoint);
    return true;
  }

  /** Characters of two bytes are learnt eight at a time, and go in the shortcuts too. */
  #learnPairs(first: number): void {
    const address = this.#address;
    const { bytes, integers } = this.#heap;
    let isUnchanged = true;
    for (let codePoint = first; codePoint < first + 8; codePoint++) {
      const entry = (integers[address / 4 + codePoint] = this.#entryFor(codePoint));
      const [lead, last] = encode(String.fromCodePoint(codePoint));
      const pair = lead | (last << 8);
      if (entry < 0) bytes.set([entry, entry >> 8], address + layout.FOLD_PAIRS + 2 * pair);
      isUnchanged &&= entry === (SAME_LENGTH | pair);
    }
    if (isUnchanged) bytes[address + layout.FOLD_UNCHANGED + (first >> 6)] |= 1 << ((first >> 3) & 7);
  }

  #entryFor(codePoint: number): number {
    const { role, text, bytes } = this.#folding.character(codePoint);
    if (role !== Role.Base) return layout.FOLD_DEFERRED;
    const length = byteLength(codePoint);
    if (bytes.length === length && byteLength(text.codePointAt(0)!) === length) {
      if (length < 4) return SAME_LENGTH | bytes[0] | (bytes[1] << 8) | ((bytes[2] ?? 0) << 16);
      if (bytes[0] === encode(String.fromCodePoint(codePoint))[0])
        return SAME_LENGTH | bytes[1] | (bytes[2] << 8) | (bytes[3] << 16);
    }

    const offset = this.#poolEnd;
    if (bytes.length > layout.MAX_GROWTH * length || offset === layout.FOLD_TABLE_BYTES) return layout.FOLD_DEFERRED;
    this.#poolEnd += layout.FOLD_REPLACEMENT_BYTES;
    this.#heap.bytes.set(bytes, this.#address + offset);
    this.#heap.bytes[this.#address + this.#poolEnd - 1] = bytes.length;
    return offset;
  }
}

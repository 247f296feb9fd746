// The sets of characters in the kernels' memory, each as a table of verdicts. All programs share them.

import {
  ANSWER_BITS,
  SYMBOL_COUNT,
  SYMBOL_EDGE,
  SYMBOL_OTHER,
  SYMBOL_OUTSIDE,
  SYMBOL_UNREAD,
} from "../../wasm/regex-layout.js";
import { VERDICT_ASK, VERDICT_NO, VERDICT_OPEN, VERDICT_UNKNOWN, VERDICT_YES } from "../../wasm/regex-layout.js";
import type { SharedHeap } from "../../wasm/shared-heap.js";
import { type CharSet, isUnicode } from "../parse/char-set.js";

const ANSWER_BYTES = 8 << ANSWER_BITS;
/** The memory that one table takes, with the padding up to the next cache line. */
export const SET_BYTES = 64 * Math.ceil(SYMBOL_COUNT / 64);

export class SetTables {
  /** The address of the table in which the kernel remembers what `judge` has said. */
  answers = 0;
  #epoch = -1;
  readonly #addresses = new Map<string, number>();
  readonly #members = new Map<number, readonly CharSet[]>();

  constructor(readonly heap: SharedHeap) {}

  /** Makes sure that allocations of `size` bytes in all will fit. Tables that were evicted are forgotten. */
  makeRoom(size: number): void {
    this.heap.makeRoom(size + ANSWER_BYTES);
    if (this.#epoch === this.heap.epoch) return;
    this.#epoch = this.heap.epoch;
    this.#addresses.clear();
    this.#members.clear();
    this.answers = this.heap.allocate(ANSWER_BYTES);
  }

  /** The table of the union of these sets. */
  addressOf(sets: readonly CharSet[], allowsEdge = false): number {
    const name =
      sets.length === 1 && !allowsEdge ? sets[0].key : JSON.stringify([allowsEdge, sets.map(({ key }) => key)]);
    return this.#addresses.get(name) ?? this.#add(name, sets, allowsEdge);
  }

  /** The verdict of a table on a UTF-16 unit outside ASCII. The kernel takes a unit at a time, so it cannot take a pair. */
  judge(address: number, unit: number): number {
    const sets = this.#members.get(address)!;
    const isSurrogate = (unit & 0xf800) === 0xd800;
    if (isSurrogate && sets.some((set) => isUnicode(set.flags) && set.mayLeaveAscii)) return VERDICT_UNKNOWN;
    return sets.some((set) => set.has(unit)) ? VERDICT_YES : VERDICT_NO;
  }

  #add(name: string, sets: readonly CharSet[], allowsEdge: boolean): number {
    const address = this.heap.allocate(SYMBOL_COUNT);
    const table = this.heap.bytes.subarray(address);
    for (const { members } of sets) for (const character of members) table[character] = VERDICT_YES;
    table[SYMBOL_OTHER] = VERDICT_ASK;
    table[SYMBOL_EDGE] = allowsEdge ? VERDICT_YES : VERDICT_NO;
    table[SYMBOL_UNREAD] = VERDICT_OPEN;
    table[SYMBOL_OUTSIDE] = VERDICT_UNKNOWN;
    this.#addresses.set(name, address);
    this.#members.set(address, sets);
    return address;
  }
}

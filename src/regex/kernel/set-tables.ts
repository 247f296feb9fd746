// The sets of characters in the kernels' memory, each as a table of verdicts. All programs share them.

import { isSurrogate } from "../../text/utf8.js";
import {
  ANSWER_BITS,
  SET_BITS,
  SET_BYTES,
  SYMBOL_EDGE,
  SYMBOL_OTHER,
  SYMBOL_OUTSIDE,
  SYMBOL_UNREAD,
} from "../../wasm/regex-layout.js";
import { VERDICT_ASK, VERDICT_NO, VERDICT_OPEN, VERDICT_UNKNOWN, VERDICT_YES } from "../../wasm/regex-layout.js";
import { type RegexKernels, regexKernelModule } from "../../wasm/regex-kernels.js";
import type { SharedHeap } from "../../wasm/shared-heap.js";
import { type CharSet, isUnicode } from "../parse/char-set.js";

const ANSWER_BYTES = 8 << ANSWER_BITS;

export class SetTables {
  /** They ask this object about the characters outside ASCII. */
  readonly kernels: RegexKernels;
  #epoch = -1;
  readonly #addresses = new Map<string, number>();
  readonly #members = new Map<number, readonly CharSet[]>();

  constructor(readonly heap: SharedHeap) {
    this.kernels = regexKernelModule.instantiate(heap.memory, { judge: this.#judge.bind(this) });
  }

  /** Makes sure that allocations of `size` bytes in all will fit. Tables that were evicted are forgotten. */
  makeRoom(size: number): void {
    this.heap.makeRoom(size + ANSWER_BYTES);
    if (this.#epoch === this.heap.epoch) return;
    this.#epoch = this.heap.epoch;
    this.#addresses.clear();
    this.#members.clear();
    this.kernels.useAnswers(this.heap.allocate(ANSWER_BYTES));
  }

  /** The table of the union of these sets. */
  addressOf(sets: readonly CharSet[], allowsEdge = false): number {
    const name =
      sets.length === 1 && !allowsEdge ? sets[0].key : JSON.stringify([allowsEdge, sets.map(({ key }) => key)]);
    return this.#addresses.get(name) ?? this.#add(name, sets, allowsEdge);
  }

  /** The verdict of a table on a UTF-16 unit outside ASCII. The kernel takes a unit at a time, so it cannot take a pair. */
  #judge(address: number, unit: number): number {
    const sets = this.#members.get(address)!;
    if (isSurrogate(unit) && sets.some((set) => isUnicode(set.flags) && set.mayLeaveAscii)) return VERDICT_UNKNOWN;
    return sets.some((set) => set.has(unit)) ? VERDICT_YES : VERDICT_NO;
  }

  #add(name: string, sets: readonly CharSet[], allowsEdge: boolean): number {
    const address = this.heap.allocate(SET_BYTES);
    const table = this.heap.bytes.subarray(address);
    for (const { members } of sets)
      for (const character of members) {
        table[character] = VERDICT_YES;
        table[SET_BITS + (character >> 3)] |= 1 << (character & 7);
      }
    table[SYMBOL_OTHER] = VERDICT_ASK;
    table[SYMBOL_EDGE] = allowsEdge ? VERDICT_YES : VERDICT_NO;
    table[SYMBOL_UNREAD] = VERDICT_OPEN;
    table[SYMBOL_OUTSIDE] = VERDICT_UNKNOWN;
    this.#addresses.set(name, address);
    this.#members.set(address, sets);
    return address;
  }
}

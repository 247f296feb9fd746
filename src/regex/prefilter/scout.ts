// One DFA for all the regexes that have no literal to look for, so that together they cost one pass. It runs only the
// beginning of each, and raises an alarm wherever one of those ends.

import { HITS, RESULTS } from "../../wasm/layout.js";
import { type RegexKernels, regexKernelModule } from "../../wasm/regex-kernels.js";
import * as layout from "../../wasm/regex-layout.js";
import { type SharedHeap, sharedHeap } from "../../wasm/shared-heap.js";
import { NO_COLUMN } from "../automata/alphabet.js";
import { type Haystack, type Reader, widthOf } from "../automata/haystack.js";
import { type DfaCache, LazyDfa, Mode } from "../automata/lazy-dfa.js";
import { compile } from "../automata/program.js";
import { beginningOf, relax } from "../automata/relax.js";
import { maxWidth, type Node } from "../parse/syntax.js";

// Each count and each character of a beginning multiplies the states, and makes false alarms rarer.
const MAX_COUNT = 16;
const BEGINNING_WIDTH = 16;
/** A shorter text is read faster than it is copied. */
const MIN_KERNEL_UNITS = 128;
const FIRST_COPY_BYTES = 1 << 15;

/** Says that a match of the regex with this number may begin between two offsets. */
export type OnTrigger = (owner: number, first: number, last: number) => void;

let kernels: RegexKernels | undefined;

export class Scout {
  readonly #dfa: LazyDfa;
  readonly #reader: Reader;
  readonly #maxWidths: readonly number[];
  /** The kernel's copy of the DFA, which is valid for one epoch of the memory and one generation of the DFA. */
  #address = 0;
  #cellBytes = FIRST_COPY_BYTES;
  #epoch = -1;
  #generation = -1;

  constructor(roots: readonly Node[], reader: Reader, cache: DfaCache) {
    const beginnings = roots.map((root) => beginningOf(relax(root, MAX_COUNT), BEGINNING_WIDTH));
    this.#dfa = new LazyDfa(compile(beginnings), Mode.Unanchored, reader, cache);
    this.#reader = reader;
    this.#maxWidths = beginnings.map(maxWidth);
  }

  /** Reports each beginning from `from` on, in order, and then those that the end of the haystack has cut off. */
  scan(haystack: Haystack, from: number, onMatch: OnTrigger, onCutOff: OnTrigger): void {
    const dfa = this.#dfa;
    const { text, end, isFinal } = haystack;
    const heap = end - from >= MIN_KERNEL_UNITS ? sharedHeap() : null;
    dfa.at = dfa.emptyAt = this.#reader.alignForward(text, from);
    let cell = dfa.start(text, dfa.at);
    while (heap && dfa.at < end) cell = this.#runKernel(heap, haystack, cell, onMatch);
    do {
      cell = dfa.run(haystack, cell, dfa.at, end);
      if (dfa.matchEnd >= 0) this.#report(dfa.stateOf(cell).matched, dfa.emptyAt, dfa.matchEnd, onMatch);
    } while (dfa.matchEnd >= 0);
    if (isFinal || cell & layout.CELL_EMPTY) return;
    this.#report(new Set(dfa.stateOf(cell).threads.map(({ owner }) => owner)), dfa.emptyAt, end, onCutOff);
  }

  #report(owners: Iterable<number>, emptyAt: number, end: number, onTrigger: OnTrigger): void {
    for (const owner of owners) onTrigger(owner, Math.max(emptyAt, end - this.#maxWidths[owner]), end);
  }

  /** Reads the next block, as `LazyDfa.run` would without stopping. */
  #runKernel(heap: SharedHeap, haystack: Haystack, first: number, onMatch: OnTrigger): number {
    const dfa = this.#dfa;
    const origin = dfa.at;
    const length = Math.min(haystack.end - origin, layout.SCOUT_UNITS);
    const { integers } = heap;
    heap.writeUtf16(haystack.text.slice(origin, origin + length));
    kernels ??= regexKernelModule.instantiate(heap.memory);
    let cell = first;
    while (dfa.at < origin + length) {
      this.#makeRoomFor(cell, heap);
      const count = kernels.scout(this.#address, cell, dfa.at - origin, length, dfa.emptyAt - origin);
      for (let alarm = HITS / 4, left = count; left > 0; alarm += layout.ALARM_INTEGERS, left--) {
        const { matched } = dfa.stateOf(integers[alarm + layout.ALARM_CELL]);
        const emptyAt = origin + integers[alarm + layout.ALARM_EMPTY_AT];
        this.#report(matched, emptyAt, origin + integers[alarm + layout.ALARM_END], onMatch);
      }
      dfa.at = origin + integers[RESULTS / 4];
      cell = integers[RESULTS / 4 + 1];
      dfa.emptyAt = origin + integers[RESULTS / 4 + 2];
      if (dfa.at < origin + length) cell = this.#stepAndCopy(heap, haystack, cell, onMatch);
    }
    return cell;
  }

  /** Takes the step at which the kernel stopped, and adds it to the kernel's copy. */
  #stepAndCopy(heap: SharedHeap, haystack: Haystack, cell: number, onMatch: OnTrigger): number {
    const dfa = this.#dfa;
    const character = this.#reader.at(haystack, dfa.at);
    const unit = haystack.text.charCodeAt(dfa.at);
    const { column } = dfa.alphabet.classOf(character);
    const next = dfa.step(cell, character);
    const isKept = column !== NO_COLUMN && dfa.generation === this.#generation;
    this.#makeRoomFor(next, heap);
    // The kernel reads units, so it has to stop at the first half of a pair.
    const isHighSurrogate = this.#reader.isUnicode && (unit & 0xfc00) === 0xd800;
    if (!isHighSurrogate) heap.bytes[this.#address + unit] = column;
    if (isKept) heap.integers[(this.#address + layout.DFA_CELLS) / 4 + (cell >> layout.CELL_FLAG_BITS) + column] = next;

    if (next & layout.CELL_MATCHED) this.#report(dfa.stateOf(next).matched, dfa.emptyAt, dfa.at, onMatch);
    dfa.at += widthOf(character);
    if (next & layout.CELL_EMPTY) dfa.emptyAt = dfa.at;
    return next;
  }

  /** Starts an empty copy if the last is out of date, or has no room for the rows up to that of `cell`. */
  #makeRoomFor(cell: number, heap: SharedHeap): void {
    const { generation, rowBytes } = this.#dfa;
    if (this.#epoch === heap.epoch && this.#generation === generation && cell + rowBytes <= this.#cellBytes) return;
    while (cell + rowBytes > this.#cellBytes) this.#cellBytes *= 4;
    heap.makeRoom(layout.DFA_CELLS + this.#cellBytes);
    this.#address = heap.allocate(layout.DFA_CELLS + this.#cellBytes);
    this.#epoch = heap.epoch;
    this.#generation = generation;
  }
}

// Runs kernels/regex.ts, which explains the lanes, and keeps its copy of a DFA filled.

import { type RegexKernels, regexKernelModule } from "../../wasm/regex-kernels.js";
import { CELL_FLAG_BITS, DFA_CELLS, LANE_CELLS, LANES, MATCHED_ROUNDS, RESULTS, TRAIL } from "../../wasm/layout.js";
import type { SharedHeap } from "../../wasm/shared-heap.js";
import { NO_COLUMN } from "../automata/alphabet.js";
import type { LazyDfa } from "../automata/lazy-dfa.js";

const FIRST_COPY_BYTES = 1 << 15;

let kernels: RegexKernels | undefined;

export class Lanes {
  /** The number of rounds of the last run in which some lane had a match. */
  matchedCount = 0;
  readonly #heap: SharedHeap;
  readonly #kernels: RegexKernels;
  readonly #dfa: LazyDfa;
  /** The text that is loaded, and where in it the loaded block begins. */
  #text = "";
  #origin = 0;
  /** The copy of the DFA, which is valid for one epoch of the memory and one generation of the DFA. */
  #address = 0;
  #cellBytes = FIRST_COPY_BYTES;
  #epoch = -1;
  #generation = -1;

  constructor(heap: SharedHeap, dfa: LazyDfa) {
    this.#heap = heap;
    this.#kernels = kernels ??= regexKernelModule.instantiate(heap.memory);
    this.#dfa = dfa;
  }

  /** Whether the cells of the last run are still those of the DFA. */
  get isValid(): boolean {
    return this.#generation === this.#dfa.generation;
  }

  /** Copies a block of up to BLOCK_UNITS units into the memory. */
  load(text: string, from: number, to: number): void {
    this.#heap.writeUtf16(text.slice(from, to));
    this.#text = text;
    this.#origin = from;
  }

  unload(): void {
    this.#text = "";
  }

  /** The offset of the first surrogate in a part of the block, or `to`. */
  findSurrogate(from: number, to: number): number {
    return this.#origin + this.#kernels.findSurrogate(from - this.#origin, to - this.#origin);
  }

  /** Runs lanes of `length` units each, from `from` on. Returns false if the DFA emptied its table meanwhile. */
  run(from: number, length: number): boolean {
    const dfa = this.#dfa;
    const { integers } = this.#heap;
    const { generation } = dfa;
    for (let lane = 0; lane < LANES; lane++)
      integers[LANE_CELLS / 4 + lane] = dfa.start(this.#text, from + lane * length);
    this.matchedCount = 0;
    for (let round = 0; dfa.generation === generation;) {
      this.#makeRoom();
      round = this.#kernels.runLanes(this.#address, from - this.#origin, length, round, this.matchedCount);
      this.matchedCount = integers[RESULTS / 4];
      if (round === length) return true;
      for (let lane = 0; lane < LANES && dfa.generation === generation; lane++)
        if (!this.#copyStep(integers[LANE_CELLS / 4 + lane], this.#text.charCodeAt(from + lane * length + round)))
          return false;
    }
    return false;
  }

  /** The cell that a lane reached in a round. */
  cellAt(lane: number, round: number): number {
    return this.#heap.integers[TRAIL / 4 + LANES * round + lane];
  }

  matchedRound(index: number): number {
    return this.#heap.integers[MATCHED_ROUNDS / 4 + index];
  }

  /** Adds one step to the copy. Returns false for a character that has no column. */
  #copyStep(cell: number, unit: number): boolean {
    const { bytes, integers } = this.#heap;
    const { column } = this.#dfa.alphabet.classOf(unit);
    if (column === NO_COLUMN) return false;
    bytes[this.#address + unit] = column;
    integers[(this.#address + DFA_CELLS) / 4 + (cell >> CELL_FLAG_BITS) + column] = this.#dfa.step(cell, unit);
    return true;
  }

  /** Starts an empty copy if the last is out of date, or has no room for every row. */
  #makeRoom(): void {
    const heap = this.#heap;
    const { tableBytes } = this.#dfa;
    if (this.#epoch === heap.epoch && this.isValid && tableBytes <= this.#cellBytes) return;
    while (tableBytes > this.#cellBytes) this.#cellBytes *= 2;
    heap.makeRoom(DFA_CELLS + this.#cellBytes);
    this.#address = heap.allocate(DFA_CELLS + this.#cellBytes);
    this.#epoch = heap.epoch;
    this.#generation = this.#dfa.generation;
  }
}

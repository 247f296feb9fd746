// A stretch of the searched text in the kernels' memory, and the kernels that read it. Offsets are those of the text.

import { lowestBit } from "../../bits.js";
import { FITS, RESULTS, SLOTS, SYMBOLS } from "../../wasm/layout.js";
import type { RegexKernels } from "../../wasm/regex-kernels.js";
import { GAVE_UP, MAX_STEPS, SYMBOL_EDGE, SYMBOL_OUTSIDE, SYMBOL_UNREAD } from "../../wasm/regex-layout.js";
import { type SharedHeap, sharedHeap } from "../../wasm/shared-heap.js";
import { type Haystack, LINE_FEED } from "../automata/haystack.js";
import { UNSET } from "../automata/pike-vm.js";
import type { Bytecode } from "./bytecode.js";
import { SetTables } from "./set-tables.js";
import type { ShapePass } from "./shape-pass.js";

/** The most starts in a block. With the end of a literal, they still fit one window of the keyword search. */
export const BLOCK_UNITS = 49152;
/** A block has this much of the text on each side of its starts. A match that reads further is left to TypeScript. */
const MARGIN_UNITS = 2048;

export class Block {
  /** The first start that the last `backtrack` has not ruled out, and the steps that it took. */
  start = 0;
  steps = 0;
  /** The most steps of one `backtrack`. With fewer, more is left to the automata. */
  maxSteps = MAX_STEPS;
  readonly #heap: SharedHeap;
  readonly #sets: SetTables;
  readonly #kernels: RegexKernels;
  /** The places that are loaded, including the last. */
  #first = 0;
  #last = -1;

  constructor(heap: SharedHeap) {
    this.#sets = new SetTables(heap);
    this.#heap = heap;
    this.#kernels = this.#sets.kernels;
  }

  /** Loads the text around the starts from `from` up to `to`. It lasts until the next keyword search. */
  load({ text, end, isFinal }: Haystack, from: number, to: number, isByLine: boolean): void {
    const first = (this.#first = Math.max(0, from - MARGIN_UNITS));
    const last = (this.#last = Math.min(end, to + MARGIN_UNITS));
    const before = first === 0 ? SYMBOL_EDGE : SYMBOL_OUTSIDE;
    const after = last < end ? SYMBOL_OUTSIDE : isFinal ? SYMBOL_EDGE : SYMBOL_UNREAD;
    this.#heap.writeUtf16(text.slice(first, last));
    this.#kernels.narrow(last - first, isByLine ? SYMBOL_EDGE : LINE_FEED, before, after);
  }

  /** Calls `onFit` for each start from `from` up to `to` where a regex of the pass may match, with its number in the pass. */
  findShapes(pass: ShapePass, from: number, to: number, onFit: (shape: number, start: number) => void): void {
    const table = pass.addressIn(this.#sets);
    const count = this.#kernels.findShapes(table, from - this.#first, to - from);
    const { integers } = this.#heap;
    for (let index = FITS / 4; index < FITS / 4 + count; index++) {
      const start = this.#first + (integers[index] >> 8);
      for (let shapes = integers[index] & 0xff; shapes !== 0; shapes &= shapes - 1) onFit(lowestBit(shapes), start);
    }
  }

  /** Whether a short look rules out a start, which must be one that the block was loaded for. */
  failsQuickly(bytecode: Bytecode, start: number): boolean {
    const program = bytecode.addressIn(this.#sets);
    return program !== 0 && this.#kernels.failsQuickly(program, start - this.#first) !== 0;
  }

  /**
   * Tries the starts from `first` to `last`, within a budget of steps. The first that does not fail is left in `start`.
   * Returns the end of its match, or OPEN or GAVE_UP, or else FAILED.
   */
  backtrack(bytecode: Bytecode, first: number, last: number, budget: number): number {
    const steps = Math.min(budget, this.maxSteps);
    const origin = this.#first;
    const program = bytecode.addressIn(this.#sets);
    this.start = first;
    this.steps = 0;
    if (program === 0 || first < origin || first > this.#last || steps <= 0) return GAVE_UP;
    const lastLoaded = Math.min(last, this.#last);
    const result = this.#kernels.backtrack(program, bytecode.slotCount, first - origin, lastLoaded - origin, steps);
    const { integers } = this.#heap;
    this.start = origin + integers[RESULTS / 4];
    this.steps = integers[RESULTS / 4 + 1];
    return result < 0 ? result : origin + result;
  }

  /** The start and end of each group of the match that `backtrack` has just found, the whole match first. */
  slots({ slotCount }: Bytecode, end: number): number[] {
    const { integers } = this.#heap;
    const slots = new Array<number>(slotCount);
    slots[0] = this.start;
    slots[1] = end;
    for (let slot = 2; slot < slotCount; slot++) {
      const place = integers[SLOTS / 4 + slot];
      slots[slot] = place === 0 ? UNSET : this.#first + place - SYMBOLS;
    }
    return slots;
  }
}

let shared: Block | null | undefined;

/** All searches share one block. Returns null where there is no WebAssembly. */
export function sharedBlock(): Block | null {
  if (shared !== undefined) return shared;
  const heap = sharedHeap();
  return (shared = heap && new Block(heap));
}

// One DFA for many regexes that have no literal to look for, so that together they cost one pass. It runs only the
// beginning of each, and reports wherever one of those ends.

import { BLOCK_UNITS, CELL_EMPTY, CELL_MATCHED, LANES } from "../../wasm/layout.js";
import { sharedHeap } from "../../wasm/shared-heap.js";
import type { Haystack, Reader } from "../automata/haystack.js";
import { type DfaCache, LazyDfa, Mode } from "../automata/lazy-dfa.js";
import { compile } from "../automata/program.js";
import { beginningOf, relax } from "../automata/relax.js";
import { maxWidth, type Node } from "../parse/syntax.js";
import { Lanes } from "./lanes.js";

// Each count and each character of a beginning multiplies the states, and makes false alarms rarer.
const MAX_COUNT = 16;
const BEGINNING_WIDTH = 32;
/** A shorter text is read faster than lanes can be set up and joined. */
const MIN_LANES_UNITS = 256;

/** Says that a match of the regex with this number may begin between two offsets. */
export type OnTrigger = (owner: number, first: number, last: number) => void;

export class Scout {
  readonly #dfa: LazyDfa;
  readonly #reader: Reader;
  readonly #maxWidths: readonly number[];
  #lanes: Lanes | undefined;

  constructor(roots: readonly Node[], reader: Reader, cache: DfaCache) {
    const beginnings = roots.map((root) => beginningOf(relax(root, MAX_COUNT), BEGINNING_WIDTH));
    this.#dfa = new LazyDfa(compile(beginnings), Mode.Unanchored, reader, cache);
    this.#reader = reader;
    this.#maxWidths = beginnings.map(maxWidth);
  }

  /** Whether its states have outgrown their table. */
  get isOverloaded(): boolean {
    return this.#dfa.hasOverflowed;
  }

  dispose(): void {
    this.#dfa.dispose();
  }

  /** Reports each beginning from `from` on, in order, and then those that the end of the haystack has cut off. */
  scan(haystack: Haystack, from: number, onMatch: OnTrigger, onCutOff: OnTrigger): void {
    const dfa = this.#dfa;
    const { text, end, isFinal } = haystack;
    dfa.at = dfa.emptyAt = this.#reader.alignForward(text, from);
    let cell = dfa.start(text, dfa.at);
    const heap = end - from >= MIN_LANES_UNITS ? sharedHeap() : null;
    if (heap) cell = this.#runBlocks((this.#lanes ??= new Lanes(heap, dfa)), haystack, cell, onMatch);
    cell = this.#run(haystack, cell, end, onMatch);
    if (isFinal || cell & CELL_EMPTY) return;
    for (const [owner, isComplete] of dfa.ownersOf(cell)) this.#report(owner, end, isComplete ? onMatch : onCutOff);
  }

  // Each of the next three methods reads on from `dfa.at`, which it moves, and returns the cell that it reaches.

  /** Reads to the end, or to where no thread is left once it is past `minEnd`. */
  #run(haystack: Haystack, first: number, minEnd: number, onMatch: OnTrigger): number {
    const dfa = this.#dfa;
    for (let cell = first; ;) {
      cell = dfa.run(haystack, cell, dfa.at, minEnd);
      if (dfa.matchEnd < 0) return cell;
      for (const owner of dfa.stateOf(cell).matched) this.#report(owner, dfa.matchEnd, onMatch);
      if (cell & CELL_EMPTY && dfa.at > minEnd) return cell;
    }
  }

  #runBlocks(lanes: Lanes, { text, end }: Haystack, first: number, onMatch: OnTrigger): number {
    const dfa = this.#dfa;
    let cell = first;
    while (end - dfa.at >= MIN_LANES_UNITS) {
      const blockEnd = Math.min(end, dfa.at + BLOCK_UNITS);
      lanes.load(text, dfa.at, blockEnd);
      while (blockEnd - dfa.at >= MIN_LANES_UNITS) {
        // A lane takes one unit in each round, so it cannot take a pair.
        const stop = this.#reader.isUnicode ? lanes.findSurrogate(dfa.at, blockEnd) : blockEnd;
        if (stop - dfa.at >= MIN_LANES_UNITS)
          cell = this.#runLanes(lanes, text, Math.floor((stop - dfa.at) / LANES), cell, onMatch);
        if (stop === blockEnd) continue;
        const next = this.#reader.alignForward(text, Math.min(stop + MIN_LANES_UNITS, end));
        cell = this.#run({ text, end: next, isFinal: false }, cell, next, onMatch);
      }
    }
    lanes.unload();
    return cell;
  }

  #runLanes(lanes: Lanes, text: string, length: number, first: number, onMatch: OnTrigger): number {
    const dfa = this.#dfa;
    const from = dfa.at;
    const state = dfa.stateOf(first);
    const hasRun = lanes.run(from, length);
    let cell = dfa.restore(state);
    for (let lane = 0, start = from; lane < LANES; lane++, start += length) {
      const haystack = { text, end: start + length, isFinal: false };
      if (!(cell & CELL_EMPTY)) cell = this.#run(haystack, cell, start, onMatch);
      if (dfa.at === haystack.end) continue;
      cell =
        hasRun && lanes.isValid
          ? this.#followLane(lanes, lane, start, length, onMatch)
          : this.#run(haystack, cell, haystack.end, onMatch);
    }
    return cell;
  }

  /** Takes over the results of a lane from `dfa.at` on, where no thread is under way. */
  #followLane(lanes: Lanes, lane: number, start: number, length: number, onMatch: OnTrigger): number {
    const dfa = this.#dfa;
    const firstRound = dfa.at - start;
    let seen = firstRound;
    const findEmptyBefore = (round: number): void => {
      let at = round;
      while (at > seen && !(lanes.cellAt(lane, at - 1) & CELL_EMPTY)) at--;
      if (at > seen) dfa.emptyAt = start + at;
      seen = round;
    };
    dfa.emptyAt = dfa.at;
    for (let index = 0; index < lanes.matchedCount; index++) {
      const round = lanes.matchedRound(index);
      const cell = lanes.cellAt(lane, round);
      if (round < firstRound || !(cell & CELL_MATCHED)) continue;
      findEmptyBefore(round);
      for (const owner of dfa.stateOf(cell).matched) this.#report(owner, start + round, onMatch);
    }
    findEmptyBefore(length);
    dfa.at = start + length;
    return lanes.cellAt(lane, length - 1);
  }

  #report(owner: number, end: number, onTrigger: OnTrigger): void {
    onTrigger(owner, Math.max(this.#dfa.emptyAt, end - this.#maxWidths[owner]), end);
  }
}

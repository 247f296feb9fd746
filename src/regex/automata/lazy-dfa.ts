// A DFA whose states are lists of NFA threads, and are made when a text first leads to them, as in RE2.
//
// An assertion such as \b needs the next character. So a state holds its threads as they were just after they consumed
// one, and a step first follows their empty moves. A match therefore shows one step late, on the cell that leaves its end.
//
// If the table outgrows its limit, it is emptied. A step then costs what it does in the NFA, so time stays linear.

import { withRoom } from "../../arrays.js";
import { ASCII_END } from "../parse/char-set.js";
import { Alphabet, EDGE_COLUMN, NO_COLUMN } from "./alphabet.js";
import { EDGE, type Haystack, type Reader, UNREAD, widthOf } from "./haystack.js";
import { holds, type Instruction, newMark, Op, type Program, visit } from "./program.js";

// A cell is the offset of a state's row, above two bits. Zero means unknown.

/** A match ended just before the character that led here. */
const CELL_MATCHED = 1;
/** No thread is under way. */
export const CELL_EMPTY = 2;
const CELL_FLAG_BITS = 2;

export const enum Mode {
  /** Threads begin at the first position only, and one that matches ends those of less preference, as a backtracker would. */
  Preferred,
  /** They begin at the first position only, and all go on. */
  Anchored,
  /** They begin at every position, and a run stops at each match. */
  Unanchored,
}

/** What a text that may go on has decided so far. */
export const enum Prospect {
  Failed,
  /** A match ends with the text, and nothing that follows can change it. */
  Matched,
  /** What follows decides, and a match may still end with the text. */
  Open,
  /** What follows decides, and any further match has to take some of it. */
  Longer,
}

/** Bounds the memory of all the DFAs of one matcher. A weight is about four bytes. */
export class DfaCache {
  /** For one DFA. */
  maxWeight = 1 << 19;
  /** For all of them, whenever `trim` is called. */
  maxTotalWeight = 1 << 23;
  totalWeight = 0;
  readonly dfas = new Set<LazyDfa>();

  /** Call it only where no cell is in use. */
  trim(): void {
    if (this.totalWeight > this.maxTotalWeight) this.dfas.forEach((dfa) => dfa.clear());
  }
}

interface State {
  readonly threads: readonly Instruction[];
  readonly previous: number;
  prospect: Prospect | undefined;
}

/** A state's own weight, apart from its row and its threads. */
const STATE_WEIGHT = 40;
const NO_MATCH = -1;
const NONE: readonly never[] = [];

export class LazyDfa {
  // Where the last `run` stopped, and what it passed.
  at = 0;
  /** The end of the last match, or -1. */
  matchEnd = NO_MATCH;
  /** The last position where no thread was under way, up to that match or else up to `at`. */
  emptyAt = 0;

  readonly #alphabet: Alphabet;
  readonly #program: Program;
  readonly #mode: Mode;
  readonly #reader: Reader;
  readonly #cache: DfaCache;
  #cells!: Int32Array;
  /** Row 0 is unused. */
  #states!: State[];
  #cellOfName!: Map<string, number>;
  /** The first cell after a character of each column. */
  #starts!: Int32Array;
  #weight = 0;
  /** Changes whenever the table is emptied, which makes all earlier cells invalid. */
  #generation = 0;

  constructor(program: Program, mode: Mode, reader: Reader, cache: DfaCache) {
    this.#alphabet = new Alphabet(program, reader.isByLine);
    this.#program = program;
    this.#mode = mode;
    this.#reader = reader;
    this.#cache = cache;
    cache.dfas.add(this);
    this.clear();
  }

  clear(): void {
    this.#generation++;
    this.#cells = new Int32Array(4 * this.#alphabet.width);
    this.#states = [undefined!];
    this.#cellOfName = new Map();
    this.#starts = new Int32Array(this.#alphabet.width);
    this.#cache.totalWeight -= this.#weight;
    this.#weight = 0;
  }

  /** The cell from which to read at `at`. */
  start(text: string, at: number): number {
    const unit = at > 0 ? text.charCodeAt(at - 1) : ASCII_END;
    const known = unit < ASCII_END ? this.#starts[this.#alphabet.asciiColumns[unit]] : 0;
    if (known !== 0) return known;
    const { column, context } = this.#alphabet.classOf(this.#reader.before(text, at));
    if (this.#starts[column] !== 0) return this.#starts[column];
    const cell = this.#cellOf(this.#mode === Mode.Unanchored ? NONE : this.#program.starts, context, false);
    if (column !== NO_COLUMN) this.#starts[column] = cell;
    return cell;
  }

  /**
   * Reads on from `from`, and returns the cell that it reaches. It stops at the end, where no thread is left once it is
   * past `minEnd`, and if it is unanchored, at a match. The end of a final haystack is read as one more character.
   */
  run({ text, end, isFinal }: Haystack, first: number, from: number, minEnd: number): number {
    const { asciiColumns } = this.#alphabet;
    const stopsAtMatch = this.#mode === Mode.Unanchored;
    let cells = this.#cells;
    let cell = first;
    let at = from;
    let emptyAt = cell & CELL_EMPTY ? at : this.emptyAt;
    let matchEnd = NO_MATCH;
    for (;;) {
      let next = 0;
      let width = 1;
      if (at < end) {
        const unit = text.charCodeAt(at);
        // In bounds: a cell holds the offset of a whole row.
        if (unit < ASCII_END) next = cells[(cell >> CELL_FLAG_BITS) + asciiColumns[unit]];
      } else if (!isFinal || at > end) break;
      if (next === 0) {
        const character = this.#reader.at({ text, end, isFinal }, at);
        next = this.#step(cell, character);
        width = widthOf(character);
        cells = this.#cells;
      }
      cell = next;
      at += width;
      if ((cell & (CELL_MATCHED | CELL_EMPTY)) === 0) continue;
      if (cell & CELL_MATCHED) {
        matchEnd = at - width;
        if (stopsAtMatch) break;
      }
      if (cell & CELL_EMPTY) {
        emptyAt = at;
        if (at > minEnd) break;
      }
    }
    this.at = at;
    this.emptyAt = emptyAt;
    this.matchEnd = matchEnd;
    return cell;
  }

  /**
   * For a program that reads from right to left, and has no assertions. It reads down to `limit`, and returns the cell that
   * it reaches. `matchEnd` is then the furthest place at which it matches, or else `from`.
   */
  runBackward(text: string, from: number, limit: number): number {
    const { asciiColumns } = this.#alphabet;
    let cell = this.#starts[EDGE_COLUMN] || this.start(text, 0);
    let at = (this.matchEnd = from);
    while (at > limit && !(cell & CELL_EMPTY)) {
      const unit = text.charCodeAt(at - 1);
      const known = unit < ASCII_END ? this.#cells[(cell >> CELL_FLAG_BITS) + asciiColumns[unit]] : 0;
      const character = known === 0 ? this.#reader.before(text, at) : unit;
      cell = known === 0 ? this.#step(cell, character) : known;
      if (cell & CELL_MATCHED) this.matchEnd = at;
      at -= widthOf(character);
    }
    if (cell & CELL_EMPTY) return cell;
    const beyond = this.#cells[(cell >> CELL_FLAG_BITS) + EDGE_COLUMN] || this.#step(cell, EDGE);
    if (beyond & CELL_MATCHED) this.matchEnd = limit;
    return cell;
  }

  /** The first start from `from` up to `to` that one ASCII character does not rule out, for an anchored DFA. */
  skipStarts(text: string, from: number, to: number): number {
    const { asciiColumns } = this.#alphabet;
    const cells = this.#cells;
    const starts = this.#starts;
    let at = from;
    for (let previous = text.charCodeAt(at - 1); at < to && previous < ASCII_END; at++) {
      const unit = text.charCodeAt(at);
      // An unknown start leads to row 0, whose cells are all unknown.
      const row = starts[asciiColumns[previous]] >> CELL_FLAG_BITS;
      if (unit >= ASCII_END || (cells[row + asciiColumns[unit]] & (CELL_MATCHED | CELL_EMPTY)) !== CELL_EMPTY) break;
      previous = unit;
    }
    return at;
  }

  /** The cell after a character, or after the edge. It may empty the table. */
  #step(cell: number, character: number): number {
    const { column, context } = this.#alphabet.classOf(character);
    const index = (cell >> CELL_FLAG_BITS) + column;
    if (this.#cells[index] !== 0) return this.#cells[index];

    const stops = this.#closure(this.#stateOf(cell), character);
    const threads: Instruction[] = [];
    let hasMatched = false;
    const mark = newMark();
    for (const { op, set, next } of stops)
      if (op === Op.Match) hasMatched = true;
      else if (set!.has(character) && visit(next, true, mark)) threads.push(next);
    if (this.#mode !== Mode.Preferred) threads.sort((first, second) => first.id - second.id);

    const generation = this.#generation;
    const next = this.#cellOf(threads, context, hasMatched);
    if (column !== NO_COLUMN && generation === this.#generation) this.#cells[index] = next;
    return next;
  }

  /** What an anchored run has decided, if it has reached `cell` at the end of a text that may go on. */
  prospectOf(cell: number): Prospect {
    const state = this.#stateOf(cell);
    if (state.prospect !== undefined) return state.prospect;
    const stops = this.#closure(state, UNREAD);
    if (stops.length === 0) return (state.prospect = Prospect.Failed);
    if (stops.every(({ op }) => op === Op.Match)) return (state.prospect = Prospect.Matched);
    return (state.prospect = stops.every(({ op }) => op === Op.Char) ? Prospect.Longer : Prospect.Open);
  }

  #stateOf(cell: number): State {
    return this.#states[(cell >> CELL_FLAG_BITS) / this.#alphabet.width];
  }

  /** Follows every empty move before the character `next`. Returns where the threads stop, in order of preference. */
  #closure({ threads, previous }: State, next: number): Instruction[] {
    const stops: Instruction[] = [];
    const pending = threads.toReversed();
    if (this.#mode === Mode.Unanchored) for (const start of this.#program.starts) pending.push(start);
    const pendingBits = pending.map(() => true);
    const mark = newMark();
    while (pending.length > 0) {
      let hasConsumed = pendingBits.pop()!;
      for (let thread = pending.pop()!; visit(thread, hasConsumed, mark); thread = thread.next) {
        const { op } = thread;
        const goesOn = op === Op.Assert ? holds(thread.assertion!, previous, next) : op !== Op.EndRound || hasConsumed;
        if (goesOn === false) break;
        if (goesOn === undefined || op === Op.Char || op === Op.Match) {
          stops.push(thread);
          if (op === Op.Match && this.#mode === Mode.Preferred) return stops;
          break;
        }
        if (op === Op.BeginRound) hasConsumed = false;
        if (op === Op.Split) {
          pending.push(thread.other);
          pendingBits.push(hasConsumed);
        }
      }
    }
    return stops;
  }

  #cellOf(threads: readonly Instruction[], context: number, hasMatched: boolean): number {
    // Once an anchored run has no thread, what came before no longer matters.
    const previous = threads.length > 0 || this.#mode === Mode.Unanchored ? context : EDGE;
    let name = `${previous}:${hasMatched}:`;
    for (const { id } of threads) name += String.fromCharCode(id & 0xffff, id >>> 16);
    const known = this.#cellOfName.get(name);
    if (known) return known;

    if (this.#weight > this.#cache.maxWeight) this.clear();
    const { width } = this.#alphabet;
    const row = width * (this.#states.push({ threads, previous, prospect: undefined }) - 1);
    const cell = (row << CELL_FLAG_BITS) | (hasMatched ? CELL_MATCHED : 0) | (threads.length > 0 ? 0 : CELL_EMPTY);
    const weight = STATE_WEIGHT + width + 3 * threads.length;
    this.#weight += weight;
    this.#cache.totalWeight += weight;
    this.#cells = withRoom(this.#cells, row + width);
    this.#cellOfName.set(name, cell);
    return cell;
  }
}

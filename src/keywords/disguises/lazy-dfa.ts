// Skips the text in which no disguised keyword can lie, at one table lookup a byte.
//
// A row of the table stands for a set of NFA states, and is made when a text first leads to it. It does not know where
// its matches began, and it tests starts loosely and ends not at all. So it only raises an alarm. The exact search then
// reads again from the last place where the set was empty.
//
// With a long list it may raise an alarm at most words, or need a new cell for most letters, and then the exact search
// is faster alone. So it keeps an account of what it has saved and cost, and rests while that is in debt.

import { withRoom } from "../../arrays.js";
import { ALL_KINDS } from "../../text/addresses.js";
import { Start, type TextCharacter } from "./characters.js";
import type { DisguiseNfa } from "./nfa.js";
import { FIRST_REST, MANY_KEYS, type Prefilter } from "./prefilter.js";
import type { CharacterReader } from "./reader.js";
import type { Thread } from "./thread.js";

/**
 * The first symbols get a column each. Column 0 is always UNKNOWN, and stands for all bytes that have no column.
 * The rows grow wider as symbols are met. No width is a power of two, so that the rows do not all compete for the same
 * sets of the processor's cache.
 */
const WIDTHS = [24, 48, 80, 144];
const MAX_COLUMNS = 144;
/** A full table raises an alarm wherever it would need another row. The rows that came first are the commonest. */
const MAX_ROWS = 16384;
/** So does a set of more states than this, which a row of blanks can lead to. */
const MAX_STATES = 64;

// A cell holds the offset of a row, so a step needs no multiplication, or else one of these two.
const UNKNOWN = 0;
const ALARM = -1;

/** Rows 1 to 4 have the empty set, one for each value of `startsBlocked`. Row 0 is unused. */
const EMPTY_END = 5;

// The account is kept in bytes that the exact search reads in the same time.
const ALARM_COST = 16;
const CELL_COST = 256;
/** For a short list, since they are sure to pay. */
const FREE_CELLS = 32768;
/** It bounds what is lost when the text changes for the worse. */
const MAX_CREDIT = 65536;
/** A rest is this many times as long as the debt. */
const REST_FACTOR = 8;

interface DfaRow {
  readonly states: readonly Thread[];
  readonly startsBlocked: number;
}

export class LazyDfa implements Prefilter {
  /** The end of the character that raised the last alarm. */
  alarmEnd = 0;
  rest = FIRST_REST;
  readonly #nfa: DisguiseNfa;
  readonly #startsAllowed: number;
  readonly #rows: DfaRow[] = [{ states: [], startsBlocked: 0 }];
  readonly #rowOfName = new Map<string, number>();
  #width = WIDTHS[0];
  #cells = new Int32Array(0);
  /** The cells of the symbols that have no column, by row and symbol. */
  readonly #rareCells = new Map<number, number>();
  readonly #columnOfByte = new Uint8Array(256);
  #freeCells: number;
  #credit = 0;

  constructor(nfa: DisguiseNfa, allowsSpelledOut: boolean, keyCount: number) {
    this.#freeCells = keyCount < MANY_KEYS ? FREE_CELLS : 0;
    this.#nfa = nfa;
    this.#startsAllowed = allowsSpelledOut ? Start.Any : Start.Plain;
  }

  get size(): number {
    return this.#rareCells.size;
  }

  /** Returns the last offset that it passed where no match was under way. */
  skip(reader: CharacterReader, from: number, to: number, isComplete: boolean): number {
    if (this.#rows.length < EMPTY_END) for (let blocked = 0; blocked <= Start.Any; blocked++) this.#rowOf([], blocked);
    const { source } = reader;
    const columnOfByte = this.#columnOfByte;
    let row = this.#width;
    let emptyAt = from;
    let at = from;
    while (at < to) {
      const cells = this.#cells;
      const emptyEnd = EMPTY_END * this.#width;
      // The `| 0` spares each sum its test for overflow.
      for (const end = Math.min(to, reader.simpleEnd(at)) | 0; at < end;) {
        const next = cells[(row + columnOfByte[source[at]]) | 0];
        if (next <= UNKNOWN) break;
        row = next;
        at = (at + 1) | 0;
        // Without a branch, which would be mispredicted at every word.
        emptyAt ^= (at ^ emptyAt) & ((row - emptyEnd) >> 31);
      }
      if (at === to) break;

      const character = reader.read(at);
      if (character) {
        if (reader.end === at + 1 && source[at] < 0x80 && character.symbol + 1 < MAX_COLUMNS)
          columnOfByte[source[at]] = character.symbol + 1;
        row = this.#step(row / this.#width, character);
      }
      at = reader.end;
      if (row === ALARM || this.#credit + emptyAt - from < 0) {
        row = ALARM;
        break;
      }
      if (row < EMPTY_END * this.#width) emptyAt = at;
    }
    this.alarmEnd = at;
    const reached = isComplete && row !== ALARM ? at : emptyAt;
    this.#settle(reached - from - (row === ALARM ? ALARM_COST : 0));
    return reached;
  }

  #settle(saved: number): void {
    const credit = Math.min(this.#credit + saved, MAX_CREDIT);
    this.#credit = Math.max(credit, 0);
    this.rest = REST_FACTOR * Math.max(-credit, 0);
  }

  /** Returns the cell of the row with this index. */
  #step(index: number, character: TextCharacter): number {
    const column = character.symbol + 1;
    if (column >= MAX_COLUMNS) {
      const cell = column * MAX_ROWS + index;
      let next = this.#rareCells.get(cell);
      if (!next) this.#rareCells.set(cell, (next = this.#follow(index, character)));
      return this.#offsetOf(next);
    }
    if (column >= this.#width) this.#widen(WIDTHS.find((width) => width > column)!);
    const cell = index * this.#width + column;
    if (this.#cells[cell] === UNKNOWN) {
      const next = this.#follow(index, character);
      this.#cells[cell] = this.#offsetOf(next);
    }
    return this.#cells[cell];
  }

  #offsetOf(index: number): number {
    return index === ALARM ? ALARM : index * this.#width;
  }

  #widen(width: number): void {
    const cells = new Int32Array(this.#rows.length * width);
    const old = this.#width;
    for (let at = 0; at < this.#rows.length * old; at++) {
      const cell = this.#cells[at];
      cells[Math.floor(at / old) * width + (at % old)] = cell === ALARM ? ALARM : (cell / old) * width;
    }
    this.#cells = cells;
    this.#width = width;
  }

  /** Returns the index of the next row, or ALARM. */
  #follow(index: number, character: TextCharacter): number {
    const nfa = this.#nfa;
    const { states, startsBlocked } = this.#rows[index];
    const starts = this.#startsAllowed & (~startsBlocked | character.startsForced);
    nfa.clear();
    for (const state of states) nfa.step(state, character);
    if (starts & Start.Plain) nfa.begin(character, false, ALL_KINDS, 0);
    if (starts & Start.SpelledOut) nfa.begin(character, true, ALL_KINDS, 0);
    if (this.#freeCells > 0) this.#freeCells--;
    else this.#credit -= CELL_COST;
    return nfa.hasMatch || nfa.next.length > MAX_STATES ? ALARM : this.#rowOf(nfa.next, character.startsBlocked);
  }

  #rowOf(states: Thread[], startsBlocked: number): number {
    const name = [startsBlocked, ...states.map(({ stateName }) => stateName).sort()].join(" ");
    let index = this.#rowOfName.get(name);
    if (index) return index;
    if (this.#rows.length === MAX_ROWS) return ALARM;
    index = this.#rows.push({ states: states.slice(), startsBlocked }) - 1;
    this.#rowOfName.set(name, index);
    this.#cells = withRoom(this.#cells, this.#rows.length * this.#width);
    return index;
  }
}

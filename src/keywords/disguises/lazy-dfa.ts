// Skips the text in which no disguised keyword can lie, at one table lookup a byte.
//
// A row of the table stands for a set of NFA states, and is made when a text first leads to it. It does not know where
// its matches began, and it tests starts loosely and ends not at all. So it only raises an alarm. The exact search then
// reads again from the last place where the set was empty.

import { withRoom } from "../../arrays.js";
import { NO_KEY } from "../../engines/keys.js";
import { ALL_KINDS } from "../../text/addresses.js";
import { Start, type TextCharacter } from "./characters.js";
import type { DisguiseNfa, NfaState } from "./nfa.js";
import type { CharacterReader } from "./reader.js";

/**
 * The first symbols get a column each. Column 0 is always UNKNOWN, and stands for all bytes that have no column.
 * The number is no power of two, so that the rows do not all compete for the same sets of the processor's cache.
 */
const COLUMNS = 144;
/** A full table raises an alarm wherever it would need another row. The rows that came first are the commonest. */
const MAX_ROWS = 16384;

// A cell holds the offset of a row, so a step needs no multiplication, or else one of these two.
const UNKNOWN = 0;
const ALARM = -1;

/** Rows 1 to 4 have the empty set, one for each value of `startsBlocked`. Row 0 is unused. */
const FIRST_EMPTY = COLUMNS;
const EMPTY_END = 5 * COLUMNS;

interface DfaRow {
  readonly states: readonly NfaState[];
  readonly startsBlocked: number;
}

export class LazyDfa {
  /** The end of the character that raised the last alarm. */
  alarmEnd = 0;
  readonly #nfa: DisguiseNfa;
  readonly #startsAllowed: number;
  readonly #rows: DfaRow[] = [{ states: [], startsBlocked: 0 }];
  readonly #offsets = new Map<string, number>();
  #cells = new Int32Array(0);
  /** The cells of the symbols that have no column, by row and symbol. */
  readonly #rareCells = new Map<number, number>();
  readonly #columnOfByte = new Uint8Array(256);

  constructor(nfa: DisguiseNfa, allowsSpelledOut: boolean) {
    this.#nfa = nfa;
    this.#startsAllowed = allowsSpelledOut ? Start.Plain | Start.SpelledOut : Start.Plain;
    for (let startsBlocked = 0; startsBlocked < 4; startsBlocked++) this.#offsetOf([], startsBlocked);
  }

  get size(): number {
    return this.#rareCells.size;
  }

  /**
   * Reads from `from`, where no match is under way, up to an alarm or to `to`. Returns the last offset that it passed
   * where no match was under way, and sets `alarmEnd`. If the text `isComplete`, a partial match at `to` does not count.
   */
  skip(reader: CharacterReader, from: number, to: number, isComplete: boolean): number {
    const { source } = reader;
    const columnOfByte = this.#columnOfByte;
    let row = FIRST_EMPTY;
    let emptyAt = from;
    let at = from;
    while (at < to) {
      const cells = this.#cells;
      // The `| 0` spares each sum its test for overflow.
      for (const end = Math.min(to, reader.simpleEnd(at)) | 0; at < end;) {
        const next = cells[(row + columnOfByte[source[at]]) | 0];
        if (next <= UNKNOWN) break;
        row = next;
        at = (at + 1) | 0;
        // Without a branch, which would be mispredicted at every word.
        emptyAt ^= (at ^ emptyAt) & ((row - EMPTY_END) >> 31);
      }
      if (at === to) break;

      const character = reader.read(at);
      if (character) {
        if (reader.end === at + 1 && source[at] < 0x80 && character.symbol + 1 < COLUMNS)
          columnOfByte[source[at]] = character.symbol + 1;
        row = this.#step(row, character);
      }
      at = reader.end;
      if (row === ALARM) break;
      if (row < EMPTY_END) emptyAt = at;
    }
    this.alarmEnd = at;
    return isComplete && row !== ALARM ? at : emptyAt;
  }

  #step(row: number, character: TextCharacter): number {
    const column = character.symbol + 1;
    const rareCell = column * MAX_ROWS + row / COLUMNS;
    let next = column < COLUMNS ? this.#cells[row + column] : this.#rareCells.get(rareCell);
    if (next) return next;
    next = this.#follow(this.#rows[row / COLUMNS], character);
    if (column < COLUMNS) this.#cells[row + column] = next;
    else this.#rareCells.set(rareCell, next);
    return next;
  }

  #follow({ states, startsBlocked }: DfaRow, character: TextCharacter): number {
    const nfa = this.#nfa;
    const starts = this.#startsAllowed & (~startsBlocked | character.startsForced);
    const sources = [...states];
    if (starts & Start.Plain) sources.push(nfa.start(false, ALL_KINDS));
    if (starts & Start.SpelledOut) sources.push(nfa.start(true, ALL_KINDS));
    const next = [...new Set(sources.flatMap((state) => nfa.step(state, character)))];
    if (next.some(({ key }) => key !== NO_KEY)) return ALARM;
    return this.#offsetOf(
      next.filter(({ isDeadEnd }) => !isDeadEnd),
      character.startsBlocked,
    );
  }

  #offsetOf(states: NfaState[], startsBlocked: number): number {
    const name = `${startsBlocked}:${Int32Array.from(states, ({ id }) => id).sort()}`;
    let offset = this.#offsets.get(name);
    if (offset) return offset;
    if (this.#rows.length === MAX_ROWS) return ALARM;
    offset = COLUMNS * (this.#rows.push({ states, startsBlocked }) - 1);
    this.#offsets.set(name, offset);
    this.#cells = withRoom(this.#cells, offset + COLUMNS);
    return offset;
  }
}

// Sorts characters into the columns of a DFA's table. Characters that no part of the program tells apart share one.

import { ASCII_END, type CharSet } from "../parse/char-set.js";
import { EDGE, LINE_FEED } from "./haystack.js";
import type { Program } from "./program.js";

/** Its cells are never filled, so that it can stand for any character whose column is not yet known. */
export const NO_COLUMN = 0;
export const EDGE_COLUMN = 1;
/** The columns that are kept for characters outside ASCII. Past these, a transition is worked out each time. */
const MAX_SPARE_COLUMNS = 128;
const MAX_CACHED = 65536;

export interface CharClass {
  readonly column: number;
  /** A character that the assertions cannot tell from these, when it stands before a place. */
  readonly context: number;
}

export class Alphabet {
  /** The number of columns. */
  readonly width: number;
  readonly asciiColumns = new Uint8Array(ASCII_END);
  readonly #sets: CharSet[];
  /** The sets that are tested behind a place. Undefined if nothing is, not even the edge. */
  readonly #setsBehind: CharSet[] | undefined;
  /** A member of each column, by the sets that hold it. It is filled when the first character outside ASCII comes. */
  #columns: Map<string, number> | undefined;
  #columnCount: number;
  readonly #contexts = new Map<string, number>();
  readonly #ascii: CharClass[] = [];
  readonly #others = new Map<number, CharClass>();
  readonly #edge: CharClass = { column: EDGE_COLUMN, context: EDGE };

  constructor({ instructions }: Program, isByLine: boolean) {
    const [sets, behind] = [new Set<CharSet>(), new Set<CharSet>()];
    let looksBehind = false;
    for (const { set, assertion } of instructions) {
      if (set) sets.add(set);
      looksBehind ||= assertion !== undefined && assertion.side !== "ahead";
      for (const tested of assertion?.sets ?? []) {
        sets.add(tested);
        if (assertion!.side !== "ahead") behind.add(tested);
      }
    }
    this.#sets = [...sets];
    this.#setsBehind = looksBehind ? [...behind] : undefined;
    this.#columnCount = partition(this.#sets, this.asciiColumns);
    this.width = this.#columnCount + Math.min(1 + sets.size, MAX_SPARE_COLUMNS, 255 - this.#columnCount);
    if (!isByLine) return;
    this.asciiColumns[LINE_FEED] = EDGE_COLUMN;
    this.#ascii[LINE_FEED] = this.#edge;
  }

  classOf(character: number): CharClass {
    if (character === EDGE) return this.#edge;
    if (character < ASCII_END)
      return (this.#ascii[character] ??= { column: this.asciiColumns[character], context: this.#contextOf(character) });
    let found = this.#others.get(character);
    if (!found) {
      if (this.#others.size === MAX_CACHED) this.#others.clear();
      found = { column: this.#columnOf(character), context: this.#contextOf(character) };
      this.#others.set(character, found);
    }
    return found;
  }

  #columnOf(character: number): number {
    const columns = (this.#columns ??= this.#listAsciiColumns());
    const signature = signatureOf(this.#sets, character);
    if (!columns.has(signature) && this.#columnCount < this.width) columns.set(signature, this.#columnCount++);
    return columns.get(signature) ?? NO_COLUMN;
  }

  #listAsciiColumns(): Map<string, number> {
    const members = new Map(Array.from(this.asciiColumns, (column, character) => [column, character]));
    members.delete(EDGE_COLUMN);
    return new Map(Array.from(members, ([column, character]) => [signatureOf(this.#sets, character), column]));
  }

  #contextOf(character: number): number {
    if (!this.#setsBehind) return EDGE;
    const signature = signatureOf(this.#setsBehind, character);
    if (!this.#contexts.has(signature)) this.#contexts.set(signature, character);
    return this.#contexts.get(signature)!;
  }
}

function signatureOf(sets: readonly CharSet[], character: number): string {
  return sets.reduce((signature, set) => signature + Number(set.has(character)), "");
}

/** Gives each ASCII character its column, by splitting the columns at one set after another. Returns their number. */
function partition(sets: readonly CharSet[], columns: Uint8Array): number {
  let count = EDGE_COLUMN + 2;
  columns.fill(EDGE_COLUMN + 1);
  const renamed = new Uint8Array(2 * (ASCII_END + EDGE_COLUMN + 1));
  for (const { ascii } of sets) {
    renamed.fill(0);
    count = EDGE_COLUMN + 1;
    for (let character = 0; character < ASCII_END; character++)
      columns[character] = renamed[2 * columns[character] + ascii[character]] ||= count++;
  }
  return count;
}

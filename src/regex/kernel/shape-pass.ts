// The table with which kernels/shapes.ts looks for the shapes of up to eight regexes at once.

import {
  PASS_BYTES,
  PASS_PROBES,
  ROW_BYTES,
  ROW_FIRST_POSITION,
  SHAPE_LENGTH,
  SYMBOL_COUNT,
} from "../../wasm/regex-layout.js";
import type { Shape } from "../prefilter/shape.js";
import type { Bytecode } from "./bytecode.js";
import type { SetTables } from "./set-tables.js";

/** A shape goes without its probe if that is larger, so that a pass always fits into the memory. */
const MAX_PROBE_BYTES = 1 << 19;

export class ShapePass {
  readonly #table = new Uint8Array(PASS_PROBES);
  readonly #probes: readonly (Bytecode | undefined)[];
  #address = 0;
  #epoch = -1;

  /** Each shape has a probe, which is the regex that it is the shape of. */
  constructor(shapes: readonly Shape[], probes: readonly Bytecode[]) {
    this.#probes = probes.map((probe) => (probe.maxBytes <= MAX_PROBE_BYTES ? probe : undefined));
    const table = this.#table;
    // Every symbol is refused until a shape allows it, so a bit that has no shape never fits.
    for (let row = ROW_FIRST_POSITION + 1; row < table.length; row += ROW_BYTES)
      table.fill(0xff, row - SHAPE_LENGTH, row);
    shapes.forEach((shape, bit) =>
      shape.forEach((symbols, position) => {
        for (let symbol = 0; symbol < SYMBOL_COUNT; symbol++)
          table[symbol * ROW_BYTES + ROW_FIRST_POSITION - position] ^= symbols[symbol] << bit;
      }),
    );
  }

  /** It copies the table into the memory again if it has been evicted. */
  addressIn(sets: SetTables): number {
    const { heap } = sets;
    if (this.#epoch === heap.epoch) return this.#address;
    // With room for all, no probe evicts another.
    sets.makeRoom(this.#probes.reduce((sum, probe) => sum + (probe?.maxBytes ?? 0), PASS_BYTES));
    const probes = this.#probes.map((probe) => probe?.addressIn(sets) ?? 0);
    this.#address = heap.allocate(PASS_BYTES);
    this.#epoch = heap.epoch;
    heap.bytes.set(this.#table, this.#address);
    heap.integers.set(probes, (this.#address + PASS_PROBES) / 4);
    return this.#address;
  }
}

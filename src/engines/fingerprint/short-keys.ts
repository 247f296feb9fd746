// The table in which the shortest keys are looked up directly. kernels/short.ts shows it at work.

import * as layout from "../../wasm/layout.js";
import { type Keys, NO_KEY } from "../keys.js";

const MAX_INDEX_BITS = 16;
export const MAX_SHORT_LENGTH = 4;

export class ShortKeys {
  /** For each byte, its number from 1, or 0 if no short key has it. */
  readonly #symbols = new Uint8Array(256);
  readonly #symbolBits: number;

  /** Takes the keys of up to `maxLength` bytes. */
  constructor(
    { strings }: Keys,
    readonly maxLength: number,
  ) {
    const { bytes, bounds } = strings;
    for (let id = 0; id < strings.count; id++)
      if (strings.lengthOf(id) <= maxLength)
        for (let at = bounds[id]; at < bounds[id + 1]; at++) this.#symbols[bytes[at]] = 1;
    let count = 0;
    for (let byte = 0; byte < 256; byte++) if (this.#symbols[byte]) this.#symbols[byte] = ++count;
    this.#symbolBits = 32 - Math.clz32(count);
  }

  /** Whether the table is small enough, and a byte is left over to stop a match. */
  get fits(): boolean {
    return this.#symbolBits <= 8 && this.#symbolBits * this.maxLength <= MAX_INDEX_BITS;
  }

  get tableBytes(): number {
    return layout.SHORT_KEYS + 4 * this.#spanOf(0);
  }

  write({ strings, sorted }: Keys, integers: Int32Array, address: number): void {
    const { maxLength } = this;
    const symbols = this.#symbols;
    const symbolBits = this.#symbolBits;
    new Uint8Array(integers.buffer).set(symbols, address + layout.SHORT_SYMBOLS);
    integers[(address + layout.SHORT_LENGTH) / 4] = maxLength;
    integers[(address + layout.SHORT_RADIX) / 4] = 1 << symbolBits;
    integers[(address + layout.SHORT_TABLE_MASK) / 4] = this.#spanOf(0) - 1;
    integers[(address + layout.SHORT_STOP_BYTE) / 4] = symbols.indexOf(0);

    const table = integers.subarray((address + layout.SHORT_KEYS) / 4, (address + this.tableBytes) / 4).fill(NO_KEY);
    // In byte order, a key comes after its prefixes, and so overwrites them.
    for (let rank = 0; rank < sorted.length; rank++) {
      const id = sorted[rank];
      if (strings.lengthOf(id) > maxLength) continue;
      const index = strings.at(id).reduce((spliced, byte) => (spliced << symbolBits) | symbols[byte], 0);
      const span = this.#spanOf(strings.lengthOf(id));
      table.fill(id, index * span, (index + 1) * span);
    }
  }

  /** How many entries begin with a given string of this length. */
  #spanOf(length: number): number {
    return 1 << (this.#symbolBits * (this.maxLength - length));
  }
}

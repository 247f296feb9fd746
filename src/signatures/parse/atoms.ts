// An atom is what a signature asks of one byte: that `byte & mask` equals a value or, if negated, that it does not.
// Literals, nibbles, wildcards and IUPAC codes are all atoms, so matching never has to list the bytes of a class.

import { withRoom } from "../../arrays.js";
import { ABSENT, attribute } from "../../engines/lattice/builder.js";

/** An atom that is not negated is also an attribute of the lattice. */
export const atom = attribute;
export const WILDCARD = ABSENT;
export const NEGATED = 1 << 16;

export function isLiteral(candidate: number): boolean {
  return candidate >>> 8 === 0xff;
}

function accepts(wanted: number, byte: number): boolean {
  const isEqual = ((byte ^ wanted) & (wanted >>> 8) & 0xff) === 0;
  return isEqual === wanted < NEGATED;
}

/** The atoms of all the signatures, end to end. */
export class Atoms {
  values: Int32Array;
  length = 0;

  constructor(expectedLength = 0) {
    this.values = new Int32Array(expectedLength);
  }

  /** Returns `values`, with room for `count` more. */
  reserve(count: number): Int32Array {
    return (this.values = withRoom(this.values, this.length + count));
  }

  /** Whether the atoms from `from` up to `to` accept the bytes from `start` on, which the caller knows to exist. */
  match(from: number, to: number, haystack: Uint8Array, start: number): boolean {
    const { values } = this;
    for (let index = from, at = start; index < to; index++, at++)
      if (!accepts(values[index], haystack[at])) return false;
    return true;
  }
}

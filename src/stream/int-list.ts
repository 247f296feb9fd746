import { withRoom } from "../arrays.js";

/** A growing list of 32-bit integers. A hot loop calls `reserve` once, and then writes to the array itself. */
export class IntList {
  values: Int32Array = new Int32Array(48);
  /** The number of integers in use. */
  length = 0;

  /** Makes room for `count` more integers, and returns `values`. */
  reserve(count: number): Int32Array {
    if (this.length + count > this.values.length) this.values = withRoom(this.values, this.length + count);
    return this.values;
  }

  addPair(first: number, second: number): void {
    const values = this.reserve(2);
    values[this.length++] = first;
    values[this.length++] = second;
  }
}

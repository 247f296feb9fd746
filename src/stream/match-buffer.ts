import { withRoom } from "../arrays.js";
import { IntList } from "./int-list.js";

/** Most batches hold a handful of matches, and for those `Array.sort` would cost more than the search. */
const FEW_INTEGERS = 3 * 32;

/**
 * The matches of one window as flat triples of id, start and end, so that no match needs an object.
 * The search's `MatchFormat` says what an id stands for.
 */
export class MatchBuffer extends IntList {
  /** Where the window begins in the input. Starts and ends count from here. */
  base = 0;
  /** Matches that were counted but not listed, because the caller only wants their number. */
  unlisted = 0;
  #spare: Int32Array = new Int32Array(0);

  get count(): number {
    return this.unlisted + this.length / 3;
  }

  clear(): void {
    this.length = this.unlisted = 0;
  }

  add(id: number, start: number, end: number): void {
    const { length } = this;
    const values = this.reserve(3);
    values[length] = id;
    values[length + 1] = start;
    values[length + 2] = end;
    this.length = length + 3;
  }

  /** Drops the matches that are not wanted. `isWanted` gets offsets that count from `base`. */
  keep(isWanted: (id: number, start: number, end: number) => boolean): void {
    const { values, length } = this;
    this.length = 0;
    for (let at = 0; at < length; at += 3)
      if (isWanted(values[at], values[at + 1], values[at + 2])) this.add(values[at], values[at + 1], values[at + 2]);
  }

  /** Sorts by start, end and id. */
  sort(): void {
    const { values, length } = this;
    if (length <= FEW_INTEGERS) return insertionSort(values, length);
    const order: number[] = [];
    for (let at = 0; at < length; at += 3) order.push(at);
    order.sort((first, second) => compare(values, first, second));
    const sorted = this.#swapArrays();
    for (let out = 0; out < length; out += 3) copyTriple(values, order[out / 3], sorted, out);
  }

  /** Merges the sorted triples from integer `middle` on into the sorted triples before it. */
  merge(middle: number): void {
    const { values, length } = this;
    if (middle === 0 || middle === length) return;
    const merged = this.#swapArrays();
    for (let out = 0, left = 0, right = middle; out < length; out += 3) {
      const takesLeft = right === length || (left < middle && compare(values, left, right) < 0);
      copyTriple(values, takesLeft ? left : right, merged, out);
      if (takesLeft) left += 3;
      else right += 3;
    }
  }

  /** Merges another sorted list into this one. */
  mergeIn({ values, length }: MatchBuffer): void {
    this.reserve(length).set(values.subarray(0, length), this.length);
    this.length += length;
    this.merge(this.length - length);
  }

  /** Makes the spare array the current one, for the caller to fill, and returns it. */
  #swapArrays(): Int32Array {
    const next = withRoom(this.#spare, this.length);
    this.#spare = this.values;
    return (this.values = next);
  }
}

function insertionSort(triples: Int32Array, length: number): void {
  for (let next = 3; next < length; next += 3)
    for (let at = next; at > 0 && compare(triples, at - 3, at) > 0; at -= 3)
      for (let field = at; field < at + 3; field++) {
        const value = triples[field];
        triples[field] = triples[field - 3];
        triples[field - 3] = value;
      }
}

function copyTriple(source: Int32Array, from: number, target: Int32Array, to: number): void {
  target[to] = source[from];
  target[to + 1] = source[from + 1];
  target[to + 2] = source[from + 2];
}

function compare(triples: Int32Array, first: number, second: number): number {
  return (
    triples[first + 1] - triples[second + 1] ||
    triples[first + 2] - triples[second + 2] ||
    triples[first] - triples[second]
  );
}

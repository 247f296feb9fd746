// Containers of 32-bit integers. A million rules make millions of nodes, too many to give each an object.

export const NONE = -1;

/** An array that grows when written past its end, and reads as `fill` where it was never written. */
export class IntArray {
  #cells = new Int32Array(0);
  readonly #fill: number;

  constructor(fill = 0) {
    this.#fill = fill;
  }

  get(index: number): number {
    return index < this.#cells.length ? this.#cells[index] : this.#fill;
  }

  set(index: number, value: number): void {
    if (index >= this.#cells.length) {
      const grown = new Int32Array(Math.max(16, 2 * index));
      grown.set(this.#cells);
      this.#cells = this.#fill === 0 ? grown : grown.fill(this.#fill, this.#cells.length);
    }
    this.#cells[index] = value;
  }
}

/** Many singly linked lists of integers. An integer is in at most one list, so its link can be stored by its value. */
export class LinkedLists {
  readonly #heads = new IntArray(NONE);
  readonly #links = new IntArray(NONE);

  add(list: number, member: number): void {
    this.#links.set(member, this.#heads.get(list));
    this.#heads.set(list, member);
  }

  first(list: number): number {
    return this.#heads.get(list);
  }

  next(member: number): number {
    return this.#links.get(member);
  }
}

const SLOT_SIZE = 3;

/** A hash table from two integers to a positive one. A slot is (left, right, value), and is free if value is 0. */
export class PairTable {
  #slots = new Int32Array(16 * SLOT_SIZE);
  #mask = 15;
  #size = 0;

  /** Gives 0 for a pair that was never added. */
  get(left: number, right: number): number {
    return this.#slots[this.#find(left, right) + 2];
  }

  add(left: number, right: number, value: number): void {
    if (++this.#size * 3 > this.#mask * 2) this.#grow();
    this.#store(left, right, value);
  }

  #store(left: number, right: number, value: number): void {
    const at = this.#find(left, right);
    this.#slots[at] = left;
    this.#slots[at + 1] = right;
    this.#slots[at + 2] = value;
  }

  #find(left: number, right: number): number {
    const slots = this.#slots;
    const mask = this.#mask;
    const hash = Math.imul(Math.imul(left, 0x9e3779b1) ^ right, 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      const at = (slot & mask) * SLOT_SIZE;
      if (slots[at + 2] === 0 || (slots[at] === left && slots[at + 1] === right)) return at;
    }
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    this.#mask = this.#mask * 2 + 1;
    for (let at = 0; at < old.length; at += SLOT_SIZE)
      if (old[at + 2] !== 0) this.#store(old[at], old[at + 1], old[at + 2]);
  }
}

export const ascending = (left: number, right: number): number => left - right;

/** Sorts `numbers` in place, and returns them without repeats. */
export function sortUnique(numbers: number[]): number[] {
  if (numbers.length < 2) return numbers;
  return numbers.sort(ascending).filter((value, index) => index === 0 || value !== numbers[index - 1]);
}

export function sortedIncludes(sorted: readonly number[], value: number): boolean {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] === value) return true;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return false;
}

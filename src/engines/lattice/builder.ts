// Builds the trees that lattice.ts descends. Each concept tests the position that rules out the most of its objects.
//
// A test must part the objects, so k objects need fewer than k concepts. The choice is made on a sample of the objects
// and a few positions, which keeps the build near linear for a million keys and for very long ones.

import { withRoom } from "../../arrays.js";
import { firstSlot, LAST_SLOT, LatticeTrees, MASK, NOTHING, POSITION, REST, SLOTS } from "./lattice.js";

/** An attribute says that `byte & mask` equals `value`. */
export function attribute(value: number, mask: number): number {
  return value | (mask << 8);
}

export const ABSENT = attribute(0, 0);

/** The position-encoded context: which attribute each object has at each position. */
export interface PositionContext {
  /** Tests lie from this position up to `endPosition`. */
  readonly firstPosition: number;
  readonly endPosition: number;
  /** How many positions to weigh for a test, from the first at which the objects differ. */
  readonly lookahead: number;
  /** Every mask that an attribute can have, but for that of ABSENT. */
  readonly masks: readonly number[];
  attributeAt(object: number, position: number): number;
}

/** Objects that still need a concept. */
interface Extent {
  objects: Int32Array;
  /** The objects agree at every position before this one. */
  position: number;
  /** The cell that is to refer to the concept. */
  parentCell: number;
  depth: number;
}

interface Test {
  position: number;
  mask: number;
}

const SAMPLE_SIZE = 32;
const SYMBOL_COUNT = 256;
const NO_SYMBOL = SYMBOL_COUNT;
/** No concept lies at offset 0, which means NOTHING. So that cell is free to receive each root. */
const ROOT_CELL = 0;

export class LatticeBuilder {
  readonly #context: PositionContext;
  #cells: Int32Array = new Int32Array(256);
  #length = 1;
  #maxDepth = 0;
  #maxObjects = 0;
  /** By symbol. All zero between uses. */
  readonly #counts = new Int32Array(SYMBOL_COUNT + 1);
  #scratch: Int32Array = new Int32Array(0);

  constructor(context: PositionContext) {
    this.#context = context;
  }

  /** Adds a tree over `objects`, which it reorders, and returns the root. */
  add(objects: Int32Array): number {
    this.#maxObjects = Math.max(this.#maxObjects, objects.length);
    if (objects.length <= 1) return objects.length === 0 ? NOTHING : ~objects[0];

    const pending: Extent[] = [{ objects, position: this.#context.firstPosition, parentCell: ROOT_CELL, depth: 1 }];
    for (let extent = pending.pop(); extent; extent = pending.pop()) {
      this.#maxDepth = Math.max(this.#maxDepth, extent.depth);
      const test = this.#chooseTest(extent);
      if (test) this.#split(extent, test, pending);
      else this.#list(extent);
    }
    return this.#cells[ROOT_CELL];
  }

  finish(): LatticeTrees {
    return new LatticeTrees(this.#cells.slice(0, this.#length), this.#maxDepth, this.#maxObjects);
  }

  /** Advances `extent.position`. Returns nothing if the objects cannot be told apart. */
  #chooseTest(extent: Extent): Test | undefined {
    const { endPosition, lookahead, masks } = this.#context;
    const dissenter = this.#findDissenter(extent);
    if (dissenter === undefined) return undefined;

    // The first object and the dissenter are both in the sample, so some test parts it.
    const { objects } = extent;
    const sample: number[] = [];
    const stride = Math.ceil(objects.length / SAMPLE_SIZE);
    for (let index = 0; index < objects.length; index += stride) sample.push(objects[index]);
    if (!sample.includes(dissenter)) sample.push(dissenter);

    let best: Test | undefined;
    let bestWorth = 0;
    const end = Math.min(endPosition, extent.position + lookahead);
    for (let position = extent.position; position < end; position++)
      for (const mask of masks) {
        const worth = this.#worthOf(sample, position, mask);
        if (worth <= bestWorth) continue;
        best = { position, mask };
        bestWorth = worth;
        if (worth > sample.length - 1 && sample.length > 2) return best;
      }
    return best;
  }

  /** Moves to the first position where the objects differ, and returns one that differs from the first. */
  #findDissenter(extent: Extent): number | undefined {
    const context = this.#context;
    const { objects } = extent;
    for (; extent.position < context.endPosition; extent.position++) {
      const expected = context.attributeAt(objects[0], extent.position);
      for (let index = 1; index < objects.length; index++)
        if (context.attributeAt(objects[index], extent.position) !== expected) return objects[index];
    }
    return undefined;
  }

  /** How many objects a test rules out, if half the time the haystack resembles one of them. 0 if it parts none. */
  #worthOf(sample: readonly number[], position: number, mask: number): number {
    const counts = this.#counts;
    const symbols: number[] = [];
    for (const object of sample) {
      const symbol = this.#symbolOf(object, position, mask);
      if (counts[symbol]++ === 0) symbols.push(symbol);
    }
    const tested = sample.length - counts[NO_SYMBOL];
    let collisions = 0;
    for (const symbol of symbols) {
      if (symbol !== NO_SYMBOL) collisions += counts[symbol] ** 2;
      counts[symbol] = 0;
    }
    return symbols.length < 2 ? 0 : tested - collisions / (2 * tested);
  }

  #symbolOf(object: number, position: number, mask: number): number {
    const found = this.#context.attributeAt(object, position);
    return ((found >>> 8) & mask) === mask ? found & mask : NO_SYMBOL;
  }

  #split(extent: Extent, test: Test, pending: Extent[]): void {
    const groups = this.#group(extent.objects, test);
    const concept = this.#addConcept(extent.parentCell, test, groups.size - Number(groups.has(NO_SYMBOL)));
    for (const [symbol, objects] of groups) {
      const parentCell = symbol === NO_SYMBOL ? concept + REST : this.#addSlot(concept, symbol);
      // This fills the slot, and is final for a group of one.
      this.#cells[parentCell] = ~objects[0];
      if (objects.length > 1) pending.push({ objects, position: extent.position, parentCell, depth: extent.depth + 1 });
    }
  }

  /** Chains objects that no test parts. */
  #list({ objects, parentCell }: Extent): void {
    let cell = parentCell;
    for (const object of objects.subarray(0, -1)) {
      const concept = this.#addConcept(cell, { position: 0, mask: 0 }, 1);
      this.#cells[this.#addSlot(concept, 0)] = ~object;
      cell = concept + REST;
    }
    this.#cells[cell] = ~objects[objects.length - 1];
  }

  /** Sorts the objects by symbol in place, and returns a view of those with each. */
  #group(objects: Int32Array, { position, mask }: Test): Map<number, Int32Array> {
    const counts = this.#counts;
    const symbols: number[] = [];
    const scratch = (this.#scratch = withRoom(this.#scratch, 2 * objects.length));
    for (let index = 0; index < objects.length; index++) {
      const symbol = this.#symbolOf(objects[index], position, mask);
      if (counts[symbol]++ === 0) symbols.push(symbol);
      scratch[2 * index] = objects[index];
      scratch[2 * index + 1] = symbol;
    }

    const groups = new Map<number, Int32Array>();
    let start = 0;
    for (const symbol of symbols) {
      const end = start + counts[symbol];
      groups.set(symbol, objects.subarray(start, end));
      counts[symbol] = start;
      start = end;
    }
    for (let index = 0; index < objects.length; index++) objects[counts[scratch[2 * index + 1]]++] = scratch[2 * index];
    for (const symbol of symbols) counts[symbol] = 0;
    return groups;
  }

  #addConcept(parentCell: number, { position, mask }: Test, childCount: number): number {
    let slotCount = 2;
    while (slotCount < Math.min(2 * childCount, SYMBOL_COUNT)) slotCount *= 2;
    const concept = this.#length;
    this.#length += SLOTS + 2 * slotCount;
    const cells = (this.#cells = withRoom(this.#cells, this.#length));
    cells[concept + POSITION] = position;
    cells[concept + MASK] = mask;
    cells[concept + LAST_SLOT] = slotCount - 1;
    cells[parentCell] = concept;
    return concept;
  }

  /** Returns the cell for the reference to the child, which the caller fills before it adds another slot. */
  #addSlot(concept: number, symbol: number): number {
    const cells = this.#cells;
    const lastSlot = cells[concept + LAST_SLOT];
    const slots = concept + SLOTS;
    let slot = firstSlot(symbol, lastSlot);
    while (cells[slots + 2 * slot + 1] !== NOTHING) slot = (slot + 1) & lastSlot;
    cells[slots + 2 * slot] = symbol;
    return slots + 2 * slot + 1;
  }
}

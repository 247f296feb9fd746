// The states of a walk over the words of a text. A step takes one word, or two that are a split word, so three sets of
// states are enough: those that stand before the current word, before the next, and before the one after it.

import { withRoom } from "../../arrays.js";
import { spread } from "../near/vocabulary.js";

/** Distinct states, each with the least cost at which it was reached. Emptying it takes constant time. */
export class StateSet {
  count = 0;
  states: Int32Array = new Int32Array(8);
  costs: Int32Array = new Int32Array(8);
  /** An open-addressed table of indexes into `states`. A slot is in use only if `#slotOfState` points back at it. */
  #slots: Int32Array = new Int32Array(16);
  #slotOfState: Int32Array = new Int32Array(8);
  #shift = 28;

  /** Returns whether the state is new. */
  add(state: number, cost: number): boolean {
    if (this.count === this.states.length) this.#grow();
    const slots = this.#slots;
    let slot = spread(state) >>> this.#shift;
    for (let index; (index = slots[slot]) < this.count && this.#slotOfState[index] === slot;) {
      if (this.states[index] === state) {
        this.costs[index] = Math.min(this.costs[index], cost);
        return false;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    const index = (slots[slot] = this.count++);
    this.#slotOfState[index] = slot;
    this.states[index] = state;
    this.costs[index] = cost;
    return true;
  }

  #grow(): void {
    const { count } = this;
    this.states = withRoom(this.states, 2 * count);
    this.costs = withRoom(this.costs, 2 * count);
    this.#slotOfState = new Int32Array(2 * count);
    this.#slots = new Int32Array(4 * count);
    this.#shift--;
    this.count = 0;
    for (let index = 0; index < count; index++) this.add(this.states[index], this.costs[index]);
  }
}

export class Frontier {
  here = new StateSet();
  next = new StateSet();
  afterNext = new StateSet();

  begin(state: number): void {
    this.here.count = this.next.count = this.afterNext.count = 0;
    this.here.add(state, 0);
  }

  /** Moves past the current word, and returns whether any state is left. */
  advance(): boolean {
    const spare = this.here;
    spare.count = 0;
    this.here = this.next;
    this.next = this.afterNext;
    this.afterNext = spare;
    return this.here.count + this.next.count > 0;
  }
}

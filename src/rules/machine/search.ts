// One pass over a stream of tokens. A thread starts at every token, which keeps the root always active, as the
// correction of the paper's machine requires. Threads that reach the same state merge and pool their starts, so each
// start is in one thread, no match is reported twice, and a token costs one look-up for each distinct live state.

import type { Walker } from "../pike-vm/pike-vm.js";
import type { TokenWindow } from "../window.js";
import type { TokenClass } from "./classifier.js";
import type { Machine } from "./machine.js";
import { Parking } from "./suspended-threads.js";
import { firstStart, keepFrom, mergeStarts, type Starts } from "./starts.js";
import type { State } from "./states.js";

/** With fewer threads than this, stepping them is cheaper than parking them. */
const PARKING_THRESHOLD = 8;

export interface Sink {
  /** Each of `rules` matches from each of `starts` to `end`. Ends never decrease. It may remove useless starts. */
  add(starts: Starts, rules: readonly number[], end: number): void;
}

export class Search {
  /** How many tokens have been consumed. */
  position = 0;
  // The threads. A pass rewrites the two lists in place, since it never makes more threads than it has read.
  private readonly threadStates: State[] = [];
  private readonly threadStarts: Starts[] = [];
  private count = 0;
  /** How many more tokens the threads' guards may read, or -1 if no thread has guards. */
  private guardsAhead = -1;
  private parking: Parking | undefined = undefined;

  constructor(
    private readonly machine: Machine,
    private readonly window: TokenWindow,
    private readonly walker: Walker,
    private readonly maxLength: number,
    private readonly sink: Sink,
  ) {}

  /** Consumes the window's tokens, stopping early if a guard needs one that has not come yet. */
  advance(): void {
    const { classifier, states } = this.machine;
    const { window } = this;
    const { end } = window;
    const readable = window.isComplete ? Infinity : end;
    const isStartGuarded = states.start.guards.length > 0;
    for (;;) {
      if (this.guardsAhead >= 0) {
        if (this.position + this.guardsAhead > readable) return;
        this.resolveThreads();
      }
      if (this.position === end || (isStartGuarded && this.position + states.start.ahead > readable)) return;
      states.trim();
      const start = isStartGuarded ? this.resolve(states.start) : states.start;
      const tokenClass = classifier.classify(window.at(this.position++));
      if (this.parking !== undefined) this.wake(this.parking, tokenClass);
      if (this.count > 0) this.stepThreads(tokenClass);
      const first = states.step(start, tokenClass);
      if (first !== states.dead) this.arrive(first, this.position - 1);
    }
  }

  /** No match that is still to be reported starts before this. */
  horizon(): number {
    let horizon = Math.min(this.position, this.parking?.expire(this.position + 1 - this.maxLength) ?? Infinity);
    for (let thread = 0; thread < this.count; thread++)
      horizon = Math.min(horizon, firstStart(this.threadStarts[thread]));
    return horizon;
  }

  private stepThreads(tokenClass: TokenClass): void {
    const { states } = this.machine;
    const { count } = this;
    this.count = 0;
    for (let thread = 0; thread < count; thread++) {
      const state = this.threadStates[thread];
      const starts = this.threadStarts[thread];
      const next = states.step(state, tokenClass);
      if (next === states.dead || !keepFrom(starts, this.position - this.maxLength)) continue;
      const wakers = next === state && count >= PARKING_THRESHOLD && states.wakersOf(state);
      if (wakers) (this.parking ??= new Parking()).park(state, starts, wakers);
      else this.arrive(next, starts);
    }
  }

  private wake(parking: Parking, tokenClass: TokenClass): void {
    parking.wake(tokenClass.atoms, (state, starts) => this.keep(state, starts));
    if (parking.isEmpty) this.parking = undefined;
  }

  private resolveThreads(): void {
    const { count } = this;
    this.count = 0;
    this.guardsAhead = -1;
    for (let thread = 0; thread < count; thread++) {
      const state = this.threadStates[thread];
      if (state.guards.length > 0) this.arrive(this.resolve(state), this.threadStarts[thread]);
      else this.keep(state, this.threadStarts[thread]);
    }
  }

  private resolve(state: State): State {
    return this.machine.states.resolve(state, ({ assertion, delay }) =>
      this.walker.holds(assertion, this.position - delay),
    );
  }

  private arrive(state: State, starts: Starts): void {
    if (state.guards.length > 0) {
      this.guardsAhead = Math.max(this.guardsAhead, state.ahead);
    } else {
      if (state.rules.length > 0) this.sink.add(starts, state.rules, this.position);
      if (state.signature === 0) return;
    }
    this.keep(state, starts);
  }

  private keep(state: State, starts: Starts): void {
    const { slot } = state;
    if (slot < this.count && this.threadStates[slot] === state) {
      this.threadStarts[slot] = mergeStarts(this.threadStarts[slot], starts);
      return;
    }
    state.slot = this.count++;
    this.threadStates[state.slot] = state;
    this.threadStarts[state.slot] = starts;
  }
}

// One pass over a stream of tokens. A thread is a state of the automaton, with the starts of the partial matches that
// are in it. A new thread starts at every token, so no failure links are needed. Threads that reach the same state
// merge and pool their starts. So each start is in one thread, no match is reported twice, and a token costs one
// look-up for each distinct live state.

import type { PikeVM } from "../pike-vm/pike-vm.js";
import type { TokenWindow } from "../window.js";
import type { TokenClass } from "./classifier.js";
import type { Machine } from "./machine.js";
import { firstStart, keepFrom, mergeStarts, type PoolObserver, type Starts } from "./starts.js";
import type { State } from "./states.js";
import { SuspendedThreads } from "./suspended-threads.js";

/** With fewer threads than this, stepping them is cheaper than suspending them. */
const SUSPEND_THRESHOLD = 8;

export interface MatchSink extends PoolObserver {
  /**
   * Each of `rules` matches from each of `starts` to `end`, which never decreases. The sink may remove from the list
   * of starts those that it will never want again.
   */
  add(starts: Starts, rules: readonly number[], end: number): void;
}

export class ThreadSearch {
  /** How many tokens have been consumed. */
  position = 0;
  // The threads. A step can rewrite the two lists in place, since it writes at most one thread for each that it reads.
  readonly #threadStates: State[] = [];
  readonly #threadStarts: Starts[] = [];
  #count = 0;
  /** How many more tokens the threads' guards may read, or -1 if no thread has guards. */
  #guardsAhead = -1;
  #suspended: SuspendedThreads | undefined = undefined;
  readonly #machine: Machine;
  readonly #window: TokenWindow;
  readonly #pikeVM: PikeVM;
  readonly #maxLength: number;
  readonly #sink: MatchSink;

  constructor(machine: Machine, window: TokenWindow, pikeVM: PikeVM, maxLength: number, sink: MatchSink) {
    this.#machine = machine;
    this.#window = window;
    this.#pikeVM = pikeVM;
    this.#maxLength = maxLength;
    this.#sink = sink;
  }

  /** Consumes the window's tokens, stopping early if a guard needs one that has not come yet. */
  advance(): void {
    const { classifier, states } = this.#machine;
    const window = this.#window;
    const { end } = window;
    const readable = window.isComplete ? Infinity : end;
    const isStartGuarded = states.start.guards.length > 0;
    for (;;) {
      if (this.#guardsAhead >= 0) {
        if (this.position + this.#guardsAhead > readable) return;
        this.#resolveThreads();
      }
      if (this.position === end || (isStartGuarded && this.position + states.start.ahead > readable)) return;
      states.trim();
      const start = isStartGuarded ? this.#resolve(states.start) : states.start;
      const tokenClass = classifier.classify(window.at(this.position++));
      if (this.#suspended !== undefined) this.#wake(this.#suspended, tokenClass);
      if (this.#count > 0) this.#stepThreads(tokenClass);
      const first = states.step(start, tokenClass);
      if (first !== states.dead) this.#arrive(first, this.position - 1);
    }
  }

  /** No match that is still to be reported starts before this. */
  horizon(): number {
    let horizon = Math.min(this.position, this.#suspended?.expire(this.position + 1 - this.#maxLength) ?? Infinity);
    for (let thread = 0; thread < this.#count; thread++)
      horizon = Math.min(horizon, firstStart(this.#threadStarts[thread]));
    return horizon;
  }

  #stepThreads(tokenClass: TokenClass): void {
    const { states } = this.#machine;
    const count = this.#count;
    this.#count = 0;
    for (let thread = 0; thread < count; thread++) {
      const state = this.#threadStates[thread];
      const starts = this.#threadStarts[thread];
      const next = states.step(state, tokenClass);
      if (next === states.dead || !keepFrom(starts, this.position - this.#maxLength)) continue;
      const wakeAtoms = next === state && count >= SUSPEND_THRESHOLD && states.wakeAtomsOf(state);
      if (wakeAtoms) (this.#suspended ??= new SuspendedThreads(this.#sink)).suspend(state, starts, wakeAtoms);
      else this.#arrive(next, starts);
    }
  }

  #wake(suspended: SuspendedThreads, tokenClass: TokenClass): void {
    suspended.wake(tokenClass.atoms, (state, starts) => this.#keep(state, starts));
    if (suspended.isEmpty) this.#suspended = undefined;
  }

  #resolveThreads(): void {
    const count = this.#count;
    this.#count = 0;
    this.#guardsAhead = -1;
    for (let thread = 0; thread < count; thread++) {
      const state = this.#threadStates[thread];
      if (state.guards.length > 0) this.#arrive(this.#resolve(state), this.#threadStarts[thread]);
      else this.#keep(state, this.#threadStarts[thread]);
    }
  }

  #resolve(state: State): State {
    return this.#machine.states.resolve(state, ({ assertion, delay }) =>
      this.#pikeVM.holds(assertion, this.position - delay),
    );
  }

  #arrive(state: State, starts: Starts): void {
    if (state.guards.length > 0) {
      this.#guardsAhead = Math.max(this.#guardsAhead, state.ahead);
    } else {
      if (state.rules.length > 0) this.#sink.add(starts, state.rules, this.position);
      if (state.signature === 0) return;
    }
    this.#keep(state, starts);
  }

  #keep(state: State, starts: Starts): void {
    const { slot } = state;
    if (slot < this.#count && this.#threadStates[slot] === state) {
      this.#threadStarts[slot] = mergeStarts(this.#threadStarts[slot], starts, this.#sink);
      return;
    }
    state.slot = this.#count++;
    this.#threadStates[state.slot] = state;
    this.#threadStarts[state.slot] = starts;
  }
}

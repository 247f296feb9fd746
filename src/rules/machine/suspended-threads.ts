// Threads that wait in a gap, as in "login" []* "logout", can outnumber all others and stay for ever. Such a thread is
// suspended: it is filed under the atoms that can change its state, and costs nothing until a token has one of them.

import { firstStart, keepFrom, mergeStarts, type PoolObserver, type Starts } from "./starts.js";
import type { State } from "./states.js";

export class SuspendedThreads {
  readonly #startsByState = new Map<State, Starts>();
  readonly #statesByAtom = new Map<number, Set<State>>();
  readonly #observer: PoolObserver;

  constructor(observer: PoolObserver) {
    this.#observer = observer;
  }

  get isEmpty(): boolean {
    return this.#startsByState.size === 0;
  }

  suspend(state: State, starts: Starts, wakeAtoms: readonly number[]): void {
    const earlier = this.#startsByState.get(state);
    this.#startsByState.set(state, earlier === undefined ? starts : mergeStarts(earlier, starts, this.#observer));
    for (const atom of wakeAtoms) this.#statesByAtom.set(atom, (this.#statesByAtom.get(atom) ?? new Set()).add(state));
  }

  wake(atoms: readonly number[], resume: (state: State, starts: Starts) => void): void {
    for (const atom of atoms)
      for (const state of this.#statesByAtom.get(atom) ?? []) {
        resume(state, this.#startsByState.get(state)!);
        this.#remove(state);
      }
  }

  /** Forgets the starts before `earliest`, and returns the first that is left. */
  expire(earliest: number): number {
    let first = Infinity;
    for (const [state, starts] of this.#startsByState) {
      if (keepFrom(starts, earliest)) first = Math.min(first, firstStart(starts));
      else this.#remove(state);
    }
    return first;
  }

  #remove(state: State): void {
    this.#startsByState.delete(state);
    for (const atom of state.wakeAtoms!) this.#statesByAtom.get(atom)!.delete(state);
  }
}

// Determinises the automaton lazily. A state is a set of nodes, built the first time the input leads to it, and it
// remembers where each class of token has led. The number of possible states is exponential, so the cache is
// bounded: when full it is dropped whole. A state that a search still holds stays valid, since it keeps its nodes.

import { type RuleAutomaton, type Guard, ROOT } from "./automaton.js";
import { type Classifier, LINK_WEIGHT, OBJECT_WEIGHT, OPEN_BIT, type TokenClass } from "./classifier.js";
import type { Conditions } from "./conditions.js";
import { ascending, NONE, PairTable, sortUnique } from "./tables.js";

const MAX_WAKE_ATOMS = 64;
/** Most states have no rules and no guards. Sharing one empty list saves a search two cache misses a step. */
const NOTHING: readonly never[] = [];

export class State {
  /** The sorted nodes that have edges, and the union of their signatures: 0 if no token leads on from here. */
  readonly nodes: number[] = [];
  signature = 0;
  readonly openEdges: number[] = [];
  /** The rules that match on arriving here, in order. */
  rules: readonly number[] = NOTHING;
  /** If there are any, the state must be resolved at its position before it is used. */
  guards: readonly Guard[] = NOTHING;
  /** The most further tokens that any of the guards reads. */
  ahead = 0;

  /** Its number in the table of steps, or 0 while it has none. */
  id = 0;
  resolved: Map<string, State> | undefined = undefined;
  wakeAtoms: readonly number[] | null | undefined = undefined;
  /** Scratch space for a search: this state's last index in its list of threads. */
  slot = 0;

  /** `kernel` holds the nodes that the last token led to, before any free moves. */
  constructor(readonly kernel: readonly number[]) {}
}

export class StateCache {
  readonly dead = new State([]);
  readonly start: State;
  readonly #stateByKernel = new Map<number | string, State>();
  // One table of integers for all steps. A Map in each state costs several cache misses a step once rules are many.
  #steps = new PairTable();
  #numbered: State[] = [];
  #weight = 0;
  /** A unit of weight is about 8 bytes. */
  maxWeight = 1 << 23;
  readonly #automaton: RuleAutomaton;
  readonly #conditions: Conditions;
  readonly #classifier: Classifier;

  constructor(automaton: RuleAutomaton, conditions: Conditions, classifier: Classifier) {
    this.#automaton = automaton;
    this.#conditions = conditions;
    this.#classifier = classifier;
    this.start = this.#close([ROOT]);
  }

  step(state: State, tokenClass: TokenClass): State {
    if ((state.signature & tokenClass.signature) === 0) return this.dead;
    const next = this.#steps.get(state.id, tokenClass.id);
    return next === 0 ? this.#learnStep(state, tokenClass) : this.#numbered[next - 1];
  }

  /** The state that remains of `state` once it is known which of its guards hold. */
  resolve(state: State, holds: (guard: Guard) => boolean): State {
    const passed = state.guards.map(holds);
    const key = passed.map(Number).join("");
    let resolved = state.resolved?.get(key);
    if (!resolved) {
      resolved = this.#close(state.kernel, new Set(state.guards.filter((_, index) => passed[index])));
      this.#weight += key.length;
      (state.resolved ??= new Map()).set(key, resolved);
    }
    return resolved;
  }

  /** If a state, as in a gap, changes only on tokens that have one of a few atoms: those atoms. Otherwise null. */
  wakeAtomsOf(state: State): readonly number[] | null {
    if (state.wakeAtoms !== undefined) return state.wakeAtoms;
    state.wakeAtoms = null;
    if (state.rules.length > 0 || this.step(state, this.#classifier.empty) !== state) return null;
    const atoms: number[] = [];
    for (const node of state.nodes)
      for (const edge of this.#automaton.edgesFrom(node)) {
        for (const atom of this.#conditions.decidingAtoms(this.#automaton.conditionOf(edge))) atoms.push(atom);
        if (atoms.length > MAX_WAKE_ATOMS) return null;
      }
    return (state.wakeAtoms = sortUnique(atoms));
  }

  /** Drops the states and the token classes together, as each refers to the other, if they weigh too much. */
  trim(): void {
    if (this.#weight + this.#classifier.weight <= this.maxWeight) return;
    for (const state of [this.start, ...this.#stateByKernel.values()]) state.resolved = undefined;
    for (const state of this.#numbered) state.id = 0;
    this.#numbered = [];
    this.#steps = new PairTable();
    this.#stateByKernel.clear();
    this.#classifier.clear();
    this.#weight = 0;
  }

  #learnStep(state: State, tokenClass: TokenClass): State {
    const automaton = this.#automaton;
    const kernel: number[] = [];
    for (const condition of tokenClass.satisfied) automaton.follow(state.nodes, condition, kernel);
    for (const edge of state.openEdges)
      if (this.#conditions.holds(automaton.conditionOf(edge), tokenClass.atoms)) kernel.push(edge);

    const next = kernel.length === 0 ? this.dead : this.#intern(kernel);
    this.#weight += LINK_WEIGHT;
    this.#steps.add(this.#idOf(state), tokenClass.id, this.#idOf(next));
    return next;
  }

  #idOf(state: State): number {
    return (state.id ||= this.#numbered.push(state));
  }

  #intern(kernel: number[]): State {
    const key = kernel.length === 1 ? kernel[0] : kernel.sort(ascending).join();
    let state = this.#stateByKernel.get(key);
    if (!state) this.#stateByKernel.set(key, (state = this.#close(kernel)));
    return state;
  }

  /** Follows the free moves from `kernel`, through the `passed` guards. If none are given, it lists all guards. */
  #close(kernel: readonly number[], passed?: ReadonlySet<Guard>): State {
    const { signatures, rulesByNode, freeMoves, guardedMoves } = this.#automaton;
    const state = new State(kernel);
    const reached = new Set(kernel);
    const rules: number[] = [];
    const guards: Guard[] = [];
    for (const node of reached) {
      const signature = signatures.get(node);
      if (signature !== 0) state.nodes.push(node);
      if (signature & OPEN_BIT) for (const edge of this.#automaton.openEdges(node)) state.openEdges.push(edge);
      state.signature |= signature;
      for (let rule = rulesByNode.first(node); rule !== NONE; rule = rulesByNode.next(rule)) rules.push(rule);
      for (const target of freeMoves.get(node) ?? []) reached.add(target);

      const move = guardedMoves.get(node);
      if (move && (!passed || passed.has(move.guard))) reached.add(move.target);
      if (move && !passed) {
        guards.push(move.guard);
        state.ahead = Math.max(state.ahead, move.guard.ahead);
      }
    }
    if (guards.length > 0) state.guards = [...new Set(guards)];
    state.nodes.sort(ascending);
    if (rules.length > 0) state.rules = rules.sort(ascending);
    this.#weight += 2 * OBJECT_WEIGHT + 2 * reached.size + state.rules.length + state.openEdges.length;
    return state;
  }
}

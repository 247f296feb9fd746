// All rules as one nondeterministic automaton. Plain sequences form a trie with a condition on each edge, as in the
// multi-attribute machine of Ando, Shishibori and Aoe. Its failure links are left out: they compare conditions by
// equality, and so lose matches when a token satisfies two. Repeats and choices are attached to the trie by Thompson's
// construction.
//
// A construct only ever adds edges that lead to its own new nodes. So the runs of tokens that reach a node are
// fixed once it is built, and any two rules may share the nodes of a common beginning.

import { type Assertion, childrenOf, longestMatch, type RulePattern, type TokenPattern } from "../syntax.js";
import { OPEN_BIT, signatureBit } from "./classifier.js";
import type { Conditions } from "./conditions.js";
import { LinkedLists, IntArray, NONE, PairTable, sortedIncludes } from "./tables.js";

export const ROOT = 0;

/** An assertion about the position that lies `delay` tokens back. */
export interface Guard {
  assertion: Assertion;
  delay: number;
  /** How many further tokens it may read. */
  ahead: number;
}

export class RuleAutomaton {
  /** The most tokens before the current position that any guard reads. */
  behind = 0;
  /** For each node, the signature of the conditions on its edges. See `signatureBit`. */
  readonly signatures = new IntArray();
  readonly rulesByNode = new LinkedLists();
  /** The moves that take no token (epsilon moves), by their source. */
  readonly freeMoves = new Map<number, number[]>();
  /** A guarded node has no edge and no rule. Its one move is taken only if its guard holds. */
  readonly guardedMoves = new Map<number, { guard: Guard; target: number }>();

  #nodeCount = 1;
  // An edge is known by its target, since no node has two edges coming in.
  readonly #edges = new PairTable();
  readonly #edgeSources = new IntArray(NONE);
  readonly #edgeConditions = new IntArray();
  readonly #edgesBySource = new LinkedLists();
  readonly #edgesByCondition = new LinkedLists();
  readonly #edgeCountByCondition = new IntArray();
  readonly #openEdgesBySource = new Map<number, number[]>();

  readonly #guardByKey = new Map<string, Guard>();
  readonly #sharedExits = new Map<string, number>();
  readonly #conditions: Conditions;

  constructor(conditions: Conditions) {
    this.#conditions = conditions;
  }

  addRule(ruleIndex: number, pattern: RulePattern): void {
    // Most rules are a plain run of tokens, and need none of the lists that `addSequence` makes.
    const items = pattern.kind === "sequence" ? pattern.items : [pattern];
    let node = ROOT;
    if (items.every((item) => item.kind === "token"))
      for (const { condition } of items) node = this.#addEdge(this.#conditions.add(condition), node);
    else node = this.#addSequence(pattern, ROOT, true);
    this.rulesByNode.add(node, ruleIndex);
  }

  /** Adds to `targets` the ends of the edges that leave the sorted `nodes` on a triggered `condition`. */
  follow(nodes: readonly number[], condition: number, targets: number[]): void {
    if (nodes.length <= this.#edgeCountByCondition.get(condition)) {
      for (const node of nodes) {
        const target = this.#findEdge(node, condition);
        if (target !== 0) targets.push(target);
      }
      return;
    }
    for (let edge = this.#edgesByCondition.first(condition); edge !== NONE; edge = this.#edgesByCondition.next(edge))
      if (sortedIncludes(nodes, this.#edgeSources.get(edge))) targets.push(edge);
  }

  openEdges(node: number): readonly number[] {
    return this.#openEdgesBySource.get(node) ?? [];
  }

  *edgesFrom(node: number): Generator<number> {
    for (let edge = this.#edgesBySource.first(node); edge !== NONE; edge = this.#edgesBySource.next(edge)) yield edge;
  }

  conditionOf(edge: number): number {
    return this.#edgeConditions.get(edge);
  }

  /** Builds `pattern` onward from the node `from`, and returns the node where it ends. So do the methods below. */
  #addSequence(pattern: RulePattern, from: number, isShared = false): number {
    // An assertion waits until the selective tokens after it have matched, so that it is rarely evaluated.
    const waiting: { assertion: Assertion; delay: number }[] = [];
    let node = from;
    for (const item of flatten(pattern)) {
      if (item.kind === "look" || item.kind === "sentence") {
        waiting.push({ assertion: item, delay: 0 });
        continue;
      }
      const condition = item.kind === "token" ? this.#conditions.add(item.condition) : NONE;
      if (waiting.length > 0) {
        if (condition !== NONE && !this.#conditions.isOpen(condition)) for (const one of waiting) one.delay++;
        else node = this.#addGuards(waiting.splice(0), node);
      }
      if (condition !== NONE) node = this.#addEdge(condition, node);
      else if (!isShared) node = this.#addFragment(item, node);
      else node = this.#share(this.#keyOf(item), node, (entry) => this.#addFragment(item, entry));
    }
    return this.#addGuards(waiting, node);
  }

  /** The target of an edge, or 0. Most edges lead from node n to n + 1, and those are kept out of the hash table. */
  #findEdge(from: number, condition: number): number {
    if (this.#edgeSources.get(from + 1) === from && this.#edgeConditions.get(from + 1) === condition) return from + 1;
    return this.#edgesBySource.first(from) === NONE ? 0 : this.#edges.get(from, condition);
  }

  #addEdge(condition: number, from: number): number {
    const known = this.#findEdge(from, condition);
    if (known !== 0) return known;
    const target = this.#nodeCount++;
    if (target !== from + 1) this.#edges.add(from, condition, target);
    this.#edgeSources.set(target, from);
    this.#edgeConditions.set(target, condition);
    this.#edgesBySource.add(from, target);
    this.#edgesByCondition.add(condition, target);
    this.#edgeCountByCondition.set(condition, this.#edgeCountByCondition.get(condition) + 1);

    const isOpen = this.#conditions.isOpen(condition);
    if (isOpen) append(this.#openEdgesBySource, from, target);
    this.signatures.set(from, this.signatures.get(from) | (isOpen ? OPEN_BIT : signatureBit(condition)));
    return target;
  }

  #addFragment(pattern: RulePattern, from: number): number {
    const exit = this.#nodeCount++;
    if (pattern.kind !== "repeat") {
      for (const option of childrenOf(pattern)) append(this.freeMoves, this.#addSequence(option, from), exit);
      return exit;
    }
    const { body, min, max } = pattern;
    let node = from;
    // Of an endless repeat's required copies, the last is the loop itself.
    for (let copy = 0; copy < (max === Infinity ? min - 1 : max); copy++) {
      if (copy >= min) append(this.freeMoves, node, exit);
      node = this.#addSequence(body, node);
    }
    if (max === Infinity) {
      const loop = this.#nodeCount++;
      append(this.freeMoves, node, loop);
      node = this.#addSequence(body, loop);
      append(this.freeMoves, node, loop);
      if (min === 0) node = loop;
    }
    append(this.freeMoves, node, exit);
    return exit;
  }

  #addGuards(waiting: { assertion: Assertion; delay: number }[], from: number): number {
    let node = from;
    for (const { assertion, delay } of waiting) {
      const key = `${delay} ${this.#keyOf(assertion)}`;
      const guard = this.#guardByKey.get(key) ?? { assertion, delay, ahead: reach(assertion, false) - delay };
      this.#guardByKey.set(key, guard);
      this.behind = Math.max(this.behind, reach(assertion, true) + delay);
      node = this.#share(key, node, (entry) => {
        const guarded = this.#nodeCount++;
        append(this.freeMoves, entry, guarded);
        this.guardedMoves.set(guarded, { guard, target: this.#nodeCount });
        return this.#nodeCount++;
      });
    }
    return node;
  }

  #share(key: string, from: number, build: (from: number) => number): number {
    const exit = this.#sharedExits.get(`${from} ${key}`) ?? build(from);
    this.#sharedExits.set(`${from} ${key}`, exit);
    return exit;
  }

  #keyOf(pattern: RulePattern): string {
    return patternKey(pattern, (token) => this.#conditions.add(token.condition));
  }
}

/** Equal for two patterns only if they match the same spans. */
export function patternKey(pattern: RulePattern, tokenKey: (token: TokenPattern) => number | string): string {
  const inside = childrenOf(pattern).map((child) => patternKey(child, tokenKey));
  switch (pattern.kind) {
    case "token":
      return `${tokenKey(pattern)}`;
    case "capture":
      return inside[0];
    case "sentence":
      return pattern.edge;
    case "look":
      return `look(${pattern.behind},${pattern.negated},${inside[0]})`;
    case "repeat":
      return `repeat(${pattern.min},${pattern.max},${inside[0]})`;
    default:
      return `${pattern.kind}(${inside.join()})`;
  }
}

/** The steps of a pattern. Captures do not change what matches, so the automaton leaves them out. */
function flatten(pattern: RulePattern, steps: RulePattern[] = []): RulePattern[] {
  if (pattern.kind === "sequence") for (const item of pattern.items) flatten(item, steps);
  else if (pattern.kind === "capture") flatten(pattern.body, steps);
  else if (pattern.kind === "repeat" && pattern.body.kind === "token" && pattern.min > 0)
    steps.push(pattern.body, { ...pattern, min: pattern.min - 1, max: pattern.max - 1 });
  else steps.push(pattern);
  return steps;
}

/** A bound on how far beyond its own tokens a pattern reads, in one direction. */
function reach(pattern: RulePattern, behind: boolean): number {
  if (pattern.kind === "sentence") return behind ? 0 : 1;
  const own = pattern.kind === "look" && pattern.behind === behind ? longestMatch(pattern.body) : 0;
  return own + childrenOf(pattern).reduce((most, child) => Math.max(most, reach(child, behind)), 0);
}

function append(lists: Map<number, number[]>, key: number, value: number): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

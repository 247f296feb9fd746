// Compiles a regex for kernels/backtrack.ts, straight into the kernels' memory. That memory is a cache, so a regex is
// compiled again if it has been evicted.
//
// Unlike in the program of the automata, a repeat of one character is a single instruction, whatever its count.

import { INSTRUCTION_BYTES, INSTRUCTION_FIRST, INSTRUCTION_MAX, INSTRUCTION_MIN } from "../../wasm/regex-layout.js";
import {
  INSTRUCTION_NEXT,
  INSTRUCTION_OP,
  INSTRUCTION_OPERAND,
  INSTRUCTION_SECOND,
  SET_BITS,
  SET_BYTES,
} from "../../wasm/regex-layout.js";
import {
  IS_NEGATED,
  LOOKS_AHEAD,
  LOOKS_BEHIND,
  OP_ASSERT,
  OP_BEGIN_ROUND,
  OP_CHAR,
  OP_CLEAR,
} from "../../wasm/regex-layout.js";
import { OP_END_ROUND, OP_GREEDY, OP_LAZY, OP_LOOK, OP_MATCH, OP_SAVE, OP_SPLIT } from "../../wasm/regex-layout.js";
import type { CharSet } from "../parse/char-set.js";
import { childrenOf, minWidth, type Node, type Repeat, setsOfText, slotsIn } from "../parse/syntax.js";
import type { SetTables } from "./set-tables.js";

/** A larger regex is left to the automata. */
const MAX_INSTRUCTIONS = 8192;
const MAX_COUNT = 2 ** 31 - 1;
const SIDES = { ahead: LOOKS_AHEAD, behind: LOOKS_BEHIND, boundary: LOOKS_AHEAD | LOOKS_BEHIND };
const BITMAP_BYTES = 16;

export class Bytecode {
  /** The most memory that it takes, with its sets. */
  readonly maxBytes: number;
  /** Each group has two slots, and the whole match has the first two. */
  readonly slotCount: number;
  readonly #root: Node;
  /** No fewer than the instructions, or 0 if the kernel cannot run the regex. */
  readonly #size: number;
  #address = 0;
  #epoch = -1;

  /** With a `groupCount` of 0, no group is saved. */
  constructor(root: Node, groupCount = 0) {
    const size = instructionsOf(root) + 1;
    this.slotCount = 2 + 2 * groupCount;
    this.#root = root;
    this.#size = Math.max(size, groupCount) <= MAX_INSTRUCTIONS ? size : 0;
    this.maxBytes = this.#size * (INSTRUCTION_BYTES + SET_BYTES);
  }

  /** The address of the first instruction, or 0 if the kernel cannot run the regex. */
  addressIn(sets: SetTables): number {
    if (this.#epoch !== sets.heap.epoch) this.#compile(sets);
    return this.#address;
  }

  #compile(sets: SetTables): void {
    sets.makeRoom(this.maxBytes);
    this.#epoch = sets.heap.epoch;
    if (this.#size === 0) return;
    const compiler = new Compiler(sets, sets.heap.allocate(this.#size * INSTRUCTION_BYTES), this.slotCount > 2);
    this.#address = compiler.program(this.#root, false);
  }
}

/** No fewer than the node compiles to. It is infinite for a backreference. */
function instructionsOf(node: Node, isBackward = false): number {
  if (node.kind === "text") return node.text.length;
  if (node.kind === "opaque") return Infinity;
  if (node.kind === "repeat" && (node.max === 0 || (!isBackward && onlySetOf(node.body)))) return 1;
  const isInnerBackward = node.kind === "look" ? node.isBehind : isBackward;
  const inner = childrenOf(node).reduce((sum, child) => sum + instructionsOf(child, isInnerBackward), 0);
  if (node.kind !== "repeat" && node.kind !== "look")
    return inner + (node.kind === "choice" ? node.items.length : 0) + 2;
  const { first, last } = slotsIn(node) ?? { first: 0, last: 0 };
  const rounds = node.kind === "look" ? 1 : node.max === Infinity ? node.min + 1 : node.max;
  return (inner + last - first + 4) * rounds;
}

/** The set of a node that is one character. */
function onlySetOf(node: Node): CharSet | undefined {
  if (node.kind === "text") return node.text.length === 1 ? setsOfText(node)[0] : undefined;
  return node.kind === "chars" ? node.set : undefined;
}

/** Each method is given the address of the instruction that follows a node, and returns that of the node's first. */
class Compiler {
  readonly #sets: SetTables;
  readonly #integers: Int32Array;
  readonly #savesGroups: boolean;
  #free: number;
  #isBackward = false;

  constructor(sets: SetTables, address: number, savesGroups: boolean) {
    this.#savesGroups = savesGroups;
    this.#sets = sets;
    this.#integers = sets.heap.integers;
    this.#free = address;
  }

  program(root: Node, isBackward: boolean): number {
    const wasBackward = this.#isBackward;
    this.#isBackward = isBackward;
    const first = this.#node(root, this.#allowAnything(this.#add(OP_MATCH, 0)));
    this.#isBackward = wasBackward;
    return first;
  }

  #node(node: Node, next: number): number {
    switch (node.kind) {
      case "text":
        return this.#inOrder(setsOfText(node)).reduce((rest, set) => this.#consume(OP_CHAR, set, rest), next);
      case "chars":
        return this.#consume(OP_CHAR, node.set, next);
      case "sequence":
        return this.#inOrder(node.items).reduce((rest, item) => this.#node(item, rest), next);
      case "choice":
        // A choice of nothing is a character of the empty set.
        if (node.items.length === 0) return this.#add(OP_CHAR, next, this.#sets.addressOf([]));
        return this.#choice(node.items.map((item) => this.#node(item, next)));
      case "repeat":
        return this.#repeat(node, next);
      case "group": {
        if (!this.#savesGroups) return this.#node(node.body, next);
        const [closing, opening] = this.#inOrder([2 * node.number, 2 * node.number + 1]);
        return this.#test(OP_SAVE, this.#node(node.body, this.#test(OP_SAVE, next, closing)), opening);
      }
      case "assertion": {
        const table = this.#sets.addressOf(node.sets, node.allowsEdge);
        return this.#test(OP_ASSERT, next, table, SIDES[node.side] | (node.isNegated ? IS_NEGATED : 0));
      }
      case "look": {
        const flags = (node.isBehind ? LOOKS_BEHIND : LOOKS_AHEAD) | (node.isNegated ? IS_NEGATED : 0);
        // A lookaround drops its own frames, so these instructions leave the ones that will restore its slots.
        return this.#clearGroups(node, this.#test(OP_LOOK, next, this.program(node.body, node.isBehind), flags));
      }
      case "opaque":
        throw new Error("The kernel cannot match a backreference.");
    }
  }

  /** The items from the one that is matched last. */
  #inOrder<Item>(items: readonly Item[]): readonly Item[] {
    return this.#isBackward ? items : items.toReversed();
  }

  #repeat({ body, min, max, isGreedy }: Repeat, next: number): number {
    if (max === 0) return next;
    const set = this.#isBackward ? undefined : onlySetOf(body);
    if (set) return this.#consume(isGreedy ? OP_GREEDY : OP_LAZY, set, next, min, max);
    const mayBeEmpty = minWidth(body) === 0;
    // Each round forgets the captures of the last.
    const round = (rest: number): number =>
      max > 1 ? this.#clearGroups(body, this.#node(body, rest)) : this.#node(body, rest);
    const optionalRound = (rest: number): number => {
      const taken = mayBeEmpty ? this.#test(OP_BEGIN_ROUND, round(this.#test(OP_END_ROUND, rest))) : round(rest);
      return isGreedy ? this.#split(taken, next) : this.#split(next, taken);
    };
    let first = next;
    if (max === Infinity) {
      // The loop is compiled before it is known what it begins with, so its body returns to a stand-in.
      const loop = this.#allowAnything(this.#add(OP_SPLIT, 0));
      first = optionalRound(loop);
      this.#integers.copyWithin(loop / 4, first / 4, (first + INSTRUCTION_BYTES) / 4);
    } else {
      for (let count = min; count < max; count++) first = optionalRound(first);
    }
    for (let count = 0; count < min; count++) first = round(first);
    return first;
  }

  #clearGroups(node: Node, next: number): number {
    const slots = this.#savesGroups ? slotsIn(node) : undefined;
    let first = next;
    for (let slot = slots?.first ?? 0; slot < (slots?.last ?? 0); slot++) first = this.#test(OP_CLEAR, first, slot);
    return first;
  }

  #consume(op: number, set: CharSet, next: number, min = 1, max = 1): number {
    const table = this.#sets.addressOf([set]);
    const instruction = this.#add(op, next, table, min, max);
    this.#addBits(instruction + INSTRUCTION_FIRST, table + SET_BITS);
    if (max > 1) this.#addBits(instruction + INSTRUCTION_SECOND, table + SET_BITS);
    if (min <= 1) this.#addBits(instruction + INSTRUCTION_SECOND, next + INSTRUCTION_FIRST);
    return min === 0 ? this.#allowAllOf(instruction, next) : instruction;
  }

  /** The splits form a balanced tree, so that the next character can rule out many branches at once. */
  #choice(branches: readonly number[]): number {
    if (branches.length === 1) return branches[0];
    const half = branches.length >> 1;
    return this.#split(this.#choice(branches.slice(0, half)), this.#choice(branches.slice(half)));
  }

  #split(preferred: number, other: number): number {
    return this.#allowAllOf(this.#test(OP_SPLIT, preferred, other), other);
  }

  /** An instruction that consumes nothing. */
  #test(op: number, next: number, operand = 0, flags = 0): number {
    return this.#allowAllOf(this.#add(op, next, operand, flags), next);
  }

  #add(op: number, next: number, operand = 0, min = 0, max = 0): number {
    const instruction = this.#free;
    const integers = this.#integers;
    this.#free += INSTRUCTION_BYTES;
    integers[(instruction + INSTRUCTION_OP) / 4] = op;
    integers[(instruction + INSTRUCTION_NEXT) / 4] = next;
    integers[(instruction + INSTRUCTION_OPERAND) / 4] = operand;
    integers[(instruction + INSTRUCTION_MIN) / 4] = Math.min(min, MAX_COUNT);
    integers[(instruction + INSTRUCTION_MAX) / 4] = Math.min(max, MAX_COUNT);
    return instruction;
  }

  /** Lets a match from `instruction` begin with any characters that one from `other` can. */
  #allowAllOf(instruction: number, other: number): number {
    this.#addBits(instruction + INSTRUCTION_FIRST, other + INSTRUCTION_FIRST);
    this.#addBits(instruction + INSTRUCTION_SECOND, other + INSTRUCTION_SECOND);
    return instruction;
  }

  #allowAnything(instruction: number): number {
    const first = instruction + INSTRUCTION_FIRST;
    this.#integers.fill(-1, first / 4, (first + 2 * BITMAP_BYTES) / 4);
    return instruction;
  }

  /** Joins the bitmap at one address into that at another. */
  #addBits(to: number, from: number): void {
    for (let at = 0; at < BITMAP_BYTES; at += 4) this.#integers[(to + at) >> 2] |= this.#integers[(from + at) >> 2];
  }
}

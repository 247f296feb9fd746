// Compiles a regex for kernels/backtrack.ts, straight into the kernels' memory. That memory is a cache, so a regex is
// compiled again if it has been evicted.
//
// Unlike in the program of the automata, a repeat of one character is a single instruction, whatever its count.

import { INSTRUCTION_BYTES, INSTRUCTION_FIRST, INSTRUCTION_MAX, INSTRUCTION_MIN } from "../../wasm/regex-layout.js";
import { INSTRUCTION_NEXT, INSTRUCTION_OP, INSTRUCTION_OPERAND } from "../../wasm/regex-layout.js";
import { IS_NEGATED, LOOKS_AHEAD, LOOKS_BEHIND, OP_ASSERT, OP_BEGIN_ROUND, OP_CHAR } from "../../wasm/regex-layout.js";
import { OP_END_ROUND, OP_GREEDY, OP_LAZY, OP_LOOK, OP_MATCH, OP_SPLIT } from "../../wasm/regex-layout.js";
import type { CharSet } from "../parse/char-set.js";
import { childrenOf, minWidth, type Node, type Repeat, setsOfText } from "../parse/syntax.js";
import { SET_BYTES, type SetTables } from "./set-tables.js";

/** A larger regex is left to the automata. */
const MAX_INSTRUCTIONS = 2048;
const MAX_COUNT = 2 ** 31 - 1;
const SIDES = { ahead: LOOKS_AHEAD, behind: LOOKS_BEHIND, boundary: LOOKS_AHEAD | LOOKS_BEHIND };
const FIRST_WORDS = 4;

export class Bytecode {
  /** The most memory that it takes, with its sets. */
  readonly maxBytes: number;
  readonly #root: Node;
  /** No fewer than the instructions, or 0 if the regex is too large. */
  readonly #size: number;
  #address = 0;
  #epoch = -1;

  /** The tree must hold nothing opaque. */
  constructor(root: Node) {
    const size = instructionsOf(root) + 1;
    this.#root = root;
    this.#size = size <= MAX_INSTRUCTIONS ? size : 0;
    this.maxBytes = this.#size * (INSTRUCTION_BYTES + SET_BYTES);
  }

  /** The address of the first instruction, or 0 if the regex is too large. */
  addressIn(sets: SetTables): number {
    if (this.#epoch !== sets.heap.epoch) this.#compile(sets);
    return this.#address;
  }

  #compile(sets: SetTables): void {
    sets.makeRoom(this.maxBytes);
    if (this.#size > 0)
      this.#address = new Compiler(sets, sets.heap.allocate(this.#size * INSTRUCTION_BYTES)).program(this.#root, false);
    this.#epoch = sets.heap.epoch;
  }
}

/** No fewer than the node compiles to. */
function instructionsOf(node: Node): number {
  if (node.kind === "text") return node.text.length;
  if (node.kind === "repeat" && onlySetOf(node.body)) return 1;
  const inner = childrenOf(node).reduce((sum, child) => sum + instructionsOf(child), 0);
  if (node.kind === "repeat") return (inner + 3) * (node.max === Infinity ? node.min + 1 : node.max) || 0;
  return inner + (node.kind === "choice" ? node.items.length + 1 : node.kind === "look" ? 2 : 1);
}

/** The set of a node that is one character. */
function onlySetOf(node: Node): CharSet | undefined {
  if (node.kind === "group") return onlySetOf(node.body);
  if (node.kind === "text") return node.text.length === 1 ? setsOfText(node)[0] : undefined;
  return node.kind === "chars" ? node.set : undefined;
}

/** Each method is given the address of the instruction that follows a node, and returns that of the node's first. */
class Compiler {
  readonly #sets: SetTables;
  readonly #integers: Int32Array;
  #free: number;
  #isBackward = false;

  constructor(sets: SetTables, address: number) {
    this.#sets = sets;
    this.#integers = sets.heap.integers;
    this.#free = address;
  }

  program(root: Node, isBackward: boolean): number {
    const wasBackward = this.#isBackward;
    this.#isBackward = isBackward;
    const first = this.#node(root, this.#allowAll(this.#add(OP_MATCH, 0)));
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
        return node.items.map((item) => this.#node(item, next)).reduceRight((rest, item) => this.#split(item, rest));
      case "repeat":
        return this.#repeat(node, next);
      case "group":
        return this.#node(node.body, next);
      case "assertion": {
        const table = this.#sets.addressOf(node.sets, node.allowsEdge);
        return this.#test(OP_ASSERT, next, table, SIDES[node.side] | (node.isNegated ? IS_NEGATED : 0));
      }
      case "look": {
        const flags = (node.isBehind ? LOOKS_BEHIND : LOOKS_AHEAD) | (node.isNegated ? IS_NEGATED : 0);
        return this.#test(OP_LOOK, next, this.program(node.body, node.isBehind), flags);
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
    const set = onlySetOf(body);
    if (set) {
      const run = this.#consume(isGreedy ? OP_GREEDY : OP_LAZY, set, next, min, max);
      return min === 0 ? this.#allowFirstOf(run, next) : run;
    }
    const mayBeEmpty = minWidth(body) === 0;
    const optionalRound = (rest: number): number => {
      const round = mayBeEmpty
        ? this.#test(OP_BEGIN_ROUND, this.#node(body, this.#test(OP_END_ROUND, rest)))
        : this.#node(body, rest);
      return isGreedy ? this.#split(round, next) : this.#split(next, round);
    };
    let first = next;
    if (max === Infinity) {
      // The loop is compiled before it is known what it begins with, so its body returns to a stand-in.
      const loop = this.#allowAll(this.#add(OP_SPLIT, 0));
      first = optionalRound(loop);
      this.#integers.copyWithin(loop / 4, first / 4, (first + INSTRUCTION_BYTES) / 4);
    } else {
      for (let count = min; count < max; count++) first = optionalRound(first);
    }
    for (let count = 0; count < min; count++) first = this.#node(body, first);
    return first;
  }

  #consume(op: number, set: CharSet, next: number, min = 0, max = 0): number {
    const instruction = this.#add(op, next, this.#sets.addressOf([set]), min, max);
    this.#integers.set(set.bits, (instruction + INSTRUCTION_FIRST) / 4);
    return instruction;
  }

  #split(preferred: number, other: number): number {
    return this.#allowFirstOf(this.#test(OP_SPLIT, preferred, other), other);
  }

  /** An instruction that consumes nothing. */
  #test(op: number, next: number, operand = 0, flags = 0): number {
    return this.#allowFirstOf(this.#add(op, next, operand, flags), next);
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

  /** Lets a match from `instruction` begin with any character that one from `other` can. */
  #allowFirstOf(instruction: number, other: number): number {
    const to = (instruction + INSTRUCTION_FIRST) / 4;
    const from = (other + INSTRUCTION_FIRST) / 4;
    for (let word = 0; word < FIRST_WORDS; word++) this.#integers[to + word] |= this.#integers[from + word];
    return instruction;
  }

  #allowAll(instruction: number): number {
    const first = (instruction + INSTRUCTION_FIRST) / 4;
    this.#integers.fill(-1, first, first + FIRST_WORDS);
    return instruction;
  }
}

// A regex as a Thompson NFA whose branches are in order of preference, so that it can choose what a backtracker would.
//
// JavaScript differs from RE2 in two ways. Each round of a repeat forgets the captures of the last, and an optional
// round fails if it consumes nothing. For the second, a thread carries one bit: whether it has consumed a character
// since it last began such a round. The method is that of Barrière and Pit-Claudel, "Linear Matching of JavaScript
// Regular Expressions".

import type { CharSet } from "../parse/char-set.js";
import { type Assertion, minWidth, type Node, type Repeat, setsOfText, slotsIn } from "../parse/syntax.js";
import { EDGE, UNREAD } from "./haystack.js";

export const enum Op {
  /** Consumes a character of `set`. */
  Char,
  /** Goes on at `next`, and with less preference at `other`. */
  Split,
  Assert,
  /** Runs the program at `other` as a lookaround. */
  Look,
  BeginRound,
  EndRound,
  /** Notes the position in the slot `first`. A group has two slots, and the whole match has the first two. */
  Save,
  /** Empties the slots from `first` up to `last`. */
  Reset,

  Match,
}

export class Instruction {
  other: Instruction = this;
  set: CharSet | undefined = undefined;
  assertion: Assertion | undefined = undefined;
  first = 0;
  last = 0;
  isBehind = false;
  isNegated = false;
  /** The last walk that has been here with a thread that had consumed nothing in its round, and with one that had. */
  freshMark = 0;
  mark = 0;

  constructor(
    readonly id: number,
    readonly op: Op,
    public next: Instruction,
  ) {}
}

export interface Program {
  /** Where the threads begin. */
  readonly starts: readonly Instruction[];
  readonly instructions: readonly Instruction[];
}

let lastMark = 0;

/** A number that no instruction has as a mark. */
export function newMark(): number {
  return ++lastMark;
}

/** Returns whether a thread is the first of its kind that the walk with this mark has brought here. */
export function visit(instruction: Instruction, hasConsumed: boolean, mark: number): boolean {
  // Where a thread stops, its bit no longer matters.
  if (hasConsumed || instruction.op === Op.Char || instruction.op === Op.Match) {
    if (instruction.mark === mark) return false;
    instruction.mark = mark;
  } else {
    if (instruction.freshMark === mark) return false;
    instruction.freshMark = mark;
  }
  return true;
}

/** Undefined if that depends on a character that is still unread. */
export function holds(assertion: Assertion, previous: number, next: number): boolean | undefined {
  const { side, isNegated } = assertion;
  if (side === "behind") return passes(assertion, previous) !== isNegated;
  if (next === UNREAD) return undefined;
  return (passes(assertion, next) !== (side === "boundary" && passes(assertion, previous))) !== isNegated;
}

/** Whether a character is one of those that an assertion tests for. */
export function passes({ sets, allowsEdge }: Assertion, character: number): boolean {
  return character === EDGE ? allowsEdge : sets.some((set) => set.has(character));
}

/** The tree must hold nothing opaque. Without `savesGroups`, the program has no slots. */
export function compile(root: Node, savesGroups = false): Program {
  const compiler = new Compiler(savesGroups);
  return { starts: [compiler.regex(root)], instructions: compiler.instructions };
}

/** A program that reads from right to left. */
export function compileBackward(root: Node): Program {
  const compiler = new Compiler(false, true);
  return { starts: [compiler.regex(root)], instructions: compiler.instructions };
}

/** Each method is given the instruction that follows a node, and returns the node's first. */
class Compiler {
  readonly instructions: Instruction[] = [];
  readonly #savesGroups: boolean;
  /** A lookbehind is matched from right to left. */
  #isBackward: boolean;

  constructor(savesGroups: boolean, isBackward = false) {
    this.#isBackward = isBackward;
    this.#savesGroups = savesGroups;
  }

  regex(root: Node): Instruction {
    return this.#node(root, this.#add(Op.Match));
  }

  #node(node: Node, next: Instruction): Instruction {
    switch (node.kind) {
      case "text":
        return this.#inOrder(setsOfText(node), next, (set, rest) => this.#char(set, rest));
      case "chars":
        return this.#char(node.set, next);
      case "sequence":
        return this.#inOrder(node.items, next, (item, rest) => this.#node(item, rest));
      case "choice":
        // A choice of nothing leads only back to itself, so it fails.
        if (node.items.length === 0) return this.#add(Op.Split);
        return node.items.map((item) => this.#node(item, next)).reduceRight((rest, item) => this.#split(item, rest));
      case "repeat":
        return this.#repeat(node, next);
      case "group": {
        if (!this.#savesGroups) return this.#node(node.body, next);
        const [opening, closing] = [
          2 * node.number + Number(this.#isBackward),
          2 * node.number + Number(!this.#isBackward),
        ];
        return this.#save(opening, this.#node(node.body, this.#save(closing, next)));
      }
      case "assertion":
        return Object.assign(this.#add(Op.Assert, next), { assertion: node });
      case "look": {
        const wasBackward = this.#isBackward;
        this.#isBackward = node.isBehind;
        const other = this.#node(node.body, this.#add(Op.Match));
        this.#isBackward = wasBackward;
        return Object.assign(this.#add(Op.Look, next), { other, isBehind: node.isBehind, isNegated: node.isNegated });
      }
      case "opaque":
        throw new Error("An automaton cannot match a backreference.");
    }
  }

  #inOrder<Item>(
    items: readonly Item[],
    next: Instruction,
    add: (item: Item, rest: Instruction) => Instruction,
  ): Instruction {
    return (this.#isBackward ? items : items.toReversed()).reduce((rest, item) => add(item, rest), next);
  }

  #repeat(node: Repeat, next: Instruction): Instruction {
    const { body, min, max, isGreedy } = node;
    const mayBeEmpty = minWidth(body) === 0;
    const slots = this.#savesGroups ? slotsIn(body) : undefined;
    const round = (rest: Instruction): Instruction => {
      const first = this.#node(body, rest);
      return slots ? Object.assign(this.#add(Op.Reset, first), slots) : first;
    };
    const optionalRound = (rest: Instruction): Instruction =>
      mayBeEmpty ? this.#add(Op.BeginRound, round(this.#add(Op.EndRound, rest))) : round(rest);

    let first = next;
    let required = min;
    if (max === Infinity) {
      const loop = this.#add(Op.Split);
      const again = optionalRound(loop);
      [loop.next, loop.other] = isGreedy ? [again, next] : [next, again];
      // The loop's own body serves for the last required round too, unless that one may be empty.
      const isShared = min > 0 && !mayBeEmpty;
      first = isShared ? again : loop;
      required -= Number(isShared);
    } else {
      for (let count = min; count < max; count++)
        first = isGreedy ? this.#split(optionalRound(first), next) : this.#split(next, optionalRound(first));
    }
    for (; required > 0; required--) first = round(first);
    return first;
  }

  #char(set: CharSet, next: Instruction): Instruction {
    const instruction = this.#add(Op.Char, next);
    instruction.set = set;
    return instruction;
  }

  #split(preferred: Instruction, other: Instruction): Instruction {
    const instruction = this.#add(Op.Split, preferred);
    instruction.other = other;
    return instruction;
  }

  #save(slot: number, next: Instruction): Instruction {
    return Object.assign(this.#add(Op.Save, next), { first: slot });
  }

  #add(op: Op, next?: Instruction): Instruction {
    const instruction = new Instruction(this.instructions.length, op, next!);
    instruction.next ??= instruction;
    this.instructions.push(instruction);
    return instruction;
  }
}

// Runs all the threads of a program in step, in order of preference. Of two that reach one instruction, only the first
// goes on, so a character costs no more than the program's size. It is slower than a DFA, but finds captures, runs
// lookarounds, and needs only one pass for any number of starts.

import { EDGE, type Haystack, type Reader, UNREAD, widthOf } from "./haystack.js";
import { holds, type Instruction, newMark, Op, visit } from "./program.js";

export const UNSET = -1;

/** What a search from some starts has come to. */
export interface Outcome {
  /** The start and end of each group, the whole match first. Undefined if nothing matches. */
  readonly slots: readonly number[] | undefined;
  /** Whether the result depends on unread input. Then only the start in the first slot is known. */
  readonly isOpen: boolean;
  /** How far the threads went. Without a match, none starts before here. */
  readonly stop: number;
}

interface Thread {
  readonly instruction: Instruction;
  /** Threads share these until one of them writes. */
  readonly slots: readonly number[];
  readonly hasConsumed: boolean;
}

export class PikeVm {
  readonly #reader: Reader;
  readonly #haystack: Haystack;
  readonly #noSlots: readonly number[];

  constructor(reader: Reader, haystack: Haystack, groupCount: number) {
    this.#reader = reader;
    this.#haystack = haystack;
    this.#noSlots = new Array<number>(2 * (groupCount + 1)).fill(UNSET);
  }

  /** The match that a backtracker finds at `start`. */
  matchAt(program: Instruction, start: number): Outcome {
    return this.#run(program, start, start, false, false);
  }

  /** The first match from `from` on. It gives up past `lastStart`, as soon as no thread is under way. */
  search(program: Instruction, from: number, lastStart: number): Outcome {
    return this.#run(program, from, lastStart, true, false);
  }

  #run(program: Instruction, from: number, lastStart: number, isUnanchored: boolean, isBackward: boolean): Outcome {
    const reader = this.#reader;
    const haystack = this.#haystack;
    let slots: readonly number[] | undefined;
    let isOpen = false;
    let threads: Thread[] = [];
    for (let at = from; ;) {
      if (!slots && (at <= lastStart ? isUnanchored || at === from : isUnanchored && threads.length > 0))
        threads.push({ instruction: program, slots: this.#noSlots.with(0, at), hasConsumed: true });
      if (threads.length === 0) return { slots, isOpen, stop: at };

      const previous = reader.before(haystack.text, at);
      const next = reader.at(haystack, at);
      const character = isBackward ? previous : next;
      const pending = threads.reverse();
      const mark = newMark();
      threads = [];
      while (pending.length > 0) {
        const thread = this.#follow(pending, mark, at, previous, next);
        if (!thread) continue;
        const { op, set, next: instruction } = thread.instruction;
        if (op === Op.Char && character !== UNREAD) {
          if (set!.has(character)) threads.push({ instruction, slots: thread.slots, hasConsumed: true });
          continue;
        }
        // A match, or a thread that cannot tell yet, outranks all that are still pending.
        slots = thread.slots.with(1, at);
        isOpen = op !== Op.Match;
        break;
      }
      const isAtEnd = isBackward ? character === EDGE : at >= haystack.end;
      at += isBackward ? -widthOf(character) : widthOf(character);
      if (isAtEnd) return { slots, isOpen, stop: at };
    }
  }

  /** Takes the last pending thread through its empty moves. Returns it where it stops, unless it dies. */
  #follow(pending: Thread[], mark: number, at: number, previous: number, next: number): Thread | undefined {
    let { instruction, slots, hasConsumed } = pending.pop()!;
    for (; visit(instruction, hasConsumed, mark); instruction = instruction.next) {
      let goesOn: boolean | undefined = true;
      switch (instruction.op) {
        case Op.Split:
          pending.push({ instruction: instruction.other, slots, hasConsumed });
          break;
        case Op.Assert:
          goesOn = holds(instruction.assertion!, previous, next);
          break;
        case Op.Look: {
          const { other, isBehind, isNegated } = instruction;
          const inner = this.#run(other, at, at, false, isBehind);
          goesOn = inner.isOpen ? undefined : (inner.slots !== undefined) !== isNegated;
          if (goesOn && inner.slots) slots = withCaptures(slots, inner.slots);
          break;
        }
        case Op.BeginRound:
          hasConsumed = false;
          break;
        case Op.EndRound:
          goesOn = hasConsumed;
          break;
        case Op.Save:
          slots = slots.with(instruction.first, at);
          break;
        case Op.Reset:
          slots = slots.slice().fill(UNSET, instruction.first, instruction.last);
          break;
        default:
          goesOn = undefined;
      }
      if (goesOn === false) break;
      if (goesOn === undefined) return { instruction, slots, hasConsumed };
    }
    return undefined;
  }
}

/** Adds the groups that a lookaround has captured. */
function withCaptures(slots: readonly number[], inner: readonly number[]): number[] {
  return slots.map((offset, slot) => (slot < 2 || inner[slot] === UNSET ? offset : inner[slot]));
}

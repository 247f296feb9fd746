// One pattern as a list of instructions for the Pike VM. Unlike the automaton, it keeps the order of preference.

import type { Assertion, RulePattern, TokenPattern } from "../syntax.js";

interface Fork {
  kind: "fork";
  /** The less preferred way on. The preferred one is the next instruction. */
  other: number;
}

export type Instruction =
  | TokenPattern
  | Assertion
  | Fork
  | { kind: "jump"; to: number }
  | { kind: "open" | "close"; name: string }
  // These two enclose an optional round of a repeat, which must consume a token, as in a RegExp.
  | { kind: "enter" | "leave"; round: number }
  | { kind: "accept" };

const programs = new WeakMap<RulePattern, Instruction[]>();

/** The cache may ignore `backward`, since it is fixed for a pattern: true only for the body of a lookbehind. */
export function programOf(pattern: RulePattern, backward: boolean): Instruction[] {
  let program = programs.get(pattern);
  if (!program) {
    program = [];
    emit(pattern, program, backward);
    program.push({ kind: "accept" });
    programs.set(pattern, program);
  }
  return program;
}

function emit(pattern: RulePattern, program: Instruction[], backward: boolean): void {
  const emitFork = (): Fork => {
    const fork: Fork = { kind: "fork", other: 0 };
    program.push(fork);
    return fork;
  };
  switch (pattern.kind) {
    case "sequence":
      for (const item of backward ? pattern.items.toReversed() : pattern.items) emit(item, program, backward);
      return;
    case "capture":
      program.push({ kind: "open", name: pattern.name });
      emit(pattern.body, program, backward);
      program.push({ kind: "close", name: pattern.name });
      return;
    case "choice": {
      const exit = { kind: "jump" as const, to: 0 };
      pattern.items.forEach((item, index) => {
        const fork = index < pattern.items.length - 1 ? emitFork() : undefined;
        emit(item, program, backward);
        program.push(exit);
        if (fork) fork.other = program.length;
      });
      exit.to = program.length;
      return;
    }
    case "repeat": {
      const { body, min, max } = pattern;
      const isEndless = max === Infinity;
      for (let round = isEndless ? 1 : 0; round < min; round++) emit(body, program, backward);
      const forks: Fork[] = [];
      // An endless repeat makes its last required round inside the loop, by jumping past the fork and the `enter`.
      // A copy of the body would double the program at each level of nesting.
      if (isEndless && min > 0) program.push({ kind: "jump", to: program.length + 3 });
      for (let round = 0; round < (isEndless ? 1 : max - min); round++) {
        const top = program.length;
        forks.push(emitFork());
        program.push({ kind: "enter", round: top + 1 });
        emit(body, program, backward);
        program.push({ kind: "leave", round: top + 1 });
        if (isEndless) program.push({ kind: "jump", to: top });
      }
      for (const fork of forks) fork.other = program.length;
      return;
    }
    default:
      program.push(pattern);
  }
}

// Runs one pattern over a stretch of tokens, for what the automaton does not do: captures, lookarounds and
// explanations. In a Pike VM all paths advance together, in order of preference, and when two reach the same
// instruction only the preferred one goes on. So it chooses as a backtracking matcher would, in linear time.

import type { Assertion, RulePattern, TokenPattern } from "../syntax.js";
import type { RuleMatch, Token } from "../types.js";
import type { TokenWindow } from "../window.js";
import { type Instruction, programOf } from "./program.js";

interface CaptureEvent {
  kind: "open" | "close";
  name: string;
  position: number;
  previous: CaptureEvent | undefined;
}

export interface Path {
  /** The next instruction. */
  at: number;
  start: number;
  /** The id of the optional round of a repeat that the path has entered without yet taking a token, or 0. */
  emptyRound: number;
  events: CaptureEvent | undefined;
}

interface PikeRun {
  from: number;
  backward?: boolean;
  /** Begin a path at every position, not only at `from`. */
  everywhere?: boolean;
  /** Accept only here. */
  to?: number;
  onFailure?(path: Path, position: number): void;
}

export class PikeVM {
  /** Caches the results of nested lookarounds while the outermost runs. Without it they take exponential time. */
  #answers: Map<Assertion, Map<number, boolean>> | undefined = undefined;
  readonly #window: TokenWindow;
  readonly #accepts: (pattern: TokenPattern, token: Token) => boolean;

  constructor(window: TokenWindow, accepts: (pattern: TokenPattern, token: Token) => boolean) {
    this.#window = window;
    this.#accepts = accepts;
  }

  holds(assertion: Assertion, position: number): boolean {
    if (assertion.kind === "sentence") {
      if (position === 0) return assertion.edge === "start" && this.#window.end > 0;
      return position === this.#window.end ? assertion.edge === "end" : this.#window.at(position).isSentStart === true;
    }
    const outer = this.#answers;
    const known = outer?.get(assertion)?.get(position);
    if (known !== undefined) return known;

    this.#answers ??= new Map();
    const { body, behind, negated } = assertion;
    const holds = (this.run(programOf(body, behind), { from: position, backward: behind }) === undefined) === negated;
    outer?.set(assertion, (outer.get(assertion) ?? new Map<number, boolean>()).set(position, holds));
    this.#answers = outer;
    return holds;
  }

  /** The captures of a span that `pattern` is known to match. */
  captures(pattern: RulePattern, start: number, end: number): RuleMatch["captures"] {
    const events: CaptureEvent[] = [];
    const { path } = this.run(programOf(pattern, false), { from: start, to: end })!;
    for (let event = path.events; event; event = event.previous) events.push(event);

    const openings: number[] = [];
    const spans: [string, [number, number]][] = [];
    for (const { kind, name, position } of events.reverse()) {
      if (kind === "open") openings.push(position);
      else {
        const opening = openings.pop()!;
        if (opening < position) spans.push([name, [opening, position]]);
      }
    }
    return Object.fromEntries(spans);
  }

  /** The first path to be accepted, and where. */
  run(program: readonly Instruction[], run: PikeRun): { path: Path; end: number } | undefined {
    const { from, backward, everywhere, to, onFailure } = run;
    let paths: Path[] = [];
    for (let position = from; ; position += backward ? -1 : 1) {
      if (position === from || everywhere) paths.push({ at: 0, start: position, emptyRound: 0, events: undefined });
      const token = this.#window.find(backward ? position - 1 : position);
      const arrived = this.#followFreeMoves(program, paths, position, run);
      paths = [];
      for (const path of arrived) {
        const instruction = program[path.at];
        if (instruction.kind !== "token") {
          if (everywhere ? path.start < position : (to ?? position) === position) return { path, end: position };
        } else if (token && this.#accepts(instruction, token)) {
          paths.push({ at: path.at + 1, start: path.start, emptyRound: 0, events: path.events });
        } else {
          onFailure?.(path, position);
        }
      }
      if (!token || (paths.length === 0 && !everywhere)) return undefined;
    }
  }

  /** Runs each path until it needs a token or is accepted. */
  #followFreeMoves(program: readonly Instruction[], paths: Path[], position: number, { onFailure }: PikeRun): Path[] {
    const arrived: Path[] = [];
    const visited = new Set<number>();
    const stack = paths.reverse();
    for (let path = stack.pop(); path; path = stack.pop()) {
      const instruction = program[path.at];
      const hasArrived = instruction.kind === "token" || instruction.kind === "accept";
      const key = path.at + (hasArrived ? 0 : path.emptyRound * program.length);
      if (visited.has(key)) continue;
      visited.add(key);
      if (hasArrived) {
        arrived.push(path);
        continue;
      }
      switch (instruction.kind) {
        case "jump":
          path.at = instruction.to;
          stack.push(path);
          continue;
        case "fork":
          stack.push({ ...path, at: instruction.other });
          break;
        case "enter":
          path.emptyRound = instruction.round;
          break;
        case "leave":
          if (path.emptyRound === instruction.round) continue;
          break;
        case "open":
        case "close":
          path.events = { kind: instruction.kind, name: instruction.name, position, previous: path.events };
          break;
        default:
          if (this.holds(instruction, position)) break;
          onFailure?.(path, position);
          continue;
      }
      path.at++;
      stack.push(path);
    }
    return arrived;
  }
}

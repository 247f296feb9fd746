// What every reference algorithm has in common. An algorithm supplies its structure and one `scan`, which tells a
// recorder what it does. Searching and tracing are that same scan with two recorders, so a trace cannot disagree
// with a search.

/** A half-open span: in UTF-16 units for a text, in tokens for a list of tokens. */
export interface Match {
  patternIndex: number;
  start: number;
  end: number;
}

/** What happened at one symbol of the input. Nodes are indices into the structure's states, concepts or nodes. */
export interface Step {
  /** The symbol's span. The bytes of one character share that character's span. */
  start: number;
  end: number;
  /** The nodes that were looked at, in order. */
  visited: number[];
  /** The nodes that agree with the input here. */
  active: number[];
  matches: Match[];
  /** The number that a fingerprint method computed here. */
  fingerprint?: number | bigint;
}

/** A reference algorithm that has been built for a list of patterns. */
export interface Algorithm<Structure, Input = string> {
  /** What was built from the patterns, as plain data. */
  readonly structure: Structure;
  /** Every occurrence, overlaps and duplicate patterns too, sorted by start, end, pattern index. */
  search(input: Input): Match[];
  /** The same search, with a record of what happened at each symbol. */
  trace(input: Input): Step[];
}

/** Receives the events of a scan. Positions count symbols. */
export interface Recorder {
  step(at: number, fingerprint?: number | bigint): void;
  visit(node: number): void;
  activate(node: number): void;
  emit(patternIndex: number, start: number, end: number): void;
}

/** An input as the symbols that an algorithm reads, with the span of each in the input. */
export interface SymbolSequence<Symbol> {
  symbols: readonly Symbol[];
  startOf(at: number): number;
  endOf(at: number): number;
}

export function defineAlgorithm<Structure, Input, Symbol>(
  structure: Structure,
  spell: (input: Input) => SymbolSequence<Symbol>,
  scan: (symbols: readonly Symbol[], recorder: Recorder) => void,
): Algorithm<Structure, Input> {
  return {
    structure,

    search(input) {
      const spelling = spell(input);
      const matches: Match[] = [];
      scan(spelling.symbols, {
        step() {},
        visit() {},
        activate() {},
        emit: (patternIndex, start, end) => matches.push(locate(spelling, patternIndex, start, end)),
      });
      return matches.sort(compareMatches);
    },

    trace(input) {
      const spelling = spell(input);
      const steps: Step[] = [];
      let current: Step;
      scan(spelling.symbols, {
        step(at, fingerprint) {
          current = { start: spelling.startOf(at), end: spelling.endOf(at), visited: [], active: [], matches: [] };
          if (fingerprint !== undefined) current.fingerprint = fingerprint;
          steps.push(current);
        },
        visit: (node) => current.visited.push(node),
        activate: (node) => current.active.push(node),
        emit: (patternIndex, start, end) => current.matches.push(locate(spelling, patternIndex, start, end)),
      });
      for (const step of steps) step.matches.sort(compareMatches);
      return steps;
    },
  };
}

function locate(spelling: SymbolSequence<unknown>, patternIndex: number, start: number, end: number): Match {
  return { patternIndex, start: spelling.startOf(start), end: spelling.endOf(end - 1) };
}

function compareMatches(left: Match, right: Match): number {
  return left.start - right.start || left.end - right.end || left.patternIndex - right.patternIndex;
}

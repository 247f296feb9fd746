// One regex of a matcher, and the ways to run it. Each is built when it is first needed, which for most regexes of a
// large list is never.

import { safeLengthOf } from "./automata/backtracking-cost.js";
import { Reader } from "./automata/haystack.js";
import { type DfaCache, LazyDfa, Mode } from "./automata/lazy-dfa.js";
import { compile, type Instruction } from "./automata/program.js";
import { relax } from "./automata/relax.js";
import { Bytecode } from "./kernel/bytecode.js";
import { isUnicode } from "./parse/char-set.js";
import { parse, type Syntax } from "./parse/parse.js";
import type { RegexEntry } from "./parse/read-patterns.js";
import { flatten, isStartOfText, maxWidth, type Node, reachOf, sizeOf, someNode } from "./parse/syntax.js";
import { Head } from "./prefilter/head.js";
import type { LiteralSet } from "./prefilter/literal-set.js";
import { keyOf, type Split, split } from "./prefilter/split.js";
import { summarize } from "./prefilter/summarize.js";
import { clausesOf } from "./prefilter/summary.js";

/** A character may cost one step for each instruction, so a regex that would have more is left to the runtime. */
export const MAX_PROGRAM_SIZE = 200_000;
// A larger count is relaxed to a loop. Counts multiply the states of an unanchored DFA far more than of an anchored one.
const MAX_FILTER_COUNT = 16;
const MAX_ANCHORED_COUNT = 256;

/** What decides whether the regex matches at a start. */
export const enum Engine {
  Dfa,
  /** For a lookaround of more than one character. */
  PikeVm,
  /** The runtime's RegExp, whose time has no bound. */
  Backtracker,
}

/** What the regexes of one matcher have in common. The key of a head is that of its tree. */
export interface SharedParts {
  readonly cache: DfaCache;
  readonly heads: Map<string, Head>;
}

export class Regex {
  readonly pattern: RegExp | string;
  readonly data: unknown;
  /** It has the `g` flag, and all searches share it, so each use sets `lastIndex` first. */
  readonly regExp: RegExp;
  /** The number of the group whose span a match has. It is 0 for the whole match. */
  readonly group: number;
  readonly hasIndices: boolean;
  readonly reader: Reader;
  readonly #flags: string;
  readonly #shared: SharedParts;
  #syntax: Syntax | undefined;
  #engine: Engine | undefined;
  #safeLength: number | undefined;
  #clauses: readonly LiteralSet[] | undefined;
  #isAnchored: boolean | undefined;
  #reachBehind: number | undefined;
  #split: Split | undefined;
  #head: Head | undefined;
  #filter: LazyDfa | undefined;
  #isAllRest: boolean | undefined;
  #probe: Bytecode | undefined;
  #bytecode: Bytecode | undefined;
  #dfa: LazyDfa | undefined;
  #program: Instruction | undefined;
  #withIndices: { global: RegExp; sticky: RegExp } | undefined;

  constructor(
    readonly index: number,
    { pattern, data, regExp, group, hasIndices }: RegexEntry,
    isByLine: boolean,
    shared: SharedParts,
  ) {
    this.pattern = pattern;
    this.data = data;
    this.regExp = regExp;
    this.group = group;
    this.hasIndices = hasIndices;
    this.#flags = regExp.flags;
    this.reader = new Reader(isUnicode(this.#flags), isByLine);
    this.#shared = shared;
  }

  get syntax(): Syntax {
    return (this.#syntax ??= parse(this.regExp.source, this.#flags));
  }

  get engine(): Engine {
    return (this.#engine ??= engineFor(this.syntax.root));
  }

  /** On a text up to this long, the runtime's RegExp is sure to be quick, or is the only engine that there is. */
  get safeLength(): number {
    return (this.#safeLength ??= this.engine === Engine.Backtracker ? Infinity : safeLengthOf(this.syntax.root));
  }

  /** Wherever it matches, a literal of each of these sets occurs. The rarest set comes first. */
  get clauses(): readonly LiteralSet[] {
    return (this.#clauses ??= clausesOf(summarize(this.syntax.root)));
  }

  /** Whether it can match only at the start of a text. */
  get isAnchored(): boolean {
    return (this.#isAnchored ??= isStartOfText(flatten(this.syntax.root)[0]));
  }

  /** How many units before its start a match can depend on. */
  get reachBehind(): number {
    return (this.#reachBehind ??= reachOf(this.syntax.root, "behind"));
  }

  /** How many units before its match the span of `group` can begin. */
  get groupReach(): number {
    const isGroup = (node: Node): boolean => node.kind === "group" && node.number === this.group;
    const isBehind = (node: Node): boolean => node.kind === "look" && node.isBehind && someNode(node, isGroup);
    return this.group > 0 && someNode(this.syntax.root, isBehind) ? this.reachBehind : 0;
  }

  get split(): Split {
    return (this.#split ??= split(this.syntax.root));
  }

  /** Splits the regex anew, at other literals if it has good ones. */
  avoid(literals: LiteralSet): void {
    this.#split = split(this.syntax.root, literals);
    this.#head = this.#isAllRest = this.#probe = this.#filter = undefined;
  }

  get head(): Head {
    return this.#head ?? this.#buildHead();
  }

  /** Whether the probe is the regex itself, so that a trigger can go straight to the engines. */
  get isAllRest(): boolean {
    return (this.#isAllRest ??= this.split.rest === this.syntax.root && this.engine !== Engine.Backtracker);
  }

  /** Tells whether the rest may match at one place. */
  get probe(): Bytecode {
    return (this.#probe ??= this.isAllRest ? this.bytecode : new Bytecode(this.#probedRest()));
  }

  /** Finds every place where it may, in one pass. */
  get filter(): LazyDfa {
    return (this.#filter ??= this.#dfaOf(relax(this.split.rest, MAX_FILTER_COUNT), Mode.Unanchored));
  }

  /** For the kernel's backtracker. */
  get bytecode(): Bytecode {
    return (this.#bytecode ??= new Bytecode(this.syntax.root, this.syntax.groupNames.length));
  }

  /** Finds the end of the match at a start. For a backtracker, it only tells how far that may read. */
  get dfa(): LazyDfa {
    const { root } = this.syntax;
    return (this.#dfa ??=
      this.engine === Engine.Dfa
        ? this.#dfaOf(root, Mode.Preferred)
        : this.#dfaOf(relax(root, MAX_ANCHORED_COUNT, this.reader.isUnicode ? "u" : ""), Mode.Anchored));
  }

  /** For the Pike VM. */
  get program(): Instruction {
    return (this.#program ??= compile(this.syntax.root, true).starts[0]);
  }

  /** For a backtracker, whose results have to give the offsets of their groups. */
  get withIndices(): { global: RegExp; sticky: RegExp } {
    const copyWith = (flag: string): RegExp => new RegExp(this.regExp, `${this.#flags.replace(/[dg]/g, "")}d${flag}`);
    return (this.#withIndices ??= { global: copyWith("g"), sticky: copyWith("y") });
  }

  /** The first match of one of this regex's RegExps from `from` on. V8 alone would find `\B` inside a character. */
  exec(regExp: RegExp, text: string, from: number): RegExpExecArray | null {
    for (regExp.lastIndex = from; ;) {
      const found = regExp.exec(text);
      if (!found || !this.reader.isInsidePair(text, found.index)) return found;
      regExp.lastIndex = found.index + 1;
    }
  }

  #buildHead(): Head {
    const { heads, cache } = this.#shared;
    const { head } = this.split;
    const key = keyOf(head);
    if (!heads.has(key)) heads.set(key, new Head(head, this.reader, cache));
    return (this.#head = heads.get(key)!);
  }

  #probedRest(): Node {
    const { rest } = this.split;
    return someNode(rest, ({ kind }) => kind === "opaque") ? relax(rest, Infinity) : rest;
  }

  #dfaOf(root: Node, mode: Mode): LazyDfa {
    return new LazyDfa(compile(root), mode, this.reader, this.#shared.cache);
  }
}

function engineFor(root: Node): Engine {
  const isUnbounded = (node: Node): boolean =>
    node.kind === "opaque" || (node.kind === "look" && maxWidth(node.body) > MAX_PROGRAM_SIZE);
  if (someNode(root, isUnbounded) || !(sizeOf(root) <= MAX_PROGRAM_SIZE)) return Engine.Backtracker;
  return someNode(root, ({ kind }) => kind === "look") ? Engine.PikeVm : Engine.Dfa;
}

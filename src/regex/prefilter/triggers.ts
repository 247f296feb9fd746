// Finds, in one window, every place where the rest of some regex may begin. A keyword pass finds the rests that begin
// with a rare literal, and the others are found by their shapes.
//
// It goes through the window a block at a time, so that the text around each trigger is in the kernels' memory while the
// listener deals with it.

import { groupBy } from "../../group.js";
import type { KeywordCore } from "../../keywords/core.js";
import { SHAPES_PER_PASS } from "../../wasm/regex-layout.js";
import type { Haystack } from "../automata/haystack.js";
import { type Block, BLOCK_UNITS, sharedBlock } from "../kernel/block.js";
import { ShapePass } from "../kernel/shape-pass.js";
import { maxWidth } from "../parse/syntax.js";
import type { Regex } from "../regex.js";
import { LiteralTriggers, type PartialLiteral } from "./literal-triggers.js";
import type { LiteralSet } from "./literal-set.js";
import { shapeOf } from "./shape.js";
import { MAX_STRONG_CHANCE } from "./split.js";

const MIN_CROWD = 8;
/** A shape takes the characters of all its regex's literals, so with more of them it would fit nearly everywhere. */
const FEW_LITERALS = 8;
/** The passes for more shapes than this would cost more than a keyword pass with short literals. */
const MAX_WEAK_REGEXES = 4 * SHAPES_PER_PASS;

/** The triggers of one regex come in order. */
export interface TriggerListener {
  /** The rest may begin between these two offsets. */
  onTrigger(regex: Regex, first: number, last: number): void;
  /** The window ends inside a literal of these regexes, which have the same head. All such calls come last. */
  onCutOff(regexes: readonly Regex[], start: number): void;
}

export class Triggers {
  /** Null where there is no WebAssembly. */
  readonly block: Block | null = sharedBlock();
  /** The regexes that have a head, grouped by it. */
  readonly byHead: readonly (readonly Regex[])[];
  readonly #isByLine: boolean;
  readonly #literals: LiteralTriggers | undefined;
  readonly #passes: { pass: ShapePass; regexes: readonly Regex[] }[] = [];
  /** Without the kernels, a regex that has no literal has to look everywhere for itself. */
  readonly #everywhere: readonly Regex[];

  constructor(regexes: readonly Regex[], isByLine: boolean) {
    disperseCrowds(regexes);
    const withLiterals = this.block ? forKeywordPass(regexes) : regexes.filter(({ split }) => split.literals);
    const isTaken = new Set(withLiterals);
    const others = regexes.filter((regex) => !isTaken.has(regex));
    this.#isByLine = isByLine;
    this.#literals = withLiterals.length > 0 ? new LiteralTriggers(withLiterals) : undefined;
    this.#everywhere = this.block ? [] : others;
    for (let at = 0; this.block && at < others.length; at += SHAPES_PER_PASS) {
      const group = others.slice(at, at + SHAPES_PER_PASS);
      const [shapes, probes] = [group.map(({ split }) => shapeOf(split.rest)), group.map(({ probe }) => probe)];
      this.#passes.push({ pass: new ShapePass(shapes, probes), regexes: group });
    }
    const withHeads = regexes.filter(({ split }) => maxWidth(split.head) > 0);
    this.byHead = [...groupBy(withHeads, ({ head }) => head).values()];
  }

  /** Undefined if no regex is found by its literals. */
  get keywords(): KeywordCore | undefined {
    return this.#literals?.keywords;
  }

  get hasShapes(): boolean {
    return this.#passes.length > 0;
  }

  /** Afterwards, the block holds the end of a haystack that is not final. */
  scan(haystack: Haystack, from: number, listener: TriggerListener): void {
    const { text, end, isFinal } = haystack;
    const { block } = this;
    const literals = this.#literals;
    const partials = isFinal || !literals ? [] : literals.partial(text, from, end);
    // A rest that matches nothing may begin at the very end.
    const stop = end + Number(isFinal);
    let first = from;
    let loadedTo = -1;
    do {
      const to = Math.min(first + BLOCK_UNITS, stop);
      literals?.find(text, first, to, end);
      if (this.hasShapes || (literals && literals.found.length > 0)) {
        block?.load(haystack, first, to, this.#isByLine);
        loadedTo = to;
      }
      if (literals) reportLiterals(literals, partials, block, listener);
      for (const { pass, regexes } of this.#passes)
        block!.findShapes(pass, first, to, (shape, start) => listener.onTrigger(regexes[shape], start, start));
      first = to;
    } while (first < stop);
    if (!isFinal && loadedTo < end) block?.load(haystack, end, end, this.#isByLine);
    for (const regex of this.#everywhere) listener.onTrigger(regex, from, end);
    for (const { start, byHead } of partials) for (const regexes of byHead) listener.onCutOff(regexes, start);
  }
}

/** A literal that is cut off may begin before a shorter one that is whole. It is then reported too, and leaves the list. */
function reportLiterals(
  { found, users }: LiteralTriggers,
  partials: PartialLiteral[],
  block: Block | null,
  listener: TriggerListener,
): void {
  const { values, length } = found;
  for (let at = 0; at < length; at += 2) {
    const start = values[at + 1];
    while (partials.length > 0 && partials[0].start < start) {
      const partial = partials.shift()!;
      for (const regex of partial.byHead.flat()) listener.onTrigger(regex, partial.start, partial.start);
    }
    const regexes = users[values[at]];
    for (let user = 0; user < regexes.length; user++)
      if (!block?.failsQuickly(regexes[user].probe, start)) listener.onTrigger(regexes[user], start, start);
  }
}

/** The regexes that are better found by their literals than by their shapes. A shape knows only ASCII. */
function forKeywordPass(regexes: readonly Regex[]): Regex[] {
  const all = regexes.filter(({ split }) => split.literals);
  const literalsOf = ({ split }: Regex): LiteralSet => split.literals!;
  // Short literals are everywhere, and would cost the keyword search a pass of their own.
  const strong = all.filter((regex) => !isAscii(literalsOf(regex)) || !isWeak(literalsOf(regex)));
  if (all.length - strong.length > MAX_WEAK_REGEXES) return all;
  // One more pass for shapes costs less than a keyword pass does, to build and to run.
  const areFew = strong.length <= SHAPES_PER_PASS;
  return areFew && strong.map(literalsOf).every((it) => isAscii(it) && it.strings.length <= FEW_LITERALS) ? [] : strong;
}

function isWeak({ shortest, chance }: LiteralSet): boolean {
  return shortest < 3 || chance > MAX_STRONG_CHANCE;
}

function isAscii({ strings }: LiteralSet): boolean {
  return strings.every((literal) => /^[\0-\x7f]*$/.test(literal));
}

/** One hit of a literal such as `https://` would start every regex that has it, so those look for their other literals. */
function disperseCrowds(regexes: readonly Regex[]): void {
  const withLiterals = regexes.filter(({ split }) => split.literals);
  for (const crowd of groupBy(withLiterals, ({ split }) => split.literals!.strings.join()).values())
    if (crowd.length >= MIN_CROWD) for (const regex of crowd) regex.avoid(regex.split.literals!);
}

// One regex's way through the windows of one search. It follows `matchAll`: the first match from where the last one
// ended. But it tries only the starts that its triggers leave.
//
//   trigger -> does the rest match there? -> back as far as the head reaches -> the engine, at each start
//
// The kernel's backtracker is quickest at both tests, but its steps have a budget. Past it, an unanchored DFA finds the
// rests, and an anchored one tries the starts. That may still read the same text again for each start, so its reads have
// a budget too. Past that, the Pike VM finds the matches in one pass.

import { FAILED, GAVE_UP, OPEN } from "../../wasm/regex-layout.js";
import type { Haystack } from "../automata/haystack.js";
import { CELL_EMPTY, Prospect } from "../automata/lazy-dfa.js";
import { PikeVm } from "../automata/pike-vm.js";
import type { Block } from "../kernel/block.js";
import type { Bytecode } from "../kernel/bytecode.js";
import { Engine, type Regex } from "../regex.js";
import { Hit, slotsOfResult } from "./hit.js";

/** The backtracker may take this many steps for each unit of a window that it has passed, and some more. */
const STEPS_PER_UNIT = 64;
const FREE_STEPS = 16384;
/** It takes no more in one go, since all of them are wasted if it gives up. A longer match is left to a DFA. */
const MAX_STEPS_AT_ONCE = 4096;
/** Starts that fail in the DFA may read each unit this many times. */
const READS_PER_UNIT = 16;
const FREE_READS = 4096;

/** A stretch of the searched text. Offsets count from the start of `text`. */
export interface Window extends Haystack {
  /** Every start before this one is decided. */
  readonly from: number;
  /** Where `text` begins in the whole searched text. */
  readonly origin: number;
  /** Whether `text` goes on past `end` to the end of the input. */
  readonly isTextComplete: boolean;
}

export interface RunListener {
  onHit(hit: Hit): void;
  /** Whether the regex matches at `start` depends on unread input. */
  onOpen(regex: Regex, start: number): void;
}

export class RegexRun {
  /** Whether the last window left a start open. */
  isOpen = false;
  readonly #regex: Regex;
  readonly #listener: RunListener;
  readonly #block: Block | null;
  #window: Window | undefined;
  /** The next start to try. */
  #next = 0;
  /** The end of the last match. */
  #lastEnd = 0;
  /** The filter has seen every rest that begins before here. */
  #filteredTo = 0;
  /** The steps that the backtracker has taken in this window. */
  #steps = 0;
  /** What failed starts have read in this window, and the furthest that any got. */
  #reads = 0;
  #furthest = 0;

  /** A `block` must hold a part of the window whenever a method is called. */
  constructor(regex: Regex, listener: RunListener, block: Block | null) {
    this.#block = block;
    this.#regex = regex;
    this.#listener = listener;
  }

  /** Decides the matches whose rest begins from `first` to `last`. */
  trigger(window: Window, first: number, last: number): void {
    if (window !== this.#window) this.#enter(window);
    if (last < this.#filteredTo || this.isOpen) return;
    if (first === last && this.#block) this.#probe(window, first);
    else this.#filter(window, first, last);
  }

  #probe(window: Window, restStart: number): void {
    const regex = this.#regex;
    const last = restStart + regex.split.lead;
    if (last < this.#next) return;
    const result = regex.isAllRest ? OPEN : this.#backtrack(window, regex.probe, restStart, restStart);
    if (result === FAILED || regex.reader.isInsidePair(window.text, restStart)) return;
    if (result === GAVE_UP) this.#filter(window, restStart, restStart);
    else this.#decide(window, regex.head.earliestStart(window.text, restStart, this.#next), last);
  }

  #filter(window: Window, first: number, last: number): void {
    const { filter, reader, head, split } = this.#regex;
    const { text, end, isFinal } = window;
    for (let at = Math.max(first, this.#filteredTo), cell = 0; ;) {
      // No rest matters that begins this far inside a match.
      const earliest = this.#next - split.lead;
      if (cell === 0 || earliest > at) {
        at = reader.alignForward(text, Math.max(at, earliest));
        if (at > last) return void (this.#filteredTo = at);
        cell = filter.start(text, at);
      }
      cell = filter.run(window, cell, at, last);
      at = this.#filteredTo = filter.at;
      const { matchEnd, emptyAt } = filter;
      const isCutOff = matchEnd < 0 && at === end && !isFinal && (!(cell & CELL_EMPTY) || last >= end);
      if (matchEnd < 0 && !isCutOff) return;
      this.#decide(window, head.earliestStart(text, emptyAt, this.#next), isCutOff ? end : matchEnd);
      if (isCutOff || this.isOpen || at > end) return void (this.#filteredTo = end + 1);
      if (cell & CELL_EMPTY && at > last) return;
    }
  }

  /** Decides every start from `first` on, whatever the triggers. Returns false if an earlier match covers some of them. */
  tryStarts(window: Window, first: number): boolean {
    if (window !== this.#window) this.#enter(window);
    if (!this.isOpen) this.#decide(window, Math.max(first, this.#next), window.end);
    return this.#lastEnd <= first;
  }

  #enter(window: Window): void {
    const shift = window.origin - (this.#window?.origin ?? window.origin);
    this.#next = Math.max(this.#next - shift, window.from);
    this.#lastEnd = Math.max(this.#lastEnd - shift, 0);
    this.#window = window;
    this.#filteredTo = this.#steps = this.#reads = 0;
    this.#furthest = window.from;
    this.isOpen = false;
  }

  /** Decides every start from `first` to `last`, up to the first that is open. */
  #decide(window: Window, first: number, last: number): void {
    const { engine, reader } = this.#regex;
    // A start at the end of the window is always left to the next.
    const lastStart = Math.min(last, window.isFinal ? window.end : window.end - 1);
    this.#next = Math.max(this.#next, Math.min(first, window.end));
    while (!this.isOpen && (this.#next = reader.alignForward(window.text, this.#next)) <= lastStart) {
      if (engine === Engine.Backtracker) this.#runRegExp(window, this.#next);
      else if (this.#block && this.#runKernel(window, lastStart)) continue;
      else if (engine === Engine.Dfa && this.#hasBudget(window))
        this.#runDfa(window, this.#regex.dfa.skipStarts(window.text, this.#next, lastStart));
      else this.#runPikeVm(window, this.#next, lastStart);
    }
  }

  /** Returns false if the kernel gave up, which leaves the next start to another engine. */
  #runKernel(window: Window, lastStart: number): boolean {
    const regex = this.#regex;
    const end = this.#backtrack(window, regex.bytecode, this.#next, lastStart);
    const start = (this.#next = this.#block!.start);
    if (end === FAILED || regex.reader.isInsidePair(window.text, start)) return true;
    if (end === OPEN) this.#hold(start);
    else if (end !== GAVE_UP) this.#report(new Hit(regex, window, start, end, this.#block!.slots(regex.bytecode, end)));
    return end !== GAVE_UP;
  }

  #backtrack({ from }: Window, bytecode: Bytecode, first: number, last: number): number {
    const block = this.#block!;
    const budget = FREE_STEPS + STEPS_PER_UNIT * (first - from) - this.#steps;
    const result = block.backtrack(bytecode, first, last, Math.min(budget, MAX_STEPS_AT_ONCE));
    this.#steps += block.steps;
    return result;
  }

  #hasBudget({ from }: Window): boolean {
    return this.#reads <= FREE_READS + READS_PER_UNIT * (this.#furthest - from);
  }

  #runDfa(window: Window, start: number): void {
    const { dfa } = this.#regex;
    const cell = dfa.run(window, dfa.start(window.text, start), start, start);
    let { matchEnd } = dfa;
    if (!(cell & CELL_EMPTY)) {
      const prospect = dfa.prospectOf(cell);
      if (prospect >= Prospect.Open) return this.#hold(start);
      if (prospect === Prospect.Matched) matchEnd = window.end;
    }
    if (matchEnd >= 0) return this.#report(new Hit(this.#regex, window, start, matchEnd));
    this.#reads += dfa.at - start;
    this.#furthest = Math.max(this.#furthest, dfa.at);
    this.#next = start + 1;
  }

  #runPikeVm(window: Window, from: number, lastStart: number): void {
    const regex = this.#regex;
    const vm = new PikeVm(regex.reader, window, regex.syntax.groupNames.length);
    const { slots, isOpen, stop } = vm.search(regex.program, from, lastStart);
    if (!slots) this.#next = window.isFinal ? stop : Math.min(stop, window.end);
    else if (isOpen || (slots[0] === window.end && !window.isFinal)) this.#hold(slots[0]);
    else this.#report(new Hit(regex, window, slots[0], slots[1], slots));
  }

  /** The runtime cannot say whether it wanted more text. So it runs only on a whole text, or where it cannot reach the end. */
  #runRegExp(window: Window, start: number): void {
    const regex = this.#regex;
    const { text, isTextComplete } = window;
    let [from, to, isWhole] = [0, text.length, isTextComplete];
    if (regex.reader.isByLine) {
      const lineEnd = text.indexOf("\n", start);
      if (lineEnd < 0 && !isTextComplete) return this.#hold(start);
      from = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
      [to, isWhole] = [lineEnd < 0 ? text.length : lineEnd, true];
    } else if (!isWhole) {
      const { dfa } = regex;
      const cell = dfa.run(window, dfa.start(text, start), start, start);
      if (!(cell & CELL_EMPTY) && dfa.prospectOf(cell) >= Prospect.Open) return this.#hold(start);
    }
    const regExp = isWhole ? regex.withIndices.global : regex.withIndices.sticky;
    const found = regex.exec(regExp, text.slice(from, to), start - from);
    if (!found) return void (this.#next = isWhole ? to + 1 : start + 1);
    const slots = slotsOfResult(found, from);
    this.#report(new Hit(regex, window, slots[0], slots[1], slots));
  }

  #hold(start: number): void {
    this.#next = start;
    this.isOpen = true;
    this.#listener.onOpen(this.#regex, start);
  }

  #report(hit: Hit): void {
    this.#next = Math.max(hit.to, hit.from + 1);
    this.#lastEnd = this.#next;
    this.#listener.onHit(hit);
  }
}

/** The earliest end that a match can still have at a start that is open. Where that is not known, it is the start. */
export function earliestEndOf(regex: Regex, window: Window, start: number): number {
  if (regex.engine !== Engine.Dfa) return start;
  const { dfa } = regex;
  const cell = dfa.run(window, dfa.start(window.text, start), start, start);
  if (dfa.matchEnd >= 0) return dfa.matchEnd;
  return window.end + Number(!(cell & CELL_EMPTY) && dfa.prospectOf(cell) === Prospect.Longer);
}

// Finds the matches of all the regexes in one window after another, and the first start that each window leaves open.
//
// A start is open in three ways: the engine ran into the window's end, a trigger is cut off by it, or the end lies inside
// a head. No automaton is carried over the cut. The next window looks for triggers again from the first that was left
// open, and each regex goes on from its own first open start.

import type { Head } from "../prefilter/head.js";
import type { TriggerListener, Triggers } from "../prefilter/triggers.js";
import type { Regex } from "../regex.js";
import type { Hit } from "./hit.js";
import { RegexRun, type RunListener, type Window } from "./regex-run.js";

/** A head that reaches further back is taken to be open, and is not read again to make sure. */
const LONG_HEAD_UNITS = 4096;

export class WindowSearch implements TriggerListener, RunListener {
  /** What the last window has decided, in no order. Some may start after `firstOpen`, and are not found again. */
  hits: Hit[] = [];
  firstOpen = 0;
  /** Where the next window has to look for triggers from. */
  firstOpenTrigger = 0;
  /** Regexes that are open at `firstOpen`. It has all of them if a hit could be waiting there. */
  open: Regex[] = [];

  readonly #triggers: Triggers;
  readonly #runs: (RegexRun | undefined)[] = [];
  /** For each head that had reached far back from the end of the last window: how far, and from where. */
  readonly #longHeads = new Map<Head, { first: number; end: number }>();
  #window!: Window;
  #hasWaitingHits = false;
  #lastHitStart = -1;

  constructor(triggers: Triggers) {
    this.#triggers = triggers;
  }

  search(window: Window, firstTrigger: number, hasWaitingHits: boolean): void {
    this.#window = window;
    this.#hasWaitingHits = hasWaitingHits;
    this.hits = [];
    this.#lastHitStart = -1;
    this.open = [];
    this.firstOpen = this.firstOpenTrigger = window.end;
    this.#triggers.scan(window, firstTrigger, this);
    if (!window.isFinal) for (const regexes of this.#triggers.byHead) this.#checkHead(regexes);
  }

  onTrigger(regex: Regex, first: number, last: number): void {
    const run = this.#runOf(regex);
    run.trigger(this.#window, first, last);
    if (run.isOpen) this.firstOpenTrigger = Math.min(this.firstOpenTrigger, first);
  }

  onCutOff(regexes: readonly Regex[], start: number): void {
    const { text, from } = this.#window;
    this.firstOpenTrigger = Math.min(this.firstOpenTrigger, start);
    if (!this.#matters(from)) return;
    const earliest = regexes[0].head.earliestStart(text, start, from);
    for (let at = 0; at < regexes.length && this.#matters(earliest); at++) this.onTrigger(regexes[at], start, start);
  }

  onHit(hit: Hit): void {
    this.hits.push(hit);
    this.#lastHitStart = Math.max(this.#lastHitStart, hit.from);
  }

  onOpen(regex: Regex, start: number): void {
    if (start < this.firstOpen) {
      this.firstOpen = start;
      this.open = [regex];
    } else if (start === this.firstOpen) this.open.push(regex);
  }

  /** Finds out whether the window ends inside the head that these regexes share. */
  #checkHead(regexes: readonly Regex[]): void {
    const window = this.#window;
    const { text, from, end, origin } = window;
    const { head } = regexes[0];
    const last = this.#longHeads.size > 0 ? this.#longHeads.get(head) : undefined;
    if (!last && !this.#matters(from)) return;
    const isStillLong = last !== undefined && head.spans(text, last.end - origin, end);
    const first = isStillLong ? Math.max(from, last.first - origin) : head.earliestStart(text, end, from);
    if (end - first > LONG_HEAD_UNITS) {
      this.#longHeads.set(head, { first: origin + first, end: origin + end });
      return regexes.forEach((regex) => this.onOpen(regex, first));
    }
    if (last) this.#longHeads.delete(head);
    // One regex answers for all that have this head, unless a match of its own is in the way.
    if (this.#matters(first))
      regexes.some((regex) => this.#runOf(regex).tryStarts(window, first) && !this.#needsEveryRegex);
  }

  /** Whether it can make a difference that a regex is open at `start` or later. */
  #matters(start: number): boolean {
    return start < this.firstOpen || (start === this.firstOpen && start < this.#window.end && this.#needsEveryRegex);
  }

  /** A hit at the first open start is released if it outranks every regex that is open there. */
  get #needsEveryRegex(): boolean {
    return (
      this.#hasWaitingHits ||
      (this.#lastHitStart >= this.firstOpen && this.hits.some(({ from }) => from === this.firstOpen))
    );
  }

  #runOf(regex: Regex): RegexRun {
    return (this.#runs[regex.index] ??= new RegexRun(regex, this, this.#triggers.block));
  }
}

// Finds the matches of all the regexes in one window after another, and the first start that each window leaves open.
//
// A start is open in three ways: the engine ran into the window's end, a trigger is cut off by it, or the end lies inside
// a head. Nothing is carried over the cut but each regex's place. The next window simply begins at the first open start.

import type { TriggerListener, Triggers } from "../prefilter/triggers.js";
import type { Regex } from "../regex.js";
import type { Hit } from "./hit.js";
import { RegexRun, type RunListener, type Window } from "./regex-run.js";

export class WindowSearch implements TriggerListener, RunListener {
  /** What the last window has decided, in no order. Some may start after `firstOpen`, and are not found again. */
  hits: Hit[] = [];
  firstOpen = 0;
  /** The regexes that are open at `firstOpen`, each with the earliest end that it can have. */
  open: [regex: Regex, minEnd: number][] = [];

  readonly #triggers: Triggers;
  readonly #runs: (RegexRun | undefined)[] = [];
  #window!: Window;
  #hasWaitingHits = false;

  constructor(triggers: Triggers) {
    this.#triggers = triggers;
  }

  /** Triggers are looked for from `triggerReach` units before the window, since a rest may begin with a lookbehind. */
  search(window: Window, triggerReach: number, hasWaitingHits: boolean): void {
    this.#window = window;
    this.#hasWaitingHits = hasWaitingHits;
    this.hits = [];
    this.open = [];
    this.firstOpen = window.end;
    this.#triggers.scan(window, Math.max(0, window.from - triggerReach), this);
    if (window.isFinal) return;
    for (const regexes of this.#triggers.byHead) {
      const first = regexes[0].head.earliestStart(window.text, window.end, window.from);
      if (this.#matters(first))
        regexes.some((regex) => this.#runOf(regex).tryHead(window, first) && !this.#needsEveryRegex);
    }
  }

  onTrigger(regex: Regex, first: number, last: number): void {
    this.#runOf(regex).trigger(this.#window, first, last);
  }

  onCutOff(regex: Regex, first: number, last: number): void {
    const { text, from } = this.#window;
    if (this.#matters(regex.head.earliestStart(text, first, from))) this.onTrigger(regex, first, last);
  }

  onHit(hit: Hit): void {
    this.hits.push(hit);
  }

  onOpen(regex: Regex, start: number, minEnd: number): void {
    if (start < this.firstOpen) [this.firstOpen, this.open] = [start, []];
    if (start === this.firstOpen) this.open.push([regex, minEnd]);
  }

  /** Whether it can make a difference that a regex is open at `start` or later. */
  #matters(start: number): boolean {
    return start < this.firstOpen || (start === this.firstOpen && start < this.#window.end && this.#needsEveryRegex);
  }

  /** A hit at the first open start is released if it outranks every regex that is open there. */
  get #needsEveryRegex(): boolean {
    return this.#hasWaitingHits || this.hits.some(({ from }) => from === this.firstOpen);
  }

  #runOf(regex: Regex): RegexRun {
    return (this.#runs[regex.index] ??= new RegexRun(regex, this));
  }
}

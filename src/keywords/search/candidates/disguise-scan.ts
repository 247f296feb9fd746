// The exact search for disguised keywords in one input. It runs the NFA as a Pike VM does: a thread starts at each
// character, and of the threads that reach one state, only the earliest goes on. So a character costs no more steps than
// there are states, and a match takes the whole of a run.
//
// Unlike an engine, it reads each character once, and carries its threads from one window to the next.

import { NO_KEY } from "../../../engines/keys.js";
import type { WordEdges } from "../../../text/word-edges.js";
import type { TextCharacter } from "../../disguises/characters.js";
import type { DisguiseCache } from "../../disguises/disguises.js";
import type { DisguiseNfa, NfaState } from "../../disguises/nfa.js";
import type { CharacterReader } from "../../disguises/reader.js";
import { OutermostSpans } from "../../disguises/spans.js";
import { type Filter, Verdict } from "../filter.js";

/** A scan pauses once it has found this many spans, so that they can be reported. */
const BATCH_SPANS = 65536;

export interface Thread {
  readonly state: NfaState;
  start: number;
  /** The number of characters that it has read. */
  readonly age: number;
}

export const enum ScanStop {
  /** It has read all that it was given. */
  AtEnd,
  /** Whether a match may end at `position` depends on unread input. */
  AwaitsInput,
  BatchIsFull,
}

/** The marks of all scans come from one counter, since they share the states. */
let lastMark = 0;

export class DisguiseScan {
  /** The next byte of the window to read. */
  position = 0;
  readonly spans = new OutermostSpans();
  readonly #filter: Filter;
  readonly #spelledEdges: WordEdges | undefined;
  readonly #maxAge: number;
  /** In order of start. */
  #threads: Thread[] = [];
  /** Whether some thread matches at `position`, and its span is not yet added. */
  #hasMatch = false;

  /** A thread that is older than `maxAge` no longer holds text back, and it is an error if it matches after all. */
  constructor(filter: Filter, spelledEdges: WordEdges | undefined, maxAge: number) {
    this.#filter = filter;
    this.#spelledEdges = spelledEdges;
    this.#maxAge = maxAge;
  }

  /** The threads that hold text back, in order of start. */
  get openThreads(): Thread[] {
    return this.#threads.filter(({ age }) => age <= this.#maxAge);
  }

  /** Reads on up to `to`. If the text `isComplete` there, no thread is left. */
  run({ nfa, dfa }: DisguiseCache, reader: CharacterReader, to: number, isComplete: boolean): ScanStop {
    const batchEnd = this.spans.size + BATCH_SPANS;
    for (let alarmEnd = 0; ;) {
      if (this.#hasMatch && !this.#addMatches()) return ScanStop.AwaitsInput;
      if (this.spans.size > batchEnd) return ScanStop.BatchIsFull;
      if (this.#threads.length === 0 && this.position >= alarmEnd && this.position < to) {
        this.position = dfa.skip(reader, this.position, to, isComplete);
        alarmEnd = dfa.alarmEnd;
      }
      if (this.position >= to) break;
      const character = reader.read(this.position);
      if (character) this.#threads = this.#step(nfa, character);
      this.position = reader.end;
    }
    if (isComplete) this.#threads = [];
    return ScanStop.AtEnd;
  }

  /** Passes over the rest of the window, which is one very long character, if no match can include it. */
  skipIfUnused(nfa: DisguiseNfa, reader: CharacterReader, windowEnd: number): void {
    const character = this.position < windowEnd && reader.read(this.position);
    if (character && this.#step(nfa, character).length > 0) return void (this.#hasMatch = false);
    if (character) this.#threads = [];
    this.position = windowEnd;
  }

  /** Makes the offsets count from `at`, where the next window starts. */
  shift(at: number): void {
    this.position -= at;
    for (const thread of this.#threads) thread.start -= at;
    this.spans.shift(at);
  }

  /** Returns the threads that are left after `character`, which stands at `position`. */
  #step(nfa: DisguiseNfa, character: TextCharacter): Thread[] {
    const at = this.position;
    const next: Thread[] = [];
    lastMark++;
    for (const { state, start, age } of this.#threads) this.#spawn(nfa.step(state, character), start, age + 1, next);
    const kinds = character.readings.length > 0 ? this.#filter.kindsAt(at) : 0;
    if (kinds !== 0) {
      this.#spawn(nfa.step(nfa.start(false, kinds), character), at, 1, next);
      if (this.#spelledEdges?.kindsAt(at)) this.#spawn(nfa.step(nfa.start(true, kinds), character), at, 1, next);
    }
    return next;
  }

  #spawn(states: readonly NfaState[], start: number, age: number, threads: Thread[]): void {
    for (const state of states) {
      if (state.mark === lastMark || (state.isDeadEnd && state.key === NO_KEY)) continue;
      state.mark = lastMark;
      threads.push({ state, start, age });
      if (state.key !== NO_KEY) this.#hasMatch = true;
    }
  }

  /** Adds the spans that end at `position`. Returns false, and adds none, if that depends on unread input. */
  #addMatches(): boolean {
    const end = this.position;
    const matching: Thread[] = [];
    for (const thread of this.#threads) {
      const { key, kinds, isSpelledOut } = thread.state;
      const verdict = key === NO_KEY ? Verdict.Dropped : this.#filter.judgeEdges(key, end, kinds);
      if (verdict === Verdict.Dropped) continue;
      const canEnd = isSpelledOut ? this.#spelledEdges!.canEnd(end) : true;
      if (canEnd === false) continue;
      if (canEnd === undefined || verdict === Verdict.Open) return false;
      matching.push(thread);
    }
    for (const { state, start, age } of matching) {
      if (age > this.#maxAge)
        throw new RangeError(
          `A match is longer than ${this.#maxAge} characters, the limit in a stream. ` +
            "Shorten such runs of one letter first, or turn off ignoreRepeats.",
        );
      this.spans.add(state.key, start, end);
    }
    this.#threads = this.#threads.filter(({ state }) => !state.isDeadEnd);
    this.#hasMatch = false;
    return true;
  }
}

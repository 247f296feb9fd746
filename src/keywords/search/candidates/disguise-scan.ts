// The exact search for disguised keywords in one input. It runs the NFA as a Pike VM does: a thread starts at each
// character, and of the threads that reach one state, only the earliest goes on. So a character costs no more steps than
// there are states, and a match takes the whole of a run.
//
// Unlike an engine, it reads each character once, and carries its threads from one window to the next.

import { NO_KEY } from "../../../engines/keys.js";
import { ALL_KINDS } from "../../../text/addresses.js";
import type { WordEdges } from "../../../text/word-edges.js";
import { Start, type TextCharacter } from "../../disguises/characters.js";
import type { DisguiseCache } from "../../disguises/disguises.js";
import type { DisguiseNfa } from "../../disguises/nfa.js";
import type { CharacterReader } from "../../disguises/reader.js";
import type { OutermostSpans } from "../../disguises/spans.js";
import { Flag, type Thread } from "../../disguises/thread.js";
import { type Filter, Verdict } from "../filter.js";
import { Path } from "../strategy.js";

/** A scan pauses once it has found this many spans, so that they can be reported. */
const BATCH_SPANS = 65536;

export const enum ScanStop {
  /** It has read all that it was given. */
  AtEnd,
  /** Whether a match may end at `position` depends on unread input. */
  AwaitsInput,
  BatchIsFull,
}

export class DisguiseScan {
  /** The next byte of the window to read. */
  position = 0;
  /** The shortcuts that it has taken, as bits of `Path`. */
  ran = 0;
  readonly spans: OutermostSpans;
  readonly #filter: Filter;
  readonly #spelledEdges: WordEdges | undefined;
  readonly #maxAge: number;
  readonly #shortcuts: number;
  /** In order of start. */
  #threads: Thread[] = [];
  /** Whether some thread matches at `position`, and its span is not yet added. */
  #hasMatch = false;

  /** A thread that is older than `maxAge` no longer holds text back, and it is an error if it matches after all. */
  constructor(
    filter: Filter,
    spelledEdges: WordEdges | undefined,
    maxAge: number,
    spans: OutermostSpans,
    shortcuts: number,
  ) {
    this.spans = spans;
    this.#shortcuts = shortcuts;
    this.#filter = filter;
    this.#spelledEdges = spelledEdges;
    this.#maxAge = maxAge;
  }

  /** The threads that hold text back, in order of start. */
  get openThreads(): Thread[] {
    return this.#threads.filter(({ age }) => age <= this.#maxAge);
  }

  /** Reads on up to `to`. If the text `isComplete` there, no thread is left. */
  run(
    { nfa, prefilter, plainWords }: DisguiseCache,
    reader: CharacterReader,
    to: number,
    isComplete: boolean,
  ): ScanStop {
    const batchEnd = this.spans.size + BATCH_SPANS;
    let startsBlocked = 0;
    let alarmEnd = 0;
    for (;;) {
      if (this.#hasMatch && !this.#addMatches(nfa)) return ScanStop.AwaitsInput;
      if (this.spans.size > batchEnd) return ScanStop.BatchIsFull;
      const at = this.position;
      if (at >= to) break;
      const isIdle = this.#threads.length === 0;
      if (isIdle && prefilter.rest <= 0 && at >= alarmEnd && this.#shortcuts & Path.Skips) {
        this.ran |= Path.Skips;
        this.position = prefilter.skip(reader, at, to, isComplete, startsBlocked);
        alarmEnd = prefilter.alarmEnd;
        startsBlocked = 0;
        continue;
      }
      if (isIdle && startsBlocked === 0 && this.#mayReadPlainWords(reader)) {
        const enough = Math.max(alarmEnd, at + prefilter.rest);
        this.position = plainWords.read(reader, at, enough, to, this.spans);
      }
      if (this.position > at) {
        this.ran |= Path.PlainWords;
      } else {
        const character = reader.read(at);
        if (character) {
          const blanksAhead = character.isBlank ? reader.countBlanks(reader.end, to) : 0;
          this.#step(nfa, character, ~startsBlocked | character.startsForced, blanksAhead);
          startsBlocked = character.startsBlocked;
        }
        this.position = reader.end;
      }
      if (prefilter.rest > 0) prefilter.rest -= this.position - at;
    }
    if (isComplete) this.#threads = [];
    return ScanStop.AtEnd;
  }

  /** Passes over the rest of the window, which is one very long character, if no match can include it. */
  skipIfUnused(nfa: DisguiseNfa, reader: CharacterReader, windowEnd: number): void {
    const character = this.position < windowEnd && reader.read(this.position);
    const threads = this.#threads.slice();
    if (character) this.#step(nfa, character, Start.Any);
    if (character && this.#threads.length > 0) {
      this.#threads = threads;
      this.#hasMatch = false;
      return;
    }
    this.position = windowEnd;
  }

  /** Makes the offsets count from `at`, where the next window starts. */
  shift(at: number): void {
    this.position -= at;
    for (const thread of this.#threads) thread.start -= at;
    this.spans.shift(at);
  }

  #mayReadPlainWords({ characters, source }: CharacterReader): boolean {
    if (!(this.#shortcuts & Path.PlainWords) || characters.plainBytes[source[this.position]] === 0) return false;
    return this.#filter.kindsAt(this.position) === ALL_KINDS;
  }

  /** Moves the threads past `character`, which stands at `position`. Only the `starts` need be tried. */
  #step(nfa: DisguiseNfa, character: TextCharacter, starts: number, blanksAhead = 0): void {
    const at = this.position;
    const threads = this.#threads;
    const kinds = starts & Start.Plain && character.readings.length > 0 ? this.#filter.kindsAt(at) : 0;
    if (kinds === 0 && threads.length === 0) return;
    nfa.clear(blanksAhead);
    for (let index = 0; index < threads.length; index++) nfa.step(threads[index], character);
    if (kinds !== 0) {
      nfa.begin(character, false, kinds, at);
      if (starts & Start.SpelledOut && this.#spelledEdges?.kindsAt(at)) nfa.begin(character, true, kinds, at);
    }
    this.#threads = nfa.swap(threads);
    this.#hasMatch ||= nfa.hasMatch;
  }

  /** Adds the spans that end at `position`. Returns false, and adds none, if that depends on unread input. */
  #addMatches(nfa: DisguiseNfa): boolean {
    const threads = this.#threads;
    if (threads.length > 1 && threads.some((thread) => this.#judge(thread) === Verdict.Open)) return false;
    let kept = 0;
    for (const thread of threads) {
      const verdict = this.#judge(thread);
      if (verdict === Verdict.Open) return false;
      if (verdict === Verdict.Kept) this.#addSpan(thread);
      if (!nfa.isDeadEnd(thread)) threads[kept++] = thread;
    }
    while (threads.length > kept) threads.pop();
    this.#hasMatch = false;
    return true;
  }

  /** Whether a thread matches at `position`. */
  #judge({ key, kinds, flags }: Thread): Verdict {
    const verdict = key === NO_KEY ? Verdict.Dropped : this.#filter.judgeEdges(key, this.position, kinds);
    if (verdict === Verdict.Dropped || (flags & Flag.SpelledOut) === 0) return verdict;
    const canEnd = this.#spelledEdges!.canEnd(this.position);
    return canEnd === undefined ? Verdict.Open : canEnd ? verdict : Verdict.Dropped;
  }

  #addSpan({ key, start, age }: Thread): void {
    if (age > this.#maxAge)
      throw new RangeError(
        `A match is longer than ${this.#maxAge} characters, the limit in a stream. ` +
          "Shorten such runs of one letter first, or turn off ignoreRepeats.",
      );
    this.spans.add(key, start, this.position);
  }
}

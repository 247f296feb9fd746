import type { CharacterReader } from "./reader.js";

/** A matcher that only ever sees a few short texts builds no prefilter. */
export const FIRST_REST = 1024;

/** With fewer keys, the DFA soon has all the states that it needs, and is then the fastest. */
export const MANY_KEYS = 8192;

/** What passes over the text in which no disguised keyword can lie. */
export interface Prefilter {
  /** The exact search has to read at least this far after `skip`. */
  readonly alarmEnd: number;
  /** The bytes that the exact search is to read by itself before it calls `skip` again. It counts them down. */
  rest: number;
  /** The number of things that it remembers, of those whose number has no bound. */
  readonly size: number;
  /**
   * Reads from `from`, where no match is under way, up to an alarm or to `to`. Returns an offset before which no match
   * starts. If the text `isComplete`, a partial match at `to` does not count. `startsBlocked` is that of the character
   * before `from`, or 0 if that is not known.
   */
  skip(reader: CharacterReader, from: number, to: number, isComplete: boolean, startsBlocked: number): number;
}

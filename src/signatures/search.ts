// One pass over an input that may come in chunks. A whole input is a stream of one chunk.
//
// The input is copied into a buffer and searched a window at a time. A start is settled once the longest possible match
// would fit after it, and the bytes before the first unsettled start are dropped.
//
// At the end of a chunk, a match among the unsettled starts is released early, unless an earlier start could still
// become a match. Checking that reads all the held bytes again, which is quadratic if tiny chunks meet a long
// signature. So the check is skipped when no match can end in the chunk, and is otherwise rationed by a `Pacer`.

import type { Occurrences } from "../stream/occurrences.js";
import { CREDIT_PER_UNIT, Pacer } from "../stream/pacer.js";
import { RollingBytes } from "../stream/rolling-buffer.js";
import { Detail, Goal, type MatchFormat, type StreamSearch, type Text } from "../stream/search.js";
import { Selection } from "../stream/selection.js";
import { describe } from "../validate.js";
import type { Syntax } from "./parse/syntax.js";
import { SHORT_BYTES, type SignatureSearcher } from "./searcher.js";

// Windows begin small, so that a search for one match stops early, and shrink again if matches are very dense.
const MIN_WINDOW_BYTES = 1024;
const MAX_WINDOW_BYTES = 60 * 1024;
const MANY_MATCHES = 2 ** 16;
/** The tail of a window is searched again with the next. A window of this many longest matches makes that cheap. */
const MATCHES_PER_WINDOW = 8;
const FIRST_CREDIT = 2 ** 21;

const NO_BYTES = new Uint8Array(0);

export class SignatureSearch<Match> implements StreamSearch<Match> {
  readonly matches: Occurrences;
  settled = 0;
  readonly #searcher: SignatureSearcher;
  readonly #syntax: Syntax;
  /** Undefined under `Goal.All`. */
  readonly #selection: Selection | undefined;
  readonly #sorts: boolean;
  readonly #pacer = new Pacer(FIRST_CREDIT);
  #holdsStrings: boolean | undefined;
  readonly #buffer = new RollingBytes<Uint8Array>(NO_BYTES);
  /** The chunk that is being read, until all of it has been copied to the buffer. */
  #chunk: Text | undefined;
  #chunkRead = 0;
  #isLastChunk = false;
  /** The matches that start at the buffer's first byte and end up to here have already been released. */
  #releasedEnd = 0;
  #windowBytes = MIN_WINDOW_BYTES;
  /** Whether a match may have ended since the last search. */
  #isDue = false;
  /** Whether the last search found a match that must wait for an earlier start to be decided. */
  #hasWaiting = false;
  /** Whether the last search found a match among the unsettled starts. */
  #hadMatch = false;

  constructor(
    searcher: SignatureSearcher,
    syntax: Syntax,
    readonly format: MatchFormat<Match>,
    goal: Goal,
    detail = Detail.Sorted,
  ) {
    this.matches = searcher.matches;
    this.#searcher = searcher;
    this.#syntax = syntax;
    this.#selection = goal === Goal.All ? undefined : new Selection(goal);
    this.#sorts = goal !== Goal.All || detail === Detail.Sorted;
  }

  write(chunk: Text): void {
    this.#syntax.checkInput("chunk", chunk);
    const holdsStrings = (this.#holdsStrings ??= typeof chunk === "string");
    if (holdsStrings !== (typeof chunk === "string"))
      throw new TypeError(
        `chunk must be ${holdsStrings ? "a string" : "a Uint8Array"} like the first, not ${describe(chunk)}.`,
      );
    this.#chunk = chunk;
    this.#chunkRead = 0;
  }

  end(): void {
    if (this.#chunk === undefined && !this.#isLastChunk) [this.#chunk, this.#chunkRead] = [NO_BYTES, 0];
    this.#isLastChunk = true;
  }

  step(): boolean {
    const chunk = this.#chunk;
    if (chunk === undefined) return false;
    this.#readWindow(chunk);

    const { length } = this.#buffer;
    if (this.#chunk !== undefined) this.#releaseBefore(length - this.#searcher.maxLength + 1);
    else if (this.#isLastChunk) this.#releaseBefore(length);
    else if (this.#maySearchEarly(chunk.length)) this.#releaseEarly();
    else return false;

    this.#resizeWindow();
    this.settled = this.#buffer.start;
    if (this.#sorts) this.matches.sort();
    if (this.#selection) this.#select(this.#selection);
    return true;
  }

  /** Matches at the first unsettled start are found again with the next window, so only there can one win. */
  #select(selection: Selection): void {
    const { matches } = this;
    const firstOpen = this.#buffer.start - matches.base;
    matches.firstOpen = firstOpen;
    this.#releasedEnd = 0;
    selection.select(matches);
    this.settled = matches.base + selection.settled;
    selection.shift(firstOpen);
  }

  #readWindow(chunk: Text): void {
    const from = this.#chunkRead;
    const to = Math.min(chunk.length, from + Math.max(this.#windowBytes, this.#searcher.maxLength));
    const index = this.#buffer.extend(to - from);
    this.#syntax.encode(chunk, from, to, this.#buffer.storage.subarray(index));
    this.#chunkRead = to;
    if (to === chunk.length) this.#chunk = undefined;
  }

  #resizeWindow(): void {
    const largest = Math.max(MAX_WINDOW_BYTES, MATCHES_PER_WINDOW * this.#searcher.maxLength);
    const wanted = this.matches.count < MANY_MATCHES ? this.#windowBytes * 2 : this.#windowBytes >>> 1;
    this.#windowBytes = Math.max(MIN_WINDOW_BYTES, Math.min(wanted, largest));
  }

  /** Whether to search the unsettled starts, now that a chunk of this length has come. If so, it spends the credit. */
  #maySearchEarly(chunkLength: number): boolean {
    const searcher = this.#searcher;
    const held = this.#buffer.length - chunkLength;
    // Releasing a match early sweeps over the longest possible match, however little is held.
    const price = this.#hadMatch ? Math.max(held, searcher.maxLength) : held;
    this.#pacer.earn(chunkLength);
    if (price > Math.max(SHORT_BYTES, CREDIT_PER_UNIT * chunkLength)) {
      this.#isDue ||= searcher.mayEndAfter(this.#buffer.held, held);
      // A search that is not due may still release a waiting match or drop old bytes. It must leave enough credit for
      // a later search that is due.
      const isWanted = this.#isDue || this.#hasWaiting || held > 2 * searcher.maxLength;
      if (!isWanted || !this.#pacer.tryToPay(price, this.#isDue ? 0 : price)) return false;
    }
    this.#isDue = false;
    return true;
  }

  /** Finds the matches that start before index `settled` of the buffer, and drops those bytes. */
  #releaseBefore(settled: number): void {
    this.#search(settled);
    this.#releasedEnd = 0;
    this.#buffer.dropBefore(this.#buffer.start + settled);
  }

  /** Finds every match that no later input can change or precede. */
  #releaseEarly(): void {
    const { matches } = this;
    const { storage, length, start: base } = this.#buffer;
    this.#search(length);
    let settled = Math.max(0, length - this.#searcher.maxLength + 1);
    const lastStart = lastStartOf(matches);
    this.#hadMatch = lastStart >= settled;
    if (this.#hadMatch) {
      settled += this.#searcher.firstUndecided(storage.subarray(settled, length), lastStart - settled);
      // Matches at the undecided start itself can go too: any that are still to come there end later, so sort later.
      matches.keep((_id, start) => start <= settled);
    }
    this.#hasWaiting = lastStart > settled;
    this.#releasedEnd = length - settled;
    this.#buffer.dropBefore(base + settled);
  }

  #search(to: number): void {
    const releasedEnd = this.#releasedEnd;
    this.#searcher.search(this.#buffer.held, to);
    this.matches.base = this.#buffer.start;
    if (releasedEnd > 0) this.matches.keep((_id, start, end) => start > 0 || end > releasedEnd);
  }
}

/** The greatest start among unsorted matches, or -1 if there are none. */
function lastStartOf({ values, length }: Occurrences): number {
  let last = -1;
  for (let at = 1; at < length; at += 3) last = Math.max(last, values[at]);
  return last;
}

// A search through one input, a window at a time. A whole input is a stream of one chunk.
//
// What a window cannot decide is read again at the start of the next one. Take the keyword "haystack", as a whole word:
//
//   write("a hay")    window "a hay"        "hay" could become the keyword, so the window is cut before it. Nothing is
//                                           reported, and the search keeps "hay" and the fact that a space preceded it.
//   write("stack")    window "haystack"     The keyword is there, but the next character decides whether it is whole.
//   write("!")        window "haystack!"    The match from 2 to 10 is reported, and nothing is kept.
//
// So no engine or folder has to resume in the middle of a match. What crosses a cut is the undecided text, in a
// `ChunkBuffer`, and a `SearchRequest`, which holds a few offsets and the threads of any search for disguises.

import { checkChunk, type ChunkBuffer, chunkBufferFor } from "../../stream/chunk-buffer.js";
import type { Goal, MatchFormat, StreamSearch, Text } from "../../stream/search.js";
import { MAX_IGNORABLE_RUN } from "../../text/text-folder.js";
import type { AnyMatch } from "../types.js";
import { HeldText } from "./held-text.js";
import { SearchRequest, WindowEnd } from "./request.js";
import { WINDOW_UNITS } from "./strategy.js";
import { cutWindow } from "./window-cut.js";
import type { KeywordWindowSearcher } from "./window-searcher.js";
import { sharedWorkspace } from "./workspace.js";

const enum Status {
  /** The next step has text to search. */
  Ready,
  /** All the text so far is searched. */
  Waiting,
  /** A partial match is followed by too long a run of ignorable characters. */
  Overrun,
}

export class KeywordSearch implements StreamSearch<AnyMatch> {
  readonly matches = sharedWorkspace.occurrences;
  readonly format: MatchFormat<AnyMatch>;
  settled = 0;

  readonly #searcher: KeywordWindowSearcher;
  readonly #request: SearchRequest;
  /** Only a stream has one. A whole input is in memory anyway, so it needs no pacing and no limit on its runs. */
  #heldText: HeldText | undefined = new HeldText();
  /** Undefined until the first chunk. */
  #input: ChunkBuffer | undefined;
  #status = Status.Waiting;
  #hasEnded = false;
  /** Where in the input the next window starts, and how long it may be. */
  #windowStart = 0;
  #windowUnits = WINDOW_UNITS;

  constructor(searcher: KeywordWindowSearcher, goal: Goal, onlyCounts = false) {
    this.format = searcher.dictionary.format;
    this.#searcher = searcher;
    this.#request = new SearchRequest(goal, onlyCounts);
  }

  static whole(searcher: KeywordWindowSearcher, goal: Goal, input: Text, onlyCounts = false): KeywordSearch {
    const search = new KeywordSearch(searcher, goal, onlyCounts);
    search.#heldText = undefined;
    search.write(input);
    search.end();
    return search;
  }

  write(chunk: Text): void {
    checkChunk(chunk, this.#input?.holdsStrings);
    const input = (this.#input ??= chunkBufferFor(chunk));
    input.append(chunk);
    if (this.#heldText?.admits(chunk, sharedWorkspace) ?? true) this.#wake();
  }

  end(): void {
    if (!this.#hasEnded) this.#wake();
    this.#hasEnded = true;
  }

  step(): boolean {
    const input = this.#input;
    if (this.#status === Status.Overrun) throw tooManyIgnorables(this.settled);
    if (this.#status === Status.Waiting || !input) {
      input?.keepFrom(this.#windowStart);
      return false;
    }

    const space = sharedWorkspace;
    const { source, occurrences } = space;
    const { dictionary } = this.#searcher;
    const request = this.#request;
    const base = this.#windowStart;
    this.#load(input);
    const resume = this.#searcher.search(space, request, input.holdsStrings);
    occurrences.base = base;
    this.#status = this.#statusAfter(resume);
    if (this.#status === Status.Waiting && this.#hasEnded) {
      this.#windowStart = this.settled = input.end;
      return true;
    }

    this.settled = base + source.unitsBefore(request.settled);
    this.#windowStart += source.unitsBefore(cutWindow(dictionary, space, request, resume));
    this.#resize(this.#windowStart - base, source.length - resume);
    this.#heldText?.chargeProbe(space.probeSteps);
    if (this.#status === Status.Waiting) this.#heldText!.hold(dictionary, space, input, resume);
    return true;
  }

  #wake(): void {
    if (this.#status === Status.Waiting) this.#status = Status.Ready;
  }

  #load(input: ChunkBuffer): void {
    const space = sharedWorkspace;
    const to = Math.min(input.end, this.#windowStart + this.#windowUnits);
    const isLast = to === input.end && this.#hasEnded;
    input.load(space.source, this.#windowStart, to, isLast);
    const { folder } = this.#searcher.dictionary;
    space.begin(folder, isLast, this.#heldText !== undefined);
    space.cutAtLongRun(folder);
    if (space.hasLongRun || (to === input.end && !isLast)) this.#request.windowEnd = WindowEnd.OpenStream;
    else this.#request.windowEnd = isLast ? WindowEnd.EndOfInput : WindowEnd.MoreText;
  }

  #statusAfter(resume: number): Status {
    const { source, occurrences, hasLongRun } = sharedWorkspace;
    const { floor, windowEnd } = this.#request;
    // The last match may have passed the start that was held, and then what follows it can be decided too.
    const canGoOn = occurrences.isCutShort || (floor > occurrences.firstOpen && occurrences.firstOpen < source.length);
    if (hasLongRun) return !canGoOn && resume < source.length ? Status.Overrun : Status.Ready;
    return canGoOn || windowEnd === WindowEnd.MoreText ? Status.Ready : Status.Waiting;
  }

  /** A window grows until it gets past a long keyword or run, and then shrinks to fit the kernels again. */
  #resize(advancedUnits: number, heldBytes: number): void {
    const isHeldUp = this.#request.windowEnd === WindowEnd.MoreText && !this.matches.isCutShort;
    if (isHeldUp && advancedUnits < this.#windowUnits / 2) this.#windowUnits *= 2;
    else if (this.#windowUnits > Math.max(WINDOW_UNITS, 8 * heldBytes)) this.#windowUnits /= 2;
  }
}

function tooManyIgnorables(offset: number): RangeError {
  return new RangeError(
    `A partial match near offset ${offset} is followed by more than ${MAX_IGNORABLE_RUN} ignorable characters in a row, ` +
      "the limit. Shorten such runs of spaces, invisibles or marks first, or turn off the option that ignores them.",
  );
}

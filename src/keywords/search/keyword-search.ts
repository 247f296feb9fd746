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

import { type ChunkBuffer, chunkBufferFor } from "../../stream/chunk-buffer.js";
import type { BatchSearch } from "../../stream/queries.js";
import { MAX_IGNORABLE_RUN } from "../../text/text-folder.js";
import { checkText, describe } from "../../validate.js";
import type { Text } from "../types.js";
import { Pacer } from "./pacer.js";
import { type Goal, SearchRequest, WindowEnd } from "./request.js";
import { cutWindow } from "./window-cut.js";
import type { KeywordWindowSearcher } from "./window-searcher.js";
import { sharedWorkspace } from "./workspace.js";

/** The usual length of a window, in bytes or UTF-16 units. */
export const WINDOW_UNITS = 65536;

const enum Status {
  /** The next step has text to search. */
  Ready,
  /** All the text so far is searched. */
  Waiting,
  /** A partial match is followed by too long a run of ignorable characters. */
  Overrun,
}

export class KeywordSearch implements BatchSearch {
  /** Offsets are in the input's own units. */
  readonly matches = sharedWorkspace.occurrences;
  /** No later match starts before this offset of the input. */
  settled = 0;

  readonly #searcher: KeywordWindowSearcher;
  readonly #request: SearchRequest;
  /** Only a stream has one. A whole input is in memory anyway, so it needs no pacing and no limit on its runs. */
  #pacer: Pacer | undefined = new Pacer();
  /** Undefined until the first chunk. */
  #input: ChunkBuffer | undefined;
  #status = Status.Waiting;
  #hasEnded = false;
  /** Where in the input the next window starts, and how long it may be. */
  #windowStart = 0;
  #windowUnits = WINDOW_UNITS;

  constructor(searcher: KeywordWindowSearcher, goal: Goal, onlyCounts = false) {
    this.#searcher = searcher;
    this.#request = new SearchRequest(goal, onlyCounts);
  }

  static whole(searcher: KeywordWindowSearcher, goal: Goal, input: Text, onlyCounts = false): KeywordSearch {
    const search = new KeywordSearch(searcher, goal, onlyCounts);
    search.#pacer = undefined;
    search.write(input);
    search.end();
    return search;
  }

  /** Borrows the chunk until `step` returns false. */
  write(chunk: Text): void {
    checkText("A chunk", chunk);
    const input = (this.#input ??= chunkBufferFor(chunk));
    if (input.holdsStrings !== (typeof chunk === "string"))
      throw new TypeError(
        `This stream began with ${input.holdsStrings ? "a string" : "bytes"}, so a chunk cannot be ${describe(chunk)}. ` +
          "Give all chunks the same type.",
      );
    input.append(chunk);
    if (this.#pacer?.admits(chunk, sharedWorkspace) ?? true) this.#wake();
  }

  end(): void {
    if (!this.#hasEnded) this.#wake();
    this.#hasEnded = true;
  }

  /** A range of the input, which must not begin before the `settled` of the step before the last. */
  slice(from: number, to: number): Text {
    return this.#input!.slice(from, to);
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
    const held = this.#searcher.search(space, request, input.holdsStrings);
    occurrences.base = base;
    this.#status = this.#statusAfter(held);
    if (this.#status === Status.Waiting && this.#hasEnded) {
      this.#windowStart = this.settled = input.end;
      return true;
    }

    this.settled = base + source.unitsBefore(request.settled);
    this.#windowStart += source.unitsBefore(cutWindow(dictionary, space, request, held));
    this.#resize(this.#windowStart - base, source.length - held);
    this.#pacer?.chargeProbe(space.probeSteps);
    if (this.#status === Status.Waiting) this.#pacer!.hold(dictionary, space, input, held);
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
    space.begin(folder, isLast, this.#pacer !== undefined);
    space.cutAtLongRun(folder);
    if (space.hasLongRun || (to === input.end && !isLast)) this.#request.windowEnd = WindowEnd.OpenStream;
    else this.#request.windowEnd = isLast ? WindowEnd.EndOfInput : WindowEnd.MoreText;
  }

  #statusAfter(held: number): Status {
    const { source, occurrences, hasLongRun } = sharedWorkspace;
    const { floor, windowEnd } = this.#request;
    // The last match may have passed the start that was held, and then what follows it can be decided too.
    const canGoOn = occurrences.isCutShort || (floor > occurrences.settled && occurrences.settled < source.length);
    if (hasLongRun) return !canGoOn && held < source.length ? Status.Overrun : Status.Ready;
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

// A search through one input, a window at a time. A whole input is a stream of one chunk.
//
//   tape -> window -> view (folded) -> lanes (engine, filters) -> findings -> select -> triples
//
// No engine or folder keeps any state between windows. What could not be decided in one is read again at the start of
// the next, so a cut in the stream is nothing special, and all searches can share their buffers.

import { WordClass } from "../../text/alphabet.js";
import { type Folder, MAX_IGNORABLE_RUN } from "../../text/text-folder.js";
import { Role } from "../../text/folding.js";
import { type Tape, tapeFor } from "../../text/chunk-buffer.js";
import { characterStart, codePointAt } from "../../text/utf8.js";
import { View } from "../../text/view.js";
import { window } from "../../text/utf8-window.js";
import { checkText, describe } from "../../validate.js";
import type { Dictionary } from "../build/dictionary.js";
import { Findings, Goal, NO_RANK } from "./occurrences.js";
import { Beyond, type Request } from "./collect.js";
import { Pacer } from "./pacer.js";
import { selectAll, selectCover, selectLeftmost } from "./select.js";
import type { Text } from "../types.js";

const WINDOW_UNITS = 65536;
/** A stream does not keep a last character of more bytes, such as a run of spaces, unless a match could include it. */
const LONG_CHARACTER = 64;

const NOTHING_EXPECTED = /* @__PURE__ */ new Uint8Array(0);

const findings = /* @__PURE__ */ new Findings();
const sourceView = /* @__PURE__ */ new View();
/** The folder whose view is that of the window. */
let foldedBy: Folder | undefined;

export class Search {
  readonly #dictionary: Dictionary;
  readonly #goal: Goal;
  // The result of the last step. It is valid until any search steps again.

  /** Pattern index, start and end of each match. Offsets are in the input's units, counted from `base`. */
  triples = findings.triples;
  /** The number of integers in `triples`. */
  length = 0;
  base = 0;
  /** Matches that are not in `triples`, because the search `onlyCounts`. */
  tally = 0;
  /** No later match starts before this offset of the input. */
  settled = 0;

  /** Undefined until the first chunk. Holds the input at least from the `settled` of the step before the last. */
  tape: Tape | undefined;
  /** Whether the input is one chunk. It is then in memory anyway, so its runs of ignorable characters have no limit. */
  isWhole = false;

  #isString = false;
  #hasEnded = false;
  #isWaiting = true;
  #isStuck = false;
  /** Where in the input the next window starts. */
  #keep = 0;
  #windowUnits = WINDOW_UNITS;
  #classBefore = WordClass.Other;

  // These count bytes from `keep`.
  readonly #request: Request;
  /** The end of the last match. */
  #cursor = 0;
  #exceptedTo = 0;
  /** 1 if the window starts in the middle of a long character, where no exception can start, and otherwise 0. */
  #phraseFloor = 0;

  constructor(dictionary: Dictionary, goal: Goal, onlyCounts = false) {
    this.#dictionary = dictionary;
    this.#goal = goal;
    this.#request = {
      goal,
      beyond: Beyond.Nothing,
      floor: 0,
      floorRank: NO_RANK,
      isAlone: dictionary.byteLanes.length === 1,
      onlyCounts,
      exceptions: dictionary.exceptions,
      pacer: new Pacer(),
    };
  }

  static whole(dictionary: Dictionary, goal: Goal, input: Text, onlyCounts = false): Search {
    checkText("The input", input);
    const search = new Search(dictionary, goal, onlyCounts);
    search.isWhole = true;
    search.write(input);
    search.end();
    return search;
  }

  /** Borrows the chunk until `step` returns false. */
  write(chunk: Text): void {
    checkText("A chunk", chunk);
    if (this.#hasEnded) throw new Error("This stream has ended, and takes no more chunks. Start a new one.");
    if (!this.tape) [this.tape, this.#isString] = [tapeFor(chunk), typeof chunk === "string"];
    if (this.#isString !== (typeof chunk === "string"))
      throw new TypeError(
        `This stream began with ${this.#isString ? "a string" : "bytes"}, so a chunk cannot be ${describe(chunk)}. ` +
          "Give all chunks the same type.",
      );
    this.tape.append(chunk);
    if (this.isWhole || this.#request.pacer.admits(chunk)) this.#isWaiting = false;
  }

  end(): void {
    if (!this.#hasEnded && this.tape) this.#isWaiting = false;
    this.#hasEnded = true;
  }

  /** Searches one more window. Returns false, and has no result, when it needs more input or has finished. */
  step(): boolean {
    const { tape } = this;
    const request = this.#request;
    const dictionary = this.#dictionary;
    if (this.#isStuck) throw tooManyIgnorables(this.settled);
    if (this.#isWaiting || !tape) {
      tape?.keepFrom(this.#keep);
      return false;
    }

    const to = Math.min(tape.end, this.#keep + this.#windowUnits);
    request.beyond = to < tape.end ? Beyond.MoreText : this.#hasEnded ? Beyond.Nothing : Beyond.Unknown;
    tape.load(this.#keep, to, request.beyond === Beyond.Nothing);
    foldedBy = undefined;
    this.#viewOf(dictionary.folder);
    const hasLongRun = dictionary.folder?.hasLongRun === true;
    if (hasLongRun) [window.length, request.beyond] = [dictionary.folder.sourceEnd, Beyond.Unknown];

    const held = this.#collect();
    this.#select();
    // The last match may have passed the start that was held, and then what follows it can be decided too.
    const canGoOn = findings.isCutShort || (request.floor > findings.settled && findings.settled < window.length);
    this.#isStuck = hasLongRun && !canGoOn && held < window.length;
    this.#isWaiting = request.beyond !== Beyond.MoreText && !hasLongRun && !canGoOn;
    this.#publish();
    const heldBytes = window.length - held;
    this.#advance(held, hasLongRun);
    // A window grows until it gets past a long keyword or run, and then shrinks to fit the kernels again.
    if (request.beyond === Beyond.MoreText && !findings.isCutShort && this.#keep - this.base < this.#windowUnits / 2)
      this.#windowUnits *= 2;
    else if (this.#windowUnits > Math.max(WINDOW_UNITS, 8 * heldBytes)) this.#windowUnits /= 2;
    if (this.#isWaiting && !this.#hasEnded) this.#pace(tape, held);
    return true;
  }

  /** Fills `findings`, and returns the first byte that a pattern or an exception needs to see again. */
  #collect(): number {
    const dictionary = this.#dictionary;
    const request = this.#request;
    const { edges, exceptions, exceptionLane } = dictionary;
    edges?.look(window.bytes, window.length, request.beyond === Beyond.Nothing, this.#classBefore);
    findings.clear(window.length);
    if (exceptions && exceptionLane) {
      const everyPhrase = {
        ...request,
        goal: Goal.Cover,
        floor: this.#phraseFloor,
        floorRank: NO_RANK,
        exceptions: undefined,
      };
      exceptions.found.clear(window.length);
      exceptionLane.collect(this.#viewOf(exceptionLane.folder), everyPhrase, exceptions.found);
    }

    for (const lane of this.#isString ? dictionary.stringLanes : dictionary.byteLanes) {
      const middle = findings.length;
      exceptions?.rewind(this.#exceptedTo);
      lane.collect(this.#viewOf(lane.folder), request, findings);
      findings.merge(middle);
    }
    if (!exceptions || exceptions.found.settled > findings.settled) return findings.settled;
    findings.isCutShort ||= exceptions.found.isCutShort;
    return exceptions.found.settled;
  }

  #select(): void {
    const goal = this.#goal;
    const request = this.#request;
    if (goal === Goal.All) {
      const rank = selectAll(findings);
      request.floorRank = findings.settled > request.floor ? rank : Math.max(rank, request.floorRank);
    } else if (goal === Goal.Cover) {
      this.#cursor = selectCover(findings, this.#cursor);
    } else {
      request.floor = this.#cursor = selectLeftmost(findings, goal, request.floor);
    }
    request.floor = Math.max(request.floor, findings.settled);
  }

  #publish(): void {
    const { triples, length } = findings;
    if (!window.isDirect) window.convert(triples, length);
    this.triples = triples;
    this.length = length;
    this.tally = findings.tally;
    this.base = this.#keep;
    if (this.#isWaiting && this.#hasEnded) this.settled = this.tape!.end;
    else this.settled = this.#keep + window.unitsBefore(Math.max(this.#request.floor, this.#cursor));
  }

  /** Tells the pacer what is held, from byte `held` of the window on, while the stream waits for input. */
  #pace(tape: Tape, held: number): void {
    const { folder, byteLanes, stringLanes } = this.#dictionary;
    const { pacer } = this.#request;
    if (window.length - held <= LONG_CHARACTER) return pacer.hold(0);
    const view = this.#viewOf(folder);
    // The open character and the run after it do not count as held, since they have a limit of their own.
    const from = view.sourceEnd(view.openStart);
    pacer.hold(window.unitsBefore(from) - window.unitsBefore(held));
    // To a pattern that is not UTF-8, no character is ignorable.
    const endsInRun = window.length - from > LONG_CHARACTER && byteLanes.length === stringLanes.length;
    const continuation =
      findings.continuation ??
      (endsInRun && findings.settled < window.length ? { folder, from, expected: NOTHING_EXPECTED } : undefined);
    if (!continuation) return;
    const rest = tape.slice(this.base + window.unitsBefore(continuation.from), tape.end);
    pacer.expect(continuation.folder, continuation.expected, rest);
  }

  /** The byte at which the next window starts: that of the character around `held`, or of one that is still open. */
  #nextStart(held: number, hasLongRun: boolean): number {
    const { bytes, length } = window;
    if (this.#request.beyond === Beyond.Nothing && held === length) return held;
    const { folder } = this.#dictionary;
    const view = this.#viewOf(folder);
    const open = view.sourceStart(view.openStart);
    if (held === length && length - open > LONG_CHARACTER) {
      // A mark or a space is enough for later ones to join. The floors keep a match from starting at it.
      const last = characterStart(bytes, 0, length - 1);
      const { role } = folder!.folding.character(codePointAt(bytes, last, length));
      if (role === Role.Mark || role === Role.Space) {
        this.#phraseFloor = last + 1;
        return last;
      }
    }
    return hasLongRun && held === length ? held : Math.min(view.sourceCharacterStart(bytes, length, held), open);
  }

  /** Moves the window on, as far as the text from byte `held` on allows. */
  #advance(held: number, hasLongRun: boolean): void {
    const { edges, exceptions } = this.#dictionary;
    if (this.#isWaiting && this.#hasEnded) return void (this.#keep = this.settled);
    const at = this.#nextStart(held, hasLongRun);
    this.#phraseFloor = Math.max(0, this.#phraseFloor - at);
    if (edges) this.#classBefore = edges.classBefore(at);
    if (exceptions) {
      exceptions.rewind(this.#exceptedTo);
      this.#exceptedTo = Math.max(0, exceptions.reachAt(at - 1) - at);
    }
    this.#cursor = Math.max(0, this.#cursor - at);
    this.#request.floor -= at;
    this.#keep += window.unitsBefore(at);
  }

  #viewOf(folder: Folder | undefined): View {
    if (!folder) return sourceView.reset(window.bytes, window.length);
    if (folder !== foldedBy)
      folder.foldWindow(window.bytes, window.length, this.#request.beyond === Beyond.Nothing, !this.isWhole);
    return (foldedBy = folder).view;
  }
}

function tooManyIgnorables(offset: number): RangeError {
  return new RangeError(
    `A partial match near offset ${offset} is followed by more than ${MAX_IGNORABLE_RUN} ignorable characters in a row, ` +
      "the limit. Shorten such runs of spaces, invisibles or marks first, or turn off the option that ignores them.",
  );
}

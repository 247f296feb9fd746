// A search through a string, bytes or a stream. A whole input is a stream of one chunk.
//
//   input -> searched text -> window -> each regex's hits -> their groups and offsets -> exceptions -> selection
//
// A hit waits in a list until every start before it is decided. Its offsets are the input's own by then.

import { checkChunk } from "../../stream/chunk-buffer.js";
import { NO_RANK, Occurrences, rankOf } from "../../stream/occurrences.js";
import { Pacer } from "../../stream/pacer.js";
import { sliceText } from "../../stream/rewrite/output.js";
import { Goal, type LineLayout, type MatchFormat, type StreamSearch, type Text } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import { UNSET } from "../automata/pike-vm.js";
import type { Regex } from "../regex.js";
import type { RegexSet } from "../regex-set.js";
import type { RegexMatch } from "../types.js";
import { Exceptions } from "./exceptions.js";
import type { Hit } from "./hit.js";
import { earliestEndOf, type Window } from "./regex-run.js";
import { SearchedText } from "./searched-text.js";
import { WindowSearch } from "./window-search.js";

// Windows begin small, so that a search for one match stops early.
const FIRST_WINDOW = 16384;
/** Decoded text of a longer window would lie among the runtime's large objects, which are slow to allocate. */
const WINDOW = 32768;
/** Each cut between windows has a cost. So windows grow up to this length in a string, as long as they have few hits. */
const LONGEST_WINDOW = 1 << 20;
const FEW_HITS = 4096;
/** Every head is checked at the end of a window, so many heads get longer ones. */
const UNITS_PER_HEAD = 256;
export const MAX_HELD_UNITS = 64 << 20;
/** A step over this many held units, or fewer, is free. */
const FREE_UNITS = 4096;
/** A held unit costs a regex far more than it does a keyword. */
const PRICE_PER_UNIT = 16;

const sharedOccurrences = /* @__PURE__ */ new Occurrences();

export class TextSearch implements StreamSearch<RegexMatch>, MatchFormat<RegexMatch> {
  readonly matches = sharedOccurrences;
  readonly format = this;
  settled = 0;

  readonly #set: RegexSet;
  readonly #selection: Selection;
  readonly #source: SearchedText;
  readonly #windows: WindowSearch;
  readonly #exceptions: Exceptions | undefined;
  /** Only a stream has one. A whole input is in memory anyway, so it needs no pacing and no limit. */
  #pacer: Pacer | undefined = new Pacer();
  /** An empty text of the type that the first chunk had. */
  #empty: Text | undefined;
  /** The part of the last chunk that is not yet in the searched text. */
  #unread: Text | undefined;
  #hasEnded = false;
  #isReady = false;
  #isTextComplete = false;
  /** The first open start, and the place from which triggers are looked for, in `#source.text`. */
  #from = 0;
  #firstTrigger = 0;
  /** The end of the last window. */
  #searchedTo = 0;
  #windowUnits = FIRST_WINDOW;
  /** Both are sorted by start, end and pattern index. The second is what the last step offered to the selection. */
  #waiting: Hit[] = [];
  #batch: readonly Hit[] = [];
  /** Where the selection's offsets count from. */
  #base = 0;

  constructor(set: RegexSet, goal: Goal, layout?: LineLayout) {
    this.#set = set;
    this.#selection = new Selection(goal);
    this.#source = new SearchedText(set.options, layout);
    this.#windows = new WindowSearch(set.triggers);
    this.#exceptions = set.phrases && new Exceptions(set.phrases);
  }

  static whole(set: RegexSet, goal: Goal, input: Text): TextSearch {
    const search = new TextSearch(set, goal);
    search.#pacer = undefined;
    search.write(input);
    search.end();
    return search;
  }

  write(chunk: Text): void {
    checkChunk(chunk, this.#empty === undefined ? undefined : typeof this.#empty === "string");
    this.#empty ??= typeof chunk === "string" ? "" : new Uint8Array(0);
    if (this.#unread) this.#read(Infinity);
    this.#unread = chunk;
    const held = this.#source.text.length - this.#from;
    this.#pacer?.earn(chunk.length);
    const isFree = held <= FREE_UNITS || held + chunk.length > MAX_HELD_UNITS;
    this.#isReady ||= isFree || (this.#pacer?.tryToPay(PRICE_PER_UNIT * held) ?? true);
  }

  end(): void {
    this.#isReady ||= !this.#hasEnded;
    this.#hasEnded = true;
  }

  match(patternIndex: number, start: number, end: number): RegexMatch {
    const batch = this.#batch;
    let [low, high] = [0, batch.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const hit = batch[middle];
      if ((hit.start - start || hit.end - end || hit.regex.index - patternIndex) < 0) low = middle + 1;
      else high = middle;
    }
    return batch[low].toMatch(this.#source.isFromBytes);
  }

  step(): boolean {
    if (!this.#isReady) {
      this.#read(Infinity);
      return false;
    }
    const window = this.#nextWindow();
    const windows = this.#windows;
    const added = this.#searchPayloads();
    this.#set.cache.trim();
    windows.search(window, this.#firstTrigger, this.#waiting.length > 0);
    if (this.#pacer && window.end - windows.firstOpen > MAX_HELD_UNITS) throw tooLong(windows.open[0], this.settled);
    this.#addHits(window, windows.hits, added);
    this.#select(window);

    const { firstOpen, firstOpenTrigger } = windows;
    this.#from = firstOpen;
    this.#searchedTo = window.end;
    // A rest that begins with a lookbehind can lie before its match.
    this.#firstTrigger = Math.max(0, Math.max(firstOpenTrigger, firstOpen) - this.#set.traits.triggerReach);
    this.#windowUnits = this.#unitsAfter(window);
    this.#isReady =
      !window.isFinal && (this.#unread !== undefined || window.end < this.#source.text.length || this.#hasEnded);
    return true;
  }

  /** The length of the window that follows this one. */
  #unitsAfter({ end }: Window): number {
    const mayGrow = this.#isUsedWhole && this.#windows.hits.length < FEW_HITS;
    const grown = mayGrow ? Math.min(4 * this.#windowUnits, LONGEST_WINDOW) : 0;
    // Text that is held is copied or read again with each window, so windows grow with it, and time stays linear.
    const held = end - Math.min(this.#firstTrigger, this.#from);
    return Math.max(WINDOW, grown, UNITS_PER_HEAD * this.#set.triggers.byHead.length, 4 * held);
  }

  /** A string that needs no change is searched where it is. */
  get #isUsedWhole(): boolean {
    return typeof this.#empty === "string" && !this.#set.options.ignoreAnsi;
  }

  #nextWindow(): Window {
    const source = this.#source;
    // The runtime's RegExp is fastest when it has all of the text.
    this.#read(this.#hasEnded && this.#set.traits.hasBacktracker ? Infinity : this.#windowUnits);
    const { text, origin } = source;
    const from = this.#from;
    let end = Math.min(text.length, this.#searchedTo + this.#windowUnits);
    if (text.codePointAt(end - 1)! > 0xffff) end++;
    const isTextComplete = this.#isTextComplete;
    return { text, from, end, origin, isTextComplete, isFinal: isTextComplete && end === text.length };
  }

  /** Moves input into the searched text, until that has this many units after the last window. */
  #read(units: number): void {
    const source = this.#source;
    while (!this.#isTextComplete && (this.#unread !== undefined || this.#hasEnded)) {
      const missing = units - (source.text.length - this.#searchedTo);
      if (missing <= 0) return;
      const unread = this.#unread ?? this.#empty ?? "";
      const length = this.#isUsedWhole ? unread.length : Math.min(unread.length, Math.max(missing, FIRST_WINDOW));
      this.#unread = length < unread.length ? sliceText(unread, length, unread.length) : undefined;
      this.#isTextComplete = this.#hasEnded && this.#unread === undefined;
      this.#dropDecidedText();
      source.append(sliceText(unread, 0, length), this.#isTextComplete);
    }
  }

  #dropDecidedText(): void {
    const { text } = this.#source;
    const { options } = this.#set;
    const { reachBehind } = this.#set.traits;
    const lineStart = options.isByLine && reachBehind > FREE_UNITS ? text.lastIndexOf("\n", this.#from - 1) : 0;
    // One more character keeps the start of what is left from passing for the start of the input.
    const count = Math.max(this.#from - reachBehind, lineStart) - 2;
    if (count <= 0) return;
    this.#source.dropBefore(count);
    this.#from -= count;
    this.#firstTrigger -= count;
    this.#searchedTo -= count;
  }

  /** The hits in the payloads of the control strings that have been skipped since the last step. */
  #searchPayloads(): Hit[] {
    const hits: Hit[] = [];
    if (this.#source.payloads.length === 0) return hits;
    for (const [text, start] of this.#source.payloads.splice(0)) {
      const search = TextSearch.whole(this.#set, Goal.All, text);
      while (search.step())
        for (const hit of search.#batch.slice(0, search.matches.count)) {
          hit.start += start;
          hit.end += start;
          hit.inputSlots &&= hit.inputSlots.map((offset) => (offset === UNSET ? offset : start + offset));
          // It has passed the exceptions of its own text.
          hit.textStart = -1;
          hit.textEnd = Infinity;
          hits.push(hit);
        }
    }
    return hits;
  }

  /** Gives the window's hits their spans, and adds them and the `others` to those that wait. */
  #addHits({ text, origin, isTextComplete }: Window, hits: Hit[], others: Hit[]): void {
    if (hits.length + others.length === 0) return;
    const source = this.#source;
    const waiting = this.#waiting.concat(others);
    // After the last line end there is no line.
    const { isByLine, hasAnyLineEnds } = this.#set.options;
    const endsLine = (isByLine || hasAnyLineEnds) && isTextComplete && (text === "" || text.endsWith("\n"));
    const noLine = endsLine ? text.length : -1;
    if (source.isFromBytes) hits.sort((first, second) => first.from - second.from);
    for (const hit of hits) {
      const { group, hasIndices } = hit.regex;
      const from = group === 0 ? hit.from : hit.slots[2 * group];
      const to = group === 0 ? hit.to : hit.slots[2 * group + 1];
      if (from === UNSET || hit.from === noLine) continue;
      hit.textStart = origin + from;
      hit.textEnd = origin + to;
      hit.start = source.inputStart(from);
      hit.end = from === to ? hit.start : source.inputEnd(to);
      if (hasIndices) hit.inputSlots = this.#inputSlotsOf(hit.slots);
      waiting.push(hit);
    }
    this.#waiting = waiting.sort((a, b) => a.start - b.start || a.end - b.end || a.regex.index - b.regex.index);
  }

  #inputSlotsOf(slots: readonly number[]): number[] {
    return slots.map((at, slot) => {
      if (at === UNSET) return at;
      return slot % 2 === 0 || at === slots[slot - 1] ? this.#source.inputStart(at) : this.#source.inputEnd(at);
    });
  }

  /** Fills the batch with the waiting hits that nothing can change or precede any more. */
  #select(window: Window): void {
    const { matches } = this;
    const selection = this.#selection;
    const base = this.#base;
    const inputEnd = this.#source.inputStart(window.end);
    const undecided = this.#applyExceptions(window);
    matches.begin(inputEnd - base + Number(window.isFinal));
    matches.base = base;
    if (!window.isFinal) this.#holdOpenStarts(window, undecided);

    const firstOpen = base + matches.firstOpen;
    const waiting = (this.#batch = this.#waiting);
    for (const { regex, start, end } of waiting) {
      // An empty match would not move the selection past its start.
      if (start > firstOpen || (start === firstOpen && start === end)) break;
      matches.add(regex.index, start - base, end - base);
    }
    selection.select(matches);
    const floor = base + selection.floor;
    if (waiting.length > 0)
      this.#waiting =
        selection.goal === Goal.All ? waiting.slice(matches.count) : waiting.filter(({ start }) => start >= floor);
    this.settled = Math.min(base + selection.settled, window.isFinal ? inputEnd : Infinity);
    this.#base = Math.min(firstOpen, this.settled);
    selection.shift(this.#base - base);
  }

  /** Drops the waiting hits that lie in an exception. Returns the first that still may. */
  #applyExceptions({ text, origin, from, end, isFinal }: Window): Hit | undefined {
    const exceptions = this.#exceptions;
    if (!exceptions) return undefined;
    const floor = this.#waiting.reduce(
      (low, { textEnd }) => Math.min(low, textEnd),
      origin + from - this.#set.traits.groupReach,
    );
    exceptions.read(text.slice(0, end), origin, floor, isFinal);
    this.#waiting = exceptions.drop(this.#waiting);
    return this.#waiting.find(({ textStart }) => textStart >= exceptions.firstOpen);
  }

  #holdOpenStarts(window: Window, undecided: Hit | undefined): void {
    const { matches } = this;
    const { goal } = this.#selection;
    const { firstOpen, open } = this.#windows;
    const source = this.#source;
    const { groupReach } = this.#set.traits;
    // A group in a lookbehind starts before its match.
    const start = Math.max(this.#base, source.inputStart(Math.max(0, firstOpen - groupReach)));
    // The ranks of the open regexes matter only to a hit that waits at the same start.
    const isContested = groupReach === 0 && open.length > 0 && this.#waiting.some((hit) => hit.start === start);
    if (!isContested) matches.hold(start - this.#base, NO_RANK);
    for (const regex of isContested ? open : []) {
      const minEnd = regex.group === 0 ? earliestEndOf(regex, window, firstOpen) : firstOpen;
      const inputEnd = minEnd > firstOpen ? source.inputEnd(Math.min(minEnd, window.end)) : start;
      matches.hold(start - this.#base, rankOf(goal, inputEnd + Number(minEnd > window.end) - start, regex.index));
    }
    if (undecided)
      matches.hold(undecided.start - this.#base, rankOf(goal, undecided.end - undecided.start, undecided.regex.index));
  }
}

function tooLong({ index }: Regex, offset: number): RangeError {
  return new RangeError(
    `A match of patterns[${index}] that may start at offset ${offset} is still open after 64 MiB, the most that a stream holds back. ` +
      "Give the regex's repeats a bound, such as {1,10000}.",
  );
}

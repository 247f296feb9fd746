// A search through one input. A whole input is a stream of one chunk.
//
//   window -> folded view -> words -> readings -> phrase index -> aligner -> selection -> matches
//
// A step reads a window's words, and decides their starts in order, up to the first that depends on later input. The words
// from there on are kept for the next step.

import { checkChunk, type ChunkBuffer, chunkBufferFor } from "../../stream/chunk-buffer.js";
import { MatchBuffer } from "../../stream/match-buffer.js";
import { Occurrences } from "../../stream/occurrences.js";
import { Pacer } from "../../stream/pacer.js";
import { Goal, type StreamSearch, type Text } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import type { PatternWords } from "../build/pattern-words.js";
import type { AnyFuzzyMatch } from "../types.js";
import { ExceptedText } from "./exceptions.js";
import type { StartMatcher } from "./start-matcher.js";
import { WordReader } from "./word-reader.js";

/** A batch is cut short once it has this many integers. */
const FULL_BATCH = 3 << 15;
/** Only characters that folding ignores can stretch a partial match this far. */
export const MAX_HELD_UNITS = 4 << 20;
/** A step that goes over this many held units or words again, or fewer, is free. */
const FREE_PRICE = 256;

export class FuzzySearch implements StreamSearch<AnyFuzzyMatch> {
  readonly matches = new Occurrences();
  readonly format: PatternWords;
  settled = 0;

  readonly #starts: StartMatcher;
  readonly #reader: WordReader;
  readonly #selection: Selection;
  readonly #exceptions: ExceptedText | undefined;
  /** The search behind `#exceptions`, if it has to be given the chunks. */
  readonly #exceptionStream: StreamSearch | undefined;
  readonly #pacer = new Pacer();
  /** Matches in the payloads of control strings that are not yet reported. Their offsets count from `#firstOpen`. */
  #inPayloads: MatchBuffer | undefined;
  #input: ChunkBuffer | undefined;
  #hasEnded = false;
  #hasUnreadInput = false;
  #isCutShort = false;
  /** The first start that is not decided, as an offset in the input and as an index of the reader's words. */
  #firstOpen = 0;
  #nextWord = 0;

  /** Without a `whole` input, the search is a stream. */
  constructor(starts: StartMatcher, goal: Goal, whole?: Text) {
    const { dictionary, cache } = starts;
    this.format = dictionary.patterns;
    this.#starts = starts;
    this.#reader = new WordReader(dictionary, cache);
    this.#selection = new Selection(goal);
    if (whole === undefined) {
      this.#exceptionStream = dictionary.exceptions?.openStream(Goal.All);
      this.#exceptions = this.#exceptionStream && new ExceptedText(this.#exceptionStream);
    } else {
      this.#exceptions = dictionary.exceptions && new ExceptedText(dictionary.exceptions.search(whole, Goal.All));
      this.write(whole);
      this.end();
    }
  }

  write(chunk: Text): void {
    checkChunk(chunk, this.#input?.holdsStrings);
    const input = (this.#input ??= chunkBufferFor(chunk));
    const price = input.end - this.#reader.position + this.#reader.words.count - this.#nextWord;
    input.append(chunk);
    this.#exceptionStream?.write(chunk);
    this.#pacer.earn(chunk.length);
    this.#hasUnreadInput ||= price <= FREE_PRICE || this.#pacer.tryToPay(price);
  }

  end(): void {
    this.#exceptionStream?.end();
    this.#hasUnreadInput ||= !this.#hasEnded;
    this.#hasEnded = true;
  }

  step(): boolean {
    const input = this.#input;
    if (!input) return false;
    if (!this.#isCutShort && !this.#hasUnreadInput) return this.#wait(input);
    if (!this.#isCutShort) this.#read(input);

    const { matches } = this;
    const base = (matches.base = this.#firstOpen);
    matches.begin(0);
    this.#decideStarts(base);
    const { words, nextStart } = this.#reader;
    this.#firstOpen = this.#nextWord < words.count ? words.starts[this.#nextWord] : nextStart;
    matches.firstOpen = this.#firstOpen - base;
    if (this.#inPayloads) this.#releasePayloadMatches(this.#inPayloads);
    // This lets go of the phrases that no start has asked about.
    this.#exceptions?.reachAt(this.#firstOpen - 1);

    this.#selection.select(matches);
    this.settled = base + this.#selection.settled;
    this.#selection.shift(matches.firstOpen);
    return true;
  }

  #wait(input: ChunkBuffer): false {
    if (this.#hasEnded) return false;
    this.#exceptions?.finishChunk();
    input.keepFrom(this.#reader.position);
    if (input.end - this.#firstOpen > MAX_HELD_UNITS) throw holdsTooMuch(this.#firstOpen);
    return false;
  }

  #read(input: ChunkBuffer): void {
    const reader = this.#reader;
    reader.words.dropFirst(this.#nextWord);
    this.#nextWord = 0;
    this.#hasUnreadInput = !reader.read(input, this.#hasEnded);
    // As for keywords, the text of a control string is searched as an input of its own.
    for (const { text, start } of reader.payloads)
      for (const inner = new FuzzySearch(this.#starts, this.#selection.goal, text); inner.step();) {
        const { values, length, base } = inner.matches;
        const shift = start + base - this.#firstOpen;
        for (let at = 0; at < length; at += 3)
          (this.#inPayloads ??= new MatchBuffer()).add(values[at], shift + values[at + 1], shift + values[at + 2]);
      }
  }

  /** Lists the matches of each start, until one has to wait or the batch is full. */
  #decideStarts(base: number): void {
    const { matches } = this;
    const { words, nextStart } = this.#reader;
    const { count, starts, readings, links } = words;
    const { found } = this.#starts;
    let at = this.#nextWord;
    while (at < count && starts[at] < nextStart && matches.length < FULL_BATCH) {
      let end = at + 1;
      while (end < count && starts[end] === starts[at]) end++;
      // Most words begin nothing: they are here only as possible neighbours, or as possible halves of a split word.
      if (readings[at].mayBegin || links[at] >= 0 || end === count || end > at + 1) {
        if (!this.#starts.match(words, at, end, this.#exceptions)) break;
        if (found.length > 0) this.#report(found, starts[at] - base);
      }
      at = end;
    }
    this.#nextWord = at;
    this.#isCutShort = matches.length >= FULL_BATCH;
  }

  #report({ values, length }: MatchBuffer, start: number): void {
    const { matches, format } = this;
    if (this.#selection.goal !== Goal.Longest) {
      for (let at = 0; at < length; at += 3) matches.add(values[at], start, start + values[at + 2]);
      return;
    }
    // Of the longest, the nearest wins. The selection would take the first listed.
    let best = length - 3;
    for (let at = best - 3; at >= 0 && values[at + 2] === values[best + 2]; at -= 3)
      if (format.distanceOf(values[at]) <= format.distanceOf(values[best])) best = at;
    matches.add(values[best], start, start + values[best + 2]);
  }

  /** Moves those that start before the first open start into the batch. */
  #releasePayloadMatches(held: MatchBuffer): void {
    const { matches } = this;
    const { firstOpen, length: middle } = matches;
    const { values, length } = held;
    held.clear();
    for (let at = 0; at < length; at += 3)
      if (values[at + 1] < firstOpen) matches.add(values[at], values[at + 1], values[at + 2]);
      else held.add(values[at], values[at + 1] - firstOpen, values[at + 2] - firstOpen);
    matches.merge(middle);
  }
}

function holdsTooMuch(offset: number): RangeError {
  return new RangeError(
    `What may be a match at offset ${offset} goes on for more than ${MAX_HELD_UNITS} units, the most that a stream ` +
      "holds. Shorten such runs of spaces, invisibles or marks first, or turn off the option that ignores them.",
  );
}

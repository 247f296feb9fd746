// Finds all the matches that begin at one start. It holds no state of any search, so a matcher needs only one.

import { MatchBuffer } from "../../stream/match-buffer.js";
import type { FuzzyDictionary } from "../build/dictionary.js";
import { NO_PATTERN } from "../build/phrase-index.js";
import { Aligner } from "./aligner.js";
import type { ExceptedText } from "./exceptions.js";
import { StateSet } from "./frontier.js";
import { mayBeginPhrase, walkPhrases } from "./phrase-walk.js";
import type { TextWords } from "./text-words.js";
import { WordCache } from "./word-cache.js";

const reached = /* @__PURE__ */ new StateSet();
/** For each pattern that matches at the start, the least distance, which is kept as the id. */
const bestIds = /* @__PURE__ */ new StateSet();

export class StartMatcher {
  readonly cache: WordCache;
  /** The matches of the last start, sorted. Their offsets count from that start. */
  readonly found = new MatchBuffer();
  readonly #aligner: Aligner;
  #needsSorting = false;

  constructor(readonly dictionary: FuzzyDictionary) {
    this.cache = new WordCache(dictionary);
    this.#aligner = new Aligner(dictionary);
  }

  /**
   * Fills `found` for the words from `first` up to `end`, which share their start in the input, so there is nearly always
   * one. Returns false if the result depends on later input.
   */
  match(words: TextWords, first: number, end: number, exceptions: ExceptedText | undefined): boolean {
    const exceptedTo = exceptions ? exceptions.reachAt(words.starts[first]) : 0;
    if (exceptedTo === undefined) return false;
    this.found.clear();
    this.#needsSorting = end - first > 1;
    for (let at = first; at < end; at++) {
      if (words.readings[at].mayBeHead && words.isOpenAfter(at)) return false;
      this.#addSingles(words, at, exceptedTo);
      if (mayBeginPhrase(this.dictionary.phrases, words, at) && !this.#addPhrases(words, at, exceptedTo)) return false;
    }
    if (this.#needsSorting && this.found.length > 3) this.#keepBestOfEachPattern();
    return true;
  }

  #addSingles(words: TextWords, at: number, exceptedTo: number): void {
    const { singles } = words.readings[at];
    const length = words.ends[at] - words.starts[at];
    if (words.ends[at] > exceptedTo) for (const id of singles) this.found.add(id, 0, length);

    const split = words.links[at];
    if (split < 0 || words.ends[at + 1] <= exceptedTo) return;
    const { patterns, firstSingles, nextSingles } = this.dictionary;
    for (let pattern = firstSingles[split]; pattern !== NO_PATTERN; pattern = nextSingles[pattern])
      this.#add(patterns.idOf(pattern, 1), words.ends[at + 1] - words.starts[at]);
  }

  #addPhrases(words: TextWords, at: number, exceptedTo: number): boolean {
    const { patterns, phrases } = this.dictionary;
    const aligner = this.#aligner;
    for (const index of phrases) {
      reached.count = 0;
      if (!walkPhrases(index, words, at, reached)) return false;
      for (let item = 0; item < reached.count; item++)
        for (let pattern = reached.states[item]; pattern !== NO_PATTERN; pattern = index.patternAfter(pattern))
          if (aligner.align(pattern, index.isInAnyOrder, words, at, exceptedTo))
            this.#add(patterns.idOf(pattern, aligner.distance), aligner.end - words.starts[at]);
    }
    return true;
  }

  #add(id: number, length: number): void {
    this.found.add(id, 0, length);
    this.#needsSorting = true;
  }

  /** A pattern has one match at a start: that of least distance, and then the longest. */
  #keepBestOfEachPattern(): void {
    const { found } = this;
    const { patterns } = this.dictionary;
    found.sort();
    const { values, length } = found;
    bestIds.count = 0;
    for (let at = 0; at < length; at += 3) bestIds.add(patterns.patternIndexOf(values[at]), values[at]);
    if (3 * bestIds.count === length) return;

    const lastEnds = new Map<number, number>();
    for (let item = 0; item < bestIds.count; item++) lastEnds.set(bestIds.costs[item], 0);
    for (let at = 0; at < length; at += 3) if (lastEnds.has(values[at])) lastEnds.set(values[at], values[at + 2]);
    found.keep((id, _, end) => lastEnds.get(id) === end && lastEnds.delete(id));
  }
}

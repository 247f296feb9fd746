// Each pattern as a sequence of words of one vocabulary, and the ids that a search reports.
//
// An id holds a pattern and a distance. A word costs at most two typos, so three ids for each word are enough:
//
//   pattern    "Ann Lee"          "Lee"
//   words      0        1         1
//   id         0 1 2    3 4 5     6 7 8
//   distance   0 1 2    3 4       0 1 2

import type { PatternList } from "../../keywords/build/pattern-list.js";
import { IntList } from "../../stream/int-list.js";
import type { MatchFormat } from "../../stream/search.js";
import { WordClass } from "../../text/alphabet.js";
import { Vocabulary } from "../near/vocabulary.js";
import type { AnyFuzzyMatch } from "../types.js";
import type { WordSplitter } from "../word-splitter.js";

const IDS_PER_WORD = 3;

export class PatternWords implements MatchFormat<AnyFuzzyMatch> {
  readonly vocabulary = new Vocabulary();
  /** The words of pattern `i` lie from `bounds[i]` up to `bounds[i + 1]`. */
  readonly words: Int32Array;
  readonly bounds: Int32Array;
  /** The pattern that each item of `words` belongs to. */
  readonly #owners: Int32Array;

  constructor(
    readonly list: PatternList,
    splitter: WordSplitter,
  ) {
    const [words, edges, characters] = [new IntList(), new IntList(), new IntList()];
    const addWords = (bytes: Uint8Array, from: number, to: number): void => {
      splitter.split(bytes, from, to, WordClass.Other, edges);
      for (let at = 0; at < edges.length; at += 2) {
        splitter.decode(bytes, edges.values[at], edges.values[at + 1], characters);
        words.reserve(1)[words.length++] = this.vocabulary.intern(characters.values, characters.length);
      }
    };

    const { bytes, bounds } = list.strings;
    this.bounds = new Int32Array(list.count + 1);
    for (let pattern = 0; pattern < list.count; pattern++) {
      const folded = splitter.folder?.foldPattern(bytes, bounds[pattern], bounds[pattern + 1]);
      if (folded) addWords(folded.bytes, 0, folded.length);
      else addWords(bytes, bounds[pattern], bounds[pattern + 1]);
      this.bounds[pattern + 1] = words.length;
    }
    this.words = words.values.slice(0, words.length);
    this.#owners = new Int32Array(words.length);
    for (let pattern = 0, at = 0; pattern < list.count; pattern++)
      while (at < this.bounds[pattern + 1]) this.#owners[at++] = pattern;
  }

  get memoryBytes(): number {
    const { list, vocabulary, words, bounds } = this;
    return list.strings.memoryBytes + vocabulary.memoryBytes + 2 * words.byteLength + bounds.byteLength;
  }

  wordCountOf(pattern: number): number {
    return this.bounds[pattern + 1] - this.bounds[pattern];
  }

  idOf(pattern: number, distance: number): number {
    return IDS_PER_WORD * this.bounds[pattern] + distance;
  }

  patternIndexOf(id: number): number {
    return this.#owners[(id / IDS_PER_WORD) | 0];
  }

  distanceOf(id: number): number {
    return id - this.idOf(this.patternIndexOf(id), 0);
  }

  match(id: number, start: number, end: number): AnyFuzzyMatch {
    const match = this.list.match(this.patternIndexOf(id), start, end) as AnyFuzzyMatch;
    match.distance = this.distanceOf(id);
    return match;
  }
}

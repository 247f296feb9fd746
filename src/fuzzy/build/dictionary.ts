// All that is built from a list, and that no search changes.

import type { PatternList } from "../../keywords/build/pattern-list.js";
import { readPatterns } from "../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../keywords/core.js";
import { isDigit } from "../../text/word-edges.js";
import { NearWords } from "../near/near-words.js";
import type { Vocabulary } from "../near/vocabulary.js";
import type { ResolvedFuzzyOptions } from "../options.js";
import { WordSplitter } from "../word-splitter.js";
import { Fragments } from "./fragments.js";
import { PatternWords } from "./pattern-words.js";
import { MAX_FREE_WORDS, NO_PATTERN, PhraseIndex } from "./phrase-index.js";

export class FuzzyDictionary {
  readonly splitter: WordSplitter;
  readonly patterns: PatternWords;
  /** The typos that each word of the vocabulary may have. */
  readonly allowances: Uint8Array;
  readonly nearWords: NearWords;
  readonly fragments: Fragments;
  /** The patterns of several words: those that keep their order, and those that need not. Neither is empty. */
  readonly phrases: readonly PhraseIndex[];
  /** The patterns of one word, as linked lists: the first for each word, and the next for each pattern. */
  readonly firstSingles: Int32Array;
  readonly nextSingles: Int32Array;
  /** Finds the phrases of `except`, if there are any. */
  readonly exceptions: KeywordCore | undefined;

  constructor(
    list: PatternList,
    readonly options: ResolvedFuzzyOptions,
  ) {
    const { shared, anyOrder } = options;
    if (shared.except.length > 0)
      this.exceptions = KeywordCore.build(readPatterns(shared.except, "options.except"), { ...shared, except: [] });

    this.splitter = new WordSplitter(shared);
    const patterns = (this.patterns = new PatternWords(list, this.splitter));
    const { vocabulary } = patterns;
    this.allowances = new Uint8Array(vocabulary.count).map((_, word) => allowanceOf(vocabulary, word, options));
    this.nearWords = new NearWords(vocabulary, this.allowances, true);
    this.fragments = new Fragments(vocabulary, this.allowances);

    const mostFree = anyOrder ? MAX_FREE_WORDS : 1;
    this.phrases = [
      new PhraseIndex(patterns, true, (wordCount) => wordCount > 1 && wordCount <= mostFree),
      new PhraseIndex(patterns, false, (wordCount) => wordCount > mostFree),
    ].filter(({ depth }) => depth > 0);

    this.firstSingles = new Int32Array(vocabulary.count).fill(NO_PATTERN);
    this.nextSingles = new Int32Array(list.count);
    for (let pattern = list.count - 1; pattern >= 0; pattern--) {
      if (patterns.wordCountOf(pattern) !== 1) continue;
      const word = patterns.words[patterns.bounds[pattern]];
      this.nextSingles[pattern] = this.firstSingles[word];
      this.firstSingles[word] = pattern;
    }
  }

  get memoryBytes(): number {
    const { patterns, nearWords, fragments, phrases, firstSingles, nextSingles, exceptions } = this;
    const rest = firstSingles.byteLength + nextSingles.byteLength + (exceptions?.info.memoryBytes ?? 0);
    return [patterns, nearWords, fragments, ...phrases].reduce((sum, part) => sum + part.memoryBytes, rest);
  }
}

function allowanceOf({ characters, bounds }: Vocabulary, word: number, options: ResolvedFuzzyOptions): number {
  return typosAllowed(characters, bounds[word], bounds[word + 1], options);
}

/** The typos that a word of a pattern may have. Two words are joined only if together they may have one. */
export function typosAllowed(
  characters: Int32Array,
  from: number,
  to: number,
  { typos, maxDistance }: ResolvedFuzzyOptions,
): number {
  if (to - from < typos[0]) return 0;
  for (let at = from; at < to; at++) if (isAnyDigit(characters[at])) return 0;
  return Math.min(to - from < typos[1] ? 1 : 2, maxDistance);
}

/** The first decimal digit beyond ASCII. */
const ARABIC_ZERO = 0x660;

function isAnyDigit(codePoint: number): boolean {
  return codePoint < ARABIC_ZERO ? isDigit(codePoint) : /\p{Nd}/u.test(String.fromCodePoint(codePoint));
}

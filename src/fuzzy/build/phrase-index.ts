// The patterns of several words, as a trie whose nodes are fingerprints.
//
// A fingerprint stands for the words that have been read, and reading another is one multiplication and one addition.
// The index knows the fingerprint of each beginning of a pattern, and of each whole one. Where words may come in any
// order, the multiplier is 1, so that the order leaves no trace, and every subset of a pattern's words is a beginning:
//
//   "ann may lee"   in order       ann, ann may
//                   in any order   ann, may, lee, ann may, ann lee, may lee
//
// Fingerprints can collide, so a pattern that is reached here is only a candidate, which the aligner has to confirm.

import { spread } from "../near/vocabulary.js";
import type { PatternWords } from "./pattern-words.js";

/** The most words that may come in any order. */
export const MAX_FREE_WORDS = 8;

export const NO_PATTERN = -1;
/** The fingerprint of no words. */
export const ROOT = 0;

/** The bits of a node. A fingerprint that the index lacks has none. */
export const CONTINUES = 1;
const FIRST_PATTERN_SHIFT = 1;

export class PhraseIndex {
  readonly #multiplier: number;
  /** For each pattern, the next one that has the same fingerprint. */
  readonly #nextPatterns: Int32Array;
  /** An open-addressed table of pairs: a fingerprint and its node. */
  #slots: Int32Array = new Int32Array(16);
  #shift = 29;
  #count = 0;
  /** The number of words in the longest pattern. */
  depth = 0;

  /** `isMember` chooses patterns by their number of words. */
  constructor(
    patterns: PatternWords,
    readonly isInAnyOrder: boolean,
    isMember: (wordCount: number) => boolean,
  ) {
    const { words, bounds, list } = patterns;
    this.#multiplier = isInAnyOrder ? 1 : 0x2c1b3c6d;
    this.#nextPatterns = new Int32Array(list.count);
    const subsets = new Int32Array(1 << MAX_FREE_WORDS);
    for (let pattern = list.count - 1; pattern >= 0; pattern--) {
      const wordCount = patterns.wordCountOf(pattern);
      if (!isMember(wordCount)) continue;
      this.depth = Math.max(this.depth, wordCount);
      let whole = ROOT;
      for (let index = 0; index < wordCount; index++) {
        const word = words[bounds[pattern] + index];
        if (!isInAnyOrder && index > 0) this.#addBeginning(whole);
        whole = this.extend(whole, word);
        for (let subset = 0; isInAnyOrder && subset < 1 << index; subset++)
          subsets[subset + (1 << index)] = this.extend(subsets[subset], word);
      }
      for (let subset = 1; isInAnyOrder && subset < (1 << wordCount) - 1; subset++) this.#addBeginning(subsets[subset]);
      this.#addPattern(whole, pattern);
    }
  }

  get memoryBytes(): number {
    return this.#slots.byteLength + this.#nextPatterns.byteLength;
  }

  extend(fingerprint: number, word: number): number {
    return (Math.imul(fingerprint, this.#multiplier) + spread(spread(word + 1))) | 0;
  }

  /** 0 if no pattern begins with these words. */
  nodeOf(fingerprint: number): number {
    return this.#slots[this.#slotOf(fingerprint) + 1];
  }

  /** The first pattern that ends at a node, or NO_PATTERN. */
  firstPatternOf(node: number): number {
    return (node >> FIRST_PATTERN_SHIFT) - 1;
  }

  patternAfter(pattern: number): number {
    return this.#nextPatterns[pattern];
  }

  #addBeginning(fingerprint: number): void {
    const slot = this.#claim(fingerprint);
    this.#slots[slot + 1] |= CONTINUES;
  }

  #addPattern(fingerprint: number, pattern: number): void {
    const slot = this.#claim(fingerprint);
    const node = this.#slots[slot + 1];
    this.#nextPatterns[pattern] = this.firstPatternOf(node);
    this.#slots[slot + 1] = ((pattern + 1) << FIRST_PATTERN_SHIFT) | (node & CONTINUES);
  }

  /** The slot that has this fingerprint, or the empty one where it belongs. */
  #slotOf(fingerprint: number): number {
    const slots = this.#slots;
    let slot = 2 * (fingerprint >>> this.#shift);
    while (slots[slot] !== fingerprint && slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
    return slot;
  }

  #claim(fingerprint: number): number {
    if (4 * this.#count >= this.#slots.length) this.#grow();
    const slot = this.#slotOf(fingerprint);
    if (this.#slots[slot + 1] === 0) this.#count++;
    this.#slots[slot] = fingerprint;
    return slot;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(2 * old.length));
    this.#shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const to = this.#slotOf(old[from]);
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
  }
}

// What a word of the text may stand for. Working that out is the costly part of a search, so `WordCache` keeps the result.

import { IntList } from "../../stream/int-list.js";
import { type FuzzyDictionary, typosAllowed } from "../build/dictionary.js";
import { NO_PATTERN, ROOT } from "../build/phrase-index.js";
import { extendHash, HASH_BASE, hashOf, NO_WORD } from "../near/vocabulary.js";

export interface Reading {
  /** Pairs of a listed word that it is near, and the distance. */
  readonly near: readonly number[];
  /** Pairs of listed words that it is, when they are written together. */
  readonly joins: readonly number[];
  /** The ids of the patterns of one word that it matches, in order. */
  readonly singles: readonly number[];
  /** Pairs of a place in the dictionary's `phrases`, and a fingerprint that it begins there. */
  readonly openings: readonly number[];
  /** Whether a match may begin with it as a whole word. */
  readonly mayBegin: boolean;
  /** Whether it may be the first part, or the second, of a listed word that a separator has split. */
  readonly mayBeHead: boolean;
  readonly mayBeTail: boolean;
  /** Its code points, if it may be such a part, with their hash and HASH_BASE to the power of their number. */
  readonly characters: readonly number[];
  readonly hash: number;
  readonly power: number;
}

const NONE: number[] = /* @__PURE__ */ [0].slice(1);
const characters = /* @__PURE__ */ new IntList();
const kept = /* @__PURE__ */ new IntList();
const found = /* @__PURE__ */ new IntList();

/** Undefined for a word that can be no part of a match. */
export function readingOf(
  dictionary: FuzzyDictionary,
  bytes: Uint8Array,
  from: number,
  to: number,
): Reading | undefined {
  const { splitter, nearWords, fragments } = dictionary;
  splitter.decode(bytes, from, to, characters);
  const { values: text, length } = characters;
  found.length = 0;
  nearWords.collect(text, length, found);
  const joins = joinsOf(dictionary, text, length);
  const hash = hashOf(text, 0, length);
  const mayBeHead = fragments.mayBeHead(hash);
  const mayBeTail = fragments.mayBeTail(hash);
  if (found.length === 0 && joins.length === 0 && !mayBeHead && !mayBeTail) return undefined;

  const near = arrayOf(found);
  const openings = openingsOf(dictionary);
  let power = 1;
  for (let at = 0; at < length; at++) power = Math.imul(power, HASH_BASE);
  const singles = singlesOf(dictionary, near);
  const spelling = mayBeHead || mayBeTail ? arrayOf(characters) : NONE;
  const mayBegin = singles.length > 0 || openings.length > 0 || joins.length > 0;
  return { near, joins, singles, openings, mayBegin, mayBeHead, mayBeTail, characters: spelling, hash, power };
}

/** The listed word that two neighbours make when they are written together, if it allows a typo. Otherwise NO_WORD. */
export function wordSplitInto({ patterns, allowances }: FuzzyDictionary, head: Reading, tail: Reading): number {
  const hash = (Math.imul(head.hash, tail.power) + tail.hash) | 0;
  if (!patterns.vocabulary.hasHash(hash)) return NO_WORD;
  characters.length = 0;
  const text = characters.reserve(head.characters.length + tail.characters.length);
  for (const character of head.characters) text[characters.length++] = character;
  for (const character of tail.characters) text[characters.length++] = character;
  const word = patterns.vocabulary.find(text, 0, characters.length, hash);
  return word !== NO_WORD && allowances[word] > 0 ? word : NO_WORD;
}

function joinsOf(
  { patterns: { vocabulary }, phrases, options }: FuzzyDictionary,
  text: Int32Array,
  length: number,
): number[] {
  let joins = NONE;
  if (phrases.length === 0 || typosAllowed(text, 0, length, options) === 0) return joins;
  for (let cut = 1, hash = 0; cut < length; cut++) {
    hash = extendHash(hash, text[cut - 1]);
    const first = vocabulary.find(text, 0, cut, hash);
    const second = first === NO_WORD ? NO_WORD : vocabulary.find(text, cut, length);
    if (second !== NO_WORD) joins = [...joins, first, second];
  }
  return joins;
}

function openingsOf({ phrases }: FuzzyDictionary): number[] {
  kept.length = 0;
  phrases.forEach((index, place) => {
    for (let at = 0; at < found.length; at += 2) {
      const fingerprint = index.extend(ROOT, found.values[at]);
      if (index.nodeOf(fingerprint) !== 0) kept.addPair(place, fingerprint);
    }
  });
  return arrayOf(kept);
}

function singlesOf({ patterns, firstSingles, nextSingles }: FuzzyDictionary, near: readonly number[]): number[] {
  kept.length = 0;
  for (let at = 0; at < near.length; at += 2)
    for (let pattern = firstSingles[near[at]]; pattern !== NO_PATTERN; pattern = nextSingles[pattern])
      kept.reserve(1)[kept.length++] = patterns.idOf(pattern, near[at + 1]);
  if (kept.length > 1) kept.values.subarray(0, kept.length).sort();
  return arrayOf(kept);
}

function arrayOf({ values, length }: IntList): number[] {
  if (length === 0) return NONE;
  const array = new Array<number>(length);
  for (let at = 0; at < length; at++) array[at] = values[at];
  return array;
}

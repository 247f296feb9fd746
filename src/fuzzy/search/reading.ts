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
  /** Whether a pattern of several words may begin with it. */
  readonly beginsPhrase: boolean;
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
const found = /* @__PURE__ */ new IntList();

/** Undefined for a word that can be no part of a match. */
export function readingOf(
  dictionary: FuzzyDictionary,
  bytes: Uint8Array,
  from: number,
  to: number,
): Reading | undefined {
  const { splitter, nearWords, fragments, phrases } = dictionary;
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
  let beginsPhrase = false;
  for (const index of phrases)
    for (const pairs of [near, joins])
      for (let at = 0; at < pairs.length && !beginsPhrase; at += 2)
        beginsPhrase = index.nodeOf(index.extend(ROOT, pairs[at])) !== 0;
  let power = 1;
  for (let at = 0; at < length; at++) power = Math.imul(power, HASH_BASE);
  const singles = singlesOf(dictionary, near);
  const kept = mayBeHead || mayBeTail ? arrayOf(characters) : NONE;
  return { near, joins, singles, beginsPhrase, mayBeHead, mayBeTail, characters: kept, hash, power };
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

function singlesOf({ patterns, firstSingles, nextSingles }: FuzzyDictionary, near: readonly number[]): number[] {
  const ids: number[] = [];
  for (let at = 0; at < near.length; at += 2)
    for (let pattern = firstSingles[near[at]]; pattern !== NO_PATTERN; pattern = nextSingles[pattern])
      ids.push(patterns.idOf(pattern, near[at + 1]));
  return ids.length === 0 ? NONE : ids.sort((first, second) => first - second).slice();
}

function arrayOf({ values, length }: IntList): number[] {
  if (length === 0) return NONE;
  const array = new Array<number>(length);
  for (let at = 0; at < length; at++) array[at] = values[at];
  return array;
}

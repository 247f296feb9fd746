// The meaning of a fuzzy match, written as plainly as it can be, for the tests to compare the product with.
// It shares no code with the product: it tries every pattern, in every order of its words, at every word of the text.

import { characters, NaiveMatcher, type Options, type Text, visiblePoints } from "../keywords/naive.js";

export interface FuzzyOptions extends Options {
  typos?: number[];
  maxDistance?: number;
  anyOrder?: boolean;
}

export type Found = [patternIndex: number, start: number, end: number, distance: number];

interface Word {
  text: string;
  start: number;
  end: number;
  /** The number of characters between the last word and this one. */
  separator: number;
}

const MARK = /^[\p{M}ำຳﾞﾟ]/u;
const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ーｰ\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** The textbook table. With `allowsSwaps` it is optimal string alignment, and without it Levenshtein's distance. */
export function distanceBetween(first: string, second: string, allowsSwaps = true): number {
  const [a, b] = [[...first], [...second]];
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++)
    for (let j = 1; j <= b.length; j++) {
      const changed = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      const isSwap = allowsSwaps && i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, changed, isSwap ? table[i - 2][j - 2] + 1 : 99);
    }
  return table[a.length][b.length];
}

function wordsOf(input: Text, options: FuzzyOptions, payloads?: [number, number][]): Word[] {
  const { add = "", remove = "" } = options.wordCharacters ?? {};
  const isWordCharacter = (point: string) =>
    [...add].includes(point) || (/[\p{L}\p{N}_]/u.test(point) && ![...remove].includes(point));
  const words: Word[] = [];
  let separator = 0;
  let current: Word | undefined;
  for (const { folded, start, end } of characters(visiblePoints(input, options, payloads), options))
    for (const point of folded) {
      const isLetter = isWordCharacter(point) && !UNSPACED.test(point);
      if (MARK.test(point) || (isLetter && current && !UNSPACED.test(current.text))) {
        if (current) Object.assign(current, { text: current.text + point, end });
      } else if (isLetter || UNSPACED.test(point)) {
        words.push((current = { text: point, start, end, separator }));
        separator = 0;
      } else {
        current = undefined;
        separator++;
      }
    }
  return words;
}

/** Each way to read `words` as the start of `text`, as the number of the text's words and the typos. */
function* alignments(words: (string | undefined)[], text: Word[], options: FuzzyOptions): Generator<[number, number]> {
  if (words.every((word) => word === undefined)) return yield [0, 0];
  if (text.length === 0) return;
  const { typos: [one, two] = [5, 9], anyOrder } = options;
  const allowance = (word: string) =>
    /\p{Nd}/u.test(word) ? 0 : Number([...word].length >= one) + Number([...word].length >= two);

  const first = words.findIndex((word) => word !== undefined);
  for (const [index, word] of words.entries()) {
    if (word === undefined || (index !== first && !(anyOrder && words.length <= 8))) continue;
    const steps: [ofPattern: number, ofText: number, cost: number][] = [];
    const distance = distanceBetween(word, text[0].text);
    if (distance <= allowance(word)) steps.push([1, 1, distance]);
    const joined = words[index + 1] && word + words[index + 1];
    if (joined === text[0].text && allowance(joined) > 0) steps.push([2, 1, 1]);
    if (text.length > 1 && word === text[0].text + text[1].text && allowance(word) > 0) steps.push([1, 2, 1]);

    for (const [ofPattern, ofText, cost] of steps) {
      const left = words.map((other, at) => (at >= index && at < index + ofPattern ? undefined : other));
      for (const [count, sum] of alignments(left, text.slice(ofText), options)) yield [ofText + count, cost + sum];
    }
  }
}

/** The matches under `match: "all"`. */
export function occurrences(patterns: string[], input: Text, options: FuzzyOptions): Found[] {
  const payloads: [number, number][] = [];
  const text = wordsOf(input, options, payloads);
  const excepted = new NaiveMatcher(options.except ?? [], { ...options, except: [] }).occurrences(input);
  const found: Found[] = [];
  for (const [index, pattern] of patterns.entries()) {
    const words = wordsOf(pattern, options).map((word) => word.text);
    const best = new Map<number, Found>();
    for (let at = 0; at < text.length && words.length > 0; at++) {
      const gap = text.findIndex((word, other) => other > at && word.separator > 8);
      const neighbours = text.slice(at, gap < 0 ? text.length : gap);
      for (const [count, distance] of alignments(words, neighbours, options)) {
        const [start, end] = [text[at].start, text[at + count - 1].end];
        if (distance > (options.maxDistance ?? Infinity)) continue;
        if (excepted.some(([, from, to]) => from <= start && end <= to)) continue;
        const [, , bestEnd, least] = best.get(start) ?? [0, 0, 0, Infinity];
        if (distance < least || (distance === least && end > bestEnd)) best.set(start, [index, start, end, distance]);
      }
    }
    found.push(...best.values());
  }
  for (const [from, to] of payloads)
    for (const [index, start, end, distance] of occurrences(patterns, input.slice(from, to), options))
      found.push([index, from + start, from + end, distance]);
  return found.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[0] - b[0]);
}

export function select(all: Found[], match: Options["match"] = "all"): Found[] {
  if (match === "all") return all;
  const ranked = all.toSorted(
    (a, b) => a[1] - b[1] || (match === "longest" && (b[2] - a[2] || a[3] - b[3])) || a[0] - b[0],
  );
  const chosen: Found[] = [];
  for (const found of ranked) if (found[1] >= (chosen.at(-1)?.[2] ?? 0)) chosen.push(found);
  return chosen;
}

/** The stretches that `redact` hides. */
export function union(all: Found[]): Found[] {
  const runs: Found[] = [];
  for (const found of all) {
    const last = runs.at(-1);
    if (last && found[1] <= last[2]) last[2] = Math.max(last[2], found[2]);
    else runs.push([...found]);
  }
  return runs;
}

import { ByteStrings } from "../../src/engines/byte-strings.js";
import { Hits } from "../../src/engines/engine.js";
import { Keys } from "../../src/engines/keys.js";

/** A seeded source of integers below a limit. */
export function randomness(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32) * limit);
  };
}

export type Random = ReturnType<typeof randomness>;

// Keys and haystacks are strings here, one byte a character.

export const latin1 = (text: string) => new Uint8Array(Buffer.from(text, "latin1"));

export const keysOf = (words: string[]) => Keys.build(ByteStrings.from(words.map(latin1)));

export function randomWord(random: Random, alphabet: string, length: number) {
  return Array.from({ length }, () => alphabet[random(alphabet.length)]).join("");
}

/** Many extend a part of an earlier word, so that there are prefixes, duplicates and deep trees. */
export function randomWords(random: Random, alphabet: string, count: number, minLength: number, maxLength: number) {
  const words: string[] = [];
  while (words.length < count) {
    const length = minLength + random(maxLength - minLength + 1);
    const stem = words.length > 0 && random(2) ? words[random(words.length)].slice(0, random(length + 4)) : "";
    words.push((stem + randomWord(random, alphabet, length)).slice(0, length));
  }
  return words;
}

/** Whole words, cut words and noise. */
export function randomHaystack(random: Random, alphabet: string, words: string[], length: number) {
  let text = "";
  while (text.length < length) {
    const word = words[random(words.length)];
    text += [word, word.slice(0, random(word.length)), randomWord(random, alphabet, random(9))][random(3)];
  }
  return text.slice(0, length);
}

/** The engine contract, by trying every length at every start. */
export function naiveHits(words: string[], haystack: string, from: number, to: number, end: number) {
  const idOf = new Map(words.map((word, id) => [word, id] as const).reverse());
  const lengths = [...new Set(words.map((word) => word.length))].filter(Boolean).sort((a, b) => b - a);
  const pairs: number[] = [];
  for (let start = from; start < to; start++) {
    const length = lengths.find((it) => start + it <= end && idOf.has(haystack.slice(start, start + it)));
    if (length) pairs.push(start, idOf.get(haystack.slice(start, start + length))!);
  }
  return pairs;
}

type Scans = { scan(haystack: Uint8Array, from: number, to: number, end: number, hits: Hits): number | void };

export function hitsOf(engine: Scans, haystack: string, from = 0, to = haystack.length, end = haystack.length) {
  const hits = new Hits();
  const reached = engine.scan(latin1(haystack), from, to, end, hits);
  return { reached, pairs: Array.from(hits.values.subarray(0, hits.length)) };
}

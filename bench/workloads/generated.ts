// Workloads made by a seeded generator.

import { distinct, Random } from "../../support/random.js";
import { englishWords } from "./corpora.js";

export interface Material<Text = string> {
  patterns: string[];
  haystack: Text;
}

function fillLines(size: number, makeLine: () => string): string {
  const lines: string[] = [];
  let length = 0;
  while (length < size) {
    const line = `${makeLine()}\n`;
    lines.push(line);
    length += line.length;
  }
  return lines.join("");
}

export function dna(): Material {
  const random = new Random(1);
  const haystack = random.text("ACGT", 8e6);
  const patterns = distinct(100_000, () => {
    if (random.below(10) > 0) return random.text("ACGT", 20);
    const start = random.below(haystack.length - 20);
    return haystack.slice(start, start + 20);
  });
  return { patterns, haystack };
}

/** Equal shares of MD5 digests, domains and IPv4 addresses, and a web log in which 1% of such values are listed. */
export function indicators(count: number): Material {
  const random = new Random(2);
  const words = englishWords(5);
  const makers = [
    () => random.text("0123456789abcdef", 32),
    () => `${random.pick(words)}${random.pick(words)}.${random.pick(["com", "net", "org", "info", "io"])}`,
    () => [1 + random.below(223), random.below(256), random.below(256), random.below(256)].join("."),
  ];
  const listed = makers.map((make, kind) => distinct(Math.floor((count + kind) / makers.length), make));
  const [digest, domain, address] = makers.map(
    (make, kind) => () => (random.below(100) === 0 ? random.pick(listed[kind]) : make()),
  );
  const twoDigits = (limit: number): string => String(random.below(limit)).padStart(2, "0");
  const haystack = fillLines(16e6, () => {
    const time = `[12/Mar/2024:${twoDigits(24)}:${twoDigits(60)}:${twoDigits(60)} +0000]`;
    const request = `"GET https://${domain()}/${random.pick(words)}?id=${digest()} HTTP/1.1"`;
    return `${address()} - - ${time} ${request} ${random.pick([200, 200, 200, 304, 404])} ${random.below(50_000)}`;
  });
  return { patterns: random.sample(listed.flat(), count), haystack };
}

/** 50 random tokens, such as API keys, in a web log of which one line in 1,000 leaks one. */
export function secrets(): Material {
  const random = new Random(6);
  const alphabet = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
  const patterns = distinct(50, () => random.text(alphabet, 32 + random.below(33)));
  const leak = (rest: string): string => (random.below(1000) === 0 ? `&token=${random.pick(patterns)}${rest}` : rest);
  return { patterns, haystack: indicators(1000).haystack.replaceAll(" HTTP/1.1", leak) };
}

/** Values that differ only in a two-word slug. Every line of the haystack holds one, and 1% of those are listed. */
export function sharedAffix(prefix: string, suffix: string): Material {
  const random = new Random(3);
  const words = englishWords(5);
  const make = (): string => `${prefix}${random.pick(words)}-${random.pick(words)}${suffix}`;
  const patterns = distinct(100_000, make);
  const haystack = fillLines(8e6, () => {
    const value = random.below(100) === 0 ? random.pick(patterns) : make();
    return `${random.below(1e9)} request ${value} took ${random.below(1000)} ms`;
  });
  return { patterns, haystack };
}

/** The patterns over and over, 99% of them with one letter changed. */
export function nearMisses(patterns: string[]): Material {
  const random = new Random(4);
  const haystack = fillLines(8e6, () => {
    const word = random.pick(patterns);
    if (random.below(100) === 0) return word;
    const at = random.below(word.length);
    return word.slice(0, at) + random.pick("abcdefghijklmnopqrstuvwxyz".replace(word[at], "")) + word.slice(at + 1);
  });
  return { patterns, haystack };
}

/** Phrases of two to four words: a tenth are taken from the text, and the rest join a run of it to another word. */
export function phrases(haystack: string): Material {
  const random = new Random(5);
  const words = haystack.match(/[A-Za-z]+/g) ?? [];
  const patterns = distinct(50_000, () => {
    const start = random.below(words.length - 4);
    const run = words.slice(start, start + 1 + random.below(3));
    return [...run, random.below(10) === 0 ? words[start + run.length] : random.pick(words)].join(" ");
  });
  return { patterns, haystack };
}

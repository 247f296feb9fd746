// Every keyword workload, by name. Patterns are distinct and hold no line break.

import { Random } from "../../support/random.js";
import {
  blockList,
  chineseProse,
  chineseWords,
  englishWords,
  informalProse,
  russianProse,
  sourceCode,
  speeches,
} from "./corpora.js";
import {
  chatMessages,
  dna,
  indicators,
  type Material,
  nearMisses,
  phrases,
  secrets,
  sharedAffix,
} from "./generated.js";
import type { Counts } from "./reference.js";

export interface Definition {
  about: string;
  make(): Material;
  /** Counts known by arithmetic, where the reference trie would take quadratic time. */
  counts?(size: number): Counts;
}

const FEW = ["Lincoln", "Jefferson", "Mexico", "Britain", "railroad", "tariff", "liberty", "inflation"];
const RUN = 1000;

const sample = (words: string[], count: number): string[] => new Random(count).sample(words, count);
const inSpeeches = (patterns: string[]): Material => ({ patterns, haystack: speeches() });
const inRunOfA = (patterns: string[]): Material => ({ patterns, haystack: "a".repeat(20e6) });
const noMatches = (): Counts => ({ all: 0, longest: 0, first: 0, covered: 0 });

function sampledWords(count: number): Definition {
  return {
    about: `${count.toLocaleString("en-US")} English words of 5 letters or more, in the speeches`,
    make: () => inSpeeches(sample(englishWords(5), count)),
  };
}

/** The distinct words of a text in lower case, the commonest first. */
function rankedWords(text: string, word = /[a-z]+/g): string[] {
  const frequencies = new Map<string, number>();
  for (const found of text.toLowerCase().match(word) ?? []) frequencies.set(found, (frequencies.get(found) ?? 0) + 1);
  return [...frequencies].sort(([, a], [, b]) => b - a).map(([found]) => found);
}

const distinctMatches = (text: string, pattern: RegExp): string[] => [...new Set(text.match(pattern))];

function commonestWords(): Material {
  const haystack = speeches();
  return { patterns: rankedWords(haystack).slice(0, 1000), haystack };
}

function identifiers(): Material {
  const haystack = sourceCode();
  return { patterns: sample(distinctMatches(haystack, /\b[A-Za-z_]\w{11,}/g), 1000), haystack };
}

/** Words that have a capital in the middle of a sentence. */
function names(): Material {
  const haystack = speeches();
  return { patterns: sample(distinctMatches(haystack, /(?<=[a-z] )[A-Z][a-z]{3,}\b/g), 340), haystack };
}

/** The 2,000 commonest words of the text, and 18,000 others from `vocabulary`. */
function glossary(haystack: string, ranked: string[], vocabulary: string[]): Material {
  const common = new Set(ranked.slice(0, 2000));
  const rare = vocabulary.filter((word) => !common.has(word));
  return { patterns: [...common, ...sample(rare, 18_000)], haystack };
}

function englishGlossary(haystack: string): Material {
  return glossary(haystack, rankedWords(haystack), englishWords());
}

function russianGlossary(): Material {
  const haystack = russianProse();
  const ranked = rankedWords(haystack, /[а-яё]+/g);
  return glossary(haystack, ranked, ranked);
}

function russian(): Material {
  const haystack = russianProse();
  return { patterns: sample(distinctMatches(haystack.toLowerCase(), /[а-яё]{5,}/g), 10_000), haystack };
}

function indicatorsAndShort(): Material {
  const { patterns, haystack } = indicators(1e6);
  return { patterns: [...patterns, "q", "zy", "ox"], haystack };
}

export const definitions: Record<string, Definition> = {
  few: { about: "8 names and nouns, in the speeches", make: () => inSpeeches(FEW) },
  secrets: { about: "50 random tokens of 32 to 64 characters, in a web log", make: secrets },
  identifiers: { about: "1,000 identifiers of 12 characters or more, in source code", make: identifiers },
  "words-100": sampledWords(100),
  "words-1k": sampledWords(1000),
  informal: {
    about: "The list of words-1k, in informal prose",
    make: () => ({ patterns: sample(englishWords(5), 1000), haystack: informalProse() }),
  },
  "words-10k": sampledWords(10_000),
  "words-100k": sampledWords(100_000),
  long: { about: "Every word of 12 letters or more, in the speeches", make: () => inSpeeches(englishWords(12)) },
  "very-long": { about: "Every word of 16 letters or more, in the speeches", make: () => inSpeeches(englishWords(16)) },
  dense: { about: "Every word, in the speeches", make: () => inSpeeches(englishWords()) },
  chinese: {
    about: "50,000 dictionary words of 2 characters or more, in Chinese prose",
    make: () => ({ patterns: sample(chineseWords(), 50_000), haystack: chineseProse() }),
  },
  dna: { about: "100,000 20-mers, a tenth of them present, in random ACGT", make: dna },
  indicators: {
    about: "A million digests, domains and addresses, in a web log where 1% of such values are listed",
    make: () => indicators(1e6),
  },

  "mixed-lengths": { about: "indicators, plus three patterns of 1 or 2 letters", make: indicatorsAndShort },
  "shared-prefix": {
    about: "100,000 URLs that share 30 bytes, in a log of such URLs, 1% listed",
    make: () => sharedAffix("https://www.example.com/pages/", ""),
  },
  "shared-suffix": {
    about: "100,000 host names that share their last 30 bytes, in a log of such names, 1% listed",
    make: () => sharedAffix("", ".storage.eu-west-1.example.com"),
  },
  common: { about: "The 1,000 commonest words of the speeches, in the speeches", make: commonestWords },
  russian: { about: "10,000 of its own words of 5 letters or more, in Russian prose", make: russian },
  phrases: { about: "50,000 phrases of 2 to 4 words, in the speeches", make: () => phrases(speeches()) },
  "near-misses": {
    about: "10,000 words of 8 letters or more, in a list of the same words, 99% with one letter changed",
    make: () => nearMisses(sample(englishWords(8), 10_000)),
  },

  "block-list": {
    about: "A block list of 400 words and phrases, in the speeches",
    make: () => inSpeeches(blockList()),
  },
  "block-list-informal": {
    about: "The block list, in informal prose",
    make: () => ({ patterns: blockList(), haystack: informalProse() }),
  },
  names: { about: "340 names, in the speeches", make: names },
  glossary: {
    about: "20,000 words of any length, a tenth of them common, in the speeches",
    make: () => englishGlossary(speeches()),
  },
  "glossary-russian": { about: "Such a glossary of Russian words, in Russian prose", make: russianGlossary },
  chat: { about: "The block list, in chat messages", make: () => chatMessages(blockList(), informalProse()) },

  "late-mismatch": { about: "`a`×1000 + `b`", make: () => inRunOfA([`${"a".repeat(RUN)}b`]), counts: noMatches },
  "early-mismatch": { about: "`b` + `a`×1000", make: () => inRunOfA([`b${"a".repeat(RUN)}`]), counts: noMatches },
  nested: {
    about: "`a`, `aa`, …, `a`×1000",
    make: () => inRunOfA(Array.from({ length: RUN }, (_, index) => "a".repeat(index + 1))),
    counts: (size) => ({
      all: RUN * size - (RUN * (RUN - 1)) / 2,
      longest: Math.ceil(size / RUN),
      first: size,
      covered: size,
    }),
  },
  rescan: {
    about: "`a` and `a`×1000 + `b`",
    make: () => inRunOfA(["a", `${"a".repeat(RUN)}b`]),
    counts: (size) => ({ all: size, longest: size, first: size, covered: size }),
  },
};

/** Dictionaries and texts like those that users bring. */
export const STANDARD = [
  "few",
  "secrets",
  "identifiers",
  "words-100",
  "words-1k",
  "informal",
  "words-10k",
  "words-100k",
  "long",
  "very-long",
  "dense",
  "chinese",
  "dna",
  "indicators",
];

/** Workloads on which simple filters collapse. */
export const CLIFFS = [
  "mixed-lengths",
  "shared-prefix",
  "shared-suffix",
  "common",
  "russian",
  "phrases",
  "near-misses",
];

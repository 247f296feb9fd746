// Every keyword workload, by name. Patterns are distinct and hold no line break.

import { Random } from "../../support/random.js";
import { blockList, chineseProse, chineseWords, englishWords, informalProse, sourceCode, speeches } from "./corpora.js";
import { dna, indicators, type Material, nearMisses, phrases, secrets, sharedAffix } from "./generated.js";
import { LISTS } from "./published-lists.js";
import { loadText, TEXTS } from "./published-texts.js";
import { type Pair, pairMaterial, PAIRS } from "./published.js";
import type { Counts } from "./reference.js";

export interface Definition {
  about: string;
  make(): Material<string | Buffer>;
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
function rankedWords(text: string): string[] {
  const frequencies = new Map<string, number>();
  for (const word of text.toLowerCase().match(/[a-z]+/g) ?? []) frequencies.set(word, (frequencies.get(word) ?? 0) + 1);
  return [...frequencies].sort(([, a], [, b]) => b - a).map(([word]) => word);
}

const distinctMatches = (text: string, pattern: RegExp): string[] => [...new Set(text.match(pattern))];

function identifiers(): Material {
  const haystack = sourceCode();
  return { patterns: sample(distinctMatches(haystack, /\b[A-Za-z_]\w{11,}/g), 1000), haystack };
}

/** The 2,000 commonest words of the speeches, and 18,000 others. */
function glossary(): Material {
  const haystack = speeches();
  const common = new Set(rankedWords(haystack).slice(0, 2000));
  const rare = englishWords().filter((word) => !common.has(word));
  return { patterns: [...common, ...sample(rare, 18_000)], haystack };
}

function misspellingsInBase64(): Material {
  const { patterns } = pairMaterial(PAIRS.misspellings);
  return { patterns, haystack: loadText("archiver").toString("base64").replace(/.{76}/g, "$&\n") };
}

function indicatorsAndShort(): Material {
  const { patterns, haystack } = indicators(1e6);
  return { patterns: [...patterns, "q", "zy", "ox"], haystack };
}

function published(pair: Pair): Definition {
  return { about: `${LISTS[pair.list].title}, in ${TEXTS[pair.text].title}`, make: () => pairMaterial(pair) };
}

export const definitions: Record<string, Definition> = {
  ...Object.fromEntries(Object.entries(PAIRS).map(([name, pair]) => [name, published(pair)])),

  few: { about: "8 names and nouns, in the speeches", make: () => inSpeeches(FEW) },
  secrets: { about: "50 random tokens of 32 to 64 characters, in a web log", make: secrets },
  identifiers: { about: "1,000 identifiers of 12 characters or more, in source code", make: identifiers },
  "words-100": sampledWords(100),
  "words-1k": sampledWords(1000),
  "words-10k": sampledWords(10_000),
  "words-100k": sampledWords(100_000),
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
  glossary: { about: "20,000 words of any length, a tenth of them common, in the speeches", make: glossary },
  chat: { about: "The block list, in tweets", make: () => ({ patterns: blockList(), haystack: loadText("tweets") }) },
  "misspellings-in-tweets": published({ ...PAIRS.misspellings, text: "tweets" }),
  "misspellings-in-base64": { about: "codespell's misspellings, in base64", make: misspellingsInBase64 },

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
  "words-10k",
  "words-100k",
  "dense",
  "chinese",
  "dna",
  "indicators",
];

/** Workloads on which simple filters collapse. */
export const CLIFFS = ["mixed-lengths", "shared-prefix", "shared-suffix", "phrases", "near-misses"];

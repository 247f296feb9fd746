// What the two matchers are compared on: real rule files on treebanks, generated patterns, and awkward words.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readConllu, readJsonLines } from "../../src/formats/index.js";
import type { Rule, Token } from "../../src/rules/types.js";
import { DATA } from "../../support/data.js";
import { AWKWARD_WORDS, enrich, FLAGS, PatternGenerator, REGEXES, roughShape } from "./generate.js";
import { sampleTokens } from "./sample.js";

export interface Job {
  name: string;
  lang: string;
  tokens: Token[];
  rules: Rule[];
  /** Compare with EntityRuler, not Matcher. */
  entities?: boolean;
  /** Read our tokens back from spaCy's Doc.to_json(). */
  viaJson?: boolean;
}

const GENERATED_RULES = 2000;
const GENERATED_TOKENS = 400;

export function readRules(file: string): Rule[] {
  const text = readFileSync(join(DATA, "rules", file), "utf8");
  if (file.endsWith(".jsonl")) return readJsonLines(text);
  const json = JSON.parse(text) as Rule[] | { context_rules: (Rule & { category: string; literal: string })[] };
  if (Array.isArray(json)) return json;
  return json.context_rules.map(({ category, literal, pattern }) => ({ label: category, pattern: pattern ?? literal }));
}

export function readTreebank(file: string): Token[] {
  return readConllu(readFileSync(join(DATA, "conllu", file), "utf8"));
}

const plain = (text: string): Token => ({ text, spaceAfter: true, isSentStart: false, pos: "X", morph: "" });
/** spaCy reports labels and not rules, so a label for each rule makes the comparison stricter. */
const labelEach = (rules: Rule[]): Rule[] => rules.map(({ pattern }, index) => ({ label: `R${index}`, pattern }));

/** A text made of the rules' own words, since a treebank has few of them. */
function spellOut(rules: Rule[]): Token[] {
  const step = Math.ceil(rules.length / 500);
  return rules.flatMap(({ pattern }, index) => {
    if (index % step !== 0) return [];
    if (typeof pattern === "string") return pattern.split(" ").filter(Boolean).map(plain);
    return (pattern as Record<string, string | { IN?: string[] }>[]).map((spec) => {
      const value = spec.TEXT ?? spec.LOWER ?? spec.lower ?? spec.LEMMA;
      const text = (typeof value === "string" ? value : value?.IN?.[0]) || "first";
      return { ...plain(text), lemma: text, pos: "NOUN" };
    });
  });
}

function lexicalRules(tokens: Token[]): Rule[] {
  const shapes = new Set(tokens.map((token) => roughShape(token.text!)));
  const specs = [
    ...FLAGS.map((flag) => ({ [flag]: true })),
    ...REGEXES.map((REGEX) => ({ TEXT: { REGEX } })),
    ...[...shapes].slice(0, 150).map((SHAPE) => ({ SHAPE })),
    ...AWKWARD_WORDS.flatMap((word) => [{ LOWER: word.toLowerCase() }, { NORM: word.toLowerCase() }]),
    ...[1, 2, 3, 99].map((LENGTH) => ({ LENGTH })),
    ...["internationalise", "internationals", "internationalxy", "nationalist"].map((FUZZY) => ({ TEXT: { FUZZY } })),
  ];
  return specs.map((spec) => ({ label: JSON.stringify(spec), pattern: [spec] }));
}

function filesIn(folder: string): string[] {
  return existsSync(DATA) ? readdirSync(join(DATA, folder)).sort() : [];
}

export function createJobs(seed: number): Job[] {
  const treebanks = filesIn("conllu").map((file) => ({
    name: file,
    lang: file.split("_")[0],
    tokens: readTreebank(file),
  }));
  const jobs: Job[] = [];
  for (const file of filesIn("rules")) {
    const rules = labelEach(readRules(file));
    for (const { name, lang, tokens } of treebanks) jobs.push({ name: `${file} on ${name}`, lang, tokens, rules });
    const ownWords = { lang: "en", tokens: spellOut(rules), rules };
    jobs.push({ name: `${file} on its own words`, ...ownWords });
    // Among equal spans, EntityRuler's label depends on hash order. So here all rules have one label.
    const pooled = rules.map(({ pattern }) => ({ label: "ENTITY", pattern }));
    jobs.push({ name: `${file} as entities`, ...ownWords, rules: pooled, entities: true });
  }
  const builtIn = { name: "the built-in text", lang: "en", tokens: sampleTokens() };
  for (const { name, lang, tokens } of [...treebanks, builtIn]) {
    const words = [...new Set([...AWKWARD_WORDS, ...tokens.map((token) => token.text!)])].map(plain);
    jobs.push({ name: `flags and regexes on every word of ${name}`, lang, tokens: words, rules: lexicalRules(words) });

    const start = (seed * 997) % Math.max(1, tokens.length - GENERATED_TOKENS);
    const sample = enrich(tokens.slice(start, start + GENERATED_TOKENS));
    const rules = new PatternGenerator(seed + jobs.length, sample).rules(GENERATED_RULES);
    jobs.push({ name: `generated patterns on ${name}`, lang, tokens: sample, rules });

    // Doc.to_json() leaves out norms and entity ids.
    const saved = enrich([...AWKWARD_WORDS.map(plain), ...tokens.slice(0, 200)]);
    saved[0].isSentStart = true;
    for (const token of saved) for (const field of ["norm", "entId", "entKbId"]) delete token[field];
    const savedRules = new PatternGenerator(seed + jobs.length, saved).rules(GENERATED_RULES / 5);
    jobs.push({ name: `Doc.to_json() of ${name}`, lang, tokens: saved, rules: savedRules, viaJson: true });
  }
  return jobs;
}

// Token rules beside spaCy's Matcher, on the same ready-made tokens.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readConllu } from "../../src/formats/index.js";
import type { Token } from "../../src/rules/types.js";
import { DATA } from "../../support/data.js";
import { installSpacy, PYTHON } from "../../support/spacy.js";
import { distinct, Random } from "../../support/random.js";
import { cachePath } from "../harness/cache.js";
import { duration, figure, lead, linesOf, megabytes, rate, table } from "../harness/figures.js";
import { requireTool, runDriver, runNode } from "../harness/process.js";
import { type Measurement, Missing, type Suite } from "../harness/suite.js";

const HAYRAKE = new URL("../drivers/rules.ts", import.meta.url);
const SPACY = fileURLToPath(new URL("../drivers/rules_spacy.py", import.meta.url));
const MONUMENTS = "rules/rematch2-en-MONUMENT.json";
const TREEBANK = "conllu/en_ewt-ud-dev.conllu";
/** A match for this many rules is added after the text, so that every workload has matches to count. */
const PLANTED = 10;

const TITLES: Record<string, string> = {
  "rules-10": "10 monument rules",
  monuments: "8,137 monument rules",
  "rules-1k": "1,000 generated",
  "rules-100k": "100,000 generated",
  "rules-1m": "1 million generated",
};
const GENERATED: Record<string, number> = { "rules-1k": 1e3, "rules-100k": 1e5, "rules-1m": 1e6 };

type Spec = { LOWER?: string; LEMMA?: string; POS?: string };

/** Rules shaped like the monuments', from the text's own words. Among 100,000, some rule starts to match at nearly every token. */
function generate(count: number, text: Token[]): Spec[][] {
  const random = new Random(4);
  const words = [...new Set(text.map((token) => token.text!.toLowerCase()))];
  const nouns = [...new Set(text.filter((token) => token.pos === "NOUN").map((token) => String(token.lemma)))];
  const make = (): string => {
    const modifiers = Array.from({ length: 1 + random.below(2) }, () => ({ LOWER: random.pick(words) }));
    return JSON.stringify([...modifiers, { LEMMA: random.pick(nouns), POS: "NOUN" }]);
  };
  return distinct(count, make).map((pattern) => JSON.parse(pattern) as Spec[]);
}

function spread<T>(items: T[], count: number): T[] {
  return Array.from({ length: count }, (_, index) => items[Math.floor((index * items.length) / count)]);
}

/** The distinct spans that match, by plain look-up: every pattern here is some LOWERs, then a LEMMA with a POS. */
function countSpans(patterns: Spec[][], tokens: Token[]): number {
  const keys = new Set(
    patterns.map((specs) => specs.map((spec) => spec.LOWER ?? `${spec.LEMMA}\t${spec.POS}`).join("\n")),
  );
  const longest = patterns.reduce((most, specs) => Math.max(most, specs.length), 0);
  let count = 0;
  tokens.forEach(({ lemma, pos }, last) => {
    let key = `${lemma}\t${pos}`;
    for (let first = last; first >= 0 && last - first < longest; first--) {
      if (first < last) key = `${tokens[first].text!.toLowerCase()}\n${key}`;
      if (keys.has(key)) count++;
    }
  });
  return count;
}

function writeWorkload(name: string, folder: string): void {
  const read = (path: string): string => readFileSync(join(DATA, path), "utf8");
  const text = readConllu(read(TREEBANK)).map(({ text, lemma = "", pos }) => ({ text, lemma, pos }));
  const monuments = (JSON.parse(read(MONUMENTS)) as { pattern: Spec[] }[]).map((rule) => rule.pattern);
  const patterns =
    name in GENERATED ? generate(GENERATED[name], text) : name === "monuments" ? monuments : spread(monuments, 10);
  const planted = spread(patterns, PLANTED)
    .flat()
    .map(({ LOWER, LEMMA = LOWER, POS = "X" }) => ({ text: LEMMA, lemma: LEMMA, pos: POS }));
  // spaCy would take minutes over the text with a million rules. That workload is about building.
  const tokens = name === "rules-1m" ? planted : [...text, ...planted];

  mkdirSync(folder);
  writeFileSync(join(folder, "patterns.jsonl"), patterns.map((pattern) => JSON.stringify(pattern)).join("\n"));
  writeFileSync(join(folder, "tokens.json"), JSON.stringify(tokens));
  writeFileSync(join(folder, "count.txt"), String(countSpans(patterns, tokens)));
}

const firstRate = (run: Measurement | undefined): number => (run?.size ?? NaN) / (run?.firstSeconds ?? NaN);

export const suite: Suite = {
  title: "Token rules",
  order: 110,
  native: true,
  workloads: Object.keys(TITLES),
  comparisons: [{ ours: "hayrake", peers: ["spaCy"] }],

  prepare() {
    requireTool("python3", ["--version"], "apt install python3 python3-venv");
    if (!existsSync(join(DATA, MONUMENTS))) throw new Missing("The rule data", "the steps in CONTRIBUTING.md");
    return { spaCy: installSpacy() };
  },

  competitors(name) {
    const folder = cachePath(`rules/${name}`, (folder) => writeWorkload(name, folder));
    const files = [join(folder, "patterns.jsonl"), join(folder, "tokens.json")];
    const expected = Number(readFileSync(join(folder, "count.txt"), "utf8"));
    return {
      hayrake: () => runNode(HAYRAKE, files, expected),
      ...(name !== "rules-100k" && { spaCy: () => runDriver(PYTHON, [SPACY, ...files], expected) }),
    };
  },

  report(rows) {
    const lines = linesOf(rows, (row, name) => {
      const both = [row.hayrake, row.spaCy];
      const rates = [rate(row.hayrake), firstRate(row.hayrake), rate(row.spaCy)].map((value) => figure(value));
      return [
        TITLES[name],
        ...(name === "rules-1m" ? ["–", "–", "–", "–"] : [...rates, lead(row, ["spaCy"])]),
        both.map((it) => duration(it?.buildSeconds)).join(" / "),
        both.map((it) => megabytes(it?.memoryBytes)).join(" / "),
      ];
    });
    return `
\`findAll\` beside spaCy's \`Matcher\`, with its validation off, on the tagged words of the English Web Treebank. Tokenising is not
timed. The first run also fills hayrake's caches. spaCy would take minutes to search with 100,000 rules, so the million are
only built. Build time and memory (the rise of the process's peak) are hayrake's / spaCy's.

${table(["Tokens a second", "hayrake", "First run", "spaCy", "Ratio", "Build", "Memory"], lines)}`;
  },
};

// Compares spacyTokenizer with spaCy on raw text. A text differs if any token's text, norm or trailing space does.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { spacyTokenizer } from "../../src/rules/index.js";
import { normOf } from "../../src/rules/tokens/lexical.js";
import { DATA } from "../../support/data.js";
import { PYTHON } from "../../support/spacy.js";

type Triple = [text: string, norm: string, spaceAfter: boolean];

interface TextSet {
  name: string;
  texts: string[];
  /** The share of the texts that may differ. */
  maxShare: number;
}

const LANGUAGES = [
  { lang: "en", treebank: "en_ewt-ud-dev.conllu", maxShare: 0.005 },
  { lang: "de", treebank: "de_gsd-ud-dev.conllu", maxShare: 0.02 },
] as const;

const ORACLE = fileURLToPath(new URL("tokenizer_oracle.py", import.meta.url));
const SHOWN_DIFFERENCES = 5;

function ask<Answer>(args: string[], input = ""): Answer {
  return JSON.parse(
    execFileSync(PYTHON, [ORACLE, ...args], { input, encoding: "utf8", maxBuffer: Infinity }),
  ) as Answer;
}

function setsOf({ lang, treebank, maxShare }: (typeof LANGUAGES)[number]): TextSet[] {
  const surround = (word: string): string[] => [word, `("${word}"),`, `so/${word}-called`, `a  ${word}\n${word}...`];
  const sets = [
    { name: "spaCy's special cases", texts: ask<string[]>([lang, "--special-cases"]).flatMap(surround), maxShare: 0 },
  ];
  const path = join(DATA, "conllu", treebank);
  if (existsSync(path))
    sets.push({ name: treebank, maxShare, texts: readFileSync(path, "utf8").match(/(?<=^# text = ).*/gm)! });
  for (const file of process.env[`HAYRAKE_TEXTS_${lang.toUpperCase()}`]?.split(delimiter) ?? [])
    sets.push({ name: file, maxShare, texts: readFileSync(file, "utf8").split(/\r?\n/).filter(Boolean) });
  return sets;
}

/** White space is compared without its norm, which spaCy sets for the no-break space alone. */
function spell(tokens: Triple[]): string {
  return tokens
    .map(([text, norm, spaceAfter]) => {
      const shown = text.trim() === "" || norm === text.toLowerCase() ? text : `${text}=${norm}`;
      return `⟨${shown}⟩${spaceAfter ? " " : ""}`;
    })
    .join("");
}

/** Prints the share of each set that differs, and returns whether all are within their limits. */
export function compareTokenizers(): boolean {
  let isWithinLimits = true;
  for (const language of LANGUAGES) {
    const { lang } = language;
    const tokenizer = spacyTokenizer(lang);
    for (const { name, texts, maxShare } of setsOf(language)) {
      const differences = ask<Triple[][]>([lang], JSON.stringify(texts)).flatMap((expected, index) => {
        const tokens = tokenizer(texts[index]);
        const ours = spell(tokens.map(({ text, norm, spaceAfter }) => [text, norm ?? normOf(text), spaceAfter!]));
        return ours === spell(expected) ? [] : [`  spaCy:   ${spell(expected)}\n  hayrake: ${ours}`];
      });
      const share = differences.length / texts.length;
      isWithinLimits &&= share <= maxShare;
      console.log(
        `${share <= maxShare ? "within" : "BEYOND"} ${100 * maxShare}%  ${lang} tokens of ${name}: ` +
          `${differences.length} of ${texts.length} texts differ (${(100 * share).toFixed(2)}%)`,
      );
      for (const difference of differences.slice(0, SHOWN_DIFFERENCES)) console.log(difference);
    }
  }
  return isWithinLimits;
}

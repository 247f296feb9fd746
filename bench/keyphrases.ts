// Measures `findKeyphrases` and YAKE on texts that other people have labelled, for the table in docs/keyphrases.md.
// Usage: keyphrases.ts [--tuning]. With that flag it reads only the training part of Inspec.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { stemmer } from "stemmer";
import model from "wink-eng-lite-web-model";
import winkNLP from "wink-nlp";
import type * as hayrake from "../dist/rules/index.js";
import { installPackage, pythonWith } from "../support/python.js";
import { importBuilt } from "./harness/built.js";
import { cacheValue, fingerprint } from "./harness/cache.js";
import { table } from "./harness/figures.js";
import { gathered, inspec, type LabelledText } from "./workloads/keyphrases.js";

const TOP = 10;
/** The most words in one of YAKE's phrases. Its default is 3. */
const YAKE_LENGTHS = [3, 2, 1];
const YAKE_DRIVER = fileURLToPath(new URL("drivers/keyphrases_yake.py", import.meta.url));

const { findKeyphrases, fromWink, tokenize } = await importBuilt<typeof hayrake>("rules/index.js");
const tag = fromWink(winkNLP(model), { tokenizer: tokenize });
const yakeVersion = installPackage("yake");

function runYake(texts: string[], length: number): string[][] {
  return cacheValue(`keyphrases/yake-${yakeVersion}-${length}-${fingerprint(texts)}`, () => {
    const options = { input: JSON.stringify(texts), encoding: "utf8", maxBuffer: Infinity } as const;
    return JSON.parse(execFileSync(pythonWith("yake"), [YAKE_DRIVER, String(length)], options));
  });
}

/** The distinct phrases, each as the Porter stems of its words. */
function stemsOf(phrases: readonly string[]): string[] {
  const stems = phrases.map((phrase) => (phrase.match(/[\p{L}\p{N}]+/gu) ?? []).map(stemmer).join(" "));
  return [...new Set(stems)].filter(Boolean);
}

/** The mean of the texts' F1, in percent. A label counts even if the text does not hold it. */
function meanF1(labelled: readonly LabelledText[], rankings: readonly string[][]): string {
  const scores = labelled.map(({ phrases }, index) => {
    const [wanted, found] = [stemsOf(phrases), stemsOf(rankings[index]).slice(0, TOP)];
    const hits = found.filter((phrase) => wanted.includes(phrase)).length;
    return hits === 0 ? 0 : (2 * hits) / (found.length + wanted.length);
  });
  return ((100 * scores.reduce((sum, score) => sum + score)) / scores.length).toFixed(1);
}

const sets: Record<string, LabelledText[]> = process.argv.includes("--tuning")
  ? { "Inspec, training": inspec("Training") }
  : {
      "Inspec, test": inspec("Test"),
      KDD: gathered("kdd"),
      WWW: gathered("www"),
      "SemEval-2017": gathered("SemEval2017"),
      KPCrowd: gathered("500N-KPCrowd-v1.1"),
    };
const rows = Object.entries(sets).map(([name, labelled]) => {
  const texts = labelled.map(({ text }) => text);
  const ours = texts.map((text) => findKeyphrases(tag(text)).map(({ phrase }) => phrase));
  const rankings = [ours, ...YAKE_LENGTHS.map((length) => runYake(texts, length))];
  return [name, String(texts.length), ...rankings.map((ranking) => meanF1(labelled, ranking))];
});
console.log(table(["Set", "Texts", "hayrake", ...YAKE_LENGTHS.map((n) => `YAKE ${yakeVersion}, n=${n}`)], rows));

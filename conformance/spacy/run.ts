// Compares RuleMatcher with spaCy, as sets of (label, start, end). Any difference fails the run.
// Then it compares spacyTokenizer with spaCy's tokenizer, which is the job named "tokenizer".
//
//   npm run test:spacy [-- PART-OF-A-JOB'S-NAME]       HAYRAKE_SEED chooses other generated patterns
//
// HAYRAKE_TEXTS_EN and HAYRAKE_TEXTS_DE may list more files for the tokenizers, which are compared line by line.

import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { readSpacyDoc } from "../../src/formats/index.js";
import { RuleMatcher } from "../../src/rules/index.js";
import { DATA } from "../../support/data.js";
import { installSpacy, PYTHON } from "../../support/spacy.js";
import { createJobs, type Job } from "./jobs.js";
import { compareTokenizers } from "./tokenizer.js";

interface Answer {
  matches: [label: string, start: number, end: number][];
  phrases: Record<string, string[]>;
  stopWords: string[];
  seconds: number;
  doc?: unknown;
}

const ORACLE = fileURLToPath(new URL("oracle.py", import.meta.url));
const WORKERS = 2;
const SHOWN_DIFFERENCES = 5;

const totals = { jobs: 0, matches: 0, differences: 0 };

/** Stop words and the splitting of phrases are inputs to a matcher, so ours is given spaCy's. */
function compare(job: Job, { matches, phrases, stopWords, seconds, doc }: Answer): void {
  const matcher = new RuleMatcher(job.rules, {
    lang: job.lang,
    stopWords,
    tokenizer: (phrase) => phrases[phrase],
    match: job.entities ? "entities" : "all",
  });
  const found = matcher.findAll(job.viaJson ? readSpacyDoc(doc) : job.tokens);
  const ours = new Set(found.map(({ label, start, end }) => JSON.stringify([label, start, end])));
  const theirs = new Set(matches.map((match) => JSON.stringify(match)));
  const differences = [...ours, ...theirs].filter((match) => !ours.has(match) || !theirs.has(match));

  console.log(
    `${differences.length === 0 ? "same" : "DIFFERENT"}  ${job.name}: ${job.rules.length} rules, ${theirs.size} matches, ${seconds.toFixed(1)} s`,
  );
  const oneForEachLabel = new Map(differences.map((match) => [(JSON.parse(match) as string[])[0], match]));
  for (const [label, match] of [...oneForEachLabel].slice(0, SHOWN_DIFFERENCES)) {
    const [, start, end] = JSON.parse(match) as Answer["matches"][0];
    const words = job.tokens.slice(start, end).map((token) => token.text);
    console.log(`  only ${ours.has(match) ? "hayrake" : "spaCy"}: ${match} ${JSON.stringify(words)}`);
    console.log(`    ${JSON.stringify(job.rules.filter((rule) => rule.label === label).slice(0, 2))}`);
  }
  totals.jobs++;
  totals.matches += theirs.size;
  totals.differences += differences.length;
}

async function work(jobs: Job[]): Promise<void> {
  const oracle = spawn(PYTHON, [ORACLE], { stdio: ["pipe", "pipe", "inherit"] });
  // If the oracle dies, its own message and the count of jobs say so.
  oracle.stdin.on("error", () => undefined);
  Readable.from(jobs.map((job) => `${JSON.stringify(job)}\n`)).pipe(oracle.stdin);
  let index = 0;
  for await (const line of createInterface({ input: oracle.stdout }))
    compare(jobs[index++], JSON.parse(line) as Answer);
}

/** Runs the jobs that have `wanted` in their names, and returns whether all agree. */
async function compareMatchers(wanted: string): Promise<boolean> {
  const jobs = createJobs(Number(process.env.HAYRAKE_SEED ?? 1)).filter((job) => job.name.includes(wanted));
  await Promise.all(
    Array.from({ length: WORKERS }, (_, worker) => work(jobs.filter((_, at) => at % WORKERS === worker))),
  );
  console.log(`${totals.jobs} of ${jobs.length} jobs, ${totals.matches} matches, ${totals.differences} differences`);
  return totals.jobs === jobs.length && totals.matches > 0 && totals.differences === 0;
}

if (!existsSync(DATA))
  console.log(
    `${DATA} is missing, so only generated patterns are compared, on a built-in text. ` +
      "CONTRIBUTING.md tells where to get the rule files and treebanks.",
  );
console.log(`spaCy ${installSpacy()}`);
const wanted = process.argv[2] ?? "";
if (wanted !== "tokenizer" && !(await compareMatchers(wanted))) process.exitCode = 1;
if ("tokenizer".includes(wanted) && !compareTokenizers()) process.exitCode = 1;

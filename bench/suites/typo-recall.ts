// How many real aliases and misspellings FuzzyMatcher finds, and how many false alarms it raises in prose, beside
// RapidFuzz. Nothing here is timed.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { FuzzyOptions } from "../../src/fuzzy/index.js";
import { installPackage, pythonWith } from "../../support/python.js";
import { importBuilt } from "../harness/built.js";
import { cachePath, cacheValue } from "../harness/cache.js";
import { percent, table } from "../harness/figures.js";
import { BENCH } from "../harness/paths.js";
import type { Competitors, Measurement, Suite } from "../harness/suite.js";
import { cacheProse, correctWords, misspellings, type Party, sanctionedParties } from "../workloads/typos.js";

const PROSE_WORDS = 60_000;
const CUTOFFS = [90, 85, 80];
const WORD = /[\p{L}\p{N}_]+/gu;
const EXACT = "exact keywords";
const EXCEPTIONS = 50;
const WITH_EXCEPTIONS = `hayrake with ${EXCEPTIONS} exceptions`;

interface Task {
  patterns: string[];
  /** Each is a text that should match, and the index of its pattern. */
  variants: [text: string, owner: number][];
}

function aliasTask(isWanted: (party: Party) => boolean): Task {
  const parties = sanctionedParties().filter(isWanted);
  return {
    patterns: parties.map(({ name }) => name),
    variants: parties.flatMap(({ aliases }, owner) => aliases.map((alias): [string, number] => [alias, owner])),
  };
}

function misspellingTask(): Task {
  const patterns = correctWords();
  const indexes = new Map(patterns.map((word, index) => [word, index]));
  return { patterns, variants: Array.from(misspellings(), ([wrong, right]) => [wrong, indexes.get(right)!]) };
}

const TASKS: Record<string, { title: string; read(): Task }> = {
  people: { title: "People", read: () => aliasTask(({ isPerson }) => isPerson) },
  others: { title: "Firms and ships", read: () => aliasTask(({ isPerson, name }) => !isPerson && !isOneWord(name)) },
  "one-word": { title: "Names of one word", read: () => aliasTask(({ name }) => isOneWord(name)) },
  words: { title: "English words", read: misspellingTask },
};

const SETTINGS: Record<string, FuzzyOptions> = {
  hayrake: {},
  "hayrake `anyOrder`": { anyOrder: true },
  "hayrake `anyOrder`, `typos: [4, 7]`": { anyOrder: true, typos: [4, 7] },
  "hayrake `typos: [8, 12]`": { typos: [8, 12] },
};

const isOneWord = (name: string): boolean => name.match(WORD)?.length === 1;
const rapidFuzz = (cutoff: number): string => `RapidFuzz at ${cutoff}`;

/** The last PROSE_WORDS words, and what precedes them. */
function splitProse(): { prose: string; earlier: string } {
  const text = readFileSync(cacheProse().timed, "utf8");
  const { index } = [...text.matchAll(WORD)].at(-PROSE_WORDS)!;
  return { prose: text.slice(index), earlier: text.slice(0, index) };
}

function rapidFuzzScores(workload: string, task: Task, prose: string): { variants: number[]; prose: number[] } {
  return cacheValue(`typos/${workload}-rapidfuzz`, () => {
    const path = cachePath(`typos/${workload}-task.json`, (path) =>
      writeFileSync(path, JSON.stringify({ ...task, prose })),
    );
    const args = [join(BENCH, "drivers/typo_recall_rapidfuzz.py"), path, String(Math.min(...CUTOFFS))];
    return JSON.parse(execFileSync(pythonWith("rapidfuzz"), args, { encoding: "utf8", maxBuffer: Infinity }));
  });
}

/** The words that are most often near a pattern and are not it, as a user would list them after a first run. */
function commonestAlarms(matches: { start: number; end: number; distance: number }[], text: string): string[] {
  const counts = new Map<string, number>();
  for (const { start, end } of matches.filter(({ distance }) => distance > 0)) {
    const phrase = text.slice(start, end).toLowerCase();
    counts.set(phrase, (counts.get(phrase) ?? 0) + 1);
  }
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, EXCEPTIONS);
}

async function competitors(workload: string): Promise<Competitors> {
  const { KeywordMatcher } = await importBuilt<typeof import("../../src/index.js")>("index.js");
  const { FuzzyMatcher } = await importBuilt<typeof import("../../src/fuzzy/index.js")>("fuzzy/index.js");
  const task = TASKS[workload].read();
  const { patterns, variants } = task;
  const { prose, earlier } = splitProse();
  const exact = new KeywordMatcher(patterns, { ignoreCase: true, wholeWords: true });
  const literal = new Set(exact.findAll(prose).map(({ start }) => start));

  const figures = (found: number, starts: number[]): Measurement => {
    const alarms = new Set(starts.filter((start) => !literal.has(start))).size;
    return { count: found, size: variants.length, extra: { alarms, patterns: patterns.length } };
  };
  const measure = (matcher: Pick<typeof exact, "findAll">): Measurement =>
    figures(
      variants.filter(([text, owner]) => matcher.findAll(text).some((match) => match.patternIndex === owner)).length,
      matcher.findAll(prose).map(({ start }) => start),
    );
  const fuzzy = (options: FuzzyOptions): InstanceType<typeof FuzzyMatcher<unknown>> =>
    new FuzzyMatcher(patterns, { ignoreCase: true, ...options });

  const entries: Competitors = { [EXACT]: () => measure(exact) };
  for (const [name, options] of Object.entries(SETTINGS)) entries[name] = () => measure(fuzzy(options));
  entries[WITH_EXCEPTIONS] = () => measure(fuzzy({ except: commonestAlarms(fuzzy({}).findAll(earlier), earlier) }));
  const scores = rapidFuzzScores(workload, task, prose);
  const starts = Array.from(prose.matchAll(WORD), ({ index }) => index);
  if (starts.length !== scores.prose.length) throw new Error("RapidFuzz's driver split the prose into other words.");
  for (const cutoff of CUTOFFS)
    entries[rapidFuzz(cutoff)] = () =>
      figures(
        scores.variants.filter((score) => score >= cutoff).length,
        starts.filter((_, word) => scores.prose[word] >= cutoff),
      );
  return entries;
}

export const suite: Suite = {
  title: "Typos: recall and false alarms",
  order: 63,
  native: true,
  rounds: 1,
  workloads: Object.keys(TASKS),
  comparisons: [],
  prepare: () => ({ RapidFuzz: installPackage("rapidfuzz") }),
  competitors,

  report(rows) {
    const count = (value: unknown): string => Number(value).toLocaleString("en-US");
    const columns = Object.entries(rows);
    const line = (name: string, cell: (measurement: Measurement) => string): string[] => [
      name,
      ...columns.map(([, row]) => cell(row[name] ?? row[EXACT])),
    ];
    const lines = [
      line("entries / variants", ({ size, extra }) => `${count(extra?.patterns)} / ${count(size)}`),
      ...[EXACT, ...Object.keys(SETTINGS), WITH_EXCEPTIONS, ...CUTOFFS.map(rapidFuzz)].map((name) =>
        line(name, ({ count: found = NaN, size = NaN, extra }) => `${percent(found / size)} / ${count(extra?.alarms)}`),
      ),
    ];
    return `
Each cell has the share of an entry's known variants in which the entry is found, and then the false alarms in ${count(PROSE_WORDS)} words of
the State of the Union addresses. The names are those of the US Treasury's sanctions list, and their variants are its official aliases,
many of which are other names altogether. The English words' variants are the misspellings in codespell's dictionary.
An alarm is a word at which a match starts, unless an entry stands there exactly. All ignore case.

The exceptions are the commonest alarms in earlier speeches. RapidFuzz's \`token_sort_ratio\` compares an entry of n words with each
n consecutive words, and also with a whole variant. It finds more aliases, above all of firms, since it lets a short word differ or go missing.

${table(["Found / alarms", ...columns.map(([workload]) => TASKS[workload].title)], lines)}`;
  },
};

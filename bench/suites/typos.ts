// FuzzyMatcher beside the Rust crates that find words with typos.

import { readFileSync } from "node:fs";
import { crateVersions, rustProgram } from "../drivers/native.js";
import { cacheValue } from "../harness/cache.js";
import { duration, lead, linesOf, megabytes, speed, table } from "../harness/figures.js";
import { runDriver, runNode } from "../harness/process.js";
import type { Competitors, Row, Suite } from "../harness/suite.js";
import { referenceCounts } from "../workloads/typo-reference.js";
import { cacheProse, cacheTypoList, SHORT_PROSE_LENGTH, TYPO_LISTS } from "../workloads/typos.js";

const DRIVER = new URL("../drivers/typos.ts", import.meta.url);
const SYMSPELLS = ["symspell", "symspell_rs"];
const AUTOMATON = "fuzzy-aho-corasick";
const MILLION = "places-1m";

function competitors(workload: string): Competitors {
  const { anyOrder = false } = TYPO_LISTS[workload];
  const [list, prose, program] = [cacheTypoList(workload), cacheProse(), rustProgram("typos")];
  // The million names are there for their build. A short text shows that it is right.
  const text = workload === MILLION ? prose.short : prose.timed;
  const { matches, nearWords } = cacheValue(`typos/${workload}-counts`, () =>
    referenceCounts(readFileSync(list, "utf8").split("\n"), readFileSync(text, "utf8"), anyOrder),
  );
  const entries: Competitors = {
    hayrake: () => runNode(DRIVER, [list, text, prose.warmUp, anyOrder ? "any-order" : "in-order"], matches),
  };
  for (const name of SYMSPELLS) entries[name] = () => runDriver(program, [name, list, text], nearWords);
  if (workload !== MILLION && !anyOrder) entries[AUTOMATON] = () => runDriver(program, [AUTOMATON, list, prose.short]);
  return entries;
}

function buildTable(row: Row): string {
  const lines = ["hayrake", ...SYMSPELLS].map((name) => [
    name,
    duration(row[name]?.buildSeconds),
    megabytes(row[name]?.memoryBytes),
  ]);
  return table(["A million names of towns", "Build", "Peak memory"], lines);
}

export const suite: Suite = {
  title: "Typos",
  order: 62,
  native: true,
  rounds: 2,
  workloads: Object.keys(TYPO_LISTS),
  comparisons: [{ ours: "hayrake", peers: SYMSPELLS }],

  prepare() {
    rustProgram("typos");
    return crateVersions(...SYMSPELLS, AUTOMATON);
  },

  competitors,

  report({ [MILLION]: million = {}, ...rows }) {
    const lines = linesOf(rows, (row, workload) => [
      TYPO_LISTS[workload].title,
      ...["hayrake", ...SYMSPELLS, AUTOMATON].map((name) => speed(row[name])),
      ...SYMSPELLS.map((name) => lead(row, [name])),
    ]);
    return `
[\`FuzzyMatcher\`](fuzzy.md) with \`ignoreCase\` counts its matches in the last 2 MB of the State of the Union addresses. It remembers the
words that it has met, so each timed pass is the first of a new matcher, once another has warmed up the code on other speeches.
The words are those that codespell corrects to, the names
are the US Treasury's, and the towns are GeoNames'.

The two SymSpells do a part of that job: they hold the list's distinct words, and look each word of the text up once, with no
cache. ${AUTOMATON} allows one edit in a whole pattern, and gets ${SHORT_PROSE_LENGTH / 1000} kB. It knows no words, so its count is not verified.

${table(["MB/s", "hayrake", ...SYMSPELLS, AUTOMATON, ...SYMSPELLS.map((name) => `To ${name}`)], lines)}

${buildTable(million)}`;
  },
};

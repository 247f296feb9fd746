// The experiment that neither the lattice paper nor the fingerprint paper reports: their methods, corrected, beside
// Aho-Corasick and the tuned engine.

import { duration, figure, megabytes, percent, speed, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Rows, Suite } from "../harness/suite.js";
import { MIN_WORD_LENGTH, papersMaterial, TEXT_LENGTH } from "../workloads/papers.js";
import { ReferenceTrie } from "../workloads/reference.js";

const driver = new URL("../drivers/papers.ts", import.meta.url);

const WORD_COUNTS: Record<string, number> = {
  "papers-10": 10,
  "papers-1k": 1000,
  "papers-10k": 10_000,
};
const METHODS = [
  "Aho-Corasick",
  "PMatch",
  "Lattice automaton",
  "Sum of 8 bytes",
  "Sum of 4 odd bytes",
  "Splice of 4 odd bytes",
  "hayrake",
];
/** PMatch tests thousands of concepts at each position of the text. */
const PMATCH_TEXT_LENGTH = 10_000;

export const suite: Suite = {
  title: "The papers' methods",
  order: 140,
  workloads: Object.keys(WORD_COUNTS),
  rounds: 1,
  comparisons: [],
  competitors(workload) {
    const wordCount = WORD_COUNTS[workload];
    const { patterns, text } = papersMaterial(wordCount);
    const trie = new ReferenceTrie(patterns);
    const entries = METHODS.map((method) => {
      const length = method === "PMatch" ? PMATCH_TEXT_LENGTH : TEXT_LENGTH;
      const expected = trie.count(Buffer.from(text.slice(0, length))).all;
      return [method, () => runNode(driver, [method, String(wordCount), String(length)], expected)];
    });
    return Object.fromEntries(entries);
  },
  report,
};

function report(rows: Rows): string {
  const lines = METHODS.map((method) => {
    const { buildSeconds, memoryBytes, extra } = rows["papers-10k"]?.[method] ?? {};
    return [
      method,
      ...Object.values(rows).map((row) => speed(row[method])),
      duration(buildSeconds),
      megabytes(memoryBytes),
      percent(Number(extra?.collidingWords)),
      percent(Number(extra?.falseAlarms)),
    ];
  });
  const sizes = Object.keys(rows).map((workload) => `${figure(WORD_COUNTS[workload])} words`);
  return `
Random English words of ${MIN_WORD_LENGTH} letters or more, in ${figure(TEXT_LENGTH)} characters of the speeches (${figure(PMATCH_TEXT_LENGTH)} for PMatch). All rows but the
last are the [plain versions](algorithms.md) in \`hayrake/reference\`, sized with \`v8.serialize\`. The last four columns are for
10,000 words. A word collides if another has its fingerprint. A false alarm is a position of the text whose fingerprint is in the
index, though no word starts there.

${table(["MB/s", ...sizes, "Build", "Size", "Words that collide", "False alarms"], lines)}`;
}

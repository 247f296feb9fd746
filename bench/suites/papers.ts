// The experiment that neither the lattice paper nor the fingerprint paper reports: their methods, corrected, beside
// Aho-Corasick and the tuned engine.

import { duration, figure, percent, speed, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Measurement, Rows, Section, Suite } from "../harness/suite.js";
import { MIN_WORD_LENGTH, papersMaterial, TEXT_LENGTH } from "../workloads/papers.js";
import { ReferenceTrie } from "../workloads/reference.js";

const driver = new URL("../drivers/papers.ts", import.meta.url);

const WORD_COUNTS: Record<string, number> = {
  "papers-10": 10,
  "papers-100": 100,
  "papers-1k": 1000,
  "papers-10k": 10_000,
};
const FINGERPRINTS = ["Sum of 8 bytes", "Sum of 4 odd bytes", "Splice of 4 odd bytes"];
const PLAIN = ["Aho-Corasick", "PMatch", "Lattice automaton", ...FINGERPRINTS];
const METHODS = [...PLAIN, "hayrake"];
/** PMatch tests thousands of concepts at each position of the text. */
const PMATCH_TEXT_LENGTH = 10_000;

export const suite: Suite = {
  title: "The papers' methods",
  order: 140,
  workloads: Object.keys(WORD_COUNTS),
  measure(workload) {
    const wordCount = WORD_COUNTS[workload];
    const { patterns, text } = papersMaterial(wordCount);
    const trie = new ReferenceTrie(patterns);
    const measurements = METHODS.map((method) => {
      const length = method === "PMatch" ? PMATCH_TEXT_LENGTH : TEXT_LENGTH;
      const expected = trie.count(Buffer.from(text.slice(0, length))).all;
      return [method, runNode(driver, [method, String(wordCount), String(length)], expected)];
    });
    return Object.fromEntries(measurements);
  },
  report,
};

function report(rows: Rows): Section {
  const measured = Object.keys(WORD_COUNTS).filter((workload) => rows[workload]);
  const compare = (heading: string, methods: string[], cell: (measurement?: Measurement) => string): string =>
    table(
      [heading, ...measured.map((workload) => `${figure(WORD_COUNTS[workload])} words`)],
      methods.map((method) => [method, ...measured.map((workload) => cell(rows[workload][method]))]),
    );

  const paragraphs = [
    `Random English words of ${MIN_WORD_LENGTH} letters or more, in the first ${figure(TEXT_LENGTH)} characters of the ` +
      `speeches (${figure(PMATCH_TEXT_LENGTH)} for PMatch). ` +
      "Every row but the last is the plain TypeScript of `hayrake/reference`, which is " +
      "[written to be read](algorithms.md), so compare those rows with each other. The last is `KeywordMatcher`. " +
      "Each takes a string and returns every match.",
    "### Speed",
    compare("Search, MB/s", METHODS, speed),
    compare("Build", METHODS, (it) => duration(it?.buildSeconds)),
    "### Size",
    "A node is a state, a concept, or a node of the AVL and collision trees. A plain structure's size is its length " +
      "under `v8.serialize`; hayrake's is `info.memoryBytes`.",
    compare("Nodes", PLAIN, (it) => it?.extra?.nodes?.toLocaleString("en-US") ?? "–"),
    compare("Size, kB", METHODS, (it) => figure((it?.memoryBytes ?? NaN) / 1000)),
    "### Collisions: sum against splice",
    "A word collides when another has its fingerprint. A false alarm is a position of the text where the fingerprint " +
      "is in the index but no word begins.",
    compare("Words that collide", FINGERPRINTS, (it) => percent(Number(it?.extra?.collidingWords))),
    compare("False alarms", FINGERPRINTS, (it) => percent(Number(it?.extra?.falseAlarms))),
  ];
  return { text: paragraphs.join("\n\n"), targets: [] };
}

// A Redactor with personal data and 10,000 names, beside Hyperscan and a redactor from npm.

import { readFileSync } from "node:fs";
import type * as hayrake from "../../dist/redact/index.js";
import { buildHyperscan } from "../drivers/native.js";
import { hyperscanSearch } from "../drivers/native-regex.js";
import { importBuilt } from "../harness/built.js";
import { lead, linesOf, speed, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Measurement, Suite } from "../harness/suite.js";
import { countNaively, forHyperscan, nameSpans, shapesOf, surnames } from "../workloads/redaction.js";
import { referenceEnds } from "../workloads/regex-reference.js";
import { cacheText, REGEX_SETS, type TextName } from "../workloads/regex-sets.js";
import { cite } from "../workloads/repositories.js";

const DRIVER = new URL("../drivers/redaction.ts", import.meta.url);
const PEER = "redact-pii";
const PLAIN = "Hyperscan, plain shapes";
const LABELS = ["EMAIL", "CARD", "IBAN", "PHONE", "IP", "NAME"];

export const suite: Suite = {
  title: "Redaction",
  order: 96,
  native: true,
  rounds: 5,
  workloads: ["mail", "logs", "prose"] satisfies TextName[],
  comparisons: [
    { ours: "hayrake", peers: ["Hyperscan", PEER] },
    { ours: "hayrake bytes", peers: ["Hyperscan"] },
  ],

  prepare: buildHyperscan,

  async competitors(name) {
    const texts = cacheText(name as TextName);
    const text = readFileSync(texts.unseen, "utf8");
    const shapes = shapesOf((await importBuilt<typeof hayrake>("redact/index.js")).personalData);
    const count = countNaively(shapes, text);
    const names = surnames().map((surname) => `\\b${surname}\\b`);
    const nameEnds = nameSpans(text, /\w+/g).map((spans) => spans.map(([, end]) => end));
    const run = (mode: string, expected?: number): Measurement =>
      runNode(DRIVER, [mode, texts.warmUp, texts.unseen], expected);
    const hyperscanWith = (sources: string[]): (() => Measurement) =>
      hyperscanSearch([...sources, ...names], texts, [...referenceEnds(sources, texts.unseen), ...nameEnds]);
    return {
      hayrake: () => run("string", count),
      "hayrake bytes": () => run("bytes", count),
      Hyperscan: hyperscanWith(shapes.map(forHyperscan)),
      [PLAIN]: hyperscanWith(REGEX_SETS.personal.read()),
      [PEER]: () => run(PEER),
    };
  },

  report(rows) {
    const speeds = linesOf(rows, (row, name) => [
      name,
      ...["hayrake", "hayrake bytes", "Hyperscan", PLAIN, PEER].map((competitor) => speed(row[competitor])),
      lead(row, ["Hyperscan"]),
      lead(row, [PEER]),
    ]);
    const findings = linesOf(rows, (row, name) => [
      name,
      ...LABELS.map((label) =>
        ["hayrake", PEER].map((who) => (row[who]?.extra?.[label] ?? 0).toLocaleString("en-US")).join(" / "),
      ),
    ]);
    return `
\`redact\` with \`personalData\` and the 10,000 commonest surnames of the United States, as whole words, writing a label for each finding.
Each process warms up on a quarter of the text, and is timed once on the rest. Our counts are verified by a loop of RegExp.

${table(["MB/s", "String", "Bytes", "Hyperscan", PLAIN, PEER, "String ÷ Hyperscan", `String ÷ ${PEER}`], speeds)}

Hyperscan has the same regexes and names in one database, and less to do. It has no lookarounds, so it gets the regexes without them, and
only their ASCII. It counts ends: it finds no starts, checks no digits, merges nothing and writes nothing. Our regexes have many
branches, which suit it badly. So it is also shown with the names and the ten plain shapes of the published sets, which find fewer spellings.

The peer is \`@dawn-analytics/redact-pii\`, a fork of \`redact-pii\`, and the most downloaded redactor of personal data in free text that we
found on npm. It runs its own four regexes for these kinds, one after another, and then the names as one RegExp. It has none for IBANs,
and checks no digits. A count is not a score: [Redaction](redaction.md#personal-data) measures misses and false alarms.

${table([`Findings, ours / ${PEER}'s`, ...LABELS], findings)}

The mail is Enron's, from ${cite("HPI-Information-Systems/Quagga")}, and the surnames are the census's, from
${cite("dropbox/zxcvbn")}. The logs and the prose are
those of the published sets of regexes. We tuned the detectors on part of this mail and these logs.`;
  },
};

// What folding, streams, replacement and loading cost, each beside its plain counterpart.

import { npmVersions, runHayrake, runNpm } from "../drivers/index.js";
import { atLeast, atMost, duration, megabytes, percent, rate, speed, table, times } from "../harness/figures.js";
import { inRounds } from "../harness/rounds.js";
import type { Row, Rows, Section, Suite } from "../harness/suite.js";
import { loadWorkload, REPLACEMENT } from "../workloads/index.js";
import { ReferenceTrie } from "../workloads/reference.js";

const WORDS = "words-10k";
const PEER = "modern-ahocorasick";

function blindWholeWords(workload: string): Row {
  // Each pattern is one lower-case word, so a match is a word of the text that is on the list.
  const { patterns, haystack } = loadWorkload(workload);
  const listed = new Set(patterns);
  const words = haystack.toString().match(/[\p{L}\p{N}\p{M}_]+/gu) ?? [];
  const expected = words.filter((word) => listed.has(word.toLowerCase())).length;
  return inRounds({
    hayrake: () => runHayrake(workload, { task: "count", options: { ignoreCase: true, wholeWords: true } }, expected),
    "hayrake plain": () => runHayrake(workload, { task: "count" }),
  });
}

function everyFolding(): Row {
  const { patterns, haystack } = loadWorkload(WORDS);
  const folded = haystack
    .toString()
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{DI}]/gu, "");
  const expected = new ReferenceTrie(patterns).count(Buffer.from(folded)).all;
  const options = {
    ignoreCase: "full",
    normalize: "NFKC",
    ignoreAccents: true,
    ignoreInvisible: true,
    collapseSpaces: true,
  } as const;
  return inRounds({
    hayrake: () => runHayrake(WORDS, { task: "count", options }, expected),
    "hayrake plain": () => runHayrake(WORDS, { task: "count" }),
  });
}

function replace(): Row {
  const { haystack, prefix } = loadWorkload(WORDS);
  const { longest, covered } = prefix.expected;
  const length = haystack.toString("utf8", 0, prefix.size).length - covered + longest * REPLACEMENT.length;
  return Object.fromEntries(["hayrake", PEER].map((name) => [name, runNpm(name, "replace", WORDS, length)]));
}

const measurements: Record<string, () => Row> = {
  "blind-words": () => blindWholeWords(WORDS),
  "blind-words-russian": () => blindWholeWords("russian"),
  "every-folding": everyFolding,
  stream: () =>
    inRounds({
      hayrake: () => runHayrake(WORDS, { task: "scanner" }),
      "hayrake plain": () => runHayrake(WORDS, { task: "findAll" }),
    }),
  replace,
  load: () => ({ hayrake: runHayrake("indicators", { task: "load" }) }),
};

const SHARES: [workload: string, name: string, goal: number][] = [
  ["blind-words", "`ignoreCase` and `wholeWords`", 0.7],
  ["blind-words-russian", "`ignoreCase` and `wholeWords`, on russian", 0.5],
  ["every-folding", "Every folding option", 0.35],
  ["stream", "`scanner` in chunks of 64 KiB", 0.9],
];

function report(rows: Rows): Section {
  const share = (workload: string): number => rate(rows[workload]?.hayrake) / rate(rows[workload]?.["hayrake plain"]);
  const shares = SHARES.map(([workload, name]) => [
    name,
    speed(rows[workload]?.hayrake),
    speed(rows[workload]?.["hayrake plain"]),
    percent(share(workload)),
  ]);
  const { hayrake: ourReplace, [PEER]: theirReplace } = rows.replace ?? {};
  const replaceRatio = rate(ourReplace) / rate(theirReplace);
  const { seconds = NaN, buildSeconds = NaN, extra } = rows.load?.hayrake ?? {};
  return {
    text: `
On the bytes of ${WORDS}. Options are timed with \`count\`. Every folding option means \`ignoreCase: "full"\`,
\`normalize: "NFKC"\`, \`ignoreAccents\`, \`ignoreInvisible\` and \`collapseSpaces\` at once. A scanner returns match objects,
so its plain counterpart is \`findAll\`.

${table(["Feature", "MB/s", "Plain, MB/s", "Share of plain speed"], shares)}

\`replace\` on the first megabyte as a string, with the length of the result verified:

${table(["MB/s", "hayrake", PEER, "Ratio"], [["`replace`", speed(ourReplace), speed(theirReplace), times(replaceRatio)]])}

\`load\` from bytes in memory, beside \`fromLines\`:

${table(["Workload", "Build", "Load", "Saved size"], [["indicators", duration(buildSeconds), duration(seconds), megabytes(Number(extra?.savedBytes))]])}`,
    targets: [
      ...SHARES.map(([workload, name, goal]) =>
        atLeast(`${name}: share of plain speed`, share(workload), goal, percent),
      ),
      atLeast(`\`replace\`: speed to ${PEER}`, replaceRatio, 10),
      atMost("`load`: share of the build time", seconds / buildSeconds, 0.1, percent),
    ],
  };
}

export const suite: Suite = {
  title: "Features",
  order: 30,
  workloads: Object.keys(measurements),
  prepare: () => npmVersions([PEER]),
  measure: (workload) => measurements[workload](),
  report,
};

// `substitutes`, `ignoreRepeats` and `spelledOut` together, beside obscenity.

import { npmVersions, runHayrake } from "../drivers/index.js";
import { cacheValue } from "../harness/cache.js";
import { duration, lead, linesOf, percent, rate, speed, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Competitors, Measurement, Row, Rows, Suite } from "../harness/suite.js";
import { definitions } from "../workloads/definitions.js";
import { countWholeWords, loadWorkload } from "../workloads/index.js";
import { WholeWordReference } from "../workloads/whole-word-reference.js";

const DRIVER = new URL("../drivers/disguises.ts", import.meta.url);
const LARGE_DRIVER = new URL("../drivers/large-disguises.ts", import.meta.url);
const LARGE = ["misspellings-in-tweets", "misspellings-in-base64"];
const WORDS = { ignoreCase: true, wholeWords: true };

function onLongText(): Competitors {
  const plainCount = countWholeWords("block-list");
  return {
    hayrake: () => runNode(DRIVER, ["hayrake", "long-text"], plainCount),
    "hayrake plain": () => runHayrake("block-list", { task: "count", options: WORDS }, plainCount),
  };
}

function withLargeList(workload: string): Competitors {
  const plainCount = cacheValue(`counts/disguises-${workload}`, () => {
    const { patterns, haystack, prefix } = loadWorkload(workload);
    return new WholeWordReference(patterns).spans(haystack.toString("utf8", 0, prefix.size)).length;
  });
  return {
    hayrake: () => runNode(LARGE_DRIVER, [workload, "disguised"], plainCount),
    "hayrake plain": () => runNode(LARGE_DRIVER, [workload, "plain"], plainCount),
  };
}

/** In chat, a driver's count is the number of plainly written words that it missed. */
function besideObscenity(task: string): Competitors {
  return {
    hayrake: () => runNode(DRIVER, ["hayrake", task], task === "chat" ? 0 : undefined),
    obscenity: () => runNode(DRIVER, ["obscenity", task]),
  };
}

function qualityTable({ hayrake, obscenity }: Row = {}): string {
  const kinds = Object.keys(hayrake?.extra ?? {}).filter((key) => !key.endsWith(" of"));
  const total = (of: Measurement | undefined, keys: string[]): string =>
    keys.reduce((sum, key) => sum + Number(of?.extra?.[key]), 0).toLocaleString("en-US");
  const line = (title: string, keys: string[]): string[] => [
    title,
    total(
      hayrake,
      keys.map((key) => `${key} of`),
    ),
    total(hayrake, keys),
    total(obscenity, keys),
  ];
  const disguises = kinds.filter((kind) => kind !== "ordinary");
  return table(
    ["Messages flagged", "Of", "hayrake", "obscenity"],
    [
      ...disguises.map((kind) => line(kind, [kind])),
      line("**All disguises**", disguises),
      line("**Alarms on ordinary prose**", ["ordinary"]),
    ],
  );
}

function largeListTable(rows: Rows): string {
  const lines = linesOf(rows, ({ hayrake, "hayrake plain": plain }, workload) => [
    definitions[workload].about,
    speed(hayrake),
    speed(plain),
    percent(rate(hayrake) / rate(plain)),
  ]);
  if (lines.length === 0) return "";
  return `A new matcher's first pass over a megabyte, with 65,000 keywords, and with \`strokes\` and \`typography\` as well:

${table(["List and text", "MB/s", "Without disguises", "Share"], lines)}`;
}

function report({ chat, quality, "long-text": long, ...large }: Rows): string {
  const perCall = (of?: Measurement): string => duration((of?.seconds ?? NaN) / Number(of?.extra?.calls));
  return `
The block list with \`leet\`, \`lookAlikes\`, \`ignoreRepeats\` and \`spelledOut\`. obscenity gets the same list, as whole words, and
its recommended transformers. Testing a chat message takes ${perCall(chat?.hayrake)}, and ${perCall(chat?.obscenity)} with obscenity: ${lead(chat, ["obscenity"])}.
The speeches are searched at ${speed(long?.hayrake)} MB/s, which is ${percent(rate(long?.hayrake) / rate(long?.["hayrake plain"]))} of the speed without these four options. The two tools define a
match differently, so a timing is checked only for finding every word that is written plainly.

${largeListTable(large)}

The disguises below come from a seeded generator that we wrote, and not from people. The ordinary prose is every line of the
informal prose that has no listed word.

${qualityTable(quality)}`;
}

export const suite: Suite = {
  title: "Disguised words",
  order: 16,
  workloads: ["chat", "long-text", ...LARGE, "quality"],
  comparisons: [{ ours: "hayrake", peers: ["obscenity"] }],
  prepare: () => npmVersions(["obscenity"]),
  competitors(name) {
    if (LARGE.includes(name)) return withLargeList(name);
    return name === "long-text" ? onLongText() : besideObscenity(name);
  },
  report,
};

// `substitutes`, `ignoreRepeats` and `spelledOut` together, beside obscenity.

import { npmVersions, runHayrake } from "../drivers/index.js";
import { duration, lead, percent, rate, speed, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Competitors, Measurement, Row, Rows, Suite } from "../harness/suite.js";
import { countWholeWords } from "../workloads/index.js";

const DRIVER = new URL("../drivers/disguises.ts", import.meta.url);
const WORDS = { ignoreCase: true, wholeWords: true };

function onLongText(): Competitors {
  const plainCount = countWholeWords("block-list");
  return {
    hayrake: () => runNode(DRIVER, ["hayrake", "long-text"], plainCount),
    "hayrake plain": () => runHayrake("block-list", { task: "count", options: WORDS }, plainCount),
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

function report({ chat, quality, "long-text": long }: Rows): string {
  const perCall = (of?: Measurement): string => duration((of?.seconds ?? NaN) / Number(of?.extra?.calls));
  return `
The block list with \`leet\`, \`lookAlikes\`, \`ignoreRepeats\` and \`spelledOut\`. obscenity gets the same list, as whole words, and
its recommended transformers. Testing a chat message takes ${perCall(chat?.hayrake)}, and ${perCall(chat?.obscenity)} with obscenity: ${lead(chat, ["obscenity"])}.
The speeches are searched at ${speed(long?.hayrake)} MB/s, which is ${percent(rate(long?.hayrake) / rate(long?.["hayrake plain"]))} of the speed without these four options. The two tools define a
match differently, so a timing is checked only for finding every word that is written plainly.

The disguises below come from a seeded generator that we wrote, and not from people. The ordinary prose is every line of the
informal prose that has no listed word.

${qualityTable(quality)}`;
}

export const suite: Suite = {
  title: "Disguised words",
  order: 16,
  workloads: ["chat", "long-text", "quality"],
  comparisons: [{ ours: "hayrake", peers: ["obscenity"] }],
  prepare: () => npmVersions(["obscenity"]),
  competitors: (name) => (name === "long-text" ? onLongText() : besideObscenity(name)),
  report,
};

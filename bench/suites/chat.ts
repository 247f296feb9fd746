// One call for each short message, where the cost of a call counts for more than the speed of the search.

import { runNpm } from "../drivers/index.js";
import { cacheValue } from "../harness/cache.js";
import { duration, lead, linesOf, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Competitors, Measurement, Rows, Suite } from "../harness/suite.js";
import { cutMessages, loadWorkload } from "../workloads/index.js";
import { ReferenceTrie } from "../workloads/reference.js";
import { WholeWordReference } from "../workloads/whole-word-reference.js";

const DRIVER = new URL("../drivers/chat.ts", import.meta.url);

type Span = [start: number, end: number];

/** What each task adds up, given the matches of a message. */
const COUNTS: Record<string, (spans: Span[]) => number> = {
  test: (spans) => Math.min(1, spans.length),
  findAll: (spans) => spans.length,
  redact: (spans) =>
    new Set(spans.flatMap(([start, end]) => Array.from({ length: end - start }, (_, at) => start + at))).size,
};

/** The matches that a RegExp reports. hayrake reports those that overlap them too. */
function leftmostLongest(spans: Span[]): Span[] {
  const chosen: Span[] = [];
  for (const span of spans.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]))
    if (span[0] >= (chosen.at(-1)?.[1] ?? 0)) chosen.push(span);
  return chosen;
}

function withBlockList(task: string): Competitors {
  const expected = cacheValue(`counts/chat-${task}`, () => {
    const { patterns, haystack } = loadWorkload("chat");
    const reference = new WholeWordReference(patterns);
    const spans = haystack
      .toString()
      .split("\n")
      .map((message) => reference.spans(message));
    const total = (lists: Span[][]): number => lists.reduce((sum, list) => sum + COUNTS[task](list), 0);
    return { all: total(spans), longest: total(spans.map(leftmostLongest)) };
  });
  return {
    hayrake: () => runNode(DRIVER, ["hayrake", task], expected.all),
    RegExp: () => runNode(DRIVER, ["RegExp", task], expected.longest),
  };
}

function withoutOptions(): Competitors {
  const expected = cacheValue("counts/chat-plain-test", () => {
    const { patterns, haystack } = loadWorkload("words-1k");
    const trie = new ReferenceTrie(patterns);
    return cutMessages(haystack).filter((message) => trie.count(Buffer.from(message)).all > 0).length;
  });
  return Object.fromEntries(
    ["hayrake", "RegExp"].map((name) => [name, () => runNpm(name, "test", "words-1k", expected)]),
  );
}

function report(rows: Rows): string {
  const perCall = ({ seconds = NaN, extra }: Measurement): string => duration(seconds / Number(extra?.calls));
  const lines = linesOf(rows, (row, name) => [name, perCall(row.hayrake), perCall(row.RegExp), lead(row, ["RegExp"])]);
  return `
One call for each message of about 80 characters, with the block list under \`ignoreCase\` and \`wholeWords\`. Half of the messages
have a hit, and a fifth an emoji. The peer is one RegExp with \`\\b\` and \`i\`. plain-test is \`test\` on pieces of the speeches,
with words-1k and no options.

${table(["Time for a call", "hayrake", "RegExp", "Ratio"], lines)}`;
}

export const suite: Suite = {
  title: "Chat messages",
  order: 14,
  workloads: [...Object.keys(COUNTS), "plain-test"],
  comparisons: [{ ours: "hayrake", peers: ["RegExp"] }],
  charted: { test: "Testing each chat message", redact: "Redacting each chat message" },
  competitors: (name) => (name in COUNTS ? withBlockList(name) : withoutOptions()),
  report,
};

// One call for each short message, where the cost of a call counts for more than the speed of the search.

import { readFileSync } from "node:fs";
import { runNpm } from "../drivers/index.js";
import { cacheValue } from "../harness/cache.js";
import { duration, lead, linesOf, table } from "../harness/figures.js";
import { runNode } from "../harness/process.js";
import type { Competitors, Measurement, Rows, Suite } from "../harness/suite.js";
import { cutMessages, loadMessages, loadWorkload } from "../workloads/index.js";
import { ReferenceTrie } from "../workloads/reference.js";
import { cite } from "../workloads/repositories.js";
import { cacheWordClasses, isWhole } from "../workloads/word-classes.js";

const DRIVER = new URL("../drivers/chat.ts", import.meta.url);

type Span = [start: number, end: number];

/** What each task adds up, given a message and its matches. */
const COUNTS: Record<string, (spans: Span[], message: Buffer) => number> = {
  test: (spans) => Math.min(1, spans.length),
  findAll: (spans) => spans.length,
  redact(spans, message) {
    const startsCharacter = (byte: number): boolean => (byte & 0xc0) !== 0x80;
    const isHidden = (at: number): boolean => spans.some(([start, end]) => start <= at && at < end);
    return message.filter((byte, at) => startsCharacter(byte) && isHidden(at)).length;
  },
};

/** RegExp's `\b`, which knows only ASCII. */
function isBoundary(message: Buffer, at: number): boolean {
  const isWord = (byte = 0): boolean => /\w/.test(String.fromCharCode(byte));
  return isWord(message[at - 1]) !== isWord(message[at]);
}

/** The matches that a RegExp reports. hayrake reports those that overlap them too. */
function leftmostLongest(spans: Span[]): Span[] {
  const chosen: Span[] = [];
  for (const span of spans.toSorted((a, b) => a[0] - b[0] || b[1] - a[1]))
    if (span[0] >= (chosen.at(-1)?.[1] ?? 0)) chosen.push(span);
  return chosen;
}

function withBlockList(task: string): Competitors {
  const expected = cacheValue(`counts/tweets-${task}`, () => {
    const trie = new ReferenceTrie(loadWorkload("chat").patterns);
    const classes = readFileSync(cacheWordClasses());
    const totals = { hayrake: 0, RegExp: 0 };
    for (const text of loadMessages()) {
      const message = Buffer.from(text.toLowerCase());
      const spans: Span[] = [];
      trie.forEach(message, (start, end) => spans.push([start, end]));
      const whole = spans.filter((span) => isWhole(classes, message, ...span));
      const bounded = spans.filter((span) => span.every((at) => isBoundary(message, at)));
      totals.hayrake += COUNTS[task](whole, message);
      totals.RegExp += COUNTS[task](leftmostLongest(bounded), message);
    }
    return totals;
  });
  return {
    hayrake: () => runNode(DRIVER, ["hayrake", task], expected.hayrake),
    RegExp: () => runNode(DRIVER, ["RegExp", task], expected.RegExp),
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
One call for each tweet of ${cite("cardiffnlp/tweeteval")}, from its sets on emotion, hate and offence, with the block list
under \`ignoreCase\` and \`wholeWords\`. The peer is one RegExp with \`\\b\` and \`i\`. plain-test is \`test\` on pieces of the speeches,
with words-1k and no options.

${table(["Time for a call", "hayrake", "RegExp", "Ratio"], lines)}`;
}

export const suite: Suite = {
  title: "Chat messages",
  order: 14,
  workloads: [...Object.keys(COUNTS), "plain-test"],
  comparisons: [{ ours: "hayrake", peers: ["RegExp"] }],
  charted: { test: "Testing each tweet", redact: "Redacting each tweet" },
  competitors: (name) => (name in COUNTS ? withBlockList(name) : withoutOptions()),
  report,
};

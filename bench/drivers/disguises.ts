// A moderator that sees through disguises, on the block list.
// Usage: disguises.ts hayrake|obscenity chat|long-text|quality

import { englishRecommendedTransformers, parseRawPattern, RegExpMatcher } from "obscenity";
import type * as tables from "../../dist/substitutes/index.js";
import { importBuilt } from "../harness/built.js";
import { emit, time } from "../harness/timing.js";
import { blockList } from "../workloads/corpora.js";
import { disguisedMessages, ordinaryLines } from "../workloads/disguises.js";
import { loadMessages, loadWorkload } from "../workloads/index.js";
import { WholeWordReference } from "../workloads/whole-word-reference.js";
import { KeywordMatcher } from "./keyword-matcher.js";

/** obscenity would take many seconds over all the messages. */
const TIMED_MESSAGES = 4000;

type Test = (message: string) => boolean;

async function buildHayrake(): Promise<KeywordMatcher> {
  const { leet, lookAlikes } = await importBuilt<typeof tables>("substitutes/index.js");
  const disguises = { substitutes: [leet, lookAlikes], ignoreRepeats: true, spelledOut: true };
  return new KeywordMatcher(blockList(), { ignoreCase: true, wholeWords: true, ...disguises });
}

/** Its transformers shorten runs of a letter in the text, so its patterns must be written with such runs too. */
function withObscenity(): Test {
  const blacklistedTerms = blockList().map((word, id) => {
    const collapsed = word.replace(/(.)\1+/g, (_, letter: string) => letter.repeat("beolsg".includes(letter) ? 2 : 1));
    return { id, pattern: parseRawPattern(`|${collapsed.replace(/[[\]?|\\]/g, "\\$&")}|`) };
  });
  const matcher = new RegExpMatcher({ blacklistedTerms, ...englishRecommendedTransformers });
  return (message) => matcher.hasMatch(message);
}

const [competitor, task] = process.argv.slice(2);
const hayrake = await buildHayrake();
const test: Test = competitor === "obscenity" ? withObscenity() : (message) => hayrake.test(message);
const countFlagged = (messages: string[]): number => messages.reduce((sum, message) => sum + Number(test(message)), 0);

if (task === "chat") {
  const messages = loadMessages().slice(0, TIMED_MESSAGES);
  const { seconds, firstSeconds, runs } = time(() => countFlagged(messages));
  const reference = new WholeWordReference(blockList());
  const plain = messages.filter((message) => reference.spans(message).length > 0);
  const size = Buffer.byteLength(messages.join("\n"));
  emit({
    size,
    seconds,
    firstSeconds,
    runs,
    count: plain.length - countFlagged(plain),
    extra: { calls: messages.length },
  });
} else if (task === "long-text") {
  const { haystack } = loadWorkload("block-list");
  emit({ size: haystack.length, ...time(() => hayrake.count(haystack)) });
  const listed = new Set(blockList());
  const isPlain = ({ start, end }: { start: number; end: number }): boolean =>
    listed.has(haystack.toString("utf8", start, end).toLowerCase());
  emit({ count: hayrake.findAll(haystack).filter(isPlain).length });
} else {
  const sets = { ...disguisedMessages(), ordinary: ordinaryLines() };
  const counts = Object.entries(sets).flatMap(([kind, messages]) => [
    [kind, countFlagged(messages)],
    [`${kind} of`, messages.length],
  ]);
  emit({ seconds: 0, extra: Object.fromEntries(counts) });
}

// One call for each chat message, with a block list of whole words in any case.
// Usage: chat.ts hayrake|RegExp test|findAll|redact

import { emit, time } from "../harness/timing.js";
import { loadMessages, loadWorkload } from "../workloads/index.js";
import { KeywordMatcher } from "./keyword-matcher.js";
import { escapeRegExp } from "./npm-peers.js";

interface Moderator {
  test(message: string): boolean;
  findAll(message: string): unknown[];
  redact(message: string): string;
}

function withRegExp(patterns: string[]): Moderator {
  const longestFirst = patterns.toSorted((a, b) => b.length - a.length);
  const source = `\\b(?:${longestFirst.map(escapeRegExp).join("|")})\\b`;
  const [single, global] = [new RegExp(source, "i"), new RegExp(source, "gi")];
  return {
    test: (message) => single.test(message),
    findAll(message) {
      // matchAll would copy the RegExp in every call.
      const matches: RegExpExecArray[] = [];
      for (let match = global.exec(message); match; match = global.exec(message)) matches.push(match);
      return matches;
    },
    redact: (message) => message.replace(global, (word) => "*".repeat(word.length)),
  };
}

const [competitor, task] = process.argv.slice(2);
const { patterns, haystack } = loadWorkload("chat");
const messages = loadMessages();
const moderator: Moderator =
  competitor === "RegExp" ? withRegExp(patterns) : new KeywordMatcher(patterns, { ignoreCase: true, wholeWords: true });

const tasks: Record<string, (message: string) => number> = {
  test: (message) => Number(moderator.test(message)),
  findAll: (message) => moderator.findAll(message).length,
  redact: (message) => moderator.redact(message).length,
};

function sumOverMessages(count: (message: string) => number): number {
  let sum = 0;
  for (const message of messages) sum += count(message);
  return sum;
}

emit({ size: haystack.length, extra: { calls: messages.length }, ...time(() => sumOverMessages(tasks[task])) });
// The hidden characters are counted outside the timing.
const stars = (text: string): number => text.split("*").length - 1;
if (task === "redact") emit({ count: sumOverMessages((message) => stars(moderator.redact(message)) - stars(message)) });

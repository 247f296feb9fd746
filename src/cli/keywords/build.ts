// One matcher from several lists.

import { KeywordMatcher, type KeywordOptions } from "../../index.js";
import { reasonOf } from "../output/messages.js";
import { isEmpty, patternsIn, type Keywords, type List } from "./list.js";
import type { Keyword } from "./table-patterns.js";

const LINE_FEED = Buffer.from("\n");

/** `typed` are the keywords of the command line, which come last. */
export function build(lists: List[], typed: Keywords, options: KeywordOptions): KeywordMatcher {
  const parts = [...lists, typed].filter((part) => !isEmpty(part));
  try {
    if (!parts.every((part) => "lines" in part))
      return new KeywordMatcher<unknown, string>(patternsInAll(parts), options);
    if (parts.length === 1) return KeywordMatcher.fromLines(parts[0].lines, options);
    const pieces = parts.flatMap(({ lines }) => {
      const bytes = typeof lines === "string" ? Buffer.from(lines) : lines;
      return bytes.at(-1) === LINE_FEED[0] ? [bytes] : [bytes, LINE_FEED];
    });
    return KeywordMatcher.fromLines(Buffer.concat(pieces), options);
  } catch (error) {
    throw placed(error, lists);
  }
}

function* patternsInAll(parts: Keywords[]): Generator<Keyword> {
  for (const part of parts) yield* patternsIn(part);
}

/** The matcher's errors name a bad pattern by its index among all the lists. This gives its file and line instead. */
function placed(error: unknown, lists: List[]): unknown {
  const [, ordinal, index, problem] = /^(?:Line (\d+)|patterns\[(\d+)\])(.*)/.exec(reasonOf(error)) ?? [];
  if (problem === undefined) return error;
  const wanted = ordinal === undefined ? Number(index) : Number(ordinal) - 1;
  let count = 0;
  for (const list of lists) {
    const first = count;
    for (const patterns = patternsIn(list); !patterns.next().done;)
      if (count++ === wanted) return list.source.messages.error(list.lineOf(wanted - first), `This keyword${problem}`);
  }
  return new Error(`A keyword of -e${problem}`);
}

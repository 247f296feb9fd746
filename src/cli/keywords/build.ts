// One matcher from several lists.

import { KeywordMatcher, type KeywordOptions } from "../../index.js";
import { reasonOf } from "../output/messages.js";
import { withEncodings } from "./encoded.js";
import { isEmpty, patternsIn, type Keyword, type Keywords, type List } from "../../lists/keywords/list.js";

const LINE_FEED = Buffer.from("\n");

/** The patterns that stand for one keyword. */
type Expand = (keyword: Keyword) => Keyword[];

/** `typed` are the keywords of the command line, which come last. */
export function build(lists: List[], typed: Keywords, options: KeywordOptions, isEncoded = false): KeywordMatcher {
  const parts = [...lists, typed].filter((part) => !isEmpty(part));
  const expand: Expand = isEncoded ? withEncodings : (keyword) => [keyword];
  try {
    if (isEncoded || !parts.every((part) => "lines" in part))
      return new KeywordMatcher<unknown, string>(patternsInAll(parts, expand), options);
    if (parts.length === 1) return KeywordMatcher.fromLines(parts[0].lines, options);
    const pieces = parts.flatMap(({ lines }) => {
      const bytes = typeof lines === "string" ? Buffer.from(lines) : lines;
      return bytes.at(-1) === LINE_FEED[0] ? [bytes] : [bytes, LINE_FEED];
    });
    return KeywordMatcher.fromLines(Buffer.concat(pieces), options);
  } catch (error) {
    throw placed(error, lists, expand);
  }
}

function* patternsInAll(parts: Keywords[], expand: Expand): Generator<Keyword> {
  for (const part of parts) for (const keyword of patternsIn(part)) yield* expand(keyword);
}

/** The matcher's errors name a bad pattern by its index among all the lists. This gives its file and line instead. */
function placed(error: unknown, lists: List[], expand: Expand): unknown {
  const [, ordinal, patternIndex, problem] = /^(?:Line (\d+)|patterns\[(\d+)\])(.*)/.exec(reasonOf(error)) ?? [];
  if (problem === undefined) return error;
  const wanted = ordinal === undefined ? Number(patternIndex) : Number(ordinal) - 1;
  let count = 0;
  for (const list of lists) {
    let index = 0;
    for (const keyword of patternsIn(list)) {
      count += expand(keyword).length;
      if (count > wanted) return list.source.messages.error(list.lineOf(index), `This keyword${problem}`);
      index++;
    }
  }
  return new Error(`A keyword of -e${problem}`);
}

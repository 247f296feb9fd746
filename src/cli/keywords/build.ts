// One searcher from several lists.

import type { PatternList } from "../../keywords/build/pattern-list.js";
import { readLines, readPatterns } from "../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../keywords/core.js";
import { encodings } from "../../keywords/encodings.js";
import { type KeywordOptions, resolveOptions } from "../../keywords/options.js";
import { reasonOf } from "../output/messages.js";
import { isEmpty, patternsIn, type Keyword, type Keywords, type List } from "../../lists/keywords/list.js";

const LINE_FEED = Buffer.from("\n");

/** `typed` are the keywords of the command line, which come last. Under `isEncoded`, encodings become aliases. */
export function build(lists: List[], typed: Keywords, options: KeywordOptions, isEncoded = false): KeywordCore {
  return buildWith(lists, typed, (patterns) => KeywordCore.build(patterns, resolveOptions(options)), isEncoded);
}

/** As `build`, for any searcher that `make` gives for the patterns. */
export function buildWith<Built>(
  lists: List[],
  typed: Keywords,
  make: (patterns: PatternList) => Built,
  isEncoded = false,
): Built {
  const parts = [...lists, typed].filter((part) => !isEmpty(part));
  const aliasesOf = isEncoded ? (keyword: string) => encodings(keyword).slice(1) : undefined;
  try {
    const patterns =
      !isEncoded && parts.every((part) => "lines" in part)
        ? readLines(joinLines(parts.map(({ lines }) => lines)))
        : readPatterns(patternsInAll(parts), "patterns", aliasesOf);
    return make(patterns);
  } catch (error) {
    throw placed(error, lists);
  }
}

function joinLines(texts: (string | Uint8Array)[]): string | Uint8Array {
  if (texts.length === 1) return texts[0];
  const pieces = texts.flatMap((text) => {
    const bytes = typeof text === "string" ? Buffer.from(text) : text;
    return bytes.at(-1) === LINE_FEED[0] ? [bytes] : [bytes, LINE_FEED];
  });
  return Buffer.concat(pieces);
}

function* patternsInAll(parts: Keywords[]): Generator<Keyword> {
  for (const part of parts) yield* patternsIn(part);
}

/** The matcher's errors name a bad pattern by its index among all the lists. This gives its file and line instead. */
function placed(error: unknown, lists: List[]): unknown {
  const [, ordinal, patternIndex, problem] = /^(?:Line (\d+)|patterns\[(\d+)\])(.*)/.exec(reasonOf(error)) ?? [];
  if (problem === undefined) return error;
  let wanted = ordinal === undefined ? Number(patternIndex) : Number(ordinal) - 1;
  for (const list of lists) {
    const patterns = patternsIn(list);
    for (let index = 0; !patterns.next().done; index++)
      if (wanted-- === 0) return list.source.messages.error(list.lineOf(index), `This keyword${problem}`);
  }
  return new Error(`A keyword of -e${problem}`);
}

// The texts that a keyword command works on, and how they may be shared among threads.

import { statSync } from "node:fs";
import type { KeywordMatcher } from "../../index.js";
import { isSplittable, type Text } from "../input/text.js";
import { identityOf, walk, type Source } from "../input/walk.js";
import { located, reportError } from "../output/messages.js";
import { openPart, type JobContext, type Part, type PartResult } from "../threads/job.js";
import { listPaths, type KeywordFlags, type TextFlags } from "./flags.js";
import { checkTextSpelling } from "./look-alikes.js";

/** What a job needs to know about reading. */
export type TextSetup = Pick<TextFlags, "encoding" | "field">;

export interface TextResult extends PartResult {
  /** Under `--jsonl`: whether there were records, and whether any had the field. */
  hasRecords?: boolean;
  hasField?: boolean;
}

/** With `isInPlace`, a list that lies in one of the folders is left out, lest it rewrite itself. */
export function findSources(files: string[], flags: KeywordFlags & TextFlags, isInPlace = false): Source[] {
  const paths = isInPlace ? listPaths(flags).filter((path) => path !== "-") : [];
  const lists = new Set(paths.map((path) => identityOf(statSync(path))));
  return [
    ...walk(files, {
      gitignore: flags.ignore,
      skips: (stats) => lists.has(identityOf(stats)),
    }),
  ];
}

export async function openForSearch(
  part: Part,
  context: JobContext,
  matcher: KeywordMatcher,
  { encoding }: TextSetup,
): Promise<Text> {
  const text = await openPart(part, context, encoding);
  if (text.start > 0 || text.isBinary) return text;
  async function* checked(): AsyncGenerator<Buffer> {
    let isFirst = true;
    for await (const chunk of text.chunks) {
      if (isFirst) checkTextSpelling(chunk, matcher, context.warn);
      isFirst = false;
      yield chunk;
    }
  }
  return { ...text, chunks: checked() };
}

export function canSplit(source: Source, matcher: KeywordMatcher, { encoding, field }: TextSetup): boolean {
  return (field !== undefined || !crossesLines(matcher)) && isSplittable(source, encoding);
}

/** Whether a keyword or an exception, as it is folded, can cover a line feed. */
function crossesLines({ dictionary, options }: KeywordMatcher): boolean {
  return dictionary.allLanes.some(({ finder }) => {
    const { bytes, bounds, count } = finder.keys.strings;
    const keys = Buffer.from(bytes.buffer, bytes.byteOffset, bounds[count]);
    return keys.includes("\n") || (options.collapseSpaces && keys.includes(" "));
  });
}

/** A misspelt field would otherwise pass for a clean result. */
export function checkFieldWasSeen(source: Source, results: TextResult[], field: string | undefined): void {
  if (results.some((result) => result.hasRecords) && !results.some((result) => result.hasField))
    reportError(located(source.path, undefined, `No record has the field "${field}". Check --field.`));
}

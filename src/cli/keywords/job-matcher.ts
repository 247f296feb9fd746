// All that the jobs and printers of `find`, `replace` and `redact` need of a matcher. `KeywordMatcher` provides it,
// and so do the `EncodedMatcher` of `--encoded` and the `LineMatcher` of `--regex`.

import type { KeywordInfo } from "../../index.js";
import type { Dictionary } from "../../keywords/build/dictionary.js";
import type { RewriteSource } from "../../stream/rewrite/rewriter.js";
import type { Goal } from "../../keywords/search/request.js";
import type { Text } from "../../keywords/types.js";
import type { MatchFormat } from "../../stream/queries.js";
import type { DecodedText } from "../input/text/read-text.js";

export interface JobMatcher {
  readonly core: JobCore;
  test(text: string): boolean;
  count(text: string): number;
}

/** What the commands themselves need besides. */
export interface CommandMatcher extends JobMatcher {
  readonly info: KeywordInfo;
  /** What a worker thread restores the matcher from. */
  save(): unknown;
  /** The module that does that, if it is not the job's own. */
  readonly workerModule?: URL;
}

/** A matcher of keywords, which can be compiled to a file. */
export interface ListMatcher extends CommandMatcher {
  save(): Uint8Array;
}

export type LineLayout = Pick<DecodedText, "lineEnd" | "hasByteOrderMark">;

/** Searches that give batches of triples, and no match objects. Offsets in bytes count UTF-8. */
export interface JobCore {
  readonly patterns: Pick<MatchFormat<{ pattern: Text; data?: unknown }>, "count" | "match">;
  /** Tells whether a flag would have found more, and whether a match can cross a line. Regexes have none. */
  readonly dictionary?: Dictionary;
  /** The goal that gives matches which do not overlap. */
  readonly replaceGoal: Goal;
  /** A search through a whole input. Without a goal, it finds what `--match` asks for. */
  search(input: Text, goal?: Goal): RewriteSource;
  /** A search through an input that is written to it in chunks. */
  openStream(goal?: Goal, layout?: LineLayout): RewriteSource & { write(chunk: Uint8Array): void; end(): void };
}

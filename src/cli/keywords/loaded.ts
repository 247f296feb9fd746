// What `find`, `replace` and `redact` search with, and how a worker thread gets the same.

import { KeywordCore } from "../../keywords/core.js";
import type { StreamSearcher } from "../../stream/search.js";
import type { DetectorSetup } from "../detectors/searcher.js";
import type { FuzzySetup } from "../fuzzy/searcher.js";
import type { Source } from "../input/files/walk.js";
import type { RegexSetup } from "../regex/searcher.js";
import type { LookAlikeRemedies } from "./look-alikes.js";

/** A saved keyword matcher, keywords with typos, regexes, or several detectors. It survives `structuredClone`. */
export type Recipe = Uint8Array | FuzzySetup | RegexSetup | DetectorSetup;

/** What a message calls one of the patterns. */
export type Noun = "keyword" | "regex" | "rule" | "pattern";

export function pluralOf(noun: Noun): string {
  return noun === "regex" ? "regexes" : `${noun}s`;
}

/** What a message calls the text that a pattern matches. Only a keyword is itself in the text. */
export function soughtBy(noun: Noun): string {
  return noun === "keyword" ? noun : "match";
}

/** Several detectors have labels, and a gitleaks configuration among them depends on a file's path. */
export interface CommandSearcher extends StreamSearcher {
  labelOf?(patternIndex: number): string;
  /** The typos of a match under `--fuzzy`, given its text. Undefined for a pattern of another kind. */
  distanceOf?(patternIndex: number, text: Buffer): number | undefined;
  /** A rewrite passes `warn`, to be told of secrets that it is made to leave visible. */
  forSource?(source: Source, warn?: (message: string) => void): SourceSearch;
}

export interface SourceSearch {
  searcher: StreamSearcher;
  /** The patterns that report the file for its path alone. */
  flagging: readonly number[];
}

export function searchOf(searcher: CommandSearcher, source: Source, warn?: (message: string) => void): SourceSearch {
  return searcher.forSource?.(source, warn) ?? { searcher, flagging: [] };
}

/** The paths that a gitleaks configuration does not search. */
export interface PathAllowlist {
  /** The path of the configuration. */
  readonly name: string;
  /** That file and those that it extends. */
  readonly files: readonly string[];
  /** Whether there is no other detector, which would still have to read those paths. */
  readonly coversAll: boolean;
  skips(path: string): boolean;
}

export interface Loaded {
  readonly noun: Noun;
  readonly searcher: CommandSearcher;
  /** The spellings in a text that could hide a keyword, and that a flag would see through. */
  readonly lookAlikes: LookAlikeRemedies;
  /** Whether each line is searched as a text of its own. */
  readonly isByLine?: boolean;
  /** Where each pattern was written, for a searcher whose errors can name one as `patterns[N]` during a search. */
  readonly places?: string[];
  /** How long a new thread takes to reach full speed, if that is long. */
  readonly warmUpMs?: number;
  /** How many patterns each list has. It may be absent without `--labels`. */
  readonly listSizes?: readonly number[];
  /** Whether no output may quote the text that is searched, since any of it may be a secret. */
  readonly hidesText?: boolean;
  readonly allowlist?: PathAllowlist;
  recipe(): Recipe;
}

export async function searcherFrom(recipe: Recipe): Promise<CommandSearcher> {
  if (recipe instanceof Uint8Array) return KeywordCore.load(recipe);
  if ("fuzzy" in recipe) return (await import("../fuzzy/searcher.js")).FuzzySearcher.from(recipe);
  if ("parts" in recipe) {
    const { DetectorSearcher } = await import("../detectors/searcher.js");
    return DetectorSearcher.create(await Promise.all(recipe.parts.map(searcherFrom)), recipe);
  }
  return (await import("../regex/searcher.js")).regexSearcherOf(recipe);
}

// What `find`, `replace` and `redact` search with, and how a worker thread gets the same.

import { KeywordCore } from "../../keywords/core.js";
import type { StreamSearcher } from "../../stream/search.js";
import type { RegexSetup } from "../regex/searcher.js";
import type { LookAlikeRemedies } from "./look-alikes.js";

/** A saved keyword matcher, or regexes. It survives `structuredClone`. */
export type Recipe = Uint8Array | RegexSetup;

/** What a message calls one of the patterns. */
export type Noun = "keyword" | "regex";

export interface Loaded {
  readonly noun: Noun;
  readonly searcher: StreamSearcher;
  /** The spellings in a text that could hide a keyword, and that a flag would see through. */
  readonly lookAlikes: LookAlikeRemedies;
  /** Whether each line is searched as a text of its own. */
  readonly isByLine?: boolean;
  /** Where each pattern was written, for a searcher whose errors can name one as `patterns[N]` during a search. */
  readonly places?: string[];
  recipe(): Recipe;
}

export async function searcherFrom(recipe: Recipe): Promise<StreamSearcher> {
  if (recipe instanceof Uint8Array) return KeywordCore.load(recipe);
  return (await import("../regex/searcher.js")).regexSearcherOf(recipe);
}

// The texts that a keyword command works on, and how they may be shared among threads.

import { statSync } from "node:fs";
import type { Searcher, StreamSearcher } from "../../stream/search.js";
import { EXACT, identityOf } from "../input/files/identity.js";
import { walk, type Source, type WalkResult } from "../input/files/walk.js";
import { watch } from "../input/text/encoding-checks.js";
import { isSplittable, type DecodedText } from "../input/text/read-text.js";
import { readPart, type JobContext, type Part } from "../run/job.js";
import { listPaths, type KeywordFlags, type TextFlags } from "./flags.js";
import { checkJsonEscapes } from "./json-escapes.js";
import type { Loaded, Noun } from "./loaded.js";
import { checkTextSpelling, type LookAlikeRemedies } from "./look-alikes.js";

/** Unless a job is thorough, this many look-alike characters of each kind are examined in each chunk. */
const SAMPLED_PLACES = 16;

interface ReadingNeeds {
  isReversible: boolean;
  /** Whether to examine every place that could hide a keyword, even if that is slow. */
  isThorough?: boolean;
}

/** What a job needs to know about reading. */
export interface TextSetup {
  noun: Noun;
  encoding: string | undefined;
  /** Present under `--jsonl`: the fields to work on, or none for every value. */
  fields: string[] | undefined;
  lookAlikes: LookAlikeRemedies;
  isByLine: boolean | undefined;
  places: string[] | undefined;
}

export function textSetupOf({ encoding, jsonl, field = [] }: TextFlags, loaded: Loaded): TextSetup {
  const { noun, lookAlikes, isByLine, places } = loaded;
  return { noun, encoding, fields: jsonl && [...new Set(field)], lookAlikes, isByLine, places };
}

/** With `isInPlace`, a list that lies in one of the folders is left out, so that it is not rewritten too. */
export function findSources(files: string[], flags: KeywordFlags & TextFlags, isInPlace = false): WalkResult {
  const paths = isInPlace ? listPaths(flags).filter((path) => path !== "-") : [];
  const lists = new Set(paths.map((path) => identityOf(statSync(path, EXACT))));
  return walk(files, { gitignore: flags.ignore, skips: (stats) => lists.has(identityOf(stats)) });
}

/** Reads a part, and warns where the way it is written hides keywords from the matcher. */
export function readForSearch<Result>(
  part: Part,
  context: JobContext,
  searcher: Searcher,
  { noun, encoding, fields, lookAlikes, isByLine, places, isReversible, isThorough }: TextSetup & ReadingNeeds,
  use: (text: DecodedText) => Promise<Result>,
): Promise<Result> {
  const needsLines = fields !== undefined || isByLine;
  return readPart(part, context, { encoding, isReversible, needsLines, isForKeywords: true }, (text) => {
    if (text.isBinary) return use(text);
    const scope = { noun, startsFile: text.start === 0, maxPlaces: isThorough ? Infinity : SAMPLED_PLACES };
    const spelling = checkTextSpelling(searcher, lookAlikes, scope, context.warn);
    const checks = fields ? [spelling] : [spelling, checkJsonEscapes(part, searcher)];
    return use({ ...text, chunks: watch(text.chunks, checks, context.warn) });
  }).catch((error: unknown) => {
    if (places && error instanceof RangeError)
      error.message = error.message.replace(/patterns\[(\d+)\]/, (_, index) => `the regex at ${places[Number(index)]}`);
    throw error;
  });
}

export function canSplit(source: Source, searcher: StreamSearcher, { encoding, fields }: TextSetup): boolean {
  return (fields !== undefined || !searcher.crossesLines) && isSplittable(source, encoding);
}

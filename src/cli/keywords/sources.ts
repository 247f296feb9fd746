// The texts that a keyword command works on, and how they may be shared among threads.

import { statSync } from "node:fs";
import type { Searcher, StreamSearcher } from "../../stream/search.js";
import { walkWithAllowlist } from "../detectors/allowlisted-files.js";
import { EXACT, identityOf } from "../input/files/identity.js";
import { walk, type Source, type WalkOptions, type WalkResult } from "../input/files/walk.js";
import { watch } from "../input/text/encoding-checks.js";
import { isSplittable, type DecodedText } from "../input/text/read-text.js";
import { readPart, type JobContext, type Part } from "../run/job.js";
import { listPaths, type KeywordFlags, type TextFlags } from "./flags.js";
import { checkJsonEscapes } from "./json-escapes.js";
import { type Loaded, type Noun, type PathAllowlist, soughtBy } from "./loaded.js";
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

/**
 * A gitleaks configuration that lies in one of the folders is left out, as gitleaks leaves it out. So is any list if the
 * files are `changed`, so that it is not rewritten too.
 */
export function findSources(
  files: string[],
  flags: KeywordFlags & TextFlags,
  allowlist: PathAllowlist | undefined,
  use: "searched" | "printed" | "changed",
): WalkResult {
  const paths = [...(use === "changed" ? listPaths(flags) : []), ...(allowlist?.files ?? [])];
  const lists = new Set(paths.filter((path) => path !== "-").map((path) => identityOf(statSync(path, EXACT))));
  const options: WalkOptions = {
    gitignore: flags.ignore,
    skips: (stats) => lists.size > 0 && lists.has(identityOf(stats)),
  };
  return allowlist ? walkWithAllowlist(files, options, allowlist, use !== "searched") : walk(files, options);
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
    const scope = {
      noun: noun === "regex" ? noun : soughtBy(noun),
      startsFile: text.start === 0,
      maxPlaces: isThorough ? Infinity : SAMPLED_PLACES,
    };
    const spelling = checkTextSpelling(searcher, lookAlikes, scope, context.warn);
    const checks = fields ? [spelling] : [spelling, checkJsonEscapes(part, searcher, soughtBy(noun))];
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

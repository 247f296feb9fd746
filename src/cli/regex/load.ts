// From the flags of a command with `--regex` to its matcher.

import type { Command } from "commander";
import type { RegexCore } from "../../regex/core.js";
import { RegexError } from "../../regex/index.js";
import { isSaved } from "../../saved/container.js";
import { listFile, reporterFor } from "../input/lists.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { warnOfIdleFlags } from "../input/flags.js";
import type { ListFormat } from "../../lists/options.js";
import type { KeywordFlags } from "../keywords/flags.js";
import { readExceptions } from "../keywords/load.js";
import type { Loaded } from "../keywords/loaded.js";
import { regexLookAlikes } from "../keywords/look-alikes.js";
import { fileError, reasonOf, warn } from "../output/messages.js";
import { isMeantToCrossLines } from "./line-ends.js";
import { inlineFlags, regexSearcherOf, type RegexSetup } from "./searcher.js";
import { listKeywords } from "../../lists/keywords/list.js";
import { andMore, ListMessages } from "../../lists/list-messages.js";
import { prepareRegexes } from "../../lists/regexes/prepare.js";
import { type ListedRegex, readRegexList, type RegexList } from "../../lists/regexes/read.js";

/** Every other flag is about keywords. Naming those that apply keeps a new keyword flag from being ignored here. */
const APPLICABLE_FLAGS = new Set([
  ...["regex", "multiline", "file", "keyword", "ignoreCase", "ignoreAnsi", "except", "exceptFile", "match", "strict"],
  ...["listFormat", "listEncoding", "column", "header", "delimiter", "quotes", "sheet", "keepSpaces", "comments"],
  ...["encoding", "ignore", "jsonl", "field", "threads", "replacementColumn", "alternatives", "keepCase"],
  ...["json", "csv", "html", "countBy", "unmatched", "stats", "color", "mask", "inPlace", "diff"],
  ...["regexFile", "detect", "labels", "gitleaksDefault", "showSecrets", "sarif", "check"],
]);

export interface RegexFlags extends KeywordFlags {
  multiline?: true;
  jsonl?: true;
}

export interface LoadedRegexes extends Loaded {
  readonly searcher: RegexCore;
  readonly regexes: readonly ListedRegex[];
}

export interface ReadFile {
  path: string;
  bytes: Buffer;
}

export async function loadRegexes(
  flags: RegexFlags,
  command: Command,
  readList = readRegexList,
): Promise<LoadedRegexes> {
  checkRegexFlags(command);
  const { file: paths = [], keyword: typed = [] } = flags;
  if (paths.length + typed.length === 0) throw new Error("Give the regexes with -f LIST or -e REGEX.");
  const files: ReadFile[] = [];
  for (const path of paths) files.push({ path, bytes: await readSmallFile(path) });
  return loadRegexFiles(files, typed, flags, readList);
}

/** `typed` are the regexes of the command line, which come last. */
export async function loadRegexFiles(
  files: readonly ReadFile[],
  typed: string[],
  flags: RegexFlags,
  readList = readRegexList,
): Promise<LoadedRegexes> {
  if (typed.includes("")) throw new Error("An empty regex matches everywhere. Remove it from -e.");

  let regexes: ListedRegex[] = [];
  const formats: ListFormat[] = [];
  const listSizes: number[] = [];
  for (const { path, bytes } of files) {
    const read = await readRegexFile(bytes, path, flags, readList);
    regexes = regexes.concat(read.regexes);
    listSizes.push(read.regexes.length);
    formats.push(read.list.source.format);
  }
  warnOfIdleFlags(flags, formats);
  const loaded = matcherOf([...regexes, ...typedRegexes(typed, flags)], flags, await readPhrases(flags));
  if (!flags.multiline) warnOfCrossedLines(loaded);
  else if (!flags.jsonl) checkLookbehinds(loaded);
  return { ...loaded, listSizes };
}

/** Those of `--except` and `--except-file`. */
export async function readPhrases(flags: KeywordFlags): Promise<string[]> {
  return [flags.except ?? [], ...(await readExceptions(flags)).map(listKeywords)].flat();
}

export function readRegexFile(
  bytes: Buffer,
  path: string,
  flags: KeywordFlags,
  readList = readRegexList,
): Promise<RegexList> {
  if (isSaved(bytes))
    throw fileError(path, undefined, "A compiled file holds keywords. Give it with -f, and drop --regex.");
  return readList(listFile(bytes, path, flags), flags.ignoreCase);
}

function typedRegexes(typed: string[], flags: KeywordFlags): ListedRegex[] {
  const messages = new ListMessages("", reporterFor(flags));
  const place = (index: number): string => `-e number ${index + 1}`;
  const regexes = prepareRegexes(
    typed.map((pattern, index) => ({
      pattern,
      flags: { letters: flags.ignoreCase ? "i" : "", unknown: [] },
      warn: (message) => messages.tally(undefined, message, () => `${place(index)}: ${message}`),
    })),
  );
  messages.flush();
  return regexes.map((regex, index) => ({
    ...regex,
    place: place(index),
    error: (message) => new Error(`${place(index)}: ${message}`),
  }));
}

export function matcherOf(regexes: readonly ListedRegex[], flags: RegexFlags, except: string[] = []): LoadedRegexes {
  const setup: RegexSetup = {
    entries: regexes.map(({ pattern, written, flags, data }) => ({ pattern, written, flags, data })),
    options: { match: flags.match, ignoreAnsi: flags.ignoreAnsi, except },
    isMultiline: flags.multiline,
    phrasesIgnoreCase: flags.ignoreCase,
  };
  try {
    return {
      noun: "regex",
      searcher: regexSearcherOf(setup),
      regexes,
      places: regexes.map(({ place }) => place),
      lookAlikes: regexLookAlikes(flags),
      isByLine: !flags.multiline,
      warmUpMs: warmUpMsOf(regexes.length),
      recipe: () => setup,
    };
  } catch (error) {
    // The column of a fault must be one of the regex as it was written.
    const regex = error instanceof RegexError ? regexes[error.patternIndex] : undefined;
    if (regex?.written) matcherOf([{ ...regex, pattern: regex.written, written: undefined }], flags);
    throw placed(error, regexes, flags);
  }
}

/** As measured with gitleaks' 221 regexes on a source tree. Most of a far longer list never runs. */
export function warmUpMsOf(regexCount: number): number {
  return 14 * Math.min(regexCount, 250);
}

function warnOfCrossedLines({ searcher, regexes }: LoadedRegexes): void {
  const crossing = searcher.set.regexes.filter(({ syntax }) => isMeantToCrossLines(syntax.root));
  warnOfFirst(
    crossing.map(({ index }) => regexes[index].place),
    "This regex seems meant to cross lines, but each line is searched alone. Pass --multiline to let it.",
  );
}

/** The engine would refuse the stream of each file in turn. */
function checkLookbehinds({ searcher, regexes }: LoadedRegexes): void {
  const unbounded = searcher.set.regexes.find(({ reachBehind }) => reachBehind === Infinity);
  if (unbounded)
    throw regexes[unbounded.index].error(
      "This regex may look behind without limit, so under --multiline no text could ever be let go. " +
        "Give the repeats in its lookbehind a bound, such as {0,100}.",
    );
}

/** One warning for all the regexes at these places. */
export function warnOfFirst(places: readonly string[], message: string): void {
  if (places.length > 0) warn(`${places[0]}: ${message}${andMore(places.length)}`);
}

/** For a command line that has no keywords. */
export function checkRegexFlags(command: Command): void {
  for (const option of command.options) {
    const name = option.attributeName();
    if (APPLICABLE_FLAGS.has(name) || command.getOptionValueSource(name) !== "cli") continue;
    if (!command.opts().regex) throw new Error(`${option.long} is for keywords. Drop it, or give some with -f or -e.`);
    const remedy = name === "wholeWords" ? "Put \\b on both sides of the regex." : "Drop it, or drop --regex.";
    throw new Error(`${option.long} is for keywords, and does not apply to --regex. ${remedy}`);
  }
}

/** The matcher's errors name a bad regex by its index among all the lists. This gives its file and line instead. */
function placed(error: unknown, regexes: readonly ListedRegex[], { isSecret, multiline }: RegexFlags): unknown {
  if (error instanceof RegexError) {
    const regex = regexes[error.patternIndex];
    const column = Math.max(1, error.column - inlineFlags(regex, multiline).length);
    // The reason may quote a piece of the regex.
    const reason = isSecret ? ". To see why, give the list to hayrake list --regex" : `: ${error.reason}`;
    return regex.error(`This regex is refused at its column ${column}${reason}.`);
  }
  const [, index, problem] = /^patterns\[(\d+)\](.*)/.exec(reasonOf(error)) ?? [];
  return problem === undefined ? error : regexes[Number(index)].error(`This regex${problem}`);
}

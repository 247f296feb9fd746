// From the flags of `find --regex` or `redact --regex` to its matcher.

import type { Command } from "commander";
import { RegexError } from "../../regex/index.js";
import { isSaved } from "../../saved/container.js";
import { listFile, reporterFor } from "../input/lists.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { warnOfIdleFlags } from "../input/flags.js";
import type { ListFormat } from "../../lists/options.js";
import type { KeywordFlags } from "../keywords/flags.js";
import type { Loaded } from "../keywords/loaded.js";
import { fileError, reasonOf } from "../output/messages.js";
import { inlineFlags, regexSearcherOf } from "./searcher.js";
import { ListMessages } from "../../lists/list-messages.js";
import { prepareRegexes } from "../../lists/regexes/prepare.js";
import { type ListedRegex, readRegexList } from "../../lists/regexes/read.js";

/** Every other flag is about keywords. Naming those that apply keeps a new keyword flag from being ignored here. */
const APPLICABLE_FLAGS = new Set([
  ...["regex", "file", "keyword", "ignoreCase", "match", "strict"],
  ...["listFormat", "listEncoding", "column", "header", "delimiter", "quotes", "sheet", "keepSpaces", "comments"],
  ...["encoding", "ignore", "jsonl", "field", "threads"],
  ...["json", "csv", "html", "countBy", "unmatched", "stats", "color", "mask", "inPlace", "diff"],
]);

export async function loadRegexes(flags: KeywordFlags, command: Command): Promise<Loaded> {
  checkFlags(command);
  const { file: paths = [], keyword: typed = [] } = flags;
  if (paths.length + typed.length === 0) throw new Error("Give the regexes with -f LIST or -e REGEX.");
  if (typed.includes("")) throw new Error("An empty regex matches everywhere. Remove it from -e.");

  let regexes: ListedRegex[] = [];
  const formats: ListFormat[] = [];
  for (const path of paths) {
    const read = await readRegexFile(await readSmallFile(path), path, flags);
    regexes = regexes.concat(read.regexes);
    formats.push(read.list.source.format);
  }
  warnOfIdleFlags(flags, formats);
  return matcherOf([...regexes, ...typedRegexes(typed, flags)], flags);
}

export function readRegexFile(bytes: Buffer, path: string, flags: KeywordFlags): ReturnType<typeof readRegexList> {
  if (isSaved(bytes)) throw fileError(path, undefined, "A compiled file holds keywords. Drop --regex.");
  return readRegexList(listFile(bytes, path, flags), flags.ignoreCase);
}

function typedRegexes(typed: string[], flags: KeywordFlags): ListedRegex[] {
  const messages = new ListMessages("", reporterFor(flags));
  const place = (index: number, message: string): string => `-e number ${index + 1}: ${message}`;
  const regexes = prepareRegexes(
    typed.map((pattern, index) => ({
      pattern,
      flags: { letters: flags.ignoreCase ? "i" : "", unknown: [] },
      warn: (message) => messages.tally(undefined, message, () => place(index, message)),
    })),
  );
  messages.flush();
  return regexes.map((regex, index) => ({ ...regex, error: (message) => new Error(place(index, message)) }));
}

export function matcherOf(regexes: readonly ListedRegex[], options: KeywordFlags): Loaded {
  try {
    const entries = regexes.map(({ pattern, written, flags, data }) => ({ pattern, written, flags, data }));
    const setup = { entries, match: options.match };
    return { searcher: regexSearcherOf(setup), lookAlikes: [], isByLine: true, recipe: () => setup };
  } catch (error) {
    // The column of a fault must be one of the regex as it was written.
    const regex = error instanceof RegexError ? regexes[error.patternIndex] : undefined;
    if (regex?.written) matcherOf([{ ...regex, pattern: regex.written, written: undefined }], options);
    throw placed(error, regexes, options.isSecret ?? false);
  }
}

function checkFlags(command: Command): void {
  for (const option of command.options) {
    const name = option.attributeName();
    if (APPLICABLE_FLAGS.has(name) || command.getOptionValueSource(name) !== "cli") continue;
    const remedy = name === "wholeWords" ? "Put \\b on both sides of the regex." : "Drop it, or drop --regex.";
    throw new Error(`${option.long} is for keywords, and does not apply to --regex. ${remedy}`);
  }
}

/** The matcher's errors name a bad regex by its index among all the lists. This gives its file and line instead. */
function placed(error: unknown, regexes: readonly ListedRegex[], isSecret: boolean): unknown {
  if (error instanceof RegexError) {
    const regex = regexes[error.patternIndex];
    const column = Math.max(1, error.column - inlineFlags(regex).length);
    // The reason may quote a piece of the regex.
    const reason = isSecret ? ". To see why, give the list to hayrake list --regex" : `: ${error.reason}`;
    return regex.error(`This regex is refused at its column ${column}${reason}.`);
  }
  const [, index, problem] = /^patterns\[(\d+)\](.*)/.exec(reasonOf(error)) ?? [];
  return problem === undefined ? error : regexes[Number(index)].error(`This regex${problem}`);
}

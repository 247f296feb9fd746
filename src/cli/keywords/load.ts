// From the flags of a command to its matcher: built from lists, or loaded from a compiled file.

import { KeywordCore } from "../../keywords/core.js";
import { encodings } from "../../keywords/encodings.js";
import type { KeywordOptions } from "../../keywords/options.js";
import { isSaved } from "../../saved/container.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { idleFlags, warnOfIdleFlags, type TableFlags } from "../input/flags.js";
import type { ListFormat } from "../../lists/options.js";
import { fileError, reasonOf, warn } from "../output/messages.js";
import { hideProgress, Progress } from "../output/progress.js";
import { build } from "./build.js";
import { entryOf } from "./entries.js";
import type { KeywordFlags } from "./flags.js";
import type { Loaded } from "./loaded.js";
import { type Keywords, type List, listPatterns } from "../../lists/keywords/list.js";
import { checkKeywords } from "../../lists/keywords/spelling.js";
import { parseList } from "../input/lists.js";
import { possibleLookAlikes } from "./look-alikes.js";
import { conflict, findConflict, optionsOf } from "./options.js";

/** A list of this size takes long enough to show progress from the start. */
const LARGE_LIST_BYTES = 8 << 20;

export interface LoadedKeywords extends Loaded {
  /** The compiled file that they came from, if any. */
  readonly compiledPath: string | undefined;
  recipe(): Uint8Array;
}

export type ListParser<Flags> = (bytes: Buffer, path: string, flags: Flags) => Promise<List>;

/** What depends on the kind of matcher that lists of keywords become. */
interface MatcherKind<Built> {
  check(list: List, options: KeywordOptions): void;
  open(compiled: Buffer, path: string, options: KeywordOptions): Built;
  build(lists: List[], typed: Keywords, options: KeywordOptions): Built;
}

export function loadMatcher<Flags extends KeywordFlags>(
  flags: Flags,
  parse: ListParser<Flags> = parseList,
): Promise<LoadedKeywords> {
  return loadLists(flags, parse, {
    check: checkKeywords,
    open: (compiled, path, options) => loadedOf(loadCompiled(compiled, path, options, flags), path),
    build(lists, typed, options) {
      checkWordCharacters(options, lists);
      return loadedOf(build(lists, typed, options, flags.encoded));
    },
  });
}

export async function loadLists<Flags extends KeywordFlags, Built extends Loaded>(
  flags: Flags,
  parse: ListParser<Flags>,
  kind: MatcherKind<Built>,
): Promise<Built> {
  const { file: paths = [], keyword: keywords = [] } = flags;
  if (paths.length + keywords.length === 0) throw new Error("Give the keywords with -f LIST or -e KEYWORD.");
  const exceptions = await readExceptions(flags);
  const options = await optionsOf(flags, exceptions);
  const progress = new Progress("reading the list", paths.length + 1);
  const lists: List[] = [];
  let listBytes = 0;
  try {
    for (const path of paths) {
      const bytes = await readSmallFile(path);
      if (isSaved(bytes)) {
        if (paths.length + keywords.length > 1)
          throw fileError(
            path,
            undefined,
            "A compiled file cannot be joined with more keywords. Compile them together.",
          );
        checkFlagsWereUsed(flags, [], exceptions, "on a compiled file, whose list was read when it was compiled");
        const loaded = kind.open(bytes, path, options);
        return { ...loaded, listSizes: [loaded.searcher.patternCount] };
      }
      listBytes += bytes.length;
      if (listBytes >= LARGE_LIST_BYTES) progress.draw();
      const list = await parse(bytes, path, flags);
      kind.check(list, options);
      lists.push(list);
      progress.advance(1);
    }
    checkFlagsWereUsed(flags, lists, exceptions);
    if (keywords.includes("")) warn("An empty keyword never matches.");
    const fitsOnLines = keywords.every((keyword) => /^[^\r\n\ufeff]+$/.test(keyword));
    const typed: Keywords = fitsOnLines ? { lines: keywords.join("\n") } : { patterns: keywords };
    if (listBytes >= LARGE_LIST_BYTES) progress.draw("building the matcher");
    const listSizes = flags.labels && lists.map((list) => listPatterns(list).length);
    return { ...kind.build(lists, typed, options), listSizes };
  } finally {
    hideProgress();
  }
}

/** The flags that name a format, a column or a sheet describe the keywords, and do not reach the exceptions. */
function exceptionFlags({ listEncoding, keepSpaces, comments, refang, isSecret }: KeywordFlags): KeywordFlags {
  const flagAdvice = "For --except-file, give such flags to hayrake list, and save what it prints.";
  return { listEncoding, keepSpaces, comments, refang, isSecret, flagAdvice };
}

export async function readExceptions(flags: KeywordFlags): Promise<List[]> {
  const lists: List[] = [];
  for (const path of flags.exceptFile ?? []) {
    const bytes = await readSmallFile(path);
    if (isSaved(bytes)) throw fileError(path, undefined, "--except-file takes a list, and not a compiled file.");
    lists.push(await parseList(bytes, path, exceptionFlags(flags)));
  }
  return lists;
}

function checkFlagsWereUsed(flags: KeywordFlags, lists: List[], exceptions: List[], without?: string): void {
  const formatsOf = (read: List[]): ListFormat[] => read.map(({ source }) => source.format);
  const shared = exceptionFlags(flags);
  const idle = idleFlags(shared, formatsOf(exceptions));
  const isUsed = (name: string): boolean => name in shared && !idle.includes(name as keyof TableFlags);
  const rest = Object.fromEntries(Object.entries(flags).filter(([name]) => !isUsed(name)));
  warnOfIdleFlags(rest, formatsOf(lists), without);
}

/** A table's rows may have edges of their own. */
function checkWordCharacters({ wordCharacters, wholeWords, spelledOut }: KeywordOptions, lists: List[]): void {
  if (wordCharacters && !wholeWords && !spelledOut && lists.every((list) => "lines" in list))
    warn(
      "--word-characters and --non-word-characters have no effect without a flag that tests word edges, such as -w.",
    );
}

function loadedOf(core: KeywordCore, compiledPath?: string): LoadedKeywords {
  return {
    noun: "keyword",
    searcher: core,
    lookAlikes: possibleLookAlikes(core.dictionary, compiledPath !== undefined),
    recipe: () => core.save(),
    compiledPath,
  };
}

export function loadCompiled(
  bytes: Buffer,
  path: string,
  asked: KeywordOptions,
  flags: KeywordFlags = {},
): KeywordCore {
  let core: KeywordCore;
  try {
    core = KeywordCore.load(bytes);
  } catch (error) {
    throw fileError(path, undefined, reasonOf(error));
  }
  const problem =
    flags.encoded && lacksEncodings(core)
      ? conflict("--encoded", "without it")
      : findConflict(asked, flags, core.options);
  if (problem) throw fileError(path, undefined, problem);
  return core;
}

/** Whether `--encoded` would have added anything. A short word has no encodings. */
function lacksEncodings(core: KeywordCore): boolean {
  if (core.dictionary.aliases) return false;
  for (let index = 0; index < core.patternCount; index++)
    if (encodings(entryOf(core, index).keyword).length > 1) return true;
  return false;
}

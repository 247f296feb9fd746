// From the flags of a command to its matcher: built from lists, or loaded from a compiled file.

import { KeywordMatcher, type KeywordOptions } from "../../index.js";
import { isSaved } from "../../saved/container.js";
import { readSmallFile } from "../input/files/whole-file.js";
import { idleFlags, warnOfIdleFlags, type TableFlags } from "../input/flags.js";
import type { TableFormat } from "../input/tables/source.js";
import { fileError, reasonOf, warn } from "../output/messages.js";
import { hideProgress, Progress } from "../output/progress.js";
import { build } from "./build.js";
import type { KeywordFlags } from "./flags.js";
import { isEmpty, listKeywords, parseList, type Keywords, type List } from "./list.js";
import { checkListSpelling } from "./look-alikes.js";

/** A list of this size takes long enough to show progress from the start. */
const LARGE_LIST_BYTES = 8 << 20;

const FLAG_OF_OPTION: Record<string, string> = {
  match: "--match",
  ignoreCase: "--ignore-case",
  wholeWords: "--whole-words",
  normalize: "--normalize",
  ignoreAccents: "--ignore-accents",
  ignoreInvisible: "--ignore-invisible",
  collapseSpaces: "--collapse-spaces",
  except: "--except",
  engine: "--engine",
};

export interface Loaded {
  matcher: KeywordMatcher;
  /** The compiled file that it came from, if any. */
  compiledPath: string | undefined;
}

type ListParser<Flags> = (bytes: Buffer, path: string, flags: Flags) => Promise<List>;

export async function loadMatcher<Flags extends KeywordFlags>(
  flags: Flags,
  parse: ListParser<Flags> = parseList,
): Promise<Loaded> {
  const { file: paths = [], keyword: keywords = [] } = flags;
  if (paths.length + keywords.length === 0) throw new Error("Give the keywords with -f LIST or -e KEYWORD.");
  const exceptions = await readExceptions(flags);
  const options = optionsOf(flags, exceptions);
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
        return { matcher: loadCompiled(bytes, path, options), compiledPath: path };
      }
      listBytes += bytes.length;
      if (listBytes >= LARGE_LIST_BYTES) progress.draw();
      const list = await parse(bytes, path, flags);
      if (isEmpty(list)) list.source.messages.warn(undefined, "This list has no keywords.");
      checkListSpelling(list, options);
      lists.push(list);
      progress.advance(1);
    }
    checkFlagsWereUsed(flags, lists, exceptions);
    if (keywords.includes("")) warn("An empty keyword never matches.");
    const fitsOnLines = keywords.every((keyword) => /^[^\r\n\ufeff]+$/.test(keyword));
    const typed: Keywords = fitsOnLines ? { lines: keywords.join("\n") } : { patterns: keywords };
    if (listBytes >= LARGE_LIST_BYTES) progress.draw("building the matcher");
    return { matcher: build(lists, typed, options), compiledPath: undefined };
  } finally {
    hideProgress();
  }
}

/** The flags that name a format, a column or a sheet describe the keywords, and do not reach the exceptions. */
function exceptionFlags({ listEncoding, keepSpaces, comments, refang, isSecret }: KeywordFlags): KeywordFlags {
  const flagAdvice = "For --except-file, give such flags to hayrake list, and save what it prints.";
  return { listEncoding, keepSpaces, comments, refang, isSecret, flagAdvice };
}

async function readExceptions(flags: KeywordFlags): Promise<List[]> {
  const lists: List[] = [];
  for (const path of flags.exceptFile ?? []) {
    const bytes = await readSmallFile(path);
    if (isSaved(bytes)) throw fileError(path, undefined, "--except-file takes a list, and not a compiled file.");
    lists.push(await parseList(bytes, path, exceptionFlags(flags)));
  }
  return lists;
}

function checkFlagsWereUsed(flags: KeywordFlags, lists: List[], exceptions: List[], without?: string): void {
  const formatsOf = (read: List[]): TableFormat[] => read.map(({ source }) => source.format);
  const shared = exceptionFlags(flags);
  const idle = idleFlags(shared, formatsOf(exceptions));
  const isUsed = (name: string): boolean => name in shared && !idle.includes(name as keyof TableFlags);
  const rest = Object.fromEntries(Object.entries(flags).filter(([name]) => !isUsed(name)));
  warnOfIdleFlags(rest, formatsOf(lists), without);
}

/** Only the options that the user gave. */
function optionsOf(flags: KeywordFlags, exceptions: List[]): KeywordOptions {
  const { match, wholeWords, normalize, ignoreAccents, ignoreInvisible, collapseSpaces, engine } = flags;
  const ignoreCase = flags.fullCase ? "full" : flags.ignoreCase;
  const except = exceptions.length > 0 ? [...(flags.except ?? []), ...exceptions.flatMap(listKeywords)] : flags.except;
  const options = {
    match,
    ignoreCase,
    wholeWords,
    normalize,
    ignoreAccents,
    ignoreInvisible,
    collapseSpaces,
    except,
    engine,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

export function loadCompiled(bytes: Buffer, path: string, asked: KeywordOptions): KeywordMatcher {
  let matcher: KeywordMatcher;
  try {
    matcher = KeywordMatcher.load(bytes);
  } catch (error) {
    throw fileError(path, undefined, reasonOf(error));
  }
  for (const [name, value] of Object.entries(asked)) {
    const compiled: unknown = matcher.core.options[name as keyof KeywordOptions];
    if (comparable(compiled) === comparable(value)) continue;
    const conflict = `${spell(name, value)} conflicts with this file, which was compiled`;
    const isAbsent = !compiled || comparable(compiled) === "[]";
    const how = isAbsent ? "without it" : name === "except" ? "with other phrases" : `with ${spell(name, compiled)}`;
    throw fileError(path, undefined, `${conflict} ${how}. Drop the flag, or compile the list again with it.`);
  }
  return matcher;
}

function comparable(value: unknown): string {
  return JSON.stringify(Array.isArray(value) ? [...new Set(value)].sort() : value);
}

/** An option as the flag that sets it. */
function spell(name: string, value: unknown): string {
  if (value === "full") return "--full-case";
  return typeof value === "string" ? `${FLAG_OF_OPTION[name]} ${value}` : FLAG_OF_OPTION[name];
}

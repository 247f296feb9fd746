// From the flags of a command to its matcher: built from lists, or loaded from a compiled file.

import { KeywordMatcher, type KeywordOptions } from "../../index.js";
import { isSaved } from "../../saved/container.js";
import { readSmallFile } from "../input/small-file.js";
import { fileError, located, reasonOf, warn } from "../output/messages.js";
import { hideProgress, Progress } from "../output/progress.js";
import type { KeywordFlags } from "./flags.js";
import { keywordOf, listPatterns, parseList, type List } from "./list.js";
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
  const options = await optionsOf(flags);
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
        return { matcher: loadCompiled(bytes, path, options), compiledPath: path };
      }
      listBytes += bytes.length;
      if (listBytes >= LARGE_LIST_BYTES) progress.draw();
      const list = await parse(bytes, path, flags);
      const keywordLines = "lines" in list ? list.lines : list.patterns.map(keywordOf).join("\n");
      if (keywordLines.length === 0) warn(located(path, undefined, "This list has no keywords."));
      if (typeof keywordLines === "string") checkListSpelling(keywordLines, path, options);
      lists.push(list);
      progress.advance(1);
    }
    if (keywords.includes("")) warn("An empty keyword never matches.");
    const fitsOnLines = keywords.every((keyword) => /^[^\r\n\ufeff]+$/.test(keyword));
    if (keywords.length > 0) lists.push(fitsOnLines ? { lines: keywords.join("\n") } : { patterns: keywords });
    if (listBytes >= LARGE_LIST_BYTES) progress.draw("building the matcher");
    return { matcher: build(lists, options), compiledPath: undefined };
  } finally {
    hideProgress();
  }
}

function build(lists: List[], options: KeywordOptions): KeywordMatcher {
  if (!lists.every((list) => "lines" in list))
    return new KeywordMatcher<unknown, string>(lists.flatMap(listPatterns), options);
  if (lists.length === 1) return KeywordMatcher.fromLines(lists[0].lines, options);
  const texts = lists.map(({ lines }) => lines.toString().replace(/\n$/, "")).filter(Boolean);
  return KeywordMatcher.fromLines(texts.join("\n"), options);
}

/** Only the options that the user gave. */
async function optionsOf(flags: KeywordFlags): Promise<KeywordOptions> {
  const { match, wholeWords, normalize, ignoreAccents, ignoreInvisible, collapseSpaces, engine } = flags;
  const ignoreCase = flags.fullCase ? "full" : flags.ignoreCase;
  let except = flags.except;
  for (const path of flags.exceptFile ?? []) {
    const { listEncoding, keepSpaces } = flags;
    const list = await parseList(await readSmallFile(path), path, { listEncoding, keepSpaces });
    except = [...(except ?? []), ...listPatterns(list).map(keywordOf)];
  }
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

function loadCompiled(bytes: Buffer, path: string, asked: KeywordOptions): KeywordMatcher {
  let matcher: KeywordMatcher;
  try {
    matcher = KeywordMatcher.load(bytes);
  } catch (error) {
    throw fileError(path, undefined, reasonOf(error));
  }
  for (const [name, value] of Object.entries(asked)) {
    const compiled: unknown = matcher.options[name as keyof KeywordOptions];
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

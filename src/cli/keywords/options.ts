// From the matching flags to the library's options, and back.

import { existsSync } from "node:fs";
import { warn } from "../output/messages.js";
import type { KeywordOptions } from "../../index.js";
import { resolveOptions, type ResolvedOptions } from "../../keywords/options.js";
import type { KeywordFlags } from "./flags.js";
import { listKeywords, type List } from "../../lists/keywords/list.js";
import { readSubstitutes } from "./substitutes.js";

const FLAG_OF_CHOICE: Record<string, string> = {
  full: "--full-case",
  start: "--word-start",
  end: "--word-end",
  address: "--whole-addresses",
};

/** The options whose values are too long to quote in a message. */
const NOUN_OF_OPTION: Record<string, string> = {
  blanks: "blanks",
  except: "phrases",
  substitutes: "substitutes",
  suffixes: "suffixes",
  wordCharacters: "word characters",
};

/** Only the options that the user gave, with those that `--disguises` stands for. */
export async function optionsOf(flags: KeywordFlags, exceptions: List[]): Promise<KeywordOptions> {
  warnOfFilesAsValues(flags);
  const tables = flags.substitutes?.map((nameOrPath) => readSubstitutes(nameOrPath, flags.listEncoding));
  const options = withoutUndefined({
    ...typedOptions(flags),
    substitutes: tables && (await Promise.all(tables)),
    except: exceptions.length > 0 ? [...(flags.except ?? []), ...exceptions.flatMap(listKeywords)] : flags.except,
  });
  return flags.disguises ? withChatOptions(options) : options;
}

/** A flag whose value was forgotten takes the name of the text that follows it, which is then not searched. */
function warnOfFilesAsValues({ suffixes, blanks, wordCharacters, nonWordCharacters }: KeywordFlags): void {
  const given = {
    "--suffixes": suffixes ?? [],
    "--blanks": [blanks],
    "--word-characters": [wordCharacters],
    "--non-word-characters": [nonWordCharacters],
  };
  for (const [flag, values] of Object.entries(given))
    for (const value of values)
      // Marks alone, such as "." and "/", are likely values, although they name folders.
      if (value && /[\p{L}\p{N}]/u.test(value) && existsSync(value))
        warn(`${flag} takes "${value}" as its value, and does not read that path. Put the value right after the flag.`);
}

/** The options that need no file. */
function typedOptions(flags: KeywordFlags): KeywordOptions {
  const { wordCharacters: add, nonWordCharacters: remove } = flags;
  const both = [...(add ?? "")].find((character) => [...(remove ?? "")].includes(character));
  if (both) throw new Error(`"${both}" is in both --word-characters and --non-word-characters. Keep it in one.`);
  return {
    match: flags.match,
    ignoreCase: flags.fullCase ? "full" : flags.ignoreCase,
    wholeWords: edgesOf(flags),
    wordCharacters: (add ?? remove) === undefined ? undefined : { add, remove },
    normalize: flags.normalize,
    ignoreAccents: flags.ignoreAccents,
    ignoreInvisible: flags.ignoreInvisible,
    ignoreAnsi: flags.ignoreAnsi,
    collapseSpaces: flags.collapseSpaces,
    language: flags.language,
    ignoreRepeats: flags.ignoreDoubles ? 2 : flags.ignoreRepeats,
    spelledOut: flags.spelledOut,
    blanks: flags.blanks,
    suffixes: flags.suffixes?.flatMap((list) => list.split(",").map((suffix) => suffix.trim())),
    engine: flags.engine,
  };
}

function withoutUndefined(options: KeywordOptions): KeywordOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** The user's own flags overrule the preset. Tables and word characters are added to its own. */
async function withChatOptions(own: KeywordOptions): Promise<KeywordOptions> {
  const { chatOptions } = await import("../../substitutes/index.js");
  const { add = "", remove = "" } = own.wordCharacters ?? {};
  const alsoRemoved = [...chatOptions.wordCharacters.remove].filter((it) => !(add + remove).includes(it));
  return {
    ...chatOptions,
    ...own,
    wordCharacters: { add, remove: remove + alsoRemoved.join("") },
    substitutes: [chatOptions.substitutes, own.substitutes ?? []].flat(),
  };
}

/** Each of these flags adds a test, so together they mean the strictest. */
function edgesOf({ wholeAddresses, wholeWords, wordStart, wordEnd }: KeywordFlags): KeywordOptions["wholeWords"] {
  if (wholeAddresses) return "address";
  if (wholeWords || (wordStart && wordEnd)) return true;
  return wordStart ? "start" : wordEnd && "end";
}

/** Says how a flag conflicts with the options of a compiled file, if one does. */
export function findConflict(
  asked: KeywordOptions,
  flags: KeywordFlags,
  compiled: ResolvedOptions,
): string | undefined {
  const [wanted, defaults] = [resolveOptions(asked), resolveOptions({})];
  const typed = { ...typedOptions(flags), substitutes: flags.substitutes, except: asked.except };
  for (const name of Object.keys(asked) as (keyof KeywordOptions)[]) {
    if (comparable(wanted[name]) === comparable(compiled[name])) continue;
    if (!typed[name] && flags.disguises) return conflict("--disguises", "without it, or with flags that change it");
    const isAbsent =
      (typeof compiled[name] !== "string" || name in NOUN_OF_OPTION) &&
      comparable(compiled[name]) === comparable(defaults[name]);
    const other = name in NOUN_OF_OPTION ? `other ${NOUN_OF_OPTION[name]}` : flagOf(name, compiled[name]);
    return conflict(flagOf(name, wanted[name]), isAbsent ? "without it" : `with ${other}`);
  }
  return undefined;
}

export function conflict(flag: string, how: string): string {
  return `${flag} conflicts with this file, which was compiled ${how}. Drop the flag, or compile the list again with it.`;
}

function comparable(value: unknown): string {
  return JSON.stringify(Array.isArray(value) ? [...new Set(value)].sort() : value);
}

/** An option as the flag that sets it. */
function flagOf(name: string, value: unknown): string {
  if (name === "wordCharacters") return "--word-characters or --non-word-characters";
  if (name === "ignoreRepeats" && value === 2) return "--ignore-doubles";
  const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return typeof value === "string" && !(name in NOUN_OF_OPTION) ? (FLAG_OF_CHOICE[value] ?? `${flag} ${value}`) : flag;
}

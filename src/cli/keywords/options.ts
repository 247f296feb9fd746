// From the matching flags to the library's options, and back.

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
  except: "phrases",
  substitutes: "substitutes",
  wordCharacters: "word characters",
};

/** Only the options that the user gave. */
export async function optionsOf(flags: KeywordFlags, exceptions: List[]): Promise<KeywordOptions> {
  const { wordCharacters: add, nonWordCharacters: remove } = flags;
  const both = [...(add ?? "")].find((character) => [...(remove ?? "")].includes(character));
  if (both) throw new Error(`"${both}" is in both --word-characters and --non-word-characters. Keep it in one.`);
  const tables = flags.substitutes?.map((nameOrPath) => readSubstitutes(nameOrPath, flags.listEncoding));
  const options: KeywordOptions = {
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
    substitutes: tables && (await Promise.all(tables)),
    ignoreRepeats: flags.ignoreRepeats,
    spelledOut: flags.spelledOut,
    except: exceptions.length > 0 ? [...(flags.except ?? []), ...exceptions.flatMap(listKeywords)] : flags.except,
    engine: flags.engine,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

/** Each of these flags adds a test, so together they mean the strictest. */
function edgesOf({ wholeAddresses, wholeWords, wordStart, wordEnd }: KeywordFlags): KeywordOptions["wholeWords"] {
  if (wholeAddresses) return "address";
  if (wholeWords || (wordStart && wordEnd)) return true;
  return wordStart ? "start" : wordEnd && "end";
}

/** Says how a flag conflicts with the options of a compiled file, if one does. */
export function findConflict(asked: KeywordOptions, compiled: ResolvedOptions): string | undefined {
  const [wanted, defaults] = [resolveOptions(asked), resolveOptions({})];
  for (const name of Object.keys(asked) as (keyof KeywordOptions)[]) {
    if (comparable(wanted[name]) === comparable(compiled[name])) continue;
    const isAbsent = typeof compiled[name] !== "string" && comparable(compiled[name]) === comparable(defaults[name]);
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
  const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return typeof value === "string" ? (FLAG_OF_CHOICE[value] ?? `${flag} ${value}`) : flag;
}

import { MATCH_CHOICES } from "../stream/search.js";
import { LANGUAGE_CHOICES } from "../text/languages.js";
import { checkChoice, checkFlag, checkKeys, checkList, checkString, describe, isRecord } from "../validate.js";

/**
 * Which characters of a keyword each character of a text may stand for, besides itself.
 *
 * @example
 * ```js
 * new KeywordMatcher(["tilt"], { substitutes: { 7: "t", 1: ["i", "l"] } }).test("7117!"); // false: only digits
 * new KeywordMatcher(["tilt"], { substitutes: { 7: "t", 1: ["i", "l"] } }).test("t117"); // true
 * ```
 */
export type SubstituteTable = Readonly<Record<string, string | readonly string[]>>;

export interface KeywordOptions {
  /** `"all"` (default): every occurrence. `"longest"`: leftmost, then longest. `"first"`: leftmost, then lowest index. */
  readonly match?: "all" | "longest" | "first";
  /** `true`: simple Unicode folding, as RegExp's `iu` flags. `"full"`: also ß = ss. */
  readonly ignoreCase?: boolean | "full";
  /**
   * `true` drops a match with a letter, a number or `_` beside it, except in scripts that are written without spaces.
   * `"start"` and `"end"` test that edge only. `"address"` also drops a match that is only a part of a host name or
   * an IP address, as `bad.example` is in `not-bad.example` and `bad.example.org`.
   */
  readonly wholeWords?: boolean | "start" | "end" | "address";
  /** Characters that `wholeWords` is to count, or not to count, as part of a word. */
  readonly wordCharacters?: { readonly add?: string; readonly remove?: string };
  /** Equivalent spellings match. */
  readonly normalize?: false | "NFC" | "NFKC";
  /** Ignores diacritics on Latin, Greek and Cyrillic letters, and Arabic and Hebrew vowel points. */
  readonly ignoreAccents?: boolean;
  /** Skips default-ignorable characters, such as a zero-width space, inside a match and beside it. */
  readonly ignoreInvisible?: boolean;
  /** Skips a terminal's control sequences, such as colour codes, inside a match and beside it. */
  readonly ignoreAnsi?: boolean;
  /** Any run of white space equals any other. */
  readonly collapseSpaces?: boolean;
  /**
   * `"tr"`: under `ignoreCase`, İ is i and I is ı. `"ar"`: tatweel is skipped, and the forms of alef, yeh and kaf are
   * equal, as are teh marbuta and heh.
   */
  readonly language?: false | "tr" | "ar";
  /** Lets characters of the text stand for others, as `4` does in `d4rn`. `hayrake/substitutes` has ready tables. */
  readonly substitutes?: SubstituteTable | readonly SubstituteTable[];
  /**
   * A letter that is repeated this many times or more matches fewer. `true` is 3: `daaarn` is `darn`, but `good` is
   * not `god`.
   */
  readonly ignoreRepeats?: boolean | 2 | 3;
  /** A keyword also matches with spaces, punctuation or symbols between every two of its characters: `d.a.r.n`. */
  readonly spelledOut?: boolean;
  /** Characters of the text that may each stand for any one letter, as `*` does in `d*rn`, in up to half of a match. */
  readonly blanks?: string;
  /** Endings that a keyword may have, such as `["s", "es"]`. The match covers the ending. */
  readonly suffixes?: Iterable<string>;
  /** A match that lies inside one of these phrases is dropped. */
  readonly except?: Iterable<string>;
  /** Changes speed, never results. */
  readonly engine?: "auto" | "fingerprint" | "automaton" | "lattice";
}

/** Plain data, which `resolveOptions` takes again as it is. */
export interface ResolvedOptions extends Required<KeywordOptions> {
  readonly except: readonly string[];
  readonly ignoreRepeats: boolean | 2;
  /** Sorted, with none twice. So are the characters of `blanks`. */
  readonly suffixes: readonly string[];
  readonly wordCharacters: { readonly add: string; readonly remove: string };
  /** All the tables as one, with sorted keys and values. */
  readonly substitutes: Readonly<Record<string, readonly string[]>>;
}

// Saved matchers hold indexes into these two lists, so a new choice goes at the end.
export const CASE_CHOICES = [false, true, "full"] as const;
export const WORD_CHOICES = [false, true, "start", "end", "address"] as const;

const KEYS: readonly (keyof KeywordOptions)[] = [
  "match",
  "ignoreCase",
  "wholeWords",
  "normalize",
  "ignoreAccents",
  "ignoreInvisible",
  "collapseSpaces",
  "except",
  "engine",
  "wordCharacters",
  "ignoreAnsi",
  "substitutes",
  "ignoreRepeats",
  "spelledOut",
  "language",
  "blanks",
  "suffixes",
];

const ONE_CHARACTER = /^\P{Surrogate}$/u;

const MAX_RECENT_TABLES = 16;
/** By their content. The one that was used last comes last. */
const recentTables = new Map<string, ResolvedOptions["substitutes"]>();

export function resolveOptions(options: unknown): ResolvedOptions {
  const given = checkKeys("options", options, KEYS);
  const ignoreRepeats = checkChoice("options.ignoreRepeats", given.ignoreRepeats, [true, false, 2, 3], false);
  return Object.freeze({
    match: checkChoice("options.match", given.match, MATCH_CHOICES, "all"),
    ignoreCase: checkChoice("options.ignoreCase", given.ignoreCase, CASE_CHOICES, false),
    wholeWords: checkChoice("options.wholeWords", given.wholeWords, WORD_CHOICES, false),
    normalize: checkChoice("options.normalize", given.normalize, ["NFC", "NFKC", false], false),
    ignoreAccents: checkFlag("options.ignoreAccents", given.ignoreAccents),
    ignoreInvisible: checkFlag("options.ignoreInvisible", given.ignoreInvisible),
    collapseSpaces: checkFlag("options.collapseSpaces", given.collapseSpaces),
    except: Object.freeze(given.except === undefined ? [] : resolvePhrases(given.except)),
    engine: checkChoice("options.engine", given.engine, ["auto", "fingerprint", "automaton", "lattice"], "auto"),
    wordCharacters: resolveWordCharacters(given.wordCharacters),
    ignoreAnsi: checkFlag("options.ignoreAnsi", given.ignoreAnsi),
    substitutes: resolveSubstitutes(given.substitutes),
    ignoreRepeats: ignoreRepeats === 3 || ignoreRepeats,
    spelledOut: checkFlag("options.spelledOut", given.spelledOut),
    language: checkChoice("options.language", given.language, LANGUAGE_CHOICES, false),
    blanks: resolveBlanks(given.blanks),
    suffixes: resolveSuffixes(given.suffixes),
  });
}

/** Whether a keyword can be spelled in ways that folding cannot undo. */
export function allowsDisguises({
  substitutes,
  ignoreRepeats,
  spelledOut,
  blanks,
  suffixes,
}: ResolvedOptions): boolean {
  return ignoreRepeats !== false || spelledOut || Object.keys(substitutes).length + blanks.length + suffixes.length > 0;
}

export function resolvePhrases(phrases: unknown, name = "options.except"): string[] {
  checkList(name, phrases);
  return Array.from(phrases, (phrase, index) => {
    checkString(`${name}[${index}]`, phrase);
    return phrase;
  });
}

function resolveBlanks(blanks: unknown = ""): string {
  checkString("options.blanks", blanks);
  checkWellFormed("options.blanks", blanks);
  return [...new Set(blanks)].sort().join("");
}

function resolveSuffixes(given: unknown = []): readonly string[] {
  const suffixes = resolvePhrases(given, "options.suffixes");
  suffixes.forEach((suffix, index) => checkWellFormed(`options.suffixes[${index}]`, suffix));
  return Object.freeze([...new Set(suffixes)].filter(Boolean).sort());
}

function checkWellFormed(name: string, text: string): void {
  if (/\p{Surrogate}/u.test(text)) throw new RangeError(`${name} has a lone surrogate, which is not text. Remove it.`);
}

function resolveWordCharacters(value: unknown): ResolvedOptions["wordCharacters"] {
  const name = "options.wordCharacters";
  const { add = "", remove = "" } = checkKeys(name, value, ["add", "remove"]);
  checkString(`${name}.add`, add);
  checkString(`${name}.remove`, remove);
  const removed = new Set(remove);
  const both = [...add].find((character) => removed.has(character));
  if (both) throw new RangeError(`${name} both adds and removes ${describe(both)}. Keep it in one of the two.`);
  return { add, remove };
}

function resolveSubstitutes(tables: unknown = []): ResolvedOptions["substitutes"] {
  const merged = new Map<string, Set<string>>();
  (Array.isArray(tables) ? tables : [tables]).forEach((table: unknown, index) => {
    const name = `options.substitutes${Array.isArray(tables) ? `[${index}]` : ""}`;
    if (!isRecord(table))
      throw new TypeError(
        `${name} must be a table such as { 4: "a" }, not ${describe(table)}. "hayrake/substitutes" has ready ones.`,
      );
    for (const [key, values] of Object.entries(table)) {
      if (!ONE_CHARACTER.test(key))
        throw new RangeError(`${name} has the key ${describe(key)}, which is not one code point. Change or remove it.`);
      const entry = `${name}[${describe(key)}]`;
      for (const value of Array.isArray(values) ? values : [values]) {
        checkString(`A value of ${entry}`, value);
        if (!ONE_CHARACTER.test(value))
          throw new RangeError(`${entry} holds ${describe(value)}, which is not one code point. List each by itself.`);
        merged.set(key, (merged.get(key) ?? new Set<string>()).add(value));
      }
    }
  });
  return sharedTable([...merged.keys()].sort().map((key) => [key, Object.freeze([...merged.get(key)!].sort())]));
}

/** Matchers with equal tables share one copy, which may be several times as large as all else in a small matcher. */
function sharedTable(entries: [string, readonly string[]][]): ResolvedOptions["substitutes"] {
  const content = JSON.stringify(entries);
  const table = recentTables.get(content) ?? Object.freeze(Object.fromEntries(entries));
  recentTables.delete(content);
  recentTables.set(content, table);
  if (recentTables.size > MAX_RECENT_TABLES) recentTables.delete(recentTables.keys().next().value!);
  return table;
}

import { checkChoice, checkFlag, checkKeys, checkList, describe } from "../validate.js";

export interface KeywordOptions {
  /** `"all"` (default): every occurrence. `"longest"`: leftmost, then longest. `"first"`: leftmost, then lowest index. */
  readonly match?: "all" | "longest" | "first";
  /** `true`: simple Unicode folding, as RegExp's `iu` flags. `"full"`: also ß = ss. */
  readonly ignoreCase?: boolean | "full";
  /** Drops a match with a letter, a number or `_` beside it, except in scripts that are written without spaces. */
  readonly wholeWords?: boolean;
  /** Equivalent spellings match. */
  readonly normalize?: false | "NFC" | "NFKC";
  /** Ignores diacritics on Latin, Greek and Cyrillic letters, and Arabic and Hebrew vowel points. */
  readonly ignoreAccents?: boolean;
  /** Skips default-ignorable characters, such as a zero-width space, inside a match. */
  readonly ignoreInvisible?: boolean;
  /** Any run of white space equals any other. */
  readonly collapseSpaces?: boolean;
  /** A match that lies inside one of these phrases is dropped. */
  readonly except?: Iterable<string>;
  /** Changes speed, never results. */
  readonly engine?: "auto" | "fingerprint" | "automaton" | "lattice";
}

export interface ResolvedOptions extends Required<KeywordOptions> {
  readonly except: readonly string[];
}

export const CASE_CHOICES = [false, true, "full"] as const;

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
];

export function resolveOptions(options: unknown): ResolvedOptions {
  const given = checkKeys("options", options, KEYS);
  return Object.freeze({
    match: checkChoice("options.match", given.match, ["all", "longest", "first"], "all"),
    ignoreCase: checkChoice("options.ignoreCase", given.ignoreCase, CASE_CHOICES, false),
    wholeWords: checkFlag("options.wholeWords", given.wholeWords),
    normalize: checkChoice("options.normalize", given.normalize, ["NFC", "NFKC", false], false),
    ignoreAccents: checkFlag("options.ignoreAccents", given.ignoreAccents),
    ignoreInvisible: checkFlag("options.ignoreInvisible", given.ignoreInvisible),
    collapseSpaces: checkFlag("options.collapseSpaces", given.collapseSpaces),
    except: Object.freeze(given.except === undefined ? [] : resolvePhrases(given.except)),
    engine: checkChoice("options.engine", given.engine, ["auto", "fingerprint", "automaton", "lattice"], "auto"),
  });
}

function resolvePhrases(phrases: unknown): string[] {
  checkList("options.except", phrases);
  return Array.from(phrases, (phrase, index) => {
    if (typeof phrase === "string") return phrase;
    throw new TypeError(`options.except[${index}] must be a string, not ${describe(phrase)}.`);
  });
}

// Sorts a list's patterns into groups, and builds what searches for each.
//
// Most lists make a single group. Where patterns set their own `ignoreCase` or `wholeWords`, each setting gets one.

import { type ByteStrings, ByteStringsBuilder } from "../../engines/byte-strings.js";
import { Finder } from "../../engines/finder.js";
import { firstLeadFor, type WordHint } from "../../engines/fingerprint/word-table.js";
import { Keys } from "../../engines/keys.js";
import { type Alphabet, withWordCharacters } from "../../text/alphabet.js";
import { Neighbours } from "../../text/neighbours.js";
import { folderFor, type TextFolder } from "../../text/text-folder.js";
import { isValid } from "../../text/utf8.js";
import { WordEdges, type WordRule } from "../../text/word-edges.js";
import { Disguises } from "../disguises/disguises.js";
import { allowsDisguises, CASE_CHOICES, type ResolvedOptions, WORD_CHOICES } from "../options.js";
import type { PatternGroup } from "./pattern-group.js";
import { CASE_SHIFT, NOT_UTF8, type PatternList, WHOLE_WORDS_SHIFT } from "./pattern-list.js";
import { PlainWords } from "./plain-words.js";
import { PrefixChains } from "./prefix-chains.js";
import { readPatterns } from "./read-patterns.js";

/** Gives a group's keys, and the engine's tables if they were saved. Groups ask in the order of `allGroups`. */
export type KeysSource = (strings: ByteStrings) => { keys: Keys; tables?: Uint8Array };

export const BUILD_KEYS: KeysSource = (strings) => ({ keys: Keys.build(strings) });

interface GroupSettings {
  readonly folder: TextFolder | undefined;
  readonly wholeWords: WordRule | false;
  readonly isRaw: boolean;
}

export class GroupBuilder {
  /** The list's own folding. Groups differ from it in case alone, so its character boundaries hold for all. */
  readonly folder: TextFolder | undefined;
  readonly #alphabet: Alphabet;
  #neighbours: Neighbours | undefined;

  constructor(
    readonly options: ResolvedOptions,
    alphabet: Alphabet,
  ) {
    this.#alphabet = alphabet;
    this.folder = folderFor(options, alphabet);
  }

  /** Shared by all groups that test edges. */
  get neighbours(): Neighbours {
    const { wordCharacters, ignoreInvisible, ignoreAnsi, language } = this.options;
    return (this.#neighbours ??= new Neighbours(
      withWordCharacters(this.#alphabet, wordCharacters.add, wordCharacters.remove),
      ignoreInvisible,
      ignoreAnsi,
      language,
    ));
  }

  /** A builder whose groups can be searched together with those of this one. */
  withExceptions(except: string[]): GroupBuilder {
    const builder = new GroupBuilder(Object.freeze({ ...this.options, except: Object.freeze(except) }), this.#alphabet);
    builder.#neighbours = this.#neighbours;
    return builder;
  }

  groupsOf(patterns: PatternList, firstIndex: number, keysFor: KeysSource): PatternGroup[] {
    const { settings, groupOf } = this.#assignGroups(patterns);
    return settings.map((setting, group) => {
      const isMember = settings.length > 1 ? (index: number) => groupOf[patterns.flagsOf(index)] === group : undefined;
      return this.#build(foldedKeys(patterns.strings, setting.folder, isMember), setting, firstIndex, keysFor);
    });
  }

  /** The group of the `except` phrases, if there are any. */
  exceptionGroup(keysFor: KeysSource, name = "options.except"): PatternGroup | undefined {
    const { folder, options } = this;
    if (options.except.length === 0) return undefined;
    const phrases = readPatterns(options.except, name).strings;
    return this.#build(foldedKeys(phrases, folder), { folder, wholeWords: false, isRaw: false }, 0, keysFor);
  }

  #build(strings: ByteStrings, settings: GroupSettings, firstIndex: number, keysFor: KeysSource): PatternGroup {
    const { options } = this;
    const { folder, wholeWords, isRaw } = settings;
    const { keys, tables } = keysFor(strings);
    const edges = wholeWords ? new WordEdges(this.neighbours, wholeWords) : undefined;
    const group = { keys, folder, edges, isRaw, firstIndex, removed: undefined };
    if (allowsDisguises(options) && !isRaw) {
      const spelledEdges = options.spelledOut ? new WordEdges(this.neighbours, true, true) : undefined;
      const suffixes = Keys.build(foldedKeys(readPatterns(options.suffixes).strings, folder));
      return { ...group, disguises: new Disguises(keys, suffixes, options, folder?.folding, edges, spelledEdges) };
    }
    const hint = this.#wordHint(strings, settings);
    const finder = new Finder(keys, options.engine, tables, hint);
    return { ...group, finder, chains: new PrefixChains(keys), plainWords: hint && new PlainWords(keys, hint) };
  }

  /** Undefined unless every character that the engine takes for part of a word, once folded, really is one. */
  #wordHint(keys: ByteStrings, { wholeWords, isRaw }: GroupSettings): WordHint | undefined {
    const { normalize, wordCharacters } = this.options;
    const testsBothEdges = wholeWords === true || wholeWords === "address";
    // NFKC makes letters of symbols, such as ™.
    if (!testsBothEdges || isRaw || normalize === "NFKC" || /[\p{L}\p{N}\p{M}]/u.test(wordCharacters.remove))
      return undefined;
    // A key that is not UTF-8 can end in the middle of a letter.
    if (this.#alphabet.keepsInvalid && !areAllValid(keys)) return undefined;
    return { hasUnderscore: !wordCharacters.remove.includes("_"), firstLead: firstLeadFor(keys) };
  }

  /** `groupOf` leads from a pattern's flags to its index in `settings`. */
  #assignGroups(patterns: PatternList): { settings: GroupSettings[]; groupOf: number[] } {
    const { options } = this;
    const inUse = new Set(patterns.flags);
    if (patterns.flags.length < patterns.count || patterns.count === 0) inUse.add(0);

    const settings: GroupSettings[] = [];
    const groupOf: number[] = [];
    for (const flags of inUse) {
      const ignoreCase = [options.ignoreCase, ...CASE_CHOICES][(flags >> CASE_SHIFT) & 3];
      const wholeWords = [options.wholeWords, ...WORD_CHOICES][(flags >> WHOLE_WORDS_SHIFT) & 7];
      const isRaw = (flags & NOT_UTF8) !== 0;
      const folder = isRaw ? undefined : folderFor({ ...options, ignoreCase }, this.#alphabet);
      const known = settings.findIndex(
        (it) => it.folder === folder && it.wholeWords === wholeWords && it.isRaw === isRaw,
      );
      groupOf[flags] = known >= 0 ? known : settings.push({ folder, wholeWords, isRaw }) - 1;
    }
    return { settings, groupOf };
  }
}

function areAllValid({ bytes, bounds, count }: ByteStrings): boolean {
  for (let index = 0; index < count; index++) if (!isValid(bytes, bounds[index], bounds[index + 1])) return false;
  return true;
}

function foldedKeys(patterns: ByteStrings, folder?: TextFolder, isMember?: (index: number) => boolean): ByteStrings {
  if (!folder && !isMember) return patterns;
  const { bytes, bounds } = patterns;
  const builder = new ByteStringsBuilder(patterns.count, isMember ? 0 : bytes.length);
  for (let index = 0; index < patterns.count; index++) {
    if (isMember && !isMember(index)) {
      builder.close(builder.length);
    } else if (folder) {
      const view = folder.foldPattern(bytes, bounds[index], bounds[index + 1]);
      builder.add(view.bytes, 0, view.length);
    } else {
      builder.add(bytes, bounds[index], bounds[index + 1]);
    }
  }
  return builder.finish();
}

// Everything that a search needs and never changes: the patterns, the options, and the groups of patterns.
//
// Most lists make a single group. Where patterns set their own `ignoreCase` or `wholeWords`, each setting gets one. In
// every group a key's id is its pattern's index, and the patterns of other groups stand as empty keys.

import { type ByteStrings, ByteStringsBuilder } from "../../engines/byte-strings.js";
import { Finder } from "../../engines/finder.js";
import { Keys } from "../../engines/keys.js";
import { type Alphabet, UNICODE } from "../../text/alphabet.js";
import { type TextFolder, folderFor } from "../../text/text-folder.js";
import { WordEdges } from "../../text/word-edges.js";
import { PatternGroup } from "./pattern-group.js";
import { CASE_CHOICES, type ResolvedOptions } from "../options.js";
import { CASE_SHIFT, NOT_UTF8, type PatternList, WHOLE_WORDS_SHIFT } from "./pattern-list.js";
import { readPatterns } from "./read-patterns.js";

/** Makes the engine for a group's keys. Groups ask in the order of `Dictionary.allGroups`. */
export type FinderSource = (strings: ByteStrings) => Finder;

interface GroupSettings {
  readonly folder: TextFolder | undefined;
  readonly wholeWords: boolean;
  /** For patterns that are not UTF-8. They are never folded, and never match in a string. */
  readonly isRaw: boolean;
}

export class Dictionary {
  /** The list's own folding. Groups differ from it in case alone, so its character boundaries hold for all. */
  readonly folder: TextFolder | undefined;
  readonly edges: WordEdges | undefined;
  /** The groups that search an input of bytes, and those of them that can match in a string. */
  readonly byteGroups: readonly PatternGroup[];
  readonly stringGroups: readonly PatternGroup[];
  readonly exceptionGroup: PatternGroup | undefined;

  constructor(
    readonly patterns: PatternList,
    readonly options: ResolvedOptions,
    alphabet: Alphabet = UNICODE,
    finderFor: FinderSource = (strings) => new Finder(Keys.build(strings), options.engine),
  ) {
    this.folder = folderFor(options, alphabet);
    const { settings, groupOf } = assignGroups(patterns, options, alphabet);
    this.edges = settings.some((group) => group.wholeWords)
      ? new WordEdges(alphabet, options.ignoreInvisible)
      : undefined;
    this.byteGroups = settings.map(({ folder, wholeWords }, group) => {
      const isMember = settings.length > 1 ? (index: number) => groupOf[patterns.flagsOf(index)] === group : undefined;
      return new PatternGroup(
        finderFor(keysOf(patterns.strings, folder, isMember)),
        folder,
        wholeWords ? this.edges : undefined,
      );
    });
    this.stringGroups = this.byteGroups.filter((_, group) => !settings[group].isRaw);

    if (options.except.length > 0) {
      const phrases = readPatterns(options.except, "options.except").strings;
      const finder = finderFor(keysOf(phrases, this.folder));
      this.exceptionGroup = new PatternGroup(finder, this.folder, undefined);
    }
  }

  get allGroups(): readonly PatternGroup[] {
    return this.exceptionGroup ? [...this.byteGroups, this.exceptionGroup] : this.byteGroups;
  }

  get memoryBytes(): number {
    const { strings, flags } = this.patterns;
    let size = strings.memoryBytes + flags.length;
    for (const { finder, memoryBytes } of this.allGroups)
      size += memoryBytes + (finder.keys.strings === strings ? 0 : finder.keys.strings.memoryBytes);
    return size;
  }
}

/** `groupOf` leads from a pattern's flags to its index in `settings`. */
function assignGroups(
  patterns: PatternList,
  options: ResolvedOptions,
  alphabet: Alphabet,
): { settings: GroupSettings[]; groupOf: number[] } {
  const inUse = new Set(patterns.flags);
  if (patterns.flags.length < patterns.count || patterns.count === 0) inUse.add(0);

  const settings: GroupSettings[] = [];
  const groupOf: number[] = [];
  for (const flags of inUse) {
    const ignoreCase = [options.ignoreCase, ...CASE_CHOICES][(flags >> CASE_SHIFT) & 3];
    const wholeWords = [options.wholeWords, false, true][(flags >> WHOLE_WORDS_SHIFT) & 3];
    const isRaw = (flags & NOT_UTF8) !== 0;
    const folder = isRaw ? undefined : folderFor({ ...options, ignoreCase }, alphabet);
    const group = settings.findIndex(
      (it) => it.folder === folder && it.wholeWords === wholeWords && it.isRaw === isRaw,
    );
    groupOf[flags] = group >= 0 ? group : settings.push({ folder, wholeWords, isRaw }) - 1;
  }
  return { settings, groupOf };
}

function keysOf(
  patterns: ByteStrings,
  folder: TextFolder | undefined,
  isMember?: (index: number) => boolean,
): ByteStrings {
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

// Everything that a search needs and never changes: the patterns, the options, and the lanes.
//
// Patterns that fold alike and have the same word rule share a lane, which is one engine over one view of the text. Most
// lists have a single lane. In each, a key's id is its pattern's index, and the patterns of other lanes are empty.

import { type ByteStrings, ByteStringsBuilder } from "../../engines/byte-strings.js";
import { Finder } from "../../engines/finder.js";
import { Keys } from "../../engines/keys.js";
import { type Alphabet, UNICODE } from "../../text/alphabet.js";
import { type Folder, folderFor } from "../../text/text-folder.js";
import { WordEdges } from "../../text/word-edges.js";
import { Exceptions } from "../search/exceptions.js";
import { Lane } from "../search/collect.js";
import { CASE_CHOICES, type ResolvedOptions } from "../options.js";
import { CASE_SHIFT, NOT_UTF8, type PatternList, WHOLE_WORDS_SHIFT } from "./pattern-list.js";
import { readPatterns } from "./read-patterns.js";

/** Makes the engine for a lane's keys. Lanes ask in the order of `Dictionary.allLanes`. */
export type FinderSource = (strings: ByteStrings) => Finder;

interface LaneSettings {
  readonly folder: Folder | undefined;
  readonly wholeWords: boolean;
  /** For patterns that are not UTF-8. They are never folded, and never match in a string. */
  readonly isRaw: boolean;
}

export class Dictionary {
  /** The list's own folding. Lanes differ from it in case alone, so it says where characters begin for all. */
  readonly folder: Folder | undefined;
  readonly edges: WordEdges | undefined;
  readonly byteLanes: readonly Lane[];
  readonly stringLanes: readonly Lane[];
  readonly exceptionLane: Lane | undefined;
  readonly exceptions: Exceptions | undefined;

  constructor(
    readonly patterns: PatternList,
    readonly options: ResolvedOptions,
    alphabet: Alphabet = UNICODE,
    finderFor: FinderSource = (strings) => new Finder(Keys.build(strings), options.engine),
  ) {
    this.folder = folderFor(options, alphabet);
    const { settings, laneOf } = assignLanes(patterns, options, alphabet);
    this.edges = settings.some((lane) => lane.wholeWords)
      ? new WordEdges(alphabet, options.ignoreInvisible)
      : undefined;
    this.byteLanes = settings.map(({ folder, wholeWords }, lane) => {
      const isMember = settings.length > 1 ? (index: number) => laneOf[patterns.flagsOf(index)] === lane : undefined;
      return new Lane(
        finderFor(keysOf(patterns.strings, folder, isMember)),
        folder,
        wholeWords ? this.edges : undefined,
      );
    });
    this.stringLanes = this.byteLanes.filter((_, lane) => !settings[lane].isRaw);

    if (options.except.length > 0) {
      const phrases = readPatterns(options.except, "options.except").strings;
      const finder = finderFor(keysOf(phrases, this.folder));
      this.exceptionLane = new Lane(finder, this.folder, undefined);
      this.exceptions = new Exceptions(finder, this.folder);
    }
    // Vue wraps all that it can reach in proxies, through which `#` members throw. It leaves a sealed object alone.
    Object.seal(this);
  }

  get allLanes(): readonly Lane[] {
    return this.exceptionLane ? [...this.byteLanes, this.exceptionLane] : this.byteLanes;
  }

  get memoryBytes(): number {
    const { strings, flags } = this.patterns;
    let size = strings.memoryBytes + flags.length;
    for (const { finder, memoryBytes } of this.allLanes)
      size += memoryBytes + (finder.keys.strings === strings ? 0 : finder.keys.strings.memoryBytes);
    return size;
  }
}

/** `laneOf` leads from a pattern's flags to its index in `settings`. */
function assignLanes(
  patterns: PatternList,
  options: ResolvedOptions,
  alphabet: Alphabet,
): { settings: LaneSettings[]; laneOf: number[] } {
  const inUse = new Set(patterns.flags);
  if (patterns.flags.length < patterns.count || patterns.count === 0) inUse.add(0);

  const settings: LaneSettings[] = [];
  const laneOf: number[] = [];
  for (const flags of inUse) {
    const ignoreCase = [options.ignoreCase, ...CASE_CHOICES][(flags >> CASE_SHIFT) & 3];
    const wholeWords = [options.wholeWords, false, true][(flags >> WHOLE_WORDS_SHIFT) & 3];
    const isRaw = (flags & NOT_UTF8) !== 0;
    const folder = isRaw ? undefined : folderFor({ ...options, ignoreCase }, alphabet);
    const lane = settings.findIndex((it) => it.folder === folder && it.wholeWords === wholeWords && it.isRaw === isRaw);
    laneOf[flags] = lane >= 0 ? lane : settings.push({ folder, wholeWords, isRaw }) - 1;
  }
  return { settings, laneOf };
}

function keysOf(patterns: ByteStrings, folder: Folder | undefined, isMember?: (index: number) => boolean): ByteStrings {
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

import type { MatchFormat } from "../../stream/search.js";
import { SPACE } from "../../text/folding.js";
import type { Neighbours } from "../../text/neighbours.js";
import type { TextFolder } from "../../text/text-folder.js";
import type { ResolvedOptions } from "../options.js";
import type { AnyMatch } from "../types.js";
import { Aliases } from "./aliases.js";
import { BUILD_KEYS, type GroupBuilder } from "./group-builder.js";
import { memoryBytesOf, type PatternGroup } from "./pattern-group.js";
import type { PatternList, PatternTable } from "./pattern-list.js";

const LINE_FEED = 0x0a;

/** Everything that a search needs and never changes: the patterns, the options, and the groups of patterns. */
export class Dictionary<Patterns extends PatternTable = PatternTable> {
  readonly options: ResolvedOptions;
  /** The list's own folding, whose character boundaries hold for every group. */
  readonly folder: TextFolder | undefined;
  /** Undefined unless some group looks at the characters beside a match. */
  readonly neighbours: Neighbours | undefined;
  readonly aliases: Aliases | undefined;
  /** Makes a match from a pattern's index. */
  readonly format: MatchFormat<AnyMatch>;
  readonly patternCount: number;
  #crossesLines: boolean | undefined;

  constructor(
    readonly patterns: Patterns,
    readonly builder: GroupBuilder,
    readonly groups: readonly PatternGroup[],
    readonly exceptionGroup: PatternGroup | undefined,
  ) {
    this.options = builder.options;
    this.folder = builder.folder;
    this.neighbours = this.options.spelledOut || groups.some(({ edges }) => edges) ? builder.neighbours : undefined;
    this.aliases = Aliases.of(patterns);
    this.format = this.aliases ?? patterns;
    this.patternCount = this.aliases?.patternCount ?? patterns.count;
  }

  static build(patterns: PatternList, builder: GroupBuilder, keysFor = BUILD_KEYS): Dictionary<PatternList> {
    return new Dictionary(patterns, builder, builder.groupsOf(patterns, 0, keysFor), builder.exceptionGroup(keysFor));
  }

  get allGroups(): readonly PatternGroup[] {
    return this.exceptionGroup ? [...this.groups, this.exceptionGroup] : this.groups;
  }

  /** Whether a match or an exception can cover a line feed, or depend on what lies beyond one. */
  get crossesLines(): boolean {
    const { spelledOut, substitutes, blanks, wordCharacters, collapseSpaces } = this.options;
    const standsIn = (character: string): boolean => character in substitutes || blanks.includes(character);
    const isInKeys = (byte: number): boolean =>
      this.allGroups.some(
        ({ keys, disguises }) => keys.strings.includes(byte) || disguises?.suffixes.strings.includes(byte),
      );
    return (this.#crossesLines ??=
      spelledOut ||
      standsIn("\n") ||
      wordCharacters.add.includes("\n") ||
      isInKeys(LINE_FEED) ||
      (collapseSpaces && (standsIn(" ") || isInKeys(SPACE))));
  }

  get memoryBytes(): number {
    const { lists } = this.patterns;
    // A group that folds nothing has no copy of the patterns.
    const strings = new Set([...lists.map((list) => list.strings), ...this.allGroups.map(({ keys }) => keys.strings)]);
    const sizes = [
      ...Array.from(strings, ({ memoryBytes }) => memoryBytes),
      ...lists.map(({ flags }) => flags.length),
      ...this.allGroups.map(memoryBytesOf),
    ];
    return sizes.reduce((sum, size) => sum + size);
  }
}

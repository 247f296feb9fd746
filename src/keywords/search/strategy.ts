// Names every path that a keyword search can take, and chooses among them. No other file decides that a fast path is
// safe. The general path gives the same results as each of the others, and test/keywords/paths.test.ts holds them to it.

import { NO_RANK } from "../../stream/occurrences.js";
import { Goal, type Text } from "../../stream/search.js";
import type { View } from "../../text/view.js";
import type { Dictionary } from "../build/dictionary.js";
import type { DisguisedGroup, LiteralGroup } from "../build/pattern-group.js";
import { type Filter, Test } from "./filter.js";
import { type SearchRequest, WindowEnd } from "./request.js";

/** The usual length of a window, in bytes or UTF-16 units. */
export const WINDOW_UNITS = 65536;

/** How the occurrences of one group in one window are listed. The values are bits. */
export const enum Path {
  /** Takes every hit and its prefixes through the filter. */
  General = 1,
  /** The same, but a plain word between two plain gaps passes without it. */
  PlainWords = 2,
  /** Lists every hit with its prefixes. */
  All = 4,
  /** Lists one key for each hit. */
  Best = 8,
  /** The same, after the engine has dropped the hits that lie inside a longest match. */
  Leftmost = 16,
  /** Adds up a number for each hit, and lists nothing. */
  Count = 32,
  /** Only looks whether there is an occurrence, and sets nothing up until there is a hit. */
  Test = 64,
  /** The automata of ../disguises take the engine's place. Such a group may also take `PlainWords` and `Skips`. */
  Disguises = 128,
  /** A prefilter passes over the text in which no disguised keyword can lie. */
  Skips = 256,
}

const PATH_NAMES: [Path, string][] = [
  [Path.General, "general"],
  [Path.PlainWords, "plain words"],
  [Path.All, "all hits"],
  [Path.Best, "best hit"],
  [Path.Leftmost, "leftmost hit"],
  [Path.Count, "count"],
  [Path.Test, "test"],
  [Path.Disguises, "disguises"],
  [Path.Skips, "skips"],
];

export class Strategy {
  /** The paths that have run. */
  ran = 0;
  readonly #allowsFastPaths: boolean;
  /** Whether one group's occurrences are all that there are, so that it may select or count them by itself. */
  readonly #hasOneGroup: boolean;
  readonly #hasAliases: boolean;
  /** Whether more than the group itself has to be searched: the exceptions, or the payloads of control strings. */
  readonly #hasSideSearch: boolean;

  constructor({ groups, exceptionGroup, aliases, options }: Dictionary, allowsFastPaths: boolean) {
    this.#allowsFastPaths = allowsFastPaths;
    this.#hasOneGroup = allowsFastPaths && groups.length === 1;
    this.#hasAliases = aliases !== undefined;
    this.#hasSideSearch = exceptionGroup !== undefined || options.ignoreAnsi;
  }

  get namesRan(): string[] {
    return PATH_NAMES.filter(([path]) => this.ran & path).map(([, name]) => name);
  }

  /** Whether an input, such as a chat message, is searched with no plans for a cut and no buffer of its own. */
  takesOneWindow(input: Text): boolean {
    return this.#allowsFastPaths && input.length <= WINDOW_UNITS;
  }

  /** Whether `Path.Test` may answer for a list whose first group is literal. */
  takesTestPath(input: Text): boolean {
    return this.#hasOneGroup && !this.#hasSideSearch && this.takesOneWindow(input);
  }

  /** Whether a group may pass over the starts inside a match of its own, since that match is sure to win. */
  skipsInside(goal: Goal): boolean {
    return this.#hasOneGroup && (goal === Goal.Longest || goal === Goal.First);
  }

  /** The paths that may spare a disguised group its NFA. */
  shortcutsOf({ edges }: DisguisedGroup): number {
    if (!this.#allowsFastPaths) return 0;
    return edges?.testsStart && edges.testsEnd ? Path.Skips | Path.PlainWords : Path.Skips;
  }

  /** The path of a literal group through the window that `view` shows. */
  choose(group: LiteralGroup, { tests }: Filter, view: View, request: SearchRequest): Path {
    if (!this.#allowsFastPaths) return Path.General;
    if (tests === Test.Edges && group.plainWords) return Path.PlainWords;

    // The other paths report a hit as it is. So the filter must have no test, the view's offsets must be the source's,
    // a key's id must be its pattern's, and no hit may reach into an unfinished character or have been reported before.
    const isDecided = request.windowEnd === WindowEnd.MoreText || view.openStart === view.length;
    const isDirect = view.editsLength === 0 && group.firstIndex === 0;
    if (tests !== 0 || !isDirect || !isDecided || request.floorRank !== NO_RANK) return Path.General;

    if (request.goal === Goal.Longest && this.#hasOneGroup) return Path.Leftmost;
    if (request.goal !== Goal.All) return Path.Best;
    // Two aliases at one place are one match, which only a list can show.
    if (request.onlyCounts && this.#hasOneGroup && !this.#hasAliases && request.floor === 0) return Path.Count;
    return group.keys.nextDuplicate.length === 0 ? Path.All : Path.General;
  }
}

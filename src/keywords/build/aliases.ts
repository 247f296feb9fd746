// A pattern may have aliases: other spellings, such as its encodings, whose matches are reported as its own.
//
// In the list, a pattern's aliases follow it, and the search treats each as a pattern. So it works with ids that count
// them too, and only its last stage turns those into pattern indexes.
//
//   id              0           1            2           3
//   list            "a b"       "a%20b"      "a+b"       "cat"
//   pattern index   0           alias        alias       1

import type { MatchBuffer } from "../../stream/match-buffer.js";
import type { MatchFormat } from "../../stream/search.js";
import type { AnyMatch } from "../types.js";
import { IS_ALIAS, type PatternTable } from "./pattern-list.js";

export class Aliases implements MatchFormat<AnyMatch> {
  readonly #patterns: PatternTable;
  readonly #indexOfId: Int32Array;
  /** The id of each pattern, and then the number of ids. */
  readonly #idOfIndex: number[] = [];

  /** Undefined if no pattern has an alias. */
  static of(patterns: PatternTable): Aliases | undefined {
    return patterns.lists[0].hasAliases ? new Aliases(patterns) : undefined;
  }

  private constructor(patterns: PatternTable) {
    // The patterns that `with` adds have no aliases.
    const [list] = patterns.lists;
    const ids = this.#idOfIndex;
    this.#patterns = patterns;
    this.#indexOfId = new Int32Array(patterns.count).map((_, id) =>
      list.flagsOf(id) & IS_ALIAS ? ids.length - 1 : ids.push(id) - 1,
    );
    ids.push(patterns.count);
  }

  get patternCount(): number {
    return this.#idOfIndex.length - 1;
  }

  /** The ids of a pattern and its aliases run from this one up to that of the next pattern. */
  idOf(patternIndex: number): number {
    return this.#idOfIndex[patternIndex];
  }

  /** The index of the pattern that has this id, or -1 if it is an alias. */
  ownIndexOf(id: number): number {
    const patternIndex = this.#indexOfId[id];
    return this.idOf(patternIndex) === id ? patternIndex : -1;
  }

  match(patternIndex: number, start: number, end: number): AnyMatch {
    const match = this.#patterns.match(this.idOf(patternIndex), start, end);
    match.patternIndex = patternIndex;
    return match;
  }

  /** Turns the ids of sorted matches into pattern indexes. Two spellings that fold to the same text give one match. */
  resolve(matches: MatchBuffer): void {
    const { values, length } = matches;
    matches.length = 0;
    for (let at = 0; at < length; at += 3) {
      const patternIndex = this.#indexOfId[values[at]];
      const last = matches.length - 3;
      const isRepeat =
        values[last] === patternIndex && values[last + 1] === values[at + 1] && values[last + 2] === values[at + 2];
      if (!isRepeat) matches.add(patternIndex, values[at + 1], values[at + 2]);
    }
  }
}

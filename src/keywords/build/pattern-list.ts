// The patterns as the user gave them, packed as UTF-8. A pattern becomes a string again only when it first matches.

import { copyBytes } from "../../arrays.js";
import type { ByteStrings } from "../../engines/byte-strings.js";
import type { MatchFormat, Text } from "../../stream/search.js";
import { decode } from "../../text/utf8.js";
import type { AnyMatch } from "../types.js";

// A pattern's flags. Saved matchers hold them, so their values never change.
export const GIVEN_AS_BYTES = 1;
export const NOT_UTF8 = 2;
/** Two bits: 0 follows the list, and the others are 1 + the index in CASE_CHOICES. */
export const CASE_SHIFT = 2;
/** Three bits: 0 follows the list, and the others are 1 + the index in WORD_CHOICES. */
export const WHOLE_WORDS_SHIFT = 4;
/** The entry is another spelling of the pattern before it. A saved matcher says so in its data instead. */
export const IS_ALIAS = 128;

/** A matcher's patterns and their aliases, by id. */
export interface PatternTable extends MatchFormat<AnyMatch> {
  readonly count: number;
  /** Where the patterns are stored. An edited matcher has a second list, of those that were added. */
  readonly lists: readonly PatternList[];
}

export class PatternList implements PatternTable {
  #hasAliases: boolean | undefined;
  #decoded: (Text | undefined)[] | undefined;

  constructor(
    readonly strings: ByteStrings,
    /** A byte for each pattern. It may stop early: the rest are zero. */
    readonly flags: Uint8Array,
    /** Likewise, with holes for the patterns that have none. */
    readonly data: readonly unknown[],
  ) {}

  get count(): number {
    return this.strings.count;
  }

  get lists(): PatternList[] {
    return [this];
  }

  get hasAliases(): boolean {
    return (this.#hasAliases ??= this.flags.some((flags) => flags & IS_ALIAS));
  }

  flagsOf(index: number): number {
    return index < this.flags.length ? this.flags[index] : 0;
  }

  patternAt(index: number): Text {
    const decoded = (this.#decoded ??= new Array<Text | undefined>(this.count));
    return (decoded[index] ??= this.#restore(index));
  }

  match(patternIndex: number, start: number, end: number): AnyMatch {
    const pattern = this.patternAt(patternIndex);
    const data = patternIndex < this.data.length ? this.data[patternIndex] : undefined;
    return data === undefined ? { patternIndex, pattern, start, end } : { patternIndex, pattern, data, start, end };
  }

  #restore(index: number): Text {
    const bytes = this.strings.at(index);
    return this.flagsOf(index) & GIVEN_AS_BYTES ? copyBytes(bytes) : decode(bytes);
  }
}

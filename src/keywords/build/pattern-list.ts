// The patterns as the user gave them, packed as UTF-8. A pattern becomes a string again only when it first matches.

import { copyBytes } from "../../arrays.js";
import type { ByteStrings } from "../../engines/byte-strings.js";
import type { MatchFormat } from "../../stream/queries.js";
import { decode } from "../../text/utf8.js";
import type { Match, Text } from "../types.js";

// A pattern's flags. Saved matchers hold them, so their values never change.
export const GIVEN_AS_BYTES = 1;
export const NOT_UTF8 = 2;
/** Two bits: 0 follows the list, and the others are 1 + the index in CASE_CHOICES. */
export const CASE_SHIFT = 2;
/** Three bits: 0 follows the list, and the others are 1 + the index in WORD_CHOICES. */
export const WHOLE_WORDS_SHIFT = 4;

/** A matcher's patterns, which make its match objects. */
export interface PatternTable extends MatchFormat<Match<unknown, Text>> {
  /** Where the patterns are stored. An edited matcher has a second list, of those that were added. */
  readonly lists: readonly PatternList[];
}

export class PatternList implements PatternTable {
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

  flagsOf(index: number): number {
    return index < this.flags.length ? this.flags[index] : 0;
  }

  patternAt(index: number): Text {
    const decoded = (this.#decoded ??= new Array<Text | undefined>(this.count));
    return (decoded[index] ??= this.#restore(index));
  }

  /** A keyword search reports pattern indexes as its ids. */
  patternIndexOf(id: number): number {
    return id;
  }

  match(patternIndex: number, start: number, end: number): Match<unknown, Text> {
    const pattern = this.patternAt(patternIndex);
    const data = patternIndex < this.data.length ? this.data[patternIndex] : undefined;
    return data === undefined ? { patternIndex, pattern, start, end } : { patternIndex, pattern, data, start, end };
  }

  #restore(index: number): Text {
    const bytes = this.strings.at(index);
    return this.flagsOf(index) & GIVEN_AS_BYTES ? copyBytes(bytes) : decode(bytes);
  }
}

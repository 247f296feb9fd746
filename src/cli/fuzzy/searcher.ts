// The fuzzy matcher of a command, and how a worker thread gets the same.

import { ByteStrings } from "../../engines/byte-strings.js";
import { FuzzyCore } from "../../fuzzy/core.js";
import { type FuzzyOptions, resolveFuzzyOptions } from "../../fuzzy/options.js";
import { PatternList } from "../../keywords/build/pattern-list.js";
import { allMatches } from "../../stream/queries.js";
import { Goal } from "../../stream/search.js";
import type { CommandSearcher } from "../keywords/loaded.js";

/** It survives `structuredClone`. */
export interface FuzzySetup {
  fuzzy: FuzzyOptions;
  patterns: Pick<PatternList, "flags" | "data"> & Pick<ByteStrings, "bytes" | "bounds">;
}

/** The most texts whose distances are remembered. */
const MAX_KNOWN = 1 << 16;

export class FuzzySearcher extends FuzzyCore implements CommandSearcher {
  readonly #options: FuzzyOptions;
  /** For each text, the distance of each pattern that it matches. */
  readonly #known = new Map<string, Map<number, number>>();

  constructor(list: PatternList, options: FuzzyOptions) {
    super(list, resolveFuzzyOptions(options));
    this.#options = options;
  }

  static from({ fuzzy, patterns: { bytes, bounds, flags, data } }: FuzzySetup): FuzzySearcher {
    return new FuzzySearcher(new PatternList(new ByteStrings(bytes, bounds), flags, data), fuzzy);
  }

  get setup(): FuzzySetup {
    const { strings, flags, data } = this.dictionary.patterns.list;
    return { fuzzy: this.#options, patterns: { bytes: strings.bytes, bounds: strings.bounds, flags, data } };
  }

  /**
   * Matches reach the printers as bare spans, also through the merging of several detectors. So the distance is
   * measured again, on the text that is printed: it is that of the pattern's longest match there.
   */
  distanceOf(patternIndex: number, text: Buffer): number | undefined {
    const key = text.toString("latin1");
    let distances = this.#known.get(key);
    if (!distances) {
      const matches = allMatches(this.search(text, Goal.All)).sort((a, b) => a.end - a.start - (b.end - b.start));
      if (this.#known.size === MAX_KNOWN) this.#known.clear();
      this.#known.set(key, (distances = new Map(matches.map((match) => [match.patternIndex, match.distance]))));
    }
    return distances.get(patternIndex);
  }
}

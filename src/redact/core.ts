import { hasMatch } from "../stream/queries.js";
import { type Entry, Goal, type LineLayout, type Search, type SearcherInfo } from "../stream/search.js";
import type { Span, StreamSearch, StreamSearcher, Text, Trace } from "../stream/search.js";
import { checkText } from "../validate.js";
import type { CoreDetector } from "./detectors.js";
import { DetectorSet } from "./detector-set.js";
import { FindingSearch } from "./search.js";
import { withSharedPass } from "./shared-pass.js";
import type { Finding } from "./types.js";

/**
 * Detectors under the search contract. `Redactor` is its public face.
 *
 * Its patterns are those of the first detector, then those of the second, and so on. Under `Goal.All` its matches are
 * the accepted findings. Under any other goal, those that overlap are merged.
 */
export class RedactorCore implements StreamSearcher<Finding & Span> {
  readonly set: DetectorSet;
  readonly patternCount: number;
  readonly crossesLines: boolean;

  constructor(
    readonly detectors: readonly CoreDetector[],
    readonly goal = Goal.Cover,
  ) {
    this.set = new DetectorSet(withSharedPass(detectors));
    this.patternCount = this.set.patternCount;
    this.crossesLines = detectors.some(({ searcher }) => searcher.crossesLines);
    Object.seal(this);
  }

  get info(): SearcherInfo {
    const infos = this.set.passes.map(({ searcher }) => searcher.info);
    return {
      engine: [...new Set(infos.map(({ engine }) => engine))].join(" and "),
      wasm: infos.some(({ wasm }) => wasm),
      patternCount: this.patternCount,
      memoryBytes: infos.reduce((sum, { memoryBytes }) => sum + memoryBytes, 0),
    };
  }

  get trace(): Trace {
    const traces = this.set.passes.map(({ searcher }) => searcher.trace);
    const unionOf = (key: keyof Trace): string[] => [...new Set(traces.flatMap((trace) => trace[key]))];
    return { paths: unionOf("paths"), prefilters: unionOf("prefilters") };
  }

  entryAt(patternIndex: number): Entry {
    return this.set.entryAt(patternIndex);
  }

  /** The index of the detector that has this pattern. */
  detectorIndexOf(patternIndex: number): number {
    return this.set.detectorIndexOf(patternIndex);
  }

  test(input: Text): boolean {
    return hasMatch(this.search(input, Goal.All));
  }

  search(input: Text, goal: Goal): Search<Finding & Span> {
    checkText("The input", input);
    return FindingSearch.whole(this.set, goal, input);
  }

  openStream(goal: Goal, layout?: LineLayout): StreamSearch<Finding & Span> {
    return FindingSearch.stream(this.set, goal, layout);
  }
}

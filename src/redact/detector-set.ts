// Numbers the patterns of all the detectors in one run, so that a lower id means "listed first", and groups the
// detectors by the searcher that they share.

import type { Entry, StreamSearcher } from "../stream/search.js";
import type { CoreDetector } from "./detectors.js";

/** A detector's claim to a pattern of a searcher. The id of its findings is `offset` plus the pattern's index there. */
export interface Claim {
  readonly detector: CoreDetector;
  readonly offset: number;
}

/** One search through the input. */
export class Pass {
  /** The claims to every pattern, and for the patterns that have more, all of theirs. */
  readonly #common: Claim[] = [];
  readonly #byPattern: (Claim[] | undefined)[] = [];

  constructor(readonly searcher: StreamSearcher) {}

  add(detector: CoreDetector, firstId: number): void {
    if (!detector.patternIndexes)
      for (const claims of [this.#common, ...this.#byPattern]) claims?.push({ detector, offset: firstId });
    detector.patternIndexes?.forEach((patternIndex, place) =>
      (this.#byPattern[patternIndex] ??= [...this.#common]).push({ detector, offset: firstId + place - patternIndex }),
    );
  }

  claimsTo(patternIndex: number): readonly Claim[] {
    return this.#byPattern[patternIndex] ?? this.#common;
  }
}

export class DetectorSet {
  readonly passes: readonly Pass[];
  readonly patternCount: number = 0;
  readonly #firstIds: number[] = [];

  constructor(readonly detectors: readonly CoreDetector[]) {
    const passes = new Map<StreamSearcher, Pass>();
    for (const detector of detectors) {
      const { searcher, patternIndexes } = detector;
      if (!passes.has(searcher)) passes.set(searcher, new Pass(searcher));
      passes.get(searcher)!.add(detector, this.patternCount);
      this.#firstIds.push(this.patternCount);
      this.patternCount += patternIndexes?.length ?? searcher.patternCount;
    }
    this.passes = [...passes.values()];
  }

  detectorIndexOf(id: number): number {
    let index = this.#firstIds.length - 1;
    while (this.#firstIds[index] > id) index--;
    return index;
  }

  entryAt(id: number): Entry {
    const index = this.detectorIndexOf(id);
    const { searcher, patternIndexes } = this.detectors[index];
    const place = id - this.#firstIds[index];
    return searcher.entryAt(patternIndexes?.[place] ?? place);
  }
}

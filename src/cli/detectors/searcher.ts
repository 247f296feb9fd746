// All the detectors of a command line as one searcher. Its patterns are the keywords, then the regexes, then the kinds
// of personal data, and then the rules of a gitleaks configuration.

import { RedactorCore } from "../../redact/core.js";
import type { CoreDetector } from "../../redact/detectors.js";
import { Goal, type StreamSearcher } from "../../stream/search.js";
import type { Source } from "../input/files/walk.js";
import { entryOf } from "../keywords/entries.js";
import type { CommandSearcher, Recipe, SourceSearch } from "../keywords/loaded.js";
import type { Gitleaks, GitleaksSetup } from "./gitleaks.js";
import { labelIn, type LabelRun } from "./labels.js";

export interface DetectorSetup {
  /** The keywords and the regexes. */
  parts: Recipe[];
  labels: LabelRun[];
  /** The kinds of personal data, and the phrases that they do not count in. */
  detect: string[];
  except: string[];
  gitleaks: GitleaksSetup | undefined;
  ignoreAnsi: boolean | undefined;
  /** Whether findings that overlap are merged, and named by the longest. */
  merges: boolean;
}

export class DetectorSearcher extends RedactorCore implements CommandSearcher {
  /** Those that are the same for every file. */
  readonly #common: readonly CommandSearcher[];
  readonly #gitleaks: Gitleaks | undefined;
  readonly #labels: readonly LabelRun[];
  readonly #merges: boolean;

  private constructor(common: StreamSearcher[], gitleaks: Gitleaks | undefined, setup: Omit<DetectorSetup, "parts">) {
    super(detectorsOf(common, gitleaks?.searcherFor()), setup.merges ? Goal.Cover : Goal.All);
    this.#common = common;
    this.#gitleaks = gitleaks;
    this.#labels = setup.labels;
    this.#merges = setup.merges;
  }

  static async create(parts: StreamSearcher[], setup: Omit<DetectorSetup, "parts">): Promise<DetectorSearcher> {
    const { detect, except, ignoreAnsi } = setup;
    const common = [...parts];
    if (detect.length > 0)
      common.push((await import("./personal-data.js")).personalDataSearcher(detect, { ignoreAnsi, except }));
    const gitleaks = setup.gitleaks && new (await import("./gitleaks.js")).Gitleaks(setup.gitleaks, ignoreAnsi);
    return new DetectorSearcher(common, gitleaks, setup);
  }

  /** Personal data and gitleaks' rules are labelled as they are shown. */
  labelOf(patternIndex: number): string {
    const { keyword, data } = entryOf(this, patternIndex);
    return labelIn(this.#labels, patternIndex, data) ?? keyword;
  }

  /** The keywords come first, so their indexes are the same here. */
  distanceOf(patternIndex: number, text: Buffer): number | undefined {
    return this.#common[0]?.distanceOf?.(patternIndex, text);
  }

  skips(path: string): boolean {
    return this.#gitleaks?.skips(path) ?? false;
  }

  forSource(source: Source, warn?: (message: string) => void): SourceSearch {
    if (!this.#gitleaks) return { searcher: this, flagging: [] };
    const rules = source.isAllowlisted ? undefined : this.#gitleaks.searcherFor(source, warn);
    const firstRule = this.patternCount - (rules?.patternCount ?? 0);
    // Alone, the rules need nothing merged, which spares each file a layer.
    const isAlone = this.#common.length === 0 && !this.#merges;
    return {
      searcher: (isAlone && rules) || new RedactorCore(detectorsOf(this.#common, rules), this.goal),
      flagging: rules ? this.#gitleaks.flagging(source).map((index) => firstRule + index) : [],
    };
  }
}

function detectorsOf(common: readonly StreamSearcher[], rules: StreamSearcher | undefined): CoreDetector[] {
  const detectors = common.map((searcher) => ({ label: "", searcher }));
  return rules ? [...detectors, { label: "", searcher: rules, keepsEmpty: true }] : detectors;
}

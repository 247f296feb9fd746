// Everything that a search needs: the regexes, the options, and the prefilters, each built when it is first needed.

import { readPatterns } from "../keywords/build/read-patterns.js";
import { KeywordCore } from "../keywords/core.js";
import { resolveOptions } from "../keywords/options.js";
import { DfaCache } from "./automata/lazy-dfa.js";
import type { ResolvedRegexOptions } from "./options.js";
import type { RegexEntry } from "./parse/read-patterns.js";
import { FewRegexesFilter } from "./prefilter/few-regexes.js";
import { Prefilter } from "./prefilter/prefilter.js";
import { Triggers } from "./prefilter/triggers.js";
import { Engine, Regex, type SharedParts } from "./regex.js";

export class RegexSet {
  readonly regexes: readonly Regex[];
  readonly cache = new DfaCache();
  /** Finds the `except` phrases, if there are any. */
  readonly phrases: KeywordCore | undefined;
  #prefilter: Prefilter | undefined;
  #shortFilter: Prefilter | FewRegexesFilter | undefined;
  #triggers: Triggers | undefined;
  #traits: Traits | undefined;

  constructor(
    entries: readonly RegexEntry[],
    readonly options: ResolvedRegexOptions,
  ) {
    const { except, isByLine, phrasesIgnoreCase: ignoreCase } = options;
    const shared: SharedParts = { cache: this.cache, heads: new Map() };
    this.regexes = entries.map((entry, index) => new Regex(index, entry, isByLine, shared));
    if (except.length > 0)
      this.phrases = KeywordCore.build(readPatterns(except, "options.except"), resolveOptions({ ignoreCase }));
  }

  /** For a short string. */
  get shortFilter(): Prefilter | FewRegexesFilter {
    const { regexes } = this;
    return (this.#shortFilter ??= FewRegexesFilter.suits(regexes) ? new FewRegexesFilter(regexes) : this.prefilter);
  }

  get prefilter(): Prefilter {
    return (this.#prefilter ??= new Prefilter(this.regexes));
  }

  /** For all other input. */
  get triggers(): Triggers {
    return (this.#triggers ??= new Triggers(this.regexes, this.options.isByLine));
  }

  /** The keyword passes that have been built. */
  get keywordPasses(): KeywordCore[] {
    return [this.#prefilter?.keywords, this.#triggers?.keywords].filter((pass) => pass !== undefined);
  }

  get hasShapes(): boolean {
    return this.#triggers?.hasShapes ?? false;
  }

  get traits(): Traits {
    return (this.#traits ??= traitsOf(this.regexes));
  }
}

/** Distances are in UTF-16 units before the start of a match. */
export interface Traits {
  readonly hasBacktracker: boolean;
  /** How much text a match can depend on. It may be infinite. */
  readonly reachBehind: number;
  /** Where a rest can begin. */
  readonly triggerReach: number;
  /** Where the span of a `group` can begin. */
  readonly groupReach: number;
}

function traitsOf(regexes: readonly Regex[]): Traits {
  const most = (measure: (regex: Regex) => number): number =>
    regexes.reduce((high, regex) => Math.max(high, measure(regex)), 0);
  return {
    hasBacktracker: regexes.some(({ engine }) => engine === Engine.Backtracker),
    reachBehind: most(({ reachBehind }) => reachBehind),
    triggerReach: most(({ split }) => split.lead),
    groupReach: most(({ groupReach }) => groupReach),
  };
}

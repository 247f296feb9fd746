import { checkString } from "../validate.js";
import { readRegexes } from "./parse/read-patterns.js";
import { type Condition, conditionsOf } from "./prefilter/conditions.js";
import { FEW_REGEXES, guarded } from "./prefilter/few-regexes.js";
import { LONG_INPUT, Prefilter } from "./prefilter/prefilter.js";
import type { Candidate, Regex } from "./search/regex.js";

/** A regex matcher as the rest of this package sees it. `RegexMatcher` is its public face. */
export class RegexCore {
  readonly regexes: readonly Regex[];
  readonly conditions: readonly Condition[];
  readonly prefilter: Prefilter;
  /** Set if there are so few regexes that a short input goes straight to them. */
  readonly #few: readonly Candidate[] | undefined;

  constructor(patterns: unknown) {
    this.regexes = readRegexes(patterns);
    this.conditions = conditionsOf(this.regexes);
    this.prefilter = new Prefilter(this.regexes, this.conditions);
    if (this.regexes.length <= FEW_REGEXES)
      this.#few = this.regexes.map((regex) => guarded(regex, this.conditions[regex.index]));
    // Vue wraps all that it can reach in proxies, through which `#` members throw. It leaves a sealed object alone.
    Object.seal(this);
  }

  /** The regexes that may match in this input, in list order. */
  candidates(input: string): readonly Candidate[] {
    checkString("The input", input);
    return this.#few && input.length < LONG_INPUT ? this.#few : this.prefilter.candidates(input);
  }
}

// The compiled rules and their caches: what all the searches of one RuleMatcher share.

import type { Scalar, TokenPattern } from "../syntax.js";
import type { Language } from "../tokens/language.js";
import type { Token } from "../types.js";
import type { RuleAutomaton } from "./automaton.js";
import { Classifier } from "./classifier.js";
import type { Conditions } from "./conditions.js";
import { StateCache } from "./states.js";

export class Machine {
  readonly classifier: Classifier;
  readonly states: StateCache;
  readonly behind: number;
  /** The token fields that the rules read. */
  readonly fields: readonly string[];
  readonly #conditionByPattern = new WeakMap<TokenPattern, number>();
  readonly #conditions: Conditions;

  constructor(automaton: RuleAutomaton, conditions: Conditions, language: Language) {
    this.#conditions = conditions;
    this.classifier = new Classifier(conditions, language);
    this.states = new StateCache(automaton, conditions, this.classifier);
    this.behind = automaton.behind;
    this.fields = conditions.fields.map((field) => field.name);
  }

  /** The values that the rules compare `field` with exactly. */
  operandsOf(field: string): Scalar[] {
    const index = this.#conditions.fields.find(({ name }) => name === field);
    return index?.attributes.flatMap((attribute) => attribute.operands()) ?? [];
  }

  /** Tests one token against a part of a compiled rule, through the caches. */
  accepts(pattern: TokenPattern, token: Token): boolean {
    let condition = this.#conditionByPattern.get(pattern);
    if (condition === undefined)
      this.#conditionByPattern.set(pattern, (condition = this.#conditions.add(pattern.condition)));
    return this.#conditions.holds(condition, this.classifier.classify(token).atoms);
  }
}

import { explain, type Explanation } from "./diagnostics/explain.js";
import { lint, type LintFinding } from "./diagnostics/lint.js";
import { stepsOf, type TrieStep } from "./diagnostics/steps.js";
import { RuleAutomaton } from "./machine/automaton.js";
import { Conditions } from "./machine/conditions.js";
import { Machine } from "./machine/machine.js";
import type { RuleSettings } from "./options.js";
import { parseRule } from "./parse/rule.js";
import { RuleScan } from "./scan.js";
import type { Ranking } from "./select/contest.js";
import { Leftmost } from "./select/leftmost.js";
import { RankedMatches } from "./select/ranked.js";
import { AllMatches, type CreateMatch, FirstMatch, type Selector } from "./select/selectors.js";
import { hasCaptures, type RulePattern, type Scalar } from "./syntax.js";
import type { Rule, RuleMatch } from "./types.js";

const MAX_RULES = 5_000_000;
const STREAM_MAX_LENGTH = 10_000;
const RANKING_BY_MODE = { all: undefined, longest: "FIRST", first: "INDEX", entities: "LONGEST" } as const;

/**
 * A rule matcher as the rest of this package sees it: the compiled rules, and scans over them.
 * `RuleMatcher` is its public face. The command and the drawings use it directly.
 */
export class RuleCore {
  readonly machine: Machine;
  /** The label of each rule, by its index. */
  readonly labels: RuleMatch["label"][] = [];
  readonly #ids: RuleMatch["id"][] = [];
  /** The data of the rules that have any, by rule index. */
  readonly #data = new Map<number, unknown>();
  readonly #settings: RuleSettings;
  /** Diagnostics parse these again, since a million syntax trees would take more memory than the machine. */
  readonly #rules: Rule[] = [];
  /** The patterns of the rules that have captures, by rule index. */
  readonly #capturing = new Map<number, RulePattern>();
  readonly #greedyByLabel = new Map<string | undefined, Ranking>();

  constructor(rules: Iterable<Rule>, settings: RuleSettings) {
    this.#settings = settings;
    const conditions = new Conditions();
    const automaton = new RuleAutomaton(conditions);
    for (const rule of rules) {
      const ruleIndex = this.#rules.length;
      if (ruleIndex === MAX_RULES)
        throw new RangeError(`There are more rules than the limit of ${MAX_RULES}. Split them among several matchers.`);
      const pattern = parseRule(rule, ruleIndex, settings);
      automaton.addRule(ruleIndex, pattern);
      this.#rules.push(rule);
      this.labels.push(rule.label ?? undefined);
      this.#ids.push(rule.id ?? undefined);
      if (rule.data !== undefined) this.#data.set(ruleIndex, rule.data);
      if (rule.query && hasCaptures(pattern)) this.#capturing.set(ruleIndex, pattern);
      if (rule.greedy) this.#greedyByLabel.set(rule.label ?? undefined, rule.greedy);
    }
    this.machine = new Machine(automaton, conditions, settings.language);
    // Vue wraps all that it can reach in proxies, through which `#` members throw. It leaves a sealed object alone.
    Object.seal(this);
  }

  get ruleCount(): number {
    return this.#rules.length;
  }

  /** The token fields that the rules read. */
  get fields(): readonly string[] {
    return this.machine.fields;
  }

  /** Whether neither `match` nor `greedy` removes any match. */
  get keepsAllMatches(): boolean {
    return this.#settings.match === "all" && this.#greedyByLabel.size === 0;
  }

  /** The values that the rules compare `field` with exactly. */
  operandsOf(field: string): Scalar[] {
    return this.machine.operandsOf(field);
  }

  /** A scan of an input that ends. Its matches may have any length, unless the options say otherwise. */
  openScan(selector?: Selector): RuleScan {
    return this.#open(Infinity, selector);
  }

  /** As `openScan`, for a caller that stops at the first match. */
  openFirstScan(): RuleScan {
    return this.#open(Infinity, this.keepsAllMatches ? new FirstMatch(this.#createMatch) : undefined);
  }

  /** A scan of an input that may never end. It bounds the length of a match, and thereby its memory. */
  openStream(): RuleScan {
    return this.#open(STREAM_MAX_LENGTH);
  }

  explain(ruleIndex: number, tokens: readonly unknown[]): Explanation {
    return explain(this.#patternOf(ruleIndex), tokens, this.#settings.language);
  }

  lint(tokens?: readonly unknown[]): LintFinding[] {
    return lint(this.#rules, this.#settings, tokens);
  }

  /** One rule's path through the trie of all rules, for a drawing. */
  stepsOf(ruleIndex: number): TrieStep[] {
    return stepsOf(this.#patternOf(ruleIndex));
  }

  #patternOf(ruleIndex: number): RulePattern {
    return parseRule(this.#rules[ruleIndex], ruleIndex, this.#settings);
  }

  #open(defaultMaxLength: number, selector?: Selector): RuleScan {
    const maxLength = this.#settings.maxLength ?? defaultMaxLength;
    return new RuleScan(this.machine, selector ?? this.#createSelector(maxLength), this.#capturing, maxLength);
  }

  #createSelector(maxLength: number): Selector {
    const greedyByLabel = this.#greedyByLabel;
    const overall = RANKING_BY_MODE[this.#settings.match];
    if (greedyByLabel.size > 0 || overall === "LONGEST")
      return new RankedMatches(this.#createMatch, { labels: this.labels, greedyByLabel, overall, maxLength });
    return overall ? new Leftmost(this.#createMatch, overall) : new AllMatches(this.#createMatch);
  }

  readonly #createMatch: CreateMatch = (ruleIndex, start, end) => {
    const label = this.labels[ruleIndex];
    const match: RuleMatch = { ruleIndex, label, id: this.#ids[ruleIndex], start, end, captures: {} };
    if (this.#data.size > 0 && this.#data.has(ruleIndex)) match.data = this.#data.get(ruleIndex);
    return match;
  };
}

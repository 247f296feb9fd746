// Finds rules that cannot do what their author meant.

import { patternKey } from "../machine/automaton.js";
import type { RuleSettings } from "../options.js";
import { parseRule } from "../parse/rule.js";
import {
  type Condition,
  conjunctsOf,
  longestMatch,
  partsOf,
  type RulePattern,
  type AttributeTest,
  testsOf,
} from "../syntax.js";
import { type TokenAttribute, readField, sortMorph } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import type { Rule, Token } from "../types.js";
import { checkToken } from "../window.js";
import { conditionKey, findContradiction, keyOf } from "./contradictions.js";
import { printCondition, printValue } from "./print.js";
import { ValueChecker } from "./values.js";

/** A fault that `RuleMatcher.lint` found in one rule. */
export interface LintFinding {
  ruleIndex: number;
  kind:
    | "capitals"
    | "space"
    | "empty"
    | "contradiction"
    | "duplicate"
    | "missing-attribute"
    | "split"
    | "tag-case"
    | "unsupported";
  /** An error means that the rule cannot match. A warning concerns a part of it, or the tokens at hand. */
  severity: "error" | "warning";
  message: string;
  /** For a duplicate, the index of the rule that it repeats. */
  duplicateOf?: number;
}

type Fault = Pick<LintFinding, "kind" | "message" | "duplicateOf">;

const WORD_KEYS = new Set(["TEXT", "ORTH", "LOWER", "NORM", "LEMMA", "SHAPE"]);

export function lint(rules: readonly Rule[], settings: RuleSettings, tokens?: readonly unknown[]): LintFinding[] {
  const findings: LintFinding[] = [];
  const firstByKey = new Map<string, number>();
  tokens?.forEach((token, position) => checkToken(token, position));
  const checked = tokens as readonly Token[] | undefined;
  const findMissing = checked && missingAttributeFinder(checked);
  const values = new ValueChecker(settings.tokenizer, checked ?? []);
  rules.forEach((rule, ruleIndex) => {
    const gaps = new Set<string>();
    const pattern = parseRule(rule, ruleIndex, settings, (gap) => gaps.add(gap));
    const checker = new RuleChecker(settings.language);
    let canMatch = checker.canMatch(pattern);
    if (longestMatch(pattern) === 0)
      canMatch = checker.report("empty", "the rule takes no token, and empty matches are dropped");
    // A part that cannot be run at all stands as an empty list of values, which is no slip of the rule's author.
    const faults = checker.faults.filter(({ kind }) => gaps.size === 0 || kind !== "empty");
    for (const fault of [...Array.from(gaps, (message): Fault => ({ kind: "unsupported", message })), ...faults])
      findings.push({ ruleIndex, severity: canMatch ? "warning" : "error", ...fault });

    const warn = (fault: Fault): number => findings.push({ ruleIndex, severity: "warning", ...fault });
    const key = duplicateKey(rule, pattern, settings);
    const first = firstByKey.get(key);
    if (first === undefined) firstByKey.set(key, ruleIndex);
    else warn({ kind: "duplicate", message: `it repeats rule ${first}`, duplicateOf: first });
    findMissing?.(pattern).forEach(warn);
    // The values of a phrase come from the tokenizer itself.
    if (typeof rule.pattern !== "string") values.check(pattern).forEach(warn);
  });
  return findings;
}

/** When all matches are kept, one pattern under two labels is of use. Otherwise the later rule never wins. */
function duplicateKey({ label, id }: Rule, pattern: RulePattern, { match }: RuleSettings): string {
  const captures = partsOf(pattern).map((part) => (part.kind === "capture" ? part.name : ""));
  const names = match === "all" ? JSON.stringify([label, id, captures.join()]) : "";
  return names + patternKey(pattern, ({ condition }) => conditionKey(condition));
}

function missingAttributeFinder(tokens: readonly Token[]): (pattern: RulePattern) => Fault[] {
  const carried = new Map<string, boolean>();
  const isCarried = ({ field, fallback }: TokenAttribute): boolean => {
    if (!carried.has(field))
      carried.set(
        field,
        tokens.some((token) => readField(token, field) !== undefined),
      );
    return carried.get(field)! || (fallback !== undefined && isCarried(fallback));
  };
  return (pattern) => {
    const tests = partsOf(pattern).flatMap((part) => (part.kind === "token" ? testsOf(part.condition) : []));
    const missing = tests.filter(({ attribute }) => !isCarried(attribute)).map(({ attribute }) => attribute.field);
    return [...new Set(missing)].map((field) => ({
      kind: "missing-attribute",
      message: `no token has the field ${printValue(field)}`,
    }));
  };
}

/** Decides whether one rule can match, and notes the first fault of each kind on the way. */
class RuleChecker {
  readonly faults: Fault[] = [];
  readonly #language: Language;

  constructor(language: Language) {
    this.#language = language;
  }

  report(kind: Fault["kind"], message: string): false {
    if (!this.faults.some((fault) => fault.kind === kind)) this.faults.push({ kind, message });
    return false;
  }

  canMatch(pattern: RulePattern): boolean {
    switch (pattern.kind) {
      case "token":
        return this.#canHold(pattern.condition);
      case "sentence":
        return true;
      case "capture":
        return this.canMatch(pattern.body);
      case "look":
        return this.canMatch(pattern.body) || pattern.negated;
      case "repeat":
        return this.canMatch(pattern.body) || pattern.min === 0;
      default: {
        const results = pattern.items.map((item) => this.canMatch(item));
        return pattern.kind === "choice" ? results.includes(true) : !results.includes(false);
      }
    }
  }

  #canHold(condition: Condition): boolean {
    if (condition.kind === "or") {
      if (condition.operands.length === 0) return this.report("empty", "a list of values is empty");
      return condition.operands.map((operand) => this.#canHold(operand)).includes(true);
    }
    const conjuncts = conjunctsOf(condition);
    const results = conjuncts.map((conjunct) => {
      if (conjunct.kind === "test") return this.#canPass(conjunct);
      if (conjunct.kind !== "not") return this.#canHold(conjunct);
      // A faulty value under a negation excludes nothing. That is worth a warning too.
      this.#canHold(conjunct.operand);
      return (
        conjunctsOf(conjunct.operand).length > 0 ||
        this.report("contradiction", "it negates a test that every token passes")
      );
    });
    if (results.includes(false)) return false;
    const clash = findContradiction(conjuncts, this.#language);
    return !clash || this.report("contradiction", `no token can have ${clash.map(printCondition).join(" and ")}`);
  }

  #canPass({ attribute, predicate }: AttributeTest): boolean {
    if (predicate.kind !== "oneOf") return true;
    if (predicate.values.length === 0) return this.report("empty", `the list of values for ${attribute.name} is empty`);
    return predicate.values
      .map((value) => typeof value !== "string" || this.#canEqual(attribute, value))
      .includes(true);
  }

  #canEqual(attribute: TokenAttribute, value: string): boolean {
    const subject = `the ${attribute.name} value ${printValue(value)}`;
    if (attribute.identity === "MORPH" && value !== "" && value !== sortMorph(value))
      return this.report("contradiction", `${subject} is not a sorted list of features; use IS_SUPERSET`);
    const key = keyOf(attribute);
    if (!WORD_KEYS.has(key)) return true;

    let isPossible = true;
    if (value === "" && key !== "LEMMA") isPossible = this.report("empty", `${subject} is empty, and no token is`);
    if (/\s/.test(value) && /\S/.test(value))
      isPossible = this.report("space", `${subject} has a space in it; write one token for each word`);
    if (key === "LOWER" && value !== value.toLowerCase())
      isPossible = this.report("capitals", `${subject} has capitals; write ${printValue(value.toLowerCase())}`);
    return isPossible;
  }
}

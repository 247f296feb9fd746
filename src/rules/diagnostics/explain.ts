// Tries one rule at every token, and describes the attempt that came nearest to a match.

import { PikeVM } from "../pike-vm/pike-vm.js";
import { type Instruction, programOf } from "../pike-vm/program.js";
import { satisfies } from "../predicates.js";
import {
  type Assertion,
  type Condition,
  conjunctsOf,
  type RulePattern,
  testsOf,
  type TokenPattern,
} from "../syntax.js";
import { readAttribute } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import type { Token } from "../types.js";
import { TokenWindow } from "../window.js";
import { nearnessOf, wordsAheadCounter } from "./nearness.js";
import { printCondition, printPattern, printValue } from "./print.js";

/** What `RuleMatcher.explain` found out about one rule. */
export interface Explanation {
  /** Whether the rule fits anywhere. `greedy`, `match` and `maxLength` may still remove the match. */
  matched: boolean;
  /** The tokens of the earliest match, or those that the best attempt took. That attempt failed at token `end`. */
  start: number;
  end: number;
  /** Each condition that failed there. `values` holds the token's value for each attribute that it reads. */
  failures: { condition: string; values: Record<string, unknown> }[];
  /** All of this as one sentence. */
  message: string;
}

interface Failure {
  start: number;
  step: TokenPattern | Assertion;
}

interface Attempt {
  start: number;
  end: number;
  /** The steps of the rule that were passed, the nearness of the failing token, and the rule's words that follow it. */
  score: number;
  /** The failures of all attempts at `end`. */
  failures: Failure[];
}

export function explain(pattern: RulePattern, tokens: readonly unknown[], language: Language): Explanation {
  const window = new TokenWindow();
  window.append(tokens);
  const failing = ({ condition }: TokenPattern, token: Token | undefined): Condition[] =>
    token ? conjunctsOf(condition).filter((part) => !satisfies(token, part, language)) : [condition];

  const program = programOf(pattern, false);
  const progress = progressOf(program);
  const countWordsAhead = wordsAheadCounter(program, window, language);
  let best: Attempt = { start: 0, end: 0, score: -1, failures: [] };
  let latest = { end: 0, failures: best.failures };
  const onFailure = ({ at, start }: { at: number; start: number }, end: number): void => {
    const step = program[at] as TokenPattern | Assertion;
    if (end !== latest.end) latest = { end, failures: [] };
    latest.failures.push({ start, step });
    const token = window.find(end);
    let score = progress[at];
    if (step.kind === "token" && token) {
      score += countWordsAhead(at, end);
      if (score + 1 > best.score) score += nearnessOf(step.condition, token, language);
    }
    if (score > best.score || (score === best.score && end - start > best.end - best.start))
      best = { start, end, score, failures: latest.failures };
  };
  const pikeVM = new PikeVM(window, ({ condition }, token) => satisfies(token, condition, language));
  const found = pikeVM.run(program, { from: 0, everywhere: true, onFailure });
  if (found) {
    const { start } = found.path;
    const message = `The rule matches ${printSpan(window, start, found.end)}.`;
    return { matched: true, start, end: found.end, failures: [], message };
  }

  const { start, end } = best;
  const steps = best.failures.flatMap((failure) => (failure.start === start ? failure.step : []));
  const token = window.find(end);
  const failures = steps.flatMap((step) => {
    if (step.kind !== "token") return [{ condition: printPattern(step), values: {} }];
    return failing(step, token).map((part) => ({
      condition: printCondition(part),
      values: valuesOf(part, token, language),
    }));
  });
  const distinct = [...new Map(failures.map((failure) => [failure.condition, failure])).values()];
  return { matched: false, start, end, failures: distinct, message: printAttempt(window, best, distinct) };
}

/** For each instruction, the fewest tokens and assertions that lead to it. So tokens spent in a gap count for nothing. */
function progressOf(program: readonly Instruction[]): number[] {
  const progress = program.map((_, at) => (at === 0 ? 0 : Infinity));
  const lower = (at: number, value: number): number => (progress[at] = Math.min(progress[at], value));
  program.forEach((instruction, at) => {
    const isStep = ["token", "look", "sentence"].includes(instruction.kind);
    if (instruction.kind === "fork") lower(instruction.other, progress[at]);
    if (instruction.kind === "jump") {
      lower(instruction.to, progress[at]);
      // A jump back lands on a loop's fork, whose exit comes next.
      if (instruction.to < at) lower(at + 1, progress[at]);
    } else if (instruction.kind !== "accept") lower(at + 1, progress[at] + (isStep ? 1 : 0));
  });
  return progress;
}

function valuesOf(condition: Condition, token: Token | undefined, language: Language): Record<string, unknown> {
  const attributes = token ? testsOf(condition).map(({ attribute }) => attribute.base ?? attribute) : [];
  return Object.fromEntries(
    attributes.map((attribute) => [attribute.name, readAttribute(token!, attribute, language)]),
  );
}

const MAX_SHOWN_WORDS = 8;

function printSpan(window: TokenWindow, start: number, end: number): string {
  const place = end - start === 1 ? `token ${start}` : `tokens ${start} to ${end - 1}`;
  const words = Array.from(
    { length: Math.min(end - start, MAX_SHOWN_WORDS) },
    (_, index) => window.at(start + index).text,
  );
  if (words.some((word) => typeof word !== "string")) return place;
  return `${place} (${printValue(words.join(" ") + (end - start > MAX_SHOWN_WORDS ? " …" : ""))})`;
}

function printAttempt(window: TokenWindow, { start, end, score }: Attempt, failures: Explanation["failures"]): string {
  if (failures.length === 0) return "The rule takes no token, and empty matches are dropped.";
  let opening = "The rule fails";
  if (end > start) opening = `The rule takes ${printSpan(window, start, end)}, then fails`;
  else if (score === 0 && window.end > 1) opening = "No token comes near the start of the rule. For example, it fails";
  const place = end < window.end ? printSpan(window, end, end + 1) : "the end of the tokens";
  const reasons = failures.map(({ condition, values }) => {
    const found = Object.entries(values).map(([name, value]) => `${name} is ${printValue(value)}`);
    return `expected ${condition}${found.length > 0 ? `, but ${found.join(" and ")}` : ""}`;
  });
  return `${opening} at ${place}: ${reasons.join("; ")}.`;
}

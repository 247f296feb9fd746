// How near a rule came to matching at a token that failed it. It decides which attempt `explain` describes.

import type { Instruction } from "../pike-vm/program.js";
import { satisfies, similarity } from "../predicates.js";
import { type AttributeTest, type Condition, conjunctsOf, type TokenPattern } from "../syntax.js";
import { elementsOf, readAttribute, type TokenAttribute } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import type { Token } from "../types.js";
import type { TokenWindow } from "../window.js";

/** The nearness of a value that differs only in case. It is above that of any misspelling, and below a match's 1. */
const WRONG_CASE = 0.99;
/** Unrelated words share some letters too, so less than this counts for nothing. */
const MIN_SIMILARITY = 0.6;
/** Of a longer list of values, only these are compared, since every token of the text may be. */
const MAX_COMPARED_VALUES = 64;
const MAX_TOKENS_AHEAD = 8;
const WORD_FIELDS = ["text", "lemma", "norm"];

/** From 0, if the token is nothing like what `condition` asks for, to 1 if it satisfies it. */
export function nearnessOf(condition: Condition, token: Token, language: Language): number {
  if (satisfies(token, condition, language)) return 1;
  if (condition.kind === "not") return 0;
  if (condition.kind === "test") {
    const values = elementsOf(readAttribute(token, condition.attribute, language));
    return greatest(values.map((value) => (typeof value === "string" ? nearnessOfValue(condition, value) : 0)));
  }
  const scores = condition.operands.map((operand) => nearnessOf(operand, token, language));
  return condition.kind === "or" ? greatest(scores) : scores.reduce((sum, score) => sum + score) / scores.length;
}

function nearnessOfValue(test: AttributeTest, value: string): number {
  const { attribute, predicate } = test;
  const lower = value.toLowerCase();
  if (predicate.kind === "regex")
    return [lower, value.toUpperCase()].some((spelling) => predicate.regex.test(spelling)) ? WRONG_CASE : 0;
  return greatest(
    wantedValues(test).map((written) => {
      const wanted = written.toLowerCase();
      if (wanted === lower) return WRONG_CASE;
      const score = isWord(attribute) ? similarity(wanted, lower, MIN_SIMILARITY) : 0;
      return score * WRONG_CASE;
    }),
  );
}

function wantedValues({ predicate }: AttributeTest): string[] {
  if (predicate.kind === "fuzzy" || predicate.kind === "similar") return [predicate.value];
  if (predicate.kind !== "oneOf") return [];
  return predicate.values.slice(0, MAX_COMPARED_VALUES).filter((value) => typeof value === "string");
}

function isWord({ field, fallback }: TokenAttribute): boolean {
  return WORD_FIELDS.includes(field) || (fallback !== undefined && isWord(fallback));
}

function greatest(scores: readonly number[]): number {
  return scores.reduce((most, score) => Math.max(most, score), 0);
}

/**
 * Returns a function that counts the words of a rule which the text has after a failure, had the failing token passed.
 * Only tests that name a word count, since tags and flags fit too much of any text to be evidence.
 */
export function wordsAheadCounter(
  program: readonly Instruction[],
  window: TokenWindow,
  language: Language,
): (failedAt: number, position: number) => number {
  const successors: number[][] = [];
  return (failedAt, position) => {
    let most = 0;
    /** The instructions that took the last token, each with the words found on the way to it. */
    let reached = new Map([[failedAt, 0]]);
    for (let ahead = 1; ahead <= MAX_TOKENS_AHEAD && reached.size > 0; ahead++) {
      const token = window.find(position + ahead);
      if (!token) break;
      const next = new Map<number, number>();
      for (const [from, words] of reached)
        for (const at of (successors[from] ??= tokenStepsAfter(program, from))) {
          const { condition } = program[at] as TokenPattern;
          if (!satisfies(token, condition, language)) continue;
          const count = words + Number(namesWord(condition));
          next.set(at, Math.max(count, next.get(at) ?? 0));
          most = Math.max(most, count);
        }
      reached = next;
    }
    return most;
  };
}

/** The token steps that may come next. Assertions are taken to hold, and no loop is gone round again. */
function tokenStepsAfter(program: readonly Instruction[], from: number): number[] {
  const steps: number[] = [];
  const seen = new Set([from + 1]);
  for (const at of seen) {
    const instruction = program[at];
    if (instruction.kind === "token") steps.push(at);
    else if (instruction.kind === "jump") seen.add(Math.max(instruction.to, at + 1));
    else if (instruction.kind !== "accept") seen.add(at + 1);
    if (instruction.kind === "fork") seen.add(instruction.other);
  }
  return steps;
}

function namesWord(condition: Condition): boolean {
  return conjunctsOf(condition).some(
    (part) => part.kind === "test" && isWord(part.attribute) && wantedValues(part).length > 0,
  );
}

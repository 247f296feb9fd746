// What the command prints besides matches: explanations, lint findings and key phrases.

import { findKeyphrases, type LintFinding, type Token } from "../../rules/index.js";
import { countOf, warn } from "../output/messages.js";
import { safeJson, terminalSafe } from "../output/safe-text.js";
import type { PrintOptions } from "./matches.js";
import type { TokenInput, Pipeline } from "./pipeline.js";
import { type PlacedRule, placeOf } from "./rule-files.js";

function print({ output, json }: PrintOptions, record: object, text: string): void {
  output.text(`${json ? safeJson(record) : terminalSafe(text)}\n`);
}

function nameOf(placed: PlacedRule): string {
  return placed.rule.label ? `${placeOf(placed)} (${placed.rule.label})` : placeOf(placed);
}

async function readWhole(input: TokenInput): Promise<{ tokens: Token[]; lines: number[] }> {
  const batches = [];
  for await (const batch of input.batches) batches.push(batch);
  return { tokens: batches.flatMap(({ tokens }) => tokens), lines: batches.flatMap(({ lines }) => lines) };
}

/** Returns the number of rules that match. */
export async function printExplanations(
  input: TokenInput,
  rules: readonly PlacedRule[],
  options: PrintOptions,
): Promise<number> {
  const { tokens, lines } = await readWhole(input);
  let count = 0;
  rules.forEach((placed, ruleIndex) => {
    const explanation = input.matcher.explain(ruleIndex, tokens);
    const line = lines[explanation.matched ? explanation.start : explanation.end] ?? lines.at(-1) ?? 1;
    const record = {
      path: input.path,
      line,
      rule: placeOf(placed),
      ruleIndex,
      label: placed.rule.label,
      ...explanation,
    };
    print(options, record, `${input.path}:${line}: ${nameOf(placed)}: ${explanation.message}`);
    if (explanation.matched) count++;
  });
  return count;
}

/** Returns the number of phrases printed. */
export async function printKeyphrases(input: TokenInput, top: number, options: PrintOptions): Promise<number> {
  const { tokens, lines } = await readWhole(input);
  const best = findKeyphrases(tokens).slice(0, top);
  for (const { phrase, score, spans } of best) {
    const line = lines[spans[0][0]];
    const record = { path: input.path, line, phrase, score, count: spans.length };
    print(options, record, `${input.path}:${line}: ${score.toFixed(2)} ${phrase} (${spans.length})`);
  }
  return best.length;
}

/** Returns the number of findings. */
export function printFindings(pipeline: Pipeline, options: PrintOptions): number {
  const { rules } = pipeline;
  const findings = pipeline.lint();
  for (const finding of findings) {
    const { rule, path, line } = rules[finding.ruleIndex];
    const { duplicateOf, severity } = finding;
    const message = duplicateOf === undefined ? finding.message : `it repeats ${nameOf(rules[duplicateOf])}`;
    const record = { path, line, label: rule.label, ...finding, message };
    print(options, record, `${placeOf(rules[finding.ruleIndex])}: ${severity}: ${message}`);
  }
  return findings.length;
}

/** Names the first rule that no input could have matched, as `"New York"` is. */
export function warnOfImpossibleRules(findings: readonly LintFinding[], rules: readonly PlacedRule[]): void {
  const errors = findings.filter(({ severity, kind }) => severity === "error" && kind !== "unsupported");
  if (errors.length === 0) return;
  const [{ ruleIndex, message }] = errors;
  const rest = errors.length > 1 ? " --lint lists the other faults." : "";
  warn(`${placeOf(rules[ruleIndex])}: this rule cannot match: ${message}.${rest}`);
}

/** One warning for each field, however many rules read it. */
export function warnOfMissingAttributes(findings: readonly LintFinding[], rules: readonly PlacedRule[]): void {
  const missing = findings.filter(({ kind }) => kind === "missing-attribute");
  warnOncePerMessage(missing, rules, " Check its spelling, or supply it with tagged input or --lexicon.");
}

/** One warning for each thing that rules written for another program ask for, and do not get. */
export function warnOfUnsupportedRules(findings: readonly LintFinding[], rules: readonly PlacedRule[]): void {
  warnOncePerMessage(
    findings.filter(({ kind }) => kind === "unsupported"),
    rules,
  );
}

function warnOncePerMessage(findings: readonly LintFinding[], rules: readonly PlacedRule[], remedy = ""): void {
  const byMessage = new Map<string, { first: LintFinding; others: number }>();
  for (const finding of findings) {
    const group = byMessage.get(finding.message);
    if (group) group.others++;
    else byMessage.set(finding.message, { first: finding, others: 0 });
  }
  for (const [message, { first, others }] of byMessage) {
    const place = placeOf(rules[first.ruleIndex]) + (others > 0 ? ` and ${others} more` : "");
    warn(`${place}: ${message}.${remedy}`);
  }
}

/** Names the first value that the tokenizer would split, and the first tag in the wrong case. */
export function warnOfUnlikelyValues(findings: readonly LintFinding[], rules: readonly PlacedRule[]): void {
  for (const wanted of ["split", "tag-case"]) {
    const [first, ...others] = findings.filter(({ kind }) => kind === wanted);
    if (!first) continue;
    const rest = others.length > 0 ? ` --lint lists ${countOf(others.length, "more such rule")}.` : "";
    warn(`${placeOf(rules[first.ruleIndex])}: ${first.message}.${rest}`);
  }
}

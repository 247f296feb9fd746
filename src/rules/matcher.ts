// The public face of token rules: it compiles them, and sets up the right scan for each question.

import { checkList, describe } from "../validate.js";
import { explain, type Explanation } from "./diagnostics/explain.js";
import { lint, type LintFinding } from "./diagnostics/lint.js";
import { Automaton } from "./machine/automaton.js";
import { Conditions } from "./machine/conditions.js";
import { Machine } from "./machine/machine.js";
import { checkOptions, type Settings } from "./options.js";
import { parseRule } from "./parse/rule.js";
import { Scan } from "./scan.js";
import { Collector, type Contest, Counter, type Greedy, Leftmost, OverlapFilter, type Selector } from "./select.js";
import { hasCaptures, type Pattern } from "./syntax.js";
import type { Rule, RuleMatch, RuleMatcherOptions, RuleScanner } from "./types.js";
import { checkToken } from "./window.js";

const MAX_RULES = 5_000_000;
const SCANNER_MAX_LENGTH = 10_000;
const CHUNK_SIZE = 256;
const RANK_BY_MODE = { longest: "FIRST", first: "INDEX", entities: "LONGEST" } as const;

/** Finds any number of token rules in one pass. */
export class RuleMatcher {
  /** @internal */
  readonly machine: Machine;
  private readonly settings: Settings;
  /** `explain` and `lint` parse these again: a million syntax trees would outweigh the machine. */
  private readonly rules: Rule[] = [];
  private readonly labels: RuleMatch["label"][] = [];
  private readonly ids: RuleMatch["id"][] = [];
  private readonly capturing = new Map<number, Pattern>();
  private readonly greedyByLabel = new Map<string | undefined, Greedy>();

  /** Throws a RuleError for the first rule that is wrong. */
  constructor(rules: Iterable<Rule>, options?: RuleMatcherOptions) {
    checkList("rules", rules);
    this.settings = checkOptions(options);
    const conditions = new Conditions();
    const automaton = new Automaton(conditions);
    for (const rule of rules) {
      const ruleIndex = this.rules.length;
      if (ruleIndex === MAX_RULES)
        throw new RangeError(`There are more rules than the limit of ${MAX_RULES}. Split them among several matchers.`);
      const pattern = parseRule(rule, ruleIndex, this.settings);
      automaton.addRule(ruleIndex, pattern);
      this.rules.push(rule);
      this.labels.push(rule.label ?? undefined);
      this.ids.push(rule.id ?? undefined);
      if (rule.query && hasCaptures(pattern)) this.capturing.set(ruleIndex, pattern);
      if (rule.greedy) this.greedyByLabel.set(rule.label ?? undefined, rule.greedy);
    }
    this.machine = new Machine(automaton, conditions, this.settings.language);
  }

  /** Every match, sorted by start, end and rule index. */
  findAll(tokens: Iterable<object>): RuleMatch[] {
    return this.createScan(this.createSelector()).end(toArray(tokens));
  }

  /** The matches of `findAll`, reading the tokens only a little ahead of them. */
  iterate(tokens: Iterable<object>): IterableIterator<RuleMatch> {
    checkTokens(tokens);
    return scanChunks(this.createScan(this.createSelector()), tokens);
  }

  /** Whether anything matches. It stops soon after the first hit. */
  test(tokens: Iterable<object>): boolean {
    checkTokens(tokens);
    // Selection never removes the best match, so any hit will do.
    const counter = new Counter();
    const scan = this.createScan(counter);
    for (const chunk of chunksOf(tokens)) {
      scan.write(chunk);
      if (counter.count > 0) return true;
    }
    scan.end();
    return counter.count > 0;
  }

  count(tokens: Iterable<object>): number {
    if (this.settings.match !== "all" || this.greedyByLabel.size > 0) return this.findAll(tokens).length;
    const counter = new Counter();
    this.createScan(counter).end(toArray(tokens));
    return counter.count;
  }

  /** Matches an endless stream in bounded memory. Offsets count from the start of the stream. */
  scanner(): RuleScanner {
    const scan = this.streamScan();
    const checkOpen = (): void => {
      if (scan.isEnded) throw new Error("This scanner has ended. Call scanner() again for another stream.");
    };
    return {
      write(tokens) {
        checkOpen();
        const chunk = toArray(tokens);
        // Checked ahead, so that a bad chunk is refused whole and the stream can go on.
        for (let index = 0; index < chunk.length; index++) checkToken(chunk[index], scan.tokenCount + index);
        return scan.write(chunk);
      },
      end() {
        checkOpen();
        return scan.end();
      },
    };
  }

  /** How far one rule gets on `tokens`, and which condition stops it. */
  explain(ruleIndex: number, tokens: Iterable<object>): Explanation {
    if (!Number.isInteger(ruleIndex) || ruleIndex < 0 || ruleIndex >= this.rules.length) {
      const message = `ruleIndex must be the index of one of the ${this.rules.length} rules, not ${describe(ruleIndex)}.`;
      throw typeof ruleIndex === "number" ? new RangeError(message) : new TypeError(message);
    }
    return explain(parseRule(this.rules[ruleIndex], ruleIndex, this.settings), toArray(tokens), this.settings.language);
  }

  /** Rules that cannot match, and duplicates. Given tokens, also rules that read a field which none of them has. */
  lint(tokens?: Iterable<object>): LintFinding[] {
    return lint(this.rules, this.settings, tokens === undefined ? undefined : toArray(tokens));
  }

  /** @internal The scan behind `scanner`. */
  streamScan(): Scan {
    return this.createScan(this.createSelector(), SCANNER_MAX_LENGTH);
  }

  private createScan(selector: Selector, defaultMaxLength = Infinity): Scan {
    return new Scan(this.machine, selector, this.capturing, this.settings.maxLength ?? defaultMaxLength);
  }

  private createSelector(): Selector {
    const { labels, ids, greedyByLabel } = this;
    const { match } = this.settings;
    const create = (ruleIndex: number, start: number, end: number): RuleMatch => ({
      ruleIndex,
      label: labels[ruleIndex],
      id: ids[ruleIndex],
      start,
      end,
      captures: {},
    });
    if (greedyByLabel.size === 0 && (match === "longest" || match === "first"))
      return new Leftmost(create, RANK_BY_MODE[match]);

    const filters: OverlapFilter[] = [];
    if (greedyByLabel.size > 0) filters.push(greedyFilter(greedyByLabel));
    if (match !== "all") {
      const contest: Contest = { rank: RANK_BY_MODE[match], takenUntil: 0 };
      filters.push(new OverlapFilter(() => contest));
    }
    return new Collector(create, filters);
  }
}

function greedyFilter(greedyByLabel: ReadonlyMap<string | undefined, Greedy>): OverlapFilter {
  const contests = new Map<string | undefined, Contest>();
  return new OverlapFilter(({ label }) => {
    const rank = greedyByLabel.get(label);
    if (rank && !contests.has(label)) contests.set(label, { rank, takenUntil: 0 });
    return contests.get(label);
  });
}

function checkTokens(tokens: unknown): asserts tokens is Iterable<unknown> {
  if (typeof tokens === "string")
    throw new TypeError("tokens must be a list of tokens, not a string. Use tokenize(text).");
  checkList("tokens", tokens);
}

function toArray(tokens: unknown): readonly unknown[] {
  checkTokens(tokens);
  return Array.isArray(tokens) ? tokens : [...tokens];
}

function* chunksOf(tokens: Iterable<unknown>): Generator<unknown[]> {
  let chunk: unknown[] = [];
  for (const token of tokens) {
    if (chunk.push(token) < CHUNK_SIZE) continue;
    yield chunk;
    chunk = [];
  }
  yield chunk;
}

function* scanChunks(scan: Scan, tokens: Iterable<unknown>): Generator<RuleMatch> {
  for (const chunk of chunksOf(tokens)) yield* scan.write(chunk);
  yield* scan.end();
}

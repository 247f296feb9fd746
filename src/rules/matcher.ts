import { createScanner } from "../stream/scanner.js";
import { checkList, describe } from "../validate.js";
import { RuleCore } from "./core.js";
import type { Explanation } from "./diagnostics/explain.js";
import type { LintFinding } from "./diagnostics/lint.js";
import { checkOptions } from "./options.js";
import type { RuleScan } from "./scan.js";
import { Counter } from "./select/selectors.js";
import type { Rule, RuleInfo, RuleMatch, RuleMatcherOptions, RuleMatchFor, RuleScanner } from "./types.js";
import { checkToken } from "./window.js";

/** How many tokens the lazy methods read at a time. */
const CHUNK_SIZE = 256;

/**
 * Finds any number of token rules in one pass. A rule is a spaCy pattern, a phrase or a query, and a token is any
 * object. Offsets count tokens.
 *
 * @example
 * ```js
 * const rules = new RuleMatcher([{ label: "DOSE", query: 'amount:[like_num] "mg|g"' }]);
 * const [dose] = rules.findAll(tokenize("Take 500 mg a day."));
 * [dose.start, dose.end, dose.captures.amount]; // [1, 3, [1, 2]]
 * ```
 */
export class RuleMatcher<Entry extends Rule = Rule> {
  // This class has no `#` members, since those throw through the proxies that Vue and its like wrap around a matcher.

  /** @internal */
  readonly core: RuleCore;

  /** Compiles the rules. Throws a RuleError for the first one that is wrong. */
  constructor(rules: Iterable<Entry>, options?: RuleMatcherOptions) {
    checkList("rules", rules);
    this.core = new RuleCore(rules, checkOptions(options));
  }

  get info(): RuleInfo {
    return { patternCount: this.core.ruleCount, fields: [...this.core.fields] };
  }

  /** The first match that `findAll` would give, or undefined. It stops reading soon after that match is certain. */
  find(tokens: Iterable<object>): RuleMatchFor<Entry> | undefined {
    checkTokens(tokens);
    const [first] = scanChunks(this.core.openFirstScan(), tokens);
    return first as RuleMatchFor<Entry> | undefined;
  }

  /** Every match that `options.match` and the rules' `greedy` keep, sorted by start, end and rule index. */
  findAll(tokens: Iterable<object>): RuleMatchFor<Entry>[] {
    return this.core.openScan().end(toArray(tokens)) as RuleMatchFor<Entry>[];
  }

  /** The matches of `findAll`, found as they are asked for. It reads the tokens only a little ahead of them. */
  iterate(tokens: Iterable<object>): IterableIterator<RuleMatchFor<Entry>> {
    checkTokens(tokens);
    return scanChunks(this.core.openScan(), tokens) as Generator<RuleMatchFor<Entry>>;
  }

  /** Whether anything matches. It stops soon after the first match. */
  test(tokens: Iterable<object>): boolean {
    checkTokens(tokens);
    // Selection always keeps at least one of the matches, so it can be skipped here.
    const counter = new Counter();
    const scan = this.core.openScan(counter);
    for (const chunk of chunksOf(tokens)) {
      scan.write(chunk);
      if (counter.count > 0) return true;
    }
    scan.end();
    return counter.count > 0;
  }

  /** The number of matches that `findAll` would give. If all matches are kept, it allocates no match objects. */
  count(tokens: Iterable<object>): number {
    if (!this.core.keepsAllMatches) return this.findAll(tokens).length;
    const counter = new Counter();
    this.core.openScan(counter).end(toArray(tokens));
    return counter.count;
  }

  /** The number of matches of each rule, by its index. */
  countByPattern(tokens: Iterable<object>): number[] {
    const counts = new Array<number>(this.core.ruleCount).fill(0);
    if (this.core.keepsAllMatches) this.core.openScan(new Counter(counts)).end(toArray(tokens));
    else for (const { ruleIndex } of this.findAll(tokens)) counts[ruleIndex]++;
    return counts;
  }

  /**
   * Matches a stream of any length in bounded memory. Offsets count from the start of the stream.
   *
   * @example
   * ```js
   * const scanner = new RuleMatcher([{ query: '[event="fail"]{3}' }]).scanner();
   * for await (const record of log) scanner.write([record]).forEach(raiseAlarm);
   * scanner.end().forEach(raiseAlarm);
   * ```
   */
  scanner(): RuleScanner<RuleMatchFor<Entry>> {
    const scan = this.core.openStream();
    return createScanner({
      write(tokens: Iterable<object>) {
        const chunk = toArray(tokens);
        // Check every token first, so that a bad chunk is refused whole and the stream can go on.
        for (let index = 0; index < chunk.length; index++) checkToken(chunk[index], scan.tokenCount + index);
        return scan.write(chunk);
      },
      end: () => scan.end(),
    }) as RuleScanner<RuleMatchFor<Entry>>;
  }

  /**
   * How far one rule gets on `tokens`, and which condition stops it.
   *
   * @example
   * ```js
   * new RuleMatcher([{ query: '"green" "tea"' }]).explain(0, tokenize("green Tea")).failures;
   * // [{ condition: 'text="tea"', values: { text: "Tea" } }]
   * ```
   */
  explain(ruleIndex: number, tokens: Iterable<object>): Explanation {
    const { ruleCount } = this.core;
    if (!Number.isInteger(ruleIndex) || ruleIndex < 0 || ruleIndex >= ruleCount) {
      const message = `ruleIndex must be the index of one of the ${ruleCount} rules, not ${describe(ruleIndex)}.`;
      throw typeof ruleIndex === "number" ? new RangeError(message) : new TypeError(message);
    }
    return this.core.explain(ruleIndex, toArray(tokens));
  }

  /**
   * Reports rules that cannot match, and duplicates. Given tokens, it also reports rules that read a field which none
   * of them has.
   *
   * @example
   * ```js
   * new RuleMatcher([{ pattern: [{ LOWER: "Tea" }] }]).lint()[0].kind; // "capitals"
   * ```
   */
  lint(tokens?: Iterable<object>): LintFinding[] {
    return this.core.lint(tokens === undefined ? undefined : toArray(tokens));
  }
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

function* scanChunks(scan: RuleScan, tokens: Iterable<unknown>): Generator<RuleMatch> {
  for (const chunk of chunksOf(tokens)) yield* scan.write(chunk);
  yield* scan.end();
}

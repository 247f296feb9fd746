// From the matches of the rules' regexes to their secrets.
//
//   matches -> keywords, entropy, allowlists -> findings -> required rules, generic rules -> secrets in order
//
// Each test has three answers, since in a stream it may have to wait for more text. A match that waits holds back all
// that follow it.

import { Occurrences } from "../../stream/occurrences.js";
import { Goal, type MatchFormat, type Search, type Span, type StreamSearch, type Text } from "../../stream/search.js";
import { Selection } from "../../stream/selection.js";
import { SEQUENCES } from "../../text/ansi.js";
import { stringOf } from "../../text/utf8.js";
import type { Requirement } from "./config.js";
import type { Piece } from "./pieces.js";
import type { RuleSet } from "./rule-set.js";
import type { Rule } from "./rule.js";
import { type Line, Surroundings } from "./surroundings.js";
import { LINE_FEED, unitAt } from "./units.js";

/** What is known about the input besides its text. */
export interface Origin {
  /** Empty for a text that is no file. */
  readonly path: string;
  /** Whether more input may be long in coming. A match then does not wait for a keyword beyond the end of its line. */
  readonly isLive?: boolean;
  /** The findings to drop, each as the rule's id, a colon and the line on which its match starts. */
  readonly ignored?: ReadonlySet<string>;
  /** Called for each secret that is dropped only because of a `gitleaks:allow` on its line, or of `ignored`. */
  readonly onWaived?: (waiver: Waiver) => void;
}

export type Waiver = "comment" | "ignored";

interface Match {
  readonly rule: Rule;
  readonly start: number;
  readonly end: number;
}

interface Finding {
  readonly rule: Rule;
  readonly matchStart: number;
  readonly secret: string;
  readonly span: Span;
  readonly piece: Piece;
  readonly line: Line;
  readonly lineNumber: number;
  /** If not, it serves only the rules that require it. */
  readonly isReportable: boolean;
}

type Verdict = boolean | undefined;

const sharedMatches = /* @__PURE__ */ new Occurrences();

export class SecretSearch implements StreamSearch, MatchFormat<Span> {
  readonly matches = sharedMatches;
  readonly format = this;
  settled = 0;

  readonly #set: RuleSet;
  readonly #origin: Origin;
  readonly #search: Search;
  readonly #selection: Selection;
  readonly #text: Surroundings;
  #waiting: Match[] = [];
  /** In the order of their matches. The first `#judged` are kept only because later ones may depend on them. */
  readonly #findings: Finding[] = [];
  #judged = 0;
  /** Every finding whose match starts before this offset is known. */
  #knownTo = 0;
  #secrets: Span[] = [];
  /** Where the selection's offsets count from. */
  #base = 0;
  #isReady = false;

  private constructor(set: RuleSet, origin: Origin, goal: Goal, search: Search) {
    this.#set = set;
    this.#origin = origin;
    this.#search = search;
    this.#selection = new Selection(goal);
    this.#text = new Surroundings(set.requiredIds.size > 0 || origin.ignored !== undefined);
  }

  static whole(set: RuleSet, origin: Origin, goal: Goal, input: Text): SecretSearch {
    const search = new SecretSearch(set, origin, goal, set.regexes.search(input, Goal.All));
    search.#text.append(input);
    search.#isReady = search.#text.isComplete = true;
    return search;
  }

  static stream(set: RuleSet, origin: Origin, goal: Goal): SecretSearch {
    return new SecretSearch(set, origin, goal, set.regexes.openStream(Goal.All));
  }

  write(chunk: Text): void {
    this.#text.append(chunk);
    (this.#search as StreamSearch).write(chunk);
    this.#isReady = true;
  }

  end(): void {
    (this.#search as StreamSearch).end();
    this.#isReady ||= !this.#text.isComplete;
    this.#text.isComplete = true;
  }

  match(patternIndex: number, start: number, end: number): Span {
    return { patternIndex, start, end };
  }

  step(): boolean {
    if (!this.#isReady) {
      if (!this.#text.isComplete) this.#text.keepFor(this.#knownTo);
      return false;
    }
    this.#isReady = this.#search.step();
    if (this.#isReady) this.#collect();
    let count = 0;
    while (count < this.#waiting.length && this.#examine(this.#waiting[count])) count++;
    if (count > 0) this.#waiting = this.#waiting.slice(count);
    const isDone = !this.#isReady && this.#text.isComplete;
    this.#knownTo = isDone ? Infinity : Math.min(this.#search.settled, this.#waiting[0]?.start ?? Infinity);
    this.#judge();
    this.#release();
    return true;
  }

  #collect(): void {
    const { matches, format } = this.#search;
    const { values, length, base } = matches;
    for (let at = 0; at < length; at += 3) {
      const rule = this.#set.withRegex[format.patternIndexOf?.(values[at]) ?? values[at]];
      this.#waiting.push({ rule, start: base + values[at + 1], end: base + values[at + 2] });
    }
  }

  /** Makes a finding of the match, or drops it. Returns false if it has to wait. */
  #examine({ rule, start, end }: Match): boolean {
    const { path, isLive, onWaived } = this.#origin;
    if (!rule.appliesTo(path)) return true;
    const text = this.#text;
    const whole = text.slice(start, end);
    let [from, to] = [0, whole.length];
    while (from < to && unitAt(whole, from) === LINE_FEED) from++;
    while (from < to && unitAt(whole, to - 1) === LINE_FEED) to--;
    if (from === to) return true;
    const matchStart = start + from;
    const trimmed = text.slice(matchStart, start + to);
    const match = this.#set.ignoreAnsi ? stringOf(trimmed).replace(SEQUENCES, "") : stringOf(trimmed);

    const { keywords, config } = rule;
    const hasKeyword = !keywords || keywords.occurIn(match) || text.hasNear(keywords, matchStart);
    const isRequired = this.#set.requiredIds.has(config.id);
    if (hasKeyword === false && !isRequired) return true;
    const secret = rule.secretIn(trimmed, match);
    if (!rule.isRandomEnough(secret.text)) return true;
    const line = text.linesOf(matchStart, start + to);
    if (!line) return false;
    const subject = { secret: secret.text, match, line };
    const allowlists = [...this.#set.allowlists, ...rule.allowlists];
    if (allowlists.some((allowlist) => allowlist.allows(subject, path))) return true;
    if (hasKeyword === undefined && !isLive) return false;
    const isReportable = hasKeyword === true && !config.skipReport;
    if (line.hasAllowComment) {
      if (isReportable) onWaived?.("comment");
      return true;
    }

    const piece = text.pieceAt(matchStart);
    const lineNumber = text.lineNumberAt(matchStart);
    const span = { patternIndex: rule.index, start: matchStart + secret.start, end: matchStart + secret.end };
    this.#findings.push({ rule, matchStart, secret: secret.text, span, piece, line, lineNumber, isReportable });
    return true;
  }

  /** Takes the secret of each finding that the other findings leave standing. */
  #judge(): void {
    const findings = this.#findings;
    for (; this.#judged < findings.length; this.#judged++) {
      const finding = findings[this.#judged];
      const verdict = this.#isComplete(finding) && this.#isBest(this.#judged);
      if (verdict === undefined) break;
      const isIgnored = this.#origin.ignored?.has(`${finding.rule.config.id}:${finding.lineNumber}`);
      if (verdict && isIgnored) this.#origin.onWaived?.("ignored");
      else if (verdict) this.#secrets.push(finding.span);
    }
    let stale = 0;
    while (stale < this.#judged && findings[stale].piece.to <= this.#openFrom) stale++;
    if (stale > 0) this.#judged -= findings.splice(0, stale).length;
  }

  /** Whether it may be reported, and each rule that it requires has a finding near it. */
  #isComplete(finding: Finding): Verdict {
    let verdict: Verdict = finding.isReportable;
    for (const requirement of finding.rule.config.required) verdict &&= this.#meets(finding, requirement);
    return verdict;
  }

  #meets({ matchStart, piece, line, lineNumber }: Finding, requirement: Requirement): Verdict {
    const { id, withinLines = Infinity, withinColumns = Infinity } = requirement;
    const isNear = (other: Finding): boolean =>
      other.rule.config.id === id &&
      other.piece === piece &&
      Math.abs(other.lineNumber - lineNumber) <= withinLines &&
      Math.abs(other.matchStart - other.line.from - (matchStart - line.from)) <= withinColumns;
    if (this.#findings.findLast(isNear)) return true;
    return this.#knownTo >= piece.to || this.#text.lineNumberAt(this.#knownTo) > lineNumber + withinLines
      ? false
      : undefined;
  }

  /** False for a generic rule's finding if another rule has one on the same line, whose secret holds this one. */
  #isBest(index: number): Verdict {
    const findings = this.#findings;
    const { rule, secret, line } = findings[index];
    if (!rule.isGeneric) return true;
    if (this.#knownTo < line.to) return undefined;
    let verdict: Verdict = true;
    for (const direction of [-1, 1])
      for (let at = index + direction; findings[at]?.line.from === line.from; at += direction) {
        const rival = findings[at];
        if (rival.rule.isGeneric || rival.matchStart >= line.to || !rival.secret.includes(secret)) continue;
        const wins = this.#isComplete(rival);
        if (wins) return false;
        if (wins === undefined) verdict = undefined;
      }
    return verdict;
  }

  /** No secret that is still to be taken starts before this offset. */
  get #openFrom(): number {
    return Math.min(this.#knownTo, this.#findings[this.#judged]?.matchStart ?? Infinity);
  }

  #release(): void {
    const { matches } = this;
    const base = this.#base;
    const firstOpen = (this.#base = Math.min(this.#openFrom, this.#text.end));
    matches.begin(firstOpen - base);
    matches.base = base;
    for (const { patternIndex, start, end } of this.#secrets)
      if (start < firstOpen) matches.add(patternIndex, start - base, end - base);
    if (matches.length > 0) this.#secrets = this.#secrets.filter(({ start }) => start >= firstOpen);
    matches.sort();
    this.#selection.select(matches);
    this.settled = base + this.#selection.settled;
    this.#selection.shift(firstOpen - base);
  }
}

// Finds, in one window, every place where the rest of some regex may begin. A keyword pass finds the rests that begin
// with a literal, and a scout finds the others.

import { readPatterns } from "../../keywords/build/read-patterns.js";
import { KeywordCore } from "../../keywords/core.js";
import { resolveOptions } from "../../keywords/options.js";
import { Goal } from "../../stream/search.js";
import type { Haystack } from "../automata/haystack.js";
import type { DfaCache } from "../automata/lazy-dfa.js";
import { maxWidth, minWidth } from "../parse/syntax.js";
import type { Regex } from "../regex.js";
import type { Head } from "./head.js";
import { fold, type LiteralSet } from "./literal-set.js";
import { type OnTrigger, Scout } from "./scout.js";
import { MAX_LITERAL_LENGTH, MAX_STRONG_CHANCE } from "./split.js";

const MIN_CROWD = 8;
/** The most regexes that share one scout. */
const MAX_SCOUTED = 8;

/** The triggers of one regex come in order of their first offset. */
export interface TriggerListener {
  /** The rest may begin between these two offsets. */
  onTrigger(regex: Regex, first: number, last: number): void;
  /** The same, but no match can be complete yet, since the window ends too soon. All of these come last. */
  onCutOff(regex: Regex, first: number, last: number): void;
}

export class Triggers {
  /** Undefined if no regex has a literal. */
  readonly keywords: KeywordCore | undefined;
  /** The regexes that have a head, grouped by it. */
  readonly byHead: readonly (readonly Regex[])[];
  readonly #cache: DfaCache;
  #scouts: [Scout, Regex[]][] = [];
  /** The regexes whose rest may match nothing. */
  readonly #everywhere: Regex[] = [];
  readonly #ignoresCase: boolean;
  readonly #byLiteral = new Map<string, Regex[]>();
  readonly #byKeyword: readonly Regex[][];
  readonly #longestLiteral: number;
  /** Built for the first window that does not end the input. */
  #byPrefix: Map<string, Set<Regex>> | undefined;

  constructor(regexes: readonly Regex[], cache: DfaCache) {
    this.#cache = cache;
    disperseCrowds(regexes);
    // Short literals would cost a keyword pass of their own, so they go to a scout if one has to run anyway.
    const isWeak = ({ shortest, chance, strings }: LiteralSet): boolean =>
      (shortest < 3 || chance > MAX_STRONG_CHANCE) && strings.every((literal) => /^[\0-\x7f]*$/.test(literal));
    const hasScout = regexes.some(({ split }) => !split.literals && minWidth(split.rest) > 0);
    const scouted = new Map<boolean, Regex[]>();
    const byHead = new Map<Head, Regex[]>();
    const withLiterals: [Regex, LiteralSet][] = [];
    for (const regex of regexes) {
      const { literals, head, rest } = regex.split;
      if (maxWidth(head) > 0) append(byHead, regex.head, regex);
      if (literals ? hasScout && isWeak(literals) : minWidth(rest) > 0) append(scouted, regex.reader.isUnicode, regex);
      else if (literals) withLiterals.push([regex, literals]);
      else this.#everywhere.push(regex);
    }
    // If any literal ignores case, the whole pass does, since a second pass would cost more than the false hits.
    this.#ignoresCase = withLiterals.some(([, { ignoreCase }]) => ignoreCase);
    for (const [regex, literals] of withLiterals)
      for (const literal of new Set(literals.reduced().strings.map((it) => this.#keywordOf(it))))
        append(this.#byLiteral, literal, regex);
    this.#scouts = [...scouted.values()].flatMap((group) => this.#scoutsFor(group, MAX_SCOUTED));
    const literals = [...this.#byLiteral.keys()];
    this.byHead = [...byHead.values()];
    this.#byKeyword = [...this.#byLiteral.values()];
    this.#longestLiteral = literals.reduce((most, { length }) => Math.max(most, length), 0);
    if (literals.length > 0)
      this.keywords = KeywordCore.build(readPatterns(literals), resolveOptions({ ignoreCase: this.#ignoresCase }));
  }

  get hasScout(): boolean {
    return this.#scouts.length > 0;
  }

  scan(haystack: Haystack, from: number, listener: TriggerListener): void {
    const cutOff: [Regex, number, number][] = [];
    for (const regex of this.#everywhere) listener.onTrigger(regex, from, haystack.end);
    for (const [scout, regexes] of this.#scouts) {
      const onMatch: OnTrigger = (owner, first, last) => listener.onTrigger(regexes[owner], first, last);
      scout.scan(haystack, from, onMatch, (owner, first, last) => cutOff.push([regexes[owner], first, last]));
    }
    if (this.keywords) this.#scanLiterals(this.keywords, haystack, from, listener);
    for (const [regex, first, last] of cutOff) listener.onCutOff(regex, first, last);
    if (this.#scouts.some(isOverloaded)) this.#relieveScouts();
  }

  #scoutsFor(regexes: readonly Regex[], size: number): [Scout, Regex[]][] {
    return Array.from({ length: Math.ceil(regexes.length / size) }, (_, index) => {
      const group = regexes.slice(index * size, (index + 1) * size);
      const rests = group.map(({ split }) => split.rest);
      return [new Scout(rests, group[0].reader, this.#cache), group];
    });
  }

  /** The states of a scout are combinations of its regexes' states, so a few scouts need far fewer than one. */
  #relieveScouts(): void {
    this.#scouts = this.#scouts.flatMap((entry) => {
      if (!isOverloaded(entry)) return [entry];
      const [scout, regexes] = entry;
      scout.dispose();
      return this.#scoutsFor(regexes, Math.ceil(regexes.length / 2));
    });
  }

  #scanLiterals(
    keywords: KeywordCore,
    { text, end, isFinal }: Haystack,
    from: number,
    listener: TriggerListener,
  ): void {
    const partials = isFinal ? [] : this.#partialLiterals(text, from, end);
    let next = 0;
    const search = keywords.search(text.slice(from, end), Goal.All);
    while (search.step()) {
      const { values, length, base } = search.matches;
      for (let at = 0; at < length; at += 3) {
        const start = from + base + values[at + 1];
        // A longer literal that is cut off may begin before a whole one.
        for (; next < partials.length && partials[next][0] < start; next++)
          for (const regex of partials[next][1]) listener.onTrigger(regex, partials[next][0], partials[next][0]);
        for (const regex of this.#byKeyword[values[at]]) listener.onTrigger(regex, start, start);
      }
    }
    for (const [start, regexes] of partials.slice(next))
      for (const regex of regexes) listener.onCutOff(regex, start, start);
  }

  /** Each start from which the text up to `end` is the beginning of a literal, with the regexes of such literals. */
  #partialLiterals(text: string, from: number, end: number): [start: number, regexes: Set<Regex>][] {
    const byPrefix = (this.#byPrefix ??= this.#indexPrefixes());
    const first = Math.max(from, end - this.#longestLiteral + 1);
    const tail = this.#ignoresCase ? fold(text.slice(first, end)) : text.slice(first, end);
    const partials: [number, Set<Regex>][] = [];
    for (let at = 0; at < tail.length; at++) {
      const regexes = byPrefix.get(tail.slice(at));
      if (regexes) partials.push([first + at, regexes]);
    }
    return partials;
  }

  #indexPrefixes(): Map<string, Set<Regex>> {
    const byPrefix = new Map<string, Set<Regex>>();
    for (const [literal, regexes] of this.#byLiteral)
      for (let length = 1; length < literal.length; length++) {
        const prefix = literal.slice(0, length);
        const known = byPrefix.get(prefix) ?? new Set();
        regexes.forEach((regex) => known.add(regex));
        byPrefix.set(prefix, known);
      }
    return byPrefix;
  }

  #keywordOf(literal: string): string {
    const start = literal.length > MAX_LITERAL_LENGTH ? [...literal].slice(0, MAX_LITERAL_LENGTH).join("") : literal;
    return this.#ignoresCase ? fold(start) : start;
  }
}

function isOverloaded([scout, regexes]: [Scout, Regex[]]): boolean {
  return regexes.length > 1 && scout.isOverloaded;
}

/** One hit of a literal such as `https://` would start every regex that has it, so those look for their other literals. */
function disperseCrowds(regexes: readonly Regex[]): void {
  const crowds = new Map<string, Regex[]>();
  for (const regex of regexes) if (regex.split.literals) append(crowds, regex.split.literals.strings.join(), regex);
  for (const crowd of crowds.values())
    if (crowd.length >= MIN_CROWD) for (const regex of crowd) regex.avoid(regex.split.literals!);
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

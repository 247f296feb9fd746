// Decides which regexes may match in a short input, at a cost that follows the hits and not the number of regexes.
// The design is that of RE2's FilteredRE2.
//
// Only when a literal of a regex's first clause occurs are its other clauses looked at.

import type { KeywordCore } from "../../keywords/core.js";
import type { Regex } from "../regex.js";
import { type Condition, conditionsOf } from "./conditions.js";
import { type Literal, LiteralSearch } from "./literal-search.js";

/** Indexes of the `LiteralSearch`. */
type IndexedClause = readonly number[];

export class Prefilter {
  readonly conditions: readonly Condition[];
  /** The regexes that always run. */
  readonly unfiltered: readonly Regex[];
  readonly #search: LiteralSearch;
  readonly #regexes: readonly Regex[];
  readonly #clauses: readonly (readonly IndexedClause[])[];
  /** For each literal, the regexes that have it in their first clause. */
  readonly #users: readonly number[][];
  /** 1 for each regex whose first clause holds in the current input. */
  readonly #isListed: Uint8Array;

  constructor(regexes: readonly Regex[]) {
    this.conditions = conditionsOf(regexes);
    const { literals, clauses } = indexLiterals(this.conditions);
    this.#users = literals.map(() => []);
    clauses.forEach((all, index) => all[0]?.forEach((literal) => this.#users[literal].push(index)));
    this.unfiltered = regexes.filter(({ index }) => clauses[index].length === 0);
    this.#search = new LiteralSearch(literals);
    this.#regexes = regexes;
    this.#clauses = clauses;
    this.#isListed = new Uint8Array(regexes.length);
  }

  get keywords(): KeywordCore {
    return this.#search.keywords;
  }

  /** In list order. The result shares nothing with later calls, so it may be used lazily. */
  candidates(input: string): Regex[] {
    this.#search.scan(input);
    const { values: present, length } = this.#search.present;
    const isListed = this.#isListed;
    const indexes: number[] = [];
    for (let at = 0; at < length; at++)
      for (const index of this.#users[present[at]])
        if (isListed[index] === 0) {
          isListed[index] = 1;
          indexes.push(index);
        }

    const passed = this.unfiltered.slice();
    for (const index of indexes) {
      isListed[index] = 0;
      if (this.#otherClausesHold(this.#clauses[index])) passed.push(this.#regexes[index]);
    }
    return sortByIndex(passed);
  }

  #otherClausesHold(clauses: readonly IndexedClause[]): boolean {
    for (let at = 1; at < clauses.length; at++) if (!this.#search.hasAny(clauses[at])) return false;
    return true;
  }
}

/** Most inputs give a handful of candidates, and for those `Array.sort` would cost more than the search. */
function sortByIndex(regexes: Regex[]): Regex[] {
  if (regexes.length > 32) return regexes.sort((first, second) => first.index - second.index);
  for (let next = 1; next < regexes.length; next++) {
    const regex = regexes[next];
    let at = next;
    for (; at > 0 && regexes[at - 1].index > regex.index; at--) regexes[at] = regexes[at - 1];
    regexes[at] = regex;
  }
  return regexes;
}

function indexLiterals(conditions: readonly Condition[]): { literals: Literal[]; clauses: IndexedClause[][] } {
  const literals: Literal[] = [];
  const [exact, folded] = [new Map<string, number>(), new Map<string, number>()];
  const indexOf = (text: string, ignoreCase: boolean): number => {
    const known = ignoreCase ? folded : exact;
    if (!known.has(text)) known.set(text, literals.push({ text, ignoreCase }) - 1);
    return known.get(text)!;
  };
  const clauses = conditions.map((condition) =>
    condition.map(({ strings, ignoreCase }) => strings.map((text) => indexOf(text, ignoreCase))),
  );
  return { literals, clauses };
}

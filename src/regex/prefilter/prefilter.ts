// Decides which regexes may match in a short input, at a cost that follows the hits and not the number of regexes.
// The design is that of RE2's FilteredRE2.
//
// Only when a literal of a regex's first clause occurs are its other clauses looked at.

import type { KeywordCore } from "../../keywords/core.js";
import type { Regex } from "../regex.js";
import { sortFew } from "../sort-few.js";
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
  /** Each regex's clauses after its first, from `#firstCell[index]` on. A clause is its length and then its literals. */
  readonly #cells: Int32Array;
  readonly #firstCell: Int32Array;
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
    const cells: number[] = [];
    this.#firstCell = new Int32Array(regexes.length + 1);
    clauses.forEach((all, index) => {
      for (const clause of all.slice(1)) {
        cells.push(clause.length);
        for (const literal of clause) cells.push(literal);
      }
      this.#firstCell[index + 1] = cells.length;
    });
    this.#cells = Int32Array.from(cells);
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
    for (let at = 0; at < length; at++) {
      const users = this.#users[present[at]];
      for (let user = 0; user < users.length; user++)
        if (isListed[users[user]] === 0) {
          isListed[users[user]] = 1;
          indexes.push(users[user]);
        }
    }

    const passed = this.unfiltered.slice();
    for (const index of indexes) {
      isListed[index] = 0;
      if (this.#otherClausesHold(index)) passed.push(this.#regexes[index]);
    }
    return sortFew(passed, byIndex);
  }

  #otherClausesHold(index: number): boolean {
    const cells = this.#cells;
    for (let at = this.#firstCell[index]; at < this.#firstCell[index + 1]; at += 1 + cells[at])
      if (!this.#search.hasAny(cells, at + 1, at + 1 + cells[at])) return false;
    return true;
  }
}

function byIndex(first: Regex, second: Regex): number {
  return first.index - second.index;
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

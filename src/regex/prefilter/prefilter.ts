// Decides which regexes may match in an input, at a cost that follows the hits and not the number of regexes.
//
// One clause of each regex is its trigger. Only when a literal of the trigger occurs are the other clauses looked at.

import { NearHits } from "../search/near-hits.js";
import { type Candidate, PROBE_STARTS, type Regex } from "../search/regex.js";
import { sortFew } from "../sort-few.js";
import type { Condition } from "./conditions.js";
import type { Distance } from "./distance.js";
import { type Literal, LiteralSearch } from "./literal-search.js";

/** On a shorter input, a regex that runs at all runs on the whole of it. */
export const LONG_INPUT = 512;
/** A guess at the starts that a hit leaves, when only its line bounds them. */
const USUAL_LINE_LENGTH = 80;

/** A clause whose literals are indexes of the `LiteralSearch`. */
interface IndexedClause {
  readonly literals: readonly number[];
  readonly lead: Distance;
}

export class Prefilter {
  /** The regexes that always run. */
  readonly unfiltered: readonly Regex[];
  readonly search: LiteralSearch;
  readonly #regexes: readonly Regex[];
  /** The clauses of each regex, with its trigger first. */
  readonly #clauses: readonly (readonly IndexedClause[])[];
  /** The regexes that each literal triggers. */
  readonly #triggered: readonly number[][];
  /** 1 for each regex that the current input has triggered. */
  readonly #isTriggered: Uint8Array;

  constructor(regexes: readonly Regex[], conditions: readonly Condition[]) {
    const { literals, clauses } = indexLiterals(conditions);
    this.#triggered = literals.map(() => []);
    clauses.forEach((all, index) => all[0]?.literals.forEach((literal) => this.#triggered[literal].push(index)));
    this.unfiltered = regexes.filter(({ index }) => clauses[index].length === 0);
    this.search = new LiteralSearch(literals);
    this.#regexes = regexes;
    this.#clauses = clauses;
    this.#isTriggered = new Uint8Array(regexes.length);
  }

  /** In list order. The result shares nothing with later calls, so it may be used lazily. */
  candidates(input: string): Candidate[] {
    const isLong = input.length >= LONG_INPUT;
    this.search.scan(input, isLong);
    const passed = this.#passed();
    if (!isLong) return passed.map((index) => this.#regexes[index]);
    const candidates = passed.map((index) => this.#narrowed(index, input.length));
    this.search.forgetHits();
    return candidates;
  }

  /**
   * Sorted offsets such that, in a part of the input that holds none, only unfiltered regexes can match. Undefined if
   * there would be too many to be of use.
   */
  decisiveHits(input: string): Int32Array | undefined {
    if (input.length < LONG_INPUT) return undefined;
    const { search } = this;
    search.scan(input, true);
    const literals = new Set<number>();
    for (const index of this.#passed()) {
      const [rarest] = this.#clauses[index].toSorted((a, b) => search.countOf(a.literals) - search.countOf(b.literals));
      for (const literal of rarest?.literals ?? []) literals.add(literal);
    }
    const hits = search.isDense(search.countOf([...literals])) ? undefined : search.startsOf([...literals]);
    search.forgetHits();
    return hits;
  }

  /** The sorted indexes of the regexes whose conditions hold. */
  #passed(): number[] {
    const { values: present, length } = this.search.present;
    const isTriggered = this.#isTriggered;
    const indexes: number[] = [];
    for (let at = 0; at < length; at++)
      for (const index of this.#triggered[present[at]])
        if (isTriggered[index] === 0) {
          isTriggered[index] = 1;
          indexes.push(index);
        }

    const passed = this.unfiltered.map(({ index }) => index);
    for (const index of indexes) {
      isTriggered[index] = 0;
      if (this.#otherClausesHold(this.#clauses[index])) passed.push(index);
    }
    return sortFew(passed, (first, second) => first - second);
  }

  #otherClausesHold(clauses: readonly IndexedClause[]): boolean {
    for (let at = 1; at < clauses.length; at++) if (this.search.countOf(clauses[at].literals) === 0) return false;
    return true;
  }

  /** Confines a regex to the hits of the clause that leaves the fewest starts in this input, if that saves work. */
  #narrowed(index: number, inputLength: number): Candidate {
    const { search } = this;
    let best: IndexedClause | undefined;
    let fewestStarts = inputLength;
    for (const clause of this.#clauses[index]) {
      const hitCount = search.countOf(clause.literals);
      const starts = hitCount * (PROBE_STARTS + startsPerHit(clause.lead));
      if (starts < fewestStarts && !search.isDense(hitCount)) [best, fewestStarts] = [clause, starts];
    }
    const regex = this.#regexes[index];
    return best ? new NearHits(regex, search.startsOf(best.literals), best.lead) : regex;
  }
}

function startsPerHit({ min, max, crossesLine }: Distance): number {
  return crossesLine || min < 0 ? max - min : Math.min(max - min, USUAL_LINE_LENGTH);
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
    condition.map(({ literals: { strings, ignoreCase }, lead }) => ({
      literals: strings.map((text) => indexOf(text, ignoreCase)),
      lead,
    })),
  );
  return { literals, clauses };
}

// What is known of every match of a piece of a regex, and how that knowledge combines. The method is that of RE2's
// prefilter, with the prefixes and suffixes of Russ Cox's Code Search, and with distances added.
//
//   ab|cd         is exactly "ab" or "cd"
//   (ab|cd)e\w+   starts with "abe" or "cde"
//   \w+foo.*bar   ends with "bar", and holds "foo" at least one unit after its start and in the same line
//
// Every rule may forget something, which only lets more through. None may claim what some match lacks.

import { anyOf, type Distance, NO_DISTANCE, reversed, sum, times } from "./distance.js";
import { LiteralSet } from "./literal-set.js";

/** Wherever the regex matches, one of the literals occurs, and starts at the distance `lead` from the match's start. */
export interface Clause {
  readonly literals: LiteralSet;
  readonly lead: Distance;
}

export interface Summary {
  /** Whether every match is one of the strings of `prefix`. Then `suffix` is the same set. */
  readonly isExact: boolean;
  /** Every match starts with one of these, and ends with one of those. */
  readonly prefix: LiteralSet;
  readonly suffix: LiteralSet;
  /** What is needed besides. */
  readonly clauses: readonly Clause[];
  readonly width: Distance;
}

/** Literals that are likelier than this are nearly everywhere, as the ten digits are. */
const MAX_CHANCE = 0.5;
/** A piece keeps no more than this many clauses, so that a long regex takes linear time. */
const MAX_CLAUSES = 8;
/** `x{20}` is known to start and end with this many copies of `x`. */
const MAX_COPIES = 8;

export const EMPTY: Summary = exactly(LiteralSet.EMPTY);

export function exactly(literals: LiteralSet): Summary {
  const crossesLine = literals.strings.some((string) => string.includes("\n"));
  const width = { min: literals.shortest, max: literals.longest, crossesLine };
  return { isExact: true, prefix: literals, suffix: literals, clauses: [], width };
}

export function unknown(width: Distance): Summary {
  return { isExact: false, prefix: LiteralSet.EMPTY, suffix: LiteralSet.EMPTY, clauses: [], width };
}

export function concatenation(first: Summary, second: Summary): Summary {
  if (first === EMPTY) return second;
  if (second === EMPTY) return first;
  const clauses = first.clauses.slice();
  second.clauses.forEach((clause) => clauses.push(shifted(clause, first.width)));

  // The strings across the seam become a prefix or suffix of the whole if they reach its edge, and otherwise a clause.
  const seam = first.suffix.followedBy(second.prefix);
  if (!seam) {
    if (!first.isExact) addClause(clauses, first.suffix, suffixLead(first));
    if (!second.isExact) addClause(clauses, second.prefix, first.width);
  } else if (!first.isExact && !second.isExact) {
    addClause(clauses, seam, suffixLead(first));
  }
  return {
    isExact: seam !== undefined && first.isExact && second.isExact,
    prefix: seam && first.isExact ? seam : first.prefix,
    suffix: seam && second.isExact ? seam : second.suffix,
    clauses: clauses.length > MAX_CLAUSES ? clauses.sort(byChance).slice(0, MAX_CLAUSES) : clauses,
    width: sum(first.width, second.width),
  };
}

export function alternation(branches: readonly Summary[]): Summary {
  if (branches.length === 1) return branches[0];
  const isExact = branches.every((branch) => branch.isExact);
  const prefix = LiteralSet.union(branches.map((branch) => branch.prefix));
  const suffix = isExact ? prefix : LiteralSet.union(branches.map((branch) => branch.suffix));
  const width = anyOf(branches.map((branch) => branch.width));
  const clauses: Clause[] = [];

  // Whichever branch matches, its own rarest clause holds.
  const isAllSaid = isExact && branches.every((branch) => branch.clauses.length === 0);
  const rarest = isAllSaid ? [] : branches.flatMap((branch) => clausesOf(branch)[0] ?? []);
  if (rarest.length === branches.length) {
    const literals = LiteralSet.union(rarest.map((clause) => clause.literals));
    if (literals.chance < Math.min(prefix.chance, suffix.chance))
      addClause(clauses, literals, anyOf(rarest.map((clause) => clause.lead)));
  }
  return { isExact, prefix, suffix, clauses, width };
}

export function repetition(body: Summary, fewest: number, most: number): Summary {
  const width = times(body.width, fewest, most);
  if (fewest === 0) return most === 1 && body.isExact ? alternation([EMPTY, body]) : unknown(width);
  let repeated = body;
  let copies = 1;
  for (; copies < Math.min(fewest, MAX_COPIES) && repeated.isExact; copies++) repeated = concatenation(repeated, body);
  const { prefix, suffix, clauses } = repeated;
  return copies === most ? repeated : { isExact: false, prefix, suffix, clauses, width };
}

/** A lookaround consumes nothing, so the text on its two sides is adjacent. A positive one needs its literals too. */
export function lookaround(body: Summary, looksBehind: boolean): Summary {
  const clauses = clausesOf(body).map((clause) => (looksBehind ? shifted(clause, reversed(body.width)) : clause));
  return { ...EMPTY, clauses };
}

/** All that the summary says of literals, rarest first. */
export function clausesOf(summary: Summary): Clause[] {
  const clauses: Clause[] = [];
  addClause(clauses, summary.prefix, NO_DISTANCE);
  clauses.push(...summary.clauses);
  if (!summary.isExact) addClause(clauses, summary.suffix, suffixLead(summary));
  return clauses.sort(byChance);
}

function addClause(clauses: Clause[], literals: LiteralSet, lead: Distance): void {
  if (literals.shortest > 0 && literals.chance < MAX_CHANCE) clauses.push({ literals, lead });
}

function suffixLead({ suffix, width }: Summary): Distance {
  const { min, max, crossesLine } = width;
  return { min: Math.max(0, min - suffix.longest), max: max - suffix.shortest, crossesLine };
}

function shifted({ literals, lead }: Clause, distance: Distance): Clause {
  return { literals, lead: sum(distance, lead) };
}

function byChance(first: Clause, second: Clause): number {
  return first.literals.chance - second.literals.chance;
}

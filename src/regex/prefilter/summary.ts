// What is known of every match of a piece of a regex, and how that knowledge combines. The method is that of RE2's
// prefilter, with the prefixes and suffixes of Russ Cox's Code Search.
//
//   ab|cd         is exactly "ab" or "cd"
//   (ab|cd)e\w+   starts with "abe" or "cde"
//   \w+foo.*bar   ends with "bar", and holds "foo"
//
// Every rule may forget something, which only lets more through. None may claim what some match lacks.

import { LiteralSet } from "./literal-set.js";

export interface Summary {
  /** Whether every match is one of the strings of `prefix`. Then `suffix` is the same set. */
  readonly isExact: boolean;
  /** Every match starts with one of these, and ends with one of those. */
  readonly prefix: LiteralSet;
  readonly suffix: LiteralSet;
  /** What is needed besides. Wherever the regex matches, a literal of each clause occurs. */
  readonly clauses: readonly LiteralSet[];
}

/** Literals that are likelier than this are nearly everywhere, as the ten digits are. */
const MAX_CHANCE = 0.5;
/** A piece keeps no more than this many clauses, so that a long regex takes linear time. */
const MAX_CLAUSES = 8;
/** `x{20}` is known to start and end with this many copies of `x`. */
const MAX_COPIES = 8;

export const EMPTY: Summary = exactly(LiteralSet.EMPTY);
export const UNKNOWN: Summary = { ...EMPTY, isExact: false };

export function exactly(literals: LiteralSet): Summary {
  return { isExact: true, prefix: literals, suffix: literals, clauses: [] };
}

export function concatenation(first: Summary, second: Summary): Summary {
  if (first === EMPTY) return second;
  if (second === EMPTY) return first;
  const clauses = first.clauses.concat(second.clauses);

  // The strings across the seam become a prefix or suffix of the whole if they reach its edge, and otherwise a clause.
  const seam = first.suffix.followedBy(second.prefix);
  if (!seam) {
    if (!first.isExact) addClause(clauses, first.suffix);
    if (!second.isExact) addClause(clauses, second.prefix);
  } else if (!first.isExact && !second.isExact) {
    addClause(clauses, seam);
  }
  return {
    isExact: seam !== undefined && first.isExact && second.isExact,
    prefix: seam && first.isExact ? seam : first.prefix,
    suffix: seam && second.isExact ? seam : second.suffix,
    clauses: clauses.length > MAX_CLAUSES ? clauses.sort(byChance).slice(0, MAX_CLAUSES) : clauses,
  };
}

export function alternation(branches: readonly Summary[]): Summary {
  const isExact = branches.every((branch) => branch.isExact);
  const prefix = LiteralSet.union(branches.map((branch) => branch.prefix));
  const suffix = isExact ? prefix : LiteralSet.union(branches.map((branch) => branch.suffix));
  const clauses: LiteralSet[] = [];

  // Whichever branch matches, its own rarest clause holds.
  const isAllSaid = isExact && branches.every((branch) => branch.clauses.length === 0);
  const rarest = isAllSaid ? [] : branches.flatMap((branch) => clausesOf(branch)[0] ?? []);
  if (rarest.length === branches.length) {
    const literals = LiteralSet.union(rarest);
    if (literals.chance < Math.min(prefix.chance, suffix.chance)) addClause(clauses, literals);
  }
  return { isExact, prefix, suffix, clauses };
}

export function repetition(body: Summary, fewest: number, most: number): Summary {
  if (fewest === 0) return most === 1 && body.isExact ? alternation([EMPTY, body]) : UNKNOWN;
  let repeated = body;
  let copies = 1;
  for (; copies < Math.min(fewest, MAX_COPIES) && repeated.isExact; copies++) repeated = concatenation(repeated, body);
  return copies === most ? repeated : { ...repeated, isExact: false };
}

/** A lookaround consumes nothing, so the text on its two sides is adjacent. A positive one needs its literals too. */
export function lookaround(body: Summary): Summary {
  return { ...EMPTY, clauses: clausesOf(body) };
}

/** All that the summary says of literals, rarest first. */
export function clausesOf(summary: Summary): LiteralSet[] {
  const clauses: LiteralSet[] = [];
  addClause(clauses, summary.prefix);
  clauses.push(...summary.clauses);
  if (!summary.isExact) addClause(clauses, summary.suffix);
  return clauses.sort(byChance);
}

function addClause(clauses: LiteralSet[], literals: LiteralSet): void {
  if (literals.shortest > 0 && literals.chance < MAX_CHANCE) clauses.push(literals);
}

function byChance(first: LiteralSet, second: LiteralSet): number {
  return first.chance - second.chance;
}

// The condition without which a regex cannot match: a few clauses that must all hold, each of which is a choice of
// literals. `/(GET|POST) \S+ HTTP/` needs "GET " or "POST ", and also " HTTP".

import type { Regex } from "../regex.js";
import { chanceOf, type LiteralSet } from "./literal-set.js";

/** The first clause is the one expected to hold least often. A regex with no clause always runs. */
export type Condition = readonly LiteralSet[];

/** Each clause adds hits to every search, so only the rarest are kept. */
const MAX_CLAUSES = 3;
/** Beside the first, a clause that is likelier than this costs more in hits than it saves in runs. */
const MAX_EXTRA_CHANCE = 1 / 1000;

/**
 * Length alone misleads about what is rare: hundreds of user-agent regexes need ") AppleWebKit", and nearly every input
 * has it. So the conditions of a list are chosen together, and a literal that many regexes share is taken to be common.
 */
export function conditionsOf(regexes: readonly Regex[]): Condition[] {
  const clausesOfEach = regexes.map(({ clauses }) => clauses);
  const users = new Map<string, number>();
  const countUse = (text: string): unknown => users.set(text, (users.get(text) ?? 0) + 1);
  clausesOfEach.forEach((clauses) => clauses.forEach(({ strings }) => strings.forEach(countUse)));
  return clausesOfEach.map((clauses) =>
    (clauses.length > 1 ? choose(clauses, users) : clauses).map((clause) => clause.reduced()),
  );
}

function choose(clauses: readonly LiteralSet[], users: ReadonlyMap<string, number>): LiteralSet[] {
  const costOf = ({ strings }: LiteralSet): number =>
    strings.reduce((cost, text) => cost + chanceOf(text) * users.get(text)! ** 3, 0);
  return clauses
    .map((clause) => ({ clause, cost: costOf(clause) }))
    .sort((first, second) => first.cost - second.cost)
    .map(({ clause }) => clause)
    .filter(({ chance }, rank) => rank === 0 || chance <= MAX_EXTRA_CHANCE)
    .slice(0, MAX_CLAUSES);
}

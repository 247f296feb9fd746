// Finds conditions on one token that cannot hold together. It proves what it reports, and may miss some.
// It assumes that numbers and the standard fields hold one value each. Other fields may hold lists.

import { predicateKey } from "../machine/atoms.js";
import { accepts, satisfies } from "../predicates.js";
import { type Condition, type AttributeTest, testsOf } from "../syntax.js";
import { type TokenAttribute, SPACY_KEYS, toSpacyName } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";

/** Keys whose value is the field itself. */
const VERBATIM = new Set(["TEXT", "ORTH", "LEMMA", "POS", "TAG", "DEP", "ENT_TYPE"]);
/** Keys that have one value for all the spellings of a LOWER. */
const CASELESS = new Set(["LOWER", "LENGTH", "IS_DIGIT", "IS_PUNCT", "IS_SPACE", "IS_STOP", "LIKE_NUM"]);
/** No two flags of a group are true of one text. */
const EXCLUSIVE_FLAGS = [
  ["IS_ALPHA", "IS_DIGIT", "IS_PUNCT", "IS_SPACE", "IS_CURRENCY"],
  ["IS_LOWER", "IS_UPPER", "IS_DIGIT", "IS_PUNCT", "IS_SPACE"],
  ["IS_LOWER", "IS_TITLE", "IS_DIGIT", "IS_PUNCT", "IS_SPACE"],
];

export const keyOf = (attribute: TokenAttribute): string => toSpacyName(attribute.name);
const fieldOf = (attribute: TokenAttribute): string | undefined =>
  keyOf(attribute) === "NORM" ? undefined : SPACY_KEYS.get(keyOf(attribute))?.attribute.field;

/** Equal for two conditions only if they accept the same tokens. */
export function conditionKey(condition: Condition): string {
  if (condition.kind === "test") return `${condition.attribute.identity} ${predicateKey(condition.predicate)}`;
  if (condition.kind === "not") return `not(${conditionKey(condition.operand)})`;
  return `${condition.kind}(${condition.operands.map(conditionKey).sort().join()})`;
}

/** Those of `conjuncts` that exclude each other, if any are found. */
export function findContradiction(conjuncts: readonly Condition[], language: Language): Condition[] | undefined {
  const byKey = new Map(conjuncts.map((conjunct) => [conditionKey(conjunct), conjunct]));
  for (const conjunct of conjuncts) {
    const opposite = conjunct.kind === "not" && byKey.get(conditionKey(conjunct.operand));
    if (opposite) return [opposite, conjunct];
  }
  const tests = conjuncts.filter((conjunct) => conjunct.kind === "test");
  for (const test of tests) {
    const clash = clashWithValues(test, conjuncts, language) ?? clashOfNumbers(test, tests);
    if (clash) return clash;
  }
  const flags = tests.filter(({ predicate }) => predicate.kind === "oneOf" && predicate.values.join() === "true");
  return EXCLUSIVE_FLAGS.map((group) => flags.filter((flag) => group.includes(keyOf(flag.attribute)))).find(
    (found) => new Set(found.map((flag) => keyOf(flag.attribute))).size > 1,
  );
}

/** If `anchor` lists the values of a field, tries each on the other conditions that read only that field. */
function clashWithValues(
  anchor: AttributeTest,
  conjuncts: readonly Condition[],
  language: Language,
): Condition[] | undefined {
  const { attribute, predicate } = anchor;
  const field = fieldOf(attribute);
  if (predicate.kind !== "oneOf" || field === undefined || attribute.view === "number") return undefined;
  if (keyOf(attribute) !== "LOWER" && !VERBATIM.has(keyOf(attribute))) return undefined;
  const isExact = keyOf(attribute) !== "LOWER" && attribute.view !== "folded";
  // Beyond ASCII, a change of case can change the length.
  if (!isExact && /\P{ASCII}/u.test(predicate.values.join())) return undefined;

  const isDecided = ({ attribute: other }: AttributeTest): boolean =>
    fieldOf(other) === field && (isExact || other.view === "folded" || CASELESS.has(keyOf(other)));
  const peers = conjuncts.filter((conjunct) => conjunct !== anchor && testsOf(conjunct).every(isDecided));
  const fits = predicate.values.some((value) => peers.every((peer) => satisfies({ [field]: value }, peer, language)));
  return fits || peers.length === 0 ? undefined : [anchor, ...peers];
}

/** Tests bounds on a number by sampling: if any number meets them all, so does one at, beside or midway between them. */
function clashOfNumbers({ attribute }: AttributeTest, tests: readonly AttributeTest[]): Condition[] | undefined {
  const isNumeric = attribute.name === "LENGTH" || attribute.view === "number";
  const peers: AttributeTest[] = [];
  const bounds: number[] = [];
  for (const test of tests) {
    const { predicate } = test;
    if (test.attribute.identity !== attribute.identity) continue;
    if (predicate.kind === "compare") bounds.push(predicate.value);
    else if (predicate.kind === "oneOf" && isNumeric && keyOf(attribute) === "LENGTH")
      bounds.push(...predicate.values.map(Number));
    else continue;
    peers.push(test);
  }
  if (peers.length === 0) return undefined;
  const sorted = [...new Set(bounds)].sort((a, b) => a - b);
  const samples = sorted.flatMap((bound, at) => [bound - 1, bound, bound + 1, (bound + (sorted[at + 1] ?? bound)) / 2]);
  const possible = attribute.name === "LENGTH" ? [1, ...samples.map(Math.floor).filter((n) => n >= 1)] : samples;
  return possible.some((value) => peers.every(({ predicate }) => accepts(predicate, value))) ? undefined : peers;
}

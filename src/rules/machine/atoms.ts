// An atom is one test of one attribute, such as LOWER = "york". This index answers which atoms hold for a value of
// a field: equalities and FUZZY by look-up, however many there are, and other predicates by trying each.

import { MAX_EDITS } from "../../fuzzy/near/edit-distance.js";
import { accepts } from "../predicates.js";
import type { Predicate, Scalar } from "../syntax.js";
import { type TokenAttribute, elementsOf } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import { FuzzyAtoms } from "./fuzzy-atoms.js";
import { sortUnique } from "./tables.js";

export class FieldIndex {
  readonly attributes: AttributeIndex[] = [];

  constructor(readonly name: string) {}

  atomsFor(raw: unknown, language: Language): number[] {
    const atoms: number[] = [];
    for (const index of this.attributes) index.collect(index.attribute.derive(raw, language), atoms);
    return sortUnique(atoms);
  }
}

export class AttributeIndex {
  readonly #atomByValue = new Map<unknown, number>();
  readonly #listAtomsByValue = new Map<unknown, number[]>();
  readonly #atomByKey = new Map<string, number>();
  readonly #tried: { predicate: Predicate; atom: number }[] = [];
  #fuzzy: FuzzyAtoms | undefined;

  constructor(
    readonly attribute: TokenAttribute,
    readonly field: FieldIndex,
  ) {}

  /** The atom that already stands for `predicate`, or else `fresh`, which does from now on. */
  intern(predicate: Predicate, fresh: number): number {
    if (predicate.kind === "oneOf" && predicate.values.length === 1) {
      const known = this.#atomByValue.get(predicate.values[0]);
      if (known === undefined) this.#atomByValue.set(predicate.values[0], fresh);
      return known ?? fresh;
    }
    const key = predicateKey(predicate);
    const known = this.#atomByKey.get(key);
    if (known !== undefined) return known;
    this.#atomByKey.set(key, fresh);

    if (predicate.kind === "fuzzy" && predicate.distance <= MAX_EDITS)
      (this.#fuzzy ??= new FuzzyAtoms()).add(predicate, fresh);
    else if (predicate.kind !== "oneOf") this.#tried.push({ predicate, atom: fresh });
    else
      for (const value of predicate.values) {
        const atoms = this.#listAtomsByValue.get(value);
        if (atoms) atoms.push(fresh);
        else this.#listAtomsByValue.set(value, [fresh]);
      }
    return fresh;
  }

  /** The values that the predicates compare with exactly. */
  operands(): Scalar[] {
    if (this.attribute.view === "folded") return [];
    const listed = [...this.#atomByValue.keys(), ...this.#listAtomsByValue.keys()] as Scalar[];
    const tried = this.#tried.flatMap(({ predicate }) => {
      if (predicate.kind === "compare") return [predicate.value];
      return "values" in predicate ? predicate.values : [];
    });
    return listed.concat(tried);
  }

  collect(value: unknown, atoms: number[]): void {
    for (const element of elementsOf(value)) {
      const atom = this.#atomByValue.get(element);
      if (atom !== undefined) atoms.push(atom);
      const listAtoms = this.#listAtomsByValue.get(element);
      if (listAtoms) for (const listAtom of listAtoms) atoms.push(listAtom);
      if (typeof element === "string") this.#fuzzy?.collect(element, atoms);
    }
    for (const { predicate, atom } of this.#tried) if (accepts(predicate, value)) atoms.push(atom);
  }
}

/** Equal for two predicates only if they accept the same values. */
export function predicateKey(predicate: Predicate): string {
  if (predicate.kind === "regex") return String(predicate.regex);
  if (predicate.kind === "compare") return `${predicate.operator} ${predicate.value}`;
  if (!("values" in predicate)) return JSON.stringify(predicate);
  const values = predicate.values.map((value) => (typeof value === "string" ? JSON.stringify(value) : value));
  return `${predicate.kind} ${[...new Set(values)].sort().join()}`;
}

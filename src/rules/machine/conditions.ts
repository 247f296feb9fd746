// Finds the conditions that a token satisfies without trying them all. Ando, Shishibori and Aoe call this the inclusion
// test, and leave a fast one as future work.
//
// Every distinct condition gets a number, as a formula over atoms. A condition's triggers are atoms of which at
// least one holds whenever it does: [lemma="house" & pos="NOUN"] needs only the trigger lemma="house". So a token's
// few atoms lead straight to the few conditions worth evaluating. A condition with no triggers, such as a
// negation, is called open, and is evaluated only where the automaton is about to use it.

import type { Condition, Predicate } from "../syntax.js";
import { type TokenAttribute, plainField } from "../tokens/attributes.js";
import { AttributeIndex, FieldIndex } from "./atoms.js";
import { LinkedLists, IntArray, NONE, PairTable, sortedIncludes, sortUnique } from "./tables.js";

enum Operator {
  True,
  Atom,
  Not,
  And,
  Or,
}
const OPERATOR_COUNT = 5;
const TRUE = 0;

enum Use {
  Unused,
  Triggered,
  Open,
}

/** Fields with few values, each shared by many tokens. They make poor triggers. */
const COARSE_FIELDS = new Set(["pos", "tag", "dep", "morph", "entType", "entIob", "isSentStart", "spaceAfter"]);
const COARSE_COST = 1 << 24;

export class Conditions {
  readonly fields: FieldIndex[] = [];
  readonly triggerFields = new Set<FieldIndex>();
  /** Whether an open condition exists that some token could fail. */
  hasOpen = false;

  readonly #indexByIdentity = new Map<string, AttributeIndex>();
  #count = 1;
  readonly #kinds = new IntArray();
  /** For an atom, `left` is its field's place in `fields`, and `right` is the cost of using it as a trigger. */
  readonly #left = new IntArray();
  readonly #right = new IntArray();
  readonly #formulas = new PairTable();
  readonly #uses = new IntArray();

  #postingCount = 0;
  readonly #postingsByAtom = new LinkedLists();
  readonly #postedConditions = new IntArray();

  /** Numbers a token's condition and indexes it. */
  add(condition: Condition): number {
    const id = this.#intern(condition);
    if (this.#uses.get(id) !== Use.Unused) return id;
    const triggers = this.#triggersOf(id);
    this.#uses.set(id, triggers ? Use.Triggered : Use.Open);
    this.hasOpen ||= !triggers && id !== TRUE;
    for (const atom of triggers ?? []) {
      this.#postedConditions.set(this.#postingCount, id);
      this.#postingsByAtom.add(atom, this.#postingCount++);
      this.#right.set(atom, this.#right.get(atom) + 1);
      this.triggerFields.add(this.fields[this.#left.get(atom)]);
    }
    return id;
  }

  isOpen(id: number): boolean {
    return this.#uses.get(id) === Use.Open;
  }

  /** Whether a condition holds for a token that has exactly these sorted `atoms`. */
  holds(id: number, atoms: readonly number[]): boolean {
    switch (this.#kinds.get(id) as Operator) {
      case Operator.True:
        return true;
      case Operator.Atom:
        return sortedIncludes(atoms, id);
      case Operator.Not:
        return !this.holds(this.#left.get(id), atoms);
      case Operator.And:
        return this.holds(this.#left.get(id), atoms) && this.holds(this.#right.get(id), atoms);
      case Operator.Or:
        return this.holds(this.#left.get(id), atoms) || this.holds(this.#right.get(id), atoms);
    }
  }

  /** The conditions that hold, apart from open ones. */
  satisfiedBy(atoms: readonly number[]): number[] {
    const satisfied: number[] = [];
    for (const atom of atoms)
      for (let at = this.#postingsByAtom.first(atom); at !== NONE; at = this.#postingsByAtom.next(at)) {
        const id = this.#postedConditions.get(at);
        if (this.holds(id, atoms)) satisfied.push(id);
      }
    return sortUnique(satisfied);
  }

  /** A token that has none of these atoms gets the same answer from the condition as a token with no atoms. */
  decidingAtoms(id: number): number[] {
    const triggers = this.#triggersOf(id);
    if (triggers || id === TRUE) return triggers ?? [];
    const atoms = this.decidingAtoms(this.#left.get(id));
    return this.#kinds.get(id) === Operator.Not ? atoms : atoms.concat(this.decidingAtoms(this.#right.get(id)));
  }

  #triggersOf(id: number): number[] | undefined {
    const kind = this.#kinds.get(id);
    if (kind === Operator.Atom) return [id];
    if (kind === Operator.True || kind === Operator.Not) return undefined;
    const left = this.#triggersOf(this.#left.get(id));
    const right = this.#triggersOf(this.#right.get(id));
    if (kind === Operator.Or) return left && right && left.concat(right);
    return left && right && this.#cost(right) < this.#cost(left) ? right : (left ?? right);
  }

  #cost(triggers: number[]): number {
    return triggers.reduce((sum, atom) => sum + this.#right.get(atom), 0);
  }

  #intern(condition: Condition): number {
    if (condition.kind === "test") return this.#test(condition.attribute, condition.predicate);
    if (condition.kind === "not") return this.#formula(Operator.Not, this.#intern(condition.operand));
    const operands = condition.operands.map((operand) => this.#intern(operand));
    if (operands.length === 0) return condition.kind === "and" ? TRUE : this.#formula(Operator.Not, TRUE);
    return this.#join(condition.kind === "and" ? Operator.And : Operator.Or, operands, 0, operands.length);
  }

  /** Joins by halves, so that a list of any length stays shallow. */
  #join(kind: Operator, operands: number[], from: number, to: number): number {
    if (to - from === 1) return operands[from];
    const middle = (from + to) >>> 1;
    return this.#formula(kind, this.#join(kind, operands, from, middle), this.#join(kind, operands, middle, to));
  }

  #formula(kind: Operator, left: number, right = TRUE): number {
    const known = this.#formulas.get(left * OPERATOR_COUNT + kind, right);
    if (known !== 0) return known;
    this.#formulas.add(left * OPERATOR_COUNT + kind, right, this.#count);
    return this.#create(kind, left, right);
  }

  #create(kind: Operator, left: number, right: number): number {
    this.#kinds.set(this.#count, kind);
    this.#left.set(this.#count, left);
    this.#right.set(this.#count, right);
    return this.#count++;
  }

  #test(attribute: TokenAttribute, predicate: Predicate): number {
    const own = this.#atom(attribute, predicate);
    if (!attribute.fallback) return own;
    const present = this.#atom(plainField(attribute.field), { kind: "present" });
    const standIn = this.#test(attribute.fallback, predicate);
    return this.#formula(
      Operator.Or,
      this.#formula(Operator.And, present, own),
      this.#formula(Operator.And, this.#formula(Operator.Not, present), standIn),
    );
  }

  #atom(attribute: TokenAttribute, predicate: Predicate): number {
    const index = this.#indexByIdentity.get(attribute.identity) ?? this.#createIndex(attribute);
    const atom = index.intern(predicate, this.#count);
    if (atom !== this.#count) return atom;
    const isCoarse =
      predicate.kind !== "oneOf" || typeof predicate.values[0] !== "string" || COARSE_FIELDS.has(attribute.field);
    return this.#create(Operator.Atom, this.fields.indexOf(index.field), isCoarse ? COARSE_COST : 0);
  }

  #createIndex(attribute: TokenAttribute): AttributeIndex {
    let field = this.fields.find(({ name }) => name === attribute.field);
    if (!field) this.fields.push((field = new FieldIndex(attribute.field)));
    const index = new AttributeIndex(attribute, field);
    field.attributes.push(index);
    this.#indexByIdentity.set(attribute.identity, index);
    return index;
  }
}

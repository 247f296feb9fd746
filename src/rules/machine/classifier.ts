// Sorts tokens into classes: two tokens are in one class if no rule can tell them apart. Each field remembers the
// class of the values it has seen, so a regex or a fuzzy match runs once for each distinct value, and a familiar
// token costs one look-up a field.

import { readField } from "../tokens/attributes.js";
import type { Language } from "../tokens/language.js";
import { isShared, type ValueList } from "../tokens/value-lists.js";
import type { Token } from "../types.js";
import type { FieldIndex } from "./atoms.js";
import type { Conditions } from "./conditions.js";
import { PairTable, sortUnique } from "./tables.js";

const MAX_VALUES_PER_FIELD = 1 << 17;
const MAX_CHARACTERS_PER_FIELD = 1 << 22;
/** The estimated memory of a cached object and of an entry in a table, in units of 8 bytes. */
export const OBJECT_WEIGHT = 32;
export const LINK_WEIGHT = 4;

/** The bit that every class's signature has, and that a state has if it has an open edge. */
export const OPEN_BIT = 1 << 29;

/** A signature is a 30-bit Bloom filter of a set of conditions. Two that share no bit share no condition. */
export function signatureBit(condition: number): number {
  return 1 << (condition % 29);
}

export class TokenClass {
  /** The triggered conditions that hold. */
  readonly satisfied: readonly number[];
  readonly signature: number;
  /** A one-entry cache: the class last united with this one, and the result. A word mostly keeps its lemma and tag. */
  lastPartner: TokenClass = this;
  lastUnion: TokenClass = this;

  constructor(
    readonly id: number,
    readonly atoms: readonly number[],
    conditions: Conditions,
  ) {
    this.satisfied = conditions.satisfiedBy(atoms);
    this.signature = this.satisfied.reduce((bits, condition) => bits | signatureBit(condition), OPEN_BIT);
  }
}

class FieldCache {
  readonly name: string;
  readonly byValue = new Map<unknown, TokenClass>();
  /** Lists of strings, by their JSON. */
  readonly byList = new Map<unknown, TokenClass>();
  /** Long frozen lists, by their identity, which spares reading them for each token. */
  bySharedList = new WeakMap<ValueList, TokenClass>();
  missing: TokenClass | undefined = undefined;
  characters = 0;

  constructor(readonly index: FieldIndex) {
    this.name = index.name;
  }

  clear(): void {
    this.byValue.clear();
    this.byList.clear();
    this.bySharedList = new WeakMap();
    this.missing = undefined;
    this.characters = 0;
  }
}

export class Classifier {
  /** The class of the tokens that have no atom. */
  readonly empty: TokenClass;
  /** Grows with the memory that the classes hold. */
  weight = 0;
  readonly #classByAtoms = new Map<number | string, TokenClass>();
  #classById: TokenClass[];
  /** The class that results when another field adds its own class to a token's. */
  #unions = new PairTable();
  readonly #caches: FieldCache[];
  /** How many of `#caches`, from the first, hold triggers. A token with no atom in them satisfies no condition. */
  readonly #decisiveCount: number;
  readonly #conditions: Conditions;
  readonly #language: Language;

  constructor(conditions: Conditions, language: Language) {
    this.#conditions = conditions;
    this.#language = language;
    const { fields, triggerFields, hasOpen } = conditions;
    this.#caches = [...new Set([...triggerFields, ...fields])].map((index) => new FieldCache(index));
    this.#decisiveCount = hasOpen ? fields.length : triggerFields.size;
    this.empty = new TokenClass(0, [], conditions);
    this.#classById = [this.empty];
  }

  classify(token: Token): TokenClass {
    const caches = this.#caches;
    const empty = this.empty;
    const decisiveCount = this.#decisiveCount;
    let tokenClass = empty;
    for (let at = 0; at < caches.length && (at < decisiveCount || tokenClass !== empty); at++) {
      const cache = caches[at];
      const raw = readField(token, cache.name);
      const valueClass = (raw === undefined ? cache.missing : cache.byValue.get(raw)) ?? this.#learn(cache, raw);
      if (valueClass === empty) continue;
      if (tokenClass === empty) tokenClass = valueClass;
      else
        tokenClass = tokenClass.lastPartner === valueClass ? tokenClass.lastUnion : this.#unite(tokenClass, valueClass);
    }
    return tokenClass;
  }

  clear(): void {
    this.weight = 0;
    this.#classByAtoms.clear();
    this.#classById = [this.empty];
    this.#unions = new PairTable();
    for (const cache of this.#caches) cache.clear();
  }

  #learn(cache: FieldCache, raw: unknown): TokenClass {
    if (isShared(raw)) {
      if (!cache.bySharedList.has(raw))
        cache.bySharedList.set(raw, this.#intern(cache.index.atomsFor(raw, this.#language)));
      return cache.bySharedList.get(raw)!;
    }
    const isList = Array.isArray(raw) && raw.every((element) => typeof element === "string");
    const key = isList ? JSON.stringify(raw) : raw;
    const known = isList && cache.byList.get(key);
    if (known) return known;

    const valueClass = this.#intern(cache.index.atomsFor(raw, this.#language));
    if (key === undefined) cache.missing = valueClass;
    else if (typeof key !== "object") {
      const isFull = cache.byValue.size + cache.byList.size >= MAX_VALUES_PER_FIELD;
      if (isFull || cache.characters >= MAX_CHARACTERS_PER_FIELD) cache.clear();
      if (typeof key === "string") cache.characters += key.length;
      (isList ? cache.byList : cache.byValue).set(detach(key), valueClass);
    }
    return valueClass;
  }

  #unite(first: TokenClass, second: TokenClass): TokenClass {
    const known = this.#unions.get(first.id, second.id);
    first.lastPartner = second;
    return (first.lastUnion = known === 0 ? this.#learnUnion(first, second) : this.#classById[known]);
  }

  #learnUnion(first: TokenClass, second: TokenClass): TokenClass {
    const union = this.#intern(sortUnique(first.atoms.concat(second.atoms)));
    this.weight += LINK_WEIGHT;
    this.#unions.add(first.id, second.id, union.id);
    return union;
  }

  #intern(atoms: number[]): TokenClass {
    if (atoms.length === 0) return this.empty;
    const key = atoms.length === 1 ? atoms[0] : atoms.join();
    let tokenClass = this.#classByAtoms.get(key);
    if (!tokenClass) {
      tokenClass = new TokenClass(this.#classById.length, atoms, this.#conditions);
      this.#classById.push(tokenClass);
      this.#classByAtoms.set(key, tokenClass);
      this.weight += OBJECT_WEIGHT + 2 * atoms.length + tokenClass.satisfied.length;
    }
    return tokenClass;
  }
}

/** V8 keeps a slice of 13 or more characters as a pointer into its whole text, which a cache must not keep alive. */
function detach(key: unknown): unknown {
  return typeof key === "string" && key.length >= 13 ? (JSON.parse(JSON.stringify(key)) as string) : key;
}

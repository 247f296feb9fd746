// The lists of values that a lexicon puts on tokens. A word may have thousands of values and occur thousands of times,
// so a long list is built once, frozen, and shared by all its tokens. The classifier then knows it by its identity.

export type ValueList = readonly unknown[];

const MAX_COPIED_LENGTH = 64;

const unions = new WeakMap<ValueList, WeakMap<ValueList, ValueList>>();

export function isShared(value: unknown): value is ValueList {
  return Array.isArray(value) && value.length > MAX_COPIED_LENGTH && Object.isFrozen(value);
}

/** The distinct values of both lists, as a frozen list. The same frozen lists give the same result. */
export function unite(first: ValueList, second: ValueList): ValueList {
  const known = unions.get(first)?.get(second);
  if (known) return known;
  const union = Object.freeze([...new Set([...first, ...second])]);
  if (Object.isFrozen(first) && Object.isFrozen(second))
    unions.set(first, (unions.get(first) ?? new WeakMap<ValueList, ValueList>()).set(second, union));
  return union;
}

/** What a token holds for a list: a single value bare, and a short list as a copy of its own. */
export function asField(values: ValueList): unknown {
  if (values.length === 1) return values[0];
  return isShared(values) ? values : [...values];
}

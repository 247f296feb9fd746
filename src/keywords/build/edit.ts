// `with`: a dictionary for an edited list, which leaves the old one as it is.
//
// A large list keeps its tables. Removed patterns get a bit that the search tests, and added ones go in small groups of
// their own, which each edit builds anew. Once the edits are many, the whole list is built again.
//
//   list   0 "cat"   1 "dog"   2 "eel"       with({ remove: ["dog"], add: ["fox"] })
//
//   shared groups    "cat" "dog" "eel", with the bit of key 1 set
//   added groups     "fox", whose key 0 is pattern 3

import { type ByteStrings, ByteStringsBuilder } from "../../engines/byte-strings.js";
import { Keys, NO_KEY } from "../../engines/keys.js";
import { checkKeys, checkList, describe, isRecord } from "../../validate.js";
import { resolvePhrases } from "../options.js";
import type { AnyMatch } from "../types.js";
import { Dictionary } from "./dictionary.js";
import { BUILD_KEYS } from "./group-builder.js";
import { hasBit } from "./pattern-group.js";
import { IS_ALIAS, PatternList, type PatternTable } from "./pattern-list.js";
import { checkTotals, readPatterns } from "./read-patterns.js";

/** A list of fewer bytes is built again at each edit, which is quick, and leaves its search at full speed. */
const MIN_SHARED_BYTES = 32768;
/**
 * A list of n patterns is built again after this many times √n edits. That balances the cost of building the added
 * groups at every edit against the cost of building everything.
 */
const EDITS_PER_ROOT = 3;

const NO_PATTERNS = /* @__PURE__ */ readPatterns([]);

/** The patterns of a dictionary that was built whole, and the edits since. */
class EditedPatterns implements PatternTable {
  constructor(
    readonly base: Dictionary<PatternList>,
    /** A bit for each pattern of `base`. */
    readonly removed: Uint8Array,
    readonly removedCount: number,
    readonly added: PatternList,
  ) {}

  get count(): number {
    return this.base.patterns.count + this.added.count;
  }

  get lists(): PatternList[] {
    return [this.base.patterns, this.added];
  }

  match(patternIndex: number, start: number, end: number): AnyMatch {
    const { patterns } = this.base;
    if (patternIndex < patterns.count) return patterns.match(patternIndex, start, end);
    const match = this.added.match(patternIndex - patterns.count, start, end);
    match.patternIndex = patternIndex;
    return match;
  }
}

export function editDictionary(dictionary: Dictionary, changes: unknown): Dictionary {
  const { add = [], remove = [], except } = checkKeys("changes", changes, ["add", "remove", "except"]);
  const before = editsOf(dictionary);
  const base = except === undefined ? before.base : withExceptions(before.base, except);
  const baseCount = base.patterns.count;
  const ids = idsToRemove(dictionary, remove);
  const appended = readPatterns(add, "changes.add");

  const removed = before.removed.slice();
  let { removedCount } = before;
  for (const id of ids) {
    if (id >= baseCount || hasBit(removed, id)) continue;
    removed[id >> 3] |= 1 << (id & 7);
    removedCount++;
  }
  const added = joinLists(before.added, (index) => ids.has(baseCount + index), appended);
  const edits = new EditedPatterns(base, removed, removedCount, added);

  const baseBytes = base.patterns.strings.bytes.length;
  const addedBytes = added.strings.bytes.length;
  const hasGrown = removedCount + added.count > EDITS_PER_ROOT * Math.sqrt(baseCount) || 16 * addedBytes > baseBytes;
  if (baseBytes < MIN_SHARED_BYTES || hasGrown) return rebuild(edits);
  checkTotals(edits.count, baseBytes + addedBytes);
  const shared = removedCount > 0 ? base.groups.map((group) => ({ ...group, removed })) : base.groups;
  const own = addedBytes > 0 ? base.builder.groupsOf(added, baseCount, BUILD_KEYS) : [];
  return new Dictionary(edits, base.builder, [...shared, ...own], base.exceptionGroup);
}

/** The same patterns as one list, with tables of its own. */
export function withoutEdits(dictionary: Dictionary): Dictionary<PatternList> {
  const { patterns } = dictionary;
  return patterns instanceof EditedPatterns ? rebuild(patterns) : (dictionary as Dictionary<PatternList>);
}

/** The same groups, beside another group of exceptions. */
function withExceptions(
  { patterns, builder, groups }: Dictionary<PatternList>,
  except: unknown,
): Dictionary<PatternList> {
  const name = "changes.except";
  const next = builder.withExceptions(resolvePhrases(except, name));
  return new Dictionary(patterns, next, groups, next.exceptionGroup(BUILD_KEYS, name));
}

function editsOf(dictionary: Dictionary): EditedPatterns {
  const { patterns } = dictionary;
  if (patterns instanceof EditedPatterns) return patterns;
  return new EditedPatterns(withoutEdits(dictionary), new Uint8Array(Math.ceil(patterns.count / 8)), 0, NO_PATTERNS);
}

function rebuild({ base, removed, added }: EditedPatterns): Dictionary<PatternList> {
  const patterns = joinLists(base.patterns, (index) => hasBit(removed, index), added);
  return new Dictionary(patterns, base.builder, base.builder.groupsOf(patterns, 0, BUILD_KEYS), base.exceptionGroup);
}

/** Both lists end to end. A removed pattern of the first becomes empty, and loses its data and settings. */
function joinLists(first: PatternList, isRemoved: (index: number) => boolean, second: PatternList): PatternList {
  const count = first.count + second.count;
  const strings = new ByteStringsBuilder(count, first.strings.bytes.length + second.strings.bytes.length);
  const flags = new Uint8Array(count);
  const data: unknown[] = [];
  for (let index = 0; index < count; index++) {
    const isFirst = index < first.count;
    const list = isFirst ? first : second;
    const at = isFirst ? index : index - first.count;
    if (isFirst && isRemoved(index)) {
      strings.close(strings.length);
      flags[index] = list.flagsOf(at) & IS_ALIAS;
      continue;
    }
    strings.add(list.strings.bytes, list.strings.bounds[at], list.strings.bounds[at + 1]);
    flags[index] = list.flagsOf(at);
    if (at < list.data.length && list.data[at] !== undefined) data[index] = list.data[at];
  }
  checkTotals(count, strings.length);
  return new PatternList(strings.finish(), flags.some(Boolean) ? flags : NO_PATTERNS.flags, data);
}

/** The ids of the patterns that `remove` names, and of their aliases. */
function idsToRemove(dictionary: Dictionary, remove: unknown): Set<number> {
  checkList("changes.remove", remove);
  const { patternCount, aliases } = dictionary;
  const indexes = new Set<number>();
  // An index leaves an empty pattern in its place, so that an error about a later one names the right position.
  const named = Array.from(remove, (item, position) => {
    if (typeof item !== "number") return isRecord(item) ? item.pattern : item;
    if (!Number.isInteger(item) || item < 0 || item >= patternCount)
      throw new RangeError(
        `changes.remove[${position}] must be the index of one of the ${patternCount} patterns, not ${describe(item)}.`,
      );
    indexes.add(item);
    return "";
  });
  for (const id of idsOf(readPatterns(named, "changes.remove").strings, dictionary))
    indexes.add(aliases?.ownIndexOf(id) ?? id);
  if (!aliases) return indexes;

  const ids = new Set<number>();
  indexes.delete(-1);
  for (const index of indexes) for (let id = aliases.idOf(index); id < aliases.idOf(index + 1); id++) ids.add(id);
  return ids;
}

/**
 * The ids of the entries that equal any of `wanted`. Equal patterns have equal keys, so each group's sorted keys lead to
 * them. The duplicates of a key are looked through once, however many of `wanted` fold to it.
 */
function* idsOf(wanted: ByteStrings, { groups, patterns }: Dictionary): Generator<number> {
  const distinct = Keys.build(wanted);
  for (const { keys, folder, firstIndex } of groups) {
    const { strings } = patterns.lists[firstIndex > 0 ? 1 : 0];
    const isWanted = (key: number): boolean => distinct.find(strings.at(key), strings.lengthOf(key)) !== NO_KEY;
    const firstKeys = new Set<number>();
    let foldsToNothing = false;
    for (const position of distinct.sorted) {
      const pattern = wanted.at(position);
      const folded = folder?.foldPattern(pattern, 0, pattern.length) ?? { bytes: pattern, length: pattern.length };
      if (folded.length === 0) foldsToNothing = true;
      else firstKeys.add(keys.find(folded.bytes, folded.length));
    }
    for (const first of firstKeys)
      for (let key = first; key !== NO_KEY; key = keys.nextDuplicateOf(key)) if (isWanted(key)) yield firstIndex + key;
    // A pattern that folds to nothing has no key.
    for (let key = 0; foldsToNothing && key < strings.count; key++)
      if (keys.strings.lengthOf(key) === 0 && isWanted(key)) yield firstIndex + key;
  }
}

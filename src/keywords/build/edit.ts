// `with`: a dictionary for an edited list, which leaves the old one as it is.
//
// A large list keeps its tables. Removed patterns get a bit that the search tests, and added ones go in small groups of
// their own, which each edit builds anew. Once the edits are many, the whole list is built again.
//
//   list   0 "cat"   1 "dog"   2 "eel"       with({ remove: ["dog"], add: ["fox"] })
//
//   shared groups    "cat" "dog" "eel", with the bit of key 1 set
//   added groups     "fox", whose key 0 is pattern 3

import { ByteStringsBuilder } from "../../engines/byte-strings.js";
import { NO_KEY } from "../../engines/keys.js";
import { checkKeys, checkList, describe, isRecord } from "../../validate.js";
import type { Match, Text } from "../types.js";
import { Dictionary } from "./dictionary.js";
import { BUILD_KEYS } from "./group-builder.js";
import { hasBit } from "./pattern-group.js";
import { PatternList, type PatternTable } from "./pattern-list.js";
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

  patternIndexOf(id: number): number {
    return id;
  }

  match(patternIndex: number, start: number, end: number): Match<unknown, Text> {
    const { patterns } = this.base;
    if (patternIndex < patterns.count) return patterns.match(patternIndex, start, end);
    const match = this.added.match(patternIndex - patterns.count, start, end);
    match.patternIndex = patternIndex;
    return match;
  }
}

export function editDictionary(dictionary: Dictionary, changes: unknown): Dictionary {
  const { add = [], remove = [] } = checkKeys("changes", changes, ["add", "remove"]);
  const before = editsOf(dictionary);
  const { base } = before;
  const baseCount = base.patterns.count;
  const indexes = indexesToRemove(dictionary, remove);
  const appended = readPatterns(add, "changes.add");

  const removed = before.removed.slice();
  let { removedCount } = before;
  for (const index of indexes) {
    if (index >= baseCount || hasBit(removed, index)) continue;
    removed[index >> 3] |= 1 << (index & 7);
    removedCount++;
  }
  const added = joinLists(before.added, (index) => indexes.has(baseCount + index), appended);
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
      continue;
    }
    strings.add(list.strings.bytes, list.strings.bounds[at], list.strings.bounds[at + 1]);
    flags[index] = list.flagsOf(at);
    if (at < list.data.length && list.data[at] !== undefined) data[index] = list.data[at];
  }
  checkTotals(count, strings.length);
  return new PatternList(strings.finish(), flags.some(Boolean) ? flags : NO_PATTERNS.flags, data);
}

function indexesToRemove(dictionary: Dictionary, remove: unknown): Set<number> {
  checkList("changes.remove", remove);
  const { count } = dictionary.patterns;
  const indexes = new Set<number>();
  // An index leaves an empty pattern in its place, so that an error about a later one names the right position.
  const named = Array.from(remove, (item, position) => {
    if (typeof item !== "number") return isRecord(item) ? item.pattern : item;
    if (!Number.isInteger(item) || item < 0 || item >= count)
      throw new RangeError(
        `changes.remove[${position}] must be the index of one of the ${count} patterns, not ${describe(item)}.`,
      );
    indexes.add(item);
    return "";
  });
  const { strings } = readPatterns(named, "changes.remove");
  for (let position = 0; position < strings.count; position++)
    if (strings.lengthOf(position) > 0) addIndexesOf(strings.at(position), dictionary, indexes);
  return indexes;
}

/** Patterns that are equal have equal keys, so each group's sorted keys lead to them. */
function addIndexesOf(pattern: Uint8Array, { groups, patterns }: Dictionary, indexes: Set<number>): void {
  for (const { keys, folder, firstIndex } of groups) {
    const { strings } = patterns.lists[firstIndex > 0 ? 1 : 0];
    const addIfEqual = (key: number): void => {
      if (strings.lengthOf(key) === pattern.length && strings.at(key).every((byte, at) => byte === pattern[at]))
        indexes.add(firstIndex + key);
    };
    const folded = folder?.foldPattern(pattern, 0, pattern.length) ?? { bytes: pattern, length: pattern.length };
    // A pattern that folds to nothing has no key.
    if (folded.length === 0) for (let key = 0; key < strings.count; key++) addIfEqual(key);
    for (let key = keys.find(folded.bytes, folded.length); key !== NO_KEY; key = keys.nextDuplicateOf(key))
      addIfEqual(key);
  }
}

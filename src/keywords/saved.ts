// A dictionary as bytes. docs/saved-format.md gives the layout.
//
// The first sections hold what the user gave, and stay readable for ever. The others only spare a build: each group's
// tables carry a tag, and a loader that would not have made the same tag builds that group anew.

import { type Bytes, bytesOf, copyBytes, integersOf } from "../arrays.js";
import { ByteStrings } from "../engines/byte-strings.js";
import { Keys } from "../engines/keys.js";
import { checksum } from "../saved/checksum.js";
import { damaged, type FormatVersion, pack, unpack } from "../saved/container.js";
import { checkJson, decodeJson, encodeJson } from "../saved/json.js";
import type { Alphabet } from "../text/alphabet.js";
import { decode, encode } from "../text/utf8.js";
import { isRecord } from "../validate.js";
import { KERNELS_ID } from "../wasm/binary.generated.js";
import { Dictionary } from "./build/dictionary.js";
import { BUILD_KEYS, GroupBuilder } from "./build/group-builder.js";
import { IS_ALIAS, PatternList, WHOLE_WORDS_SHIFT } from "./build/pattern-list.js";
import { allowsDisguises, type KeywordOptions, type ResolvedOptions, resolveOptions, WORD_CHOICES } from "./options.js";

/** Change this when the arrays of `Keys` change their meaning. The kernels' id follows their tables by itself. */
const KEYS_LAYOUT = 1;
const SECTIONS_PER_GROUP = 5;
/** An alias is saved as a pattern whose data is an object with this key. */
const ALIAS_MARK = "hayrake:encoding";

/** The format that brought each option, if that is not the first. */
const FIRST_FORMAT: Record<string, FormatVersion> = {
  wordCharacters: 2,
  ignoreAnsi: 2,
  substitutes: 2,
  ignoreRepeats: 2,
  spelledOut: 2,
  language: 3,
  blanks: 3,
  suffixes: 3,
};

interface SavedSettings {
  options: KeywordOptions;
  data: [id: number, data: unknown][];
}

export function saveDictionary({ patterns, options, allGroups, aliases }: Dictionary<PatternList>): Bytes {
  const data: SavedSettings["data"] = [];
  patterns.data.forEach((value, id) => {
    checkJson(`patterns[${aliases?.ownIndexOf(id) ?? id}].data`, value);
    data.push([id, value]);
  });
  if (aliases) patterns.flags.forEach((flags, id) => flags & IS_ALIAS && data.push([id, { [ALIAS_MARK]: true }]));
  const version = needsFormat3(options) ? 3 : needsFormat2(options, patterns) ? 2 : 1;
  const settings: SavedSettings = { options: optionsIn(version, options), data };
  const { bytes, bounds } = patterns.strings;
  const flags = aliases ? patterns.flags.map((bits) => bits & ~IS_ALIAS) : patterns.flags;
  const sections = [encodeJson(settings), bytes, bytesOf(bounds), flags];
  for (const { keys, finder } of allGroups) {
    const arrays = [keys.sorted, keys.longestPrefix, keys.nextDuplicate].map(bytesOf);
    sections.push(encode(tagOf(keys.strings, patterns)), ...arrays, finder?.saveTables() ?? new Uint8Array(0));
  }
  return pack("keywords", sections, version);
}

export function loadDictionary(saved: unknown, alphabet: Alphabet): Dictionary {
  const [json, bytes, bounds, flags, ...groups] = unpack("keywords", saved);
  if (!flags || bounds.length < 4) throw damaged("its patterns are missing");
  const settings = decodeJson(json) as SavedSettings;
  const builder = new GroupBuilder(resolveOptions(settings.options), alphabet);
  const data: unknown[] = [];
  const ownFlags = copyBytes(flags);
  for (const [id, value] of settings.data)
    if (id > 0 && id < flags.length && isRecord(value) && value[ALIAS_MARK] === true) ownFlags[id] |= IS_ALIAS;
    else data[id] = value;
  const patterns = new PatternList(new ByteStrings(bytes, integersOf(bounds)), ownFlags, data);

  const dictionary = Dictionary.build(patterns, builder, (strings) => {
    const [tag, sorted, prefixes, duplicates, tables] = groups.splice(0, SECTIONS_PER_GROUP);
    if (!tables || decode(tag) !== tagOf(strings, patterns)) return BUILD_KEYS(strings);
    const keys = new Keys(strings, integersOf(sorted).slice(), integersOf(prefixes), integersOf(duplicates).slice());
    return { keys, tables };
  });

  // A large engine has moved these arrays to its own memory. Those that still lie in the caller's bytes are copied.
  const own = <T extends Uint8Array | Int32Array>(array: T): T =>
    array.buffer === json.buffer ? (array.slice() as T) : array;
  patterns.strings.bytes = own(patterns.strings.bytes);
  patterns.strings.bounds = own(patterns.strings.bounds);
  for (const { keys } of dictionary.allGroups) keys.longestPrefix = own(keys.longestPrefix);
  return dictionary;
}

/** Whether the matcher uses anything that a reader of format 1 would not know. */
function needsFormat2(options: ResolvedOptions, { flags }: PatternList): boolean {
  const { wholeWords, wordCharacters, ignoreAnsi } = options;
  return (
    allowsDisguises(options) ||
    ignoreAnsi ||
    wordCharacters.add + wordCharacters.remove !== "" ||
    typeof wholeWords === "string" ||
    flags.some((flag) => typeof WORD_CHOICES[(flag >> WHOLE_WORDS_SHIFT) - 1] === "string")
  );
}

function needsFormat3({ language, blanks, suffixes, ignoreRepeats }: ResolvedOptions): boolean {
  return language !== false || blanks !== "" || suffixes.length > 0 || ignoreRepeats === 2;
}

/** A reader refuses the options of later formats, even at their defaults. */
function optionsIn(version: FormatVersion, options: ResolvedOptions): KeywordOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => (FIRST_FORMAT[name] ?? 1) <= version));
}

/** Folded keys are not saved but folded again, so their checksum shows whether the Unicode data still agrees. */
function tagOf(keys: ByteStrings, patterns: PatternList): string {
  const digests = keys === patterns.strings ? [] : [checksum(keys.bytes, 0), checksum(bytesOf(keys.bounds), 0)];
  return [KEYS_LAYOUT, KERNELS_ID, ...digests].join();
}

// A dictionary as bytes. docs/saved-format.md gives the layout.
//
// The first sections hold what the user gave, and stay readable for ever. The others only spare a build: each group's
// tables carry a tag, and a loader that would not have made the same tag builds that group anew.

import { type Bytes, bytesOf, copyBytes, integersOf } from "../arrays.js";
import { ByteStrings } from "../engines/byte-strings.js";
import { Finder } from "../engines/finder.js";
import { Keys } from "../engines/keys.js";
import { checksum } from "../saved/checksum.js";
import { damaged, pack, unpack } from "../saved/container.js";
import { checkJson, decodeJson, encodeJson } from "../saved/json.js";
import type { Alphabet } from "../text/alphabet.js";
import { decode, encode } from "../text/utf8.js";
import { KERNELS_ID } from "../wasm/binary.generated.js";
import { Dictionary } from "./build/dictionary.js";
import { type KeywordOptions, resolveOptions } from "./options.js";
import { PatternList } from "./build/pattern-list.js";

/** Change this when the arrays of `Keys` change their meaning. The kernels' id follows their tables by itself. */
const KEYS_LAYOUT = 1;
const SECTIONS_PER_LANE = 5;

interface SavedSettings {
  options: KeywordOptions;
  data: [patternIndex: number, data: unknown][];
}

export function saveDictionary({ patterns, options, allGroups }: Dictionary): Bytes {
  const data: SavedSettings["data"] = [];
  patterns.data.forEach((value, index) => {
    checkJson(`patterns[${index}].data`, value);
    data.push([index, value]);
  });
  const { bytes, bounds } = patterns.strings;
  const sections = [encodeJson({ options, data } satisfies SavedSettings), bytes, bytesOf(bounds), patterns.flags];
  for (const { finder } of allGroups) {
    const { strings, sorted, longestPrefix, nextDuplicate } = finder.keys;
    sections.push(
      encode(tagOf(strings, patterns)),
      ...[sorted, longestPrefix, nextDuplicate].map(bytesOf),
      finder.saveTables(),
    );
  }
  return pack("keywords", sections);
}

export function loadDictionary(saved: unknown, alphabet?: Alphabet): Dictionary {
  const [json, bytes, bounds, flags, ...groups] = unpack("keywords", saved);
  if (!flags || bounds.length < 4) throw damaged("its patterns are missing");
  const settings = decodeJson(json) as SavedSettings;
  const options = resolveOptions(settings.options);
  const data: unknown[] = [];
  for (const [index, value] of settings.data) data[index] = value;
  const patterns = new PatternList(new ByteStrings(bytes, integersOf(bounds)), copyBytes(flags), data);

  const dictionary = new Dictionary(patterns, options, alphabet, (strings) => {
    const [tag, sorted, longestPrefix, nextDuplicate, tables] = groups.splice(0, SECTIONS_PER_LANE);
    if (!tables || decode(tag) !== tagOf(strings, patterns)) return new Finder(Keys.build(strings), options.engine);
    const keys = new Keys(
      strings,
      integersOf(sorted).slice(),
      integersOf(longestPrefix),
      integersOf(nextDuplicate).slice(),
    );
    return new Finder(keys, options.engine, tables);
  });

  // A large engine has moved these arrays to its own memory. Those that still lie in the caller's bytes are copied.
  const own = <T extends Uint8Array | Int32Array>(array: T): T =>
    array.buffer === json.buffer ? (array.slice() as T) : array;
  patterns.strings.bytes = own(patterns.strings.bytes);
  patterns.strings.bounds = own(patterns.strings.bounds);
  for (const { finder } of dictionary.allGroups) finder.keys.longestPrefix = own(finder.keys.longestPrefix);
  return dictionary;
}

/** Folded keys are not saved but folded again, so their checksum shows whether the Unicode data still agrees. */
function tagOf(keys: ByteStrings, patterns: PatternList): string {
  const digests = keys === patterns.strings ? [] : [checksum(keys.bytes, 0), checksum(bytesOf(keys.bounds), 0)];
  return [KEYS_LAYOUT, KERNELS_ID, ...digests].join();
}

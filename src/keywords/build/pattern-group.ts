import type { Finder } from "../../engines/finder.js";
import type { Keys } from "../../engines/keys.js";
import type { TextFolder } from "../../text/text-folder.js";
import type { WordEdges } from "../../text/word-edges.js";
import type { Disguises } from "../disguises/disguises.js";
import type { PlainWords } from "./plain-words.js";
import type { PrefixChains } from "./prefix-chains.js";

/** The patterns that fold alike and have the same word rule. They are found together, in one view of the text. */
interface GroupBase {
  /** The folded patterns. Those of other groups stand as empty keys. */
  readonly keys: Keys;
  /** Undefined if the group searches the text as it is. */
  readonly folder: TextFolder | undefined;
  /** Undefined unless a match's edges are tested. */
  readonly edges: WordEdges | undefined;
  /** For patterns that are not UTF-8. They are never folded or disguised, and never match in a string. */
  readonly isRaw: boolean;
  /** Add this to a key's id to get its pattern's index. It is 0 except for the patterns that `with` added. */
  readonly firstIndex: number;
  /** A bit for each key that `with` removed, which the tables still hold. */
  readonly removed: Uint8Array | undefined;
}

/** A group that an engine searches for. */
export interface LiteralGroup extends GroupBase {
  readonly finder: Finder;
  readonly chains: PrefixChains;
  /** Only where both edges are tested, and word characters are the usual ones. */
  readonly plainWords: PlainWords | undefined;
  readonly disguises?: undefined;
}

/** A group under an option that `allowsDisguises`. */
export interface DisguisedGroup extends GroupBase {
  readonly disguises: Disguises;
  readonly finder?: undefined;
}

export type PatternGroup = LiteralGroup | DisguisedGroup;

export function hasBit(bits: Uint8Array, index: number): boolean {
  return ((bits[index >> 3] >> (index & 7)) & 1) === 1;
}

/** Without the keys' strings, which may be the patterns' own. */
export function memoryBytesOf(group: PatternGroup): number {
  return group.finder ? group.finder.memoryBytes + group.chains.memoryBytes : group.keys.memoryBytes;
}

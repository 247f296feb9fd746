import type { Text } from "../stream/search.js";
import type { Match, MatchWithData, TextLike } from "../stream/types.js";

/** A name or a term, alone or with data that comes back with each of its matches. */
export type FuzzyPattern<Data = unknown, Kind extends TextLike = Text> =
  string | Kind | { readonly pattern: string | Kind; readonly data?: Data };

export interface FuzzyMatch<Data = unknown, Kind extends TextLike = string> extends Match<Data, Kind> {
  /** The number of typos. */
  distance: number;
}

/** A match from a list in which every pattern has data. */
export interface FuzzyMatchWithData<Data = unknown, Kind extends TextLike = string> extends MatchWithData<Data, Kind> {
  /** The number of typos. */
  distance: number;
}

/** The matches of a list of `Entry`, chosen as `MatchFor` does for keywords. */
export type FuzzyMatchFor<Data, Kind extends TextLike, Entry> = [Partial<Entry>] extends [never]
  ? FuzzyMatch<Data, Kind>
  : Entry extends { readonly pattern: unknown }
    ? FuzzyMatchWithData<Data, Kind>
    : FuzzyMatch<Data, Kind>;

/** A match as the core makes it. Only the matcher knows the types of its list. */
export type AnyFuzzyMatch = FuzzyMatch<unknown, Text>;

export interface FuzzyInfo {
  engine: string;
  /** Whether the engine runs in WebAssembly. */
  wasm: boolean;
  patternCount: number;
  /** The size of the patterns and the tables, without `data` and the cache of the text's words. */
  memoryBytes: number;
}

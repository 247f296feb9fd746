import type { EngineName } from "../engines/finder.js";
import type { Text } from "../stream/search.js";
import type { Match, TextLike } from "../stream/types.js";

/** A keyword, alone or with its own data and settings. */
export type Pattern<Data = unknown, Kind extends TextLike = Text> =
  | string
  | Kind
  | {
      readonly pattern: string | Kind;
      /** Comes back with every match of this pattern. */
      readonly data?: Data;
      readonly ignoreCase?: boolean | "full";
      readonly wholeWords?: boolean | "start" | "end" | "address";
    };

/** A match as the core makes it. Only the matcher knows the types of its list. */
export type AnyMatch = Match<unknown, Text>;

export interface ListChanges<Added, Data, Kind extends TextLike> {
  readonly add?: Iterable<Added>;
  /** Patterns exactly as they were given, or indexes. */
  readonly remove?: Iterable<Pattern<Data, Kind> | number>;
  /** Takes the place of the option `except`. */
  readonly except?: Iterable<string>;
}

export interface KeywordInfo {
  engine: EngineName;
  /** Whether the engine runs in WebAssembly. */
  wasm: boolean;
  patternCount: number;
  /** The size of the patterns and the tables, without `data`. */
  memoryBytes: number;
}

import type { EngineName } from "../engines/finder.js";

export type Text = string | Uint8Array;

/** The bound of `Kind`, the type of a list's patterns. With `Text` in its place, `["a"]` would be a list of `"a"`s. */
export type TextLike = ArrayLike<string | number>;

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

/** The span is half-open, in UTF-16 units for a string input and in bytes otherwise. */
export interface Match<Data = unknown, Kind extends TextLike = string> {
  patternIndex: number;
  /** As it was given. */
  pattern: string | Kind;
  /** Absent if the pattern has none. */
  data?: Data;
  start: number;
  end: number;
}

/** A literal, in which `$` means nothing special, or a function that gives one for each match. */
export type Replacement<Data = unknown, Kind extends TextLike = string> = Text | ((match: Match<Data, Kind>) => Text);

export interface RedactOptions {
  /** Stands once for each run of hidden text. Without it, each hidden character becomes a `*`. */
  readonly mask?: Text;
}

export interface Scanner<Data = unknown, Kind extends TextLike = string> {
  /** Returns the matches that no later input can change or precede. The chunk may be reused afterwards. */
  write(chunk: Text): Match<Data, Kind>[];
  /** Returns the rest. */
  end(): Match<Data, Kind>[];
}

export interface KeywordInfo {
  engine: EngineName;
  /** Whether the engine runs in WebAssembly. */
  wasm: boolean;
  patternCount: number;
  /** The size of the patterns and the tables, without `data`. */
  memoryBytes: number;
}

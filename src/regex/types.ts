export interface RegexOptions {
  /**
   * Chooses among the matches of all the regexes. `"all"` (default): every one. `"longest"`: leftmost, then longest.
   * `"first"`: leftmost, then lowest index.
   */
  readonly match?: "all" | "longest" | "first";
  /** Skips a terminal's escapes, such as colour codes, inside a match and beside it. */
  readonly ignoreAnsi?: boolean;
  /** A match that lies inside one of these literal phrases is dropped. */
  readonly except?: Iterable<string>;
  /** Refuses the regexes that `info.backtracking` would list. Set it for regexes from people whom you do not trust. */
  readonly linear?: boolean;
}

/** A RegExp, or a string as rule files write it, alone or with its own data. */
export type RegexPattern<Data = unknown> =
  | RegExp
  | string
  | {
      readonly pattern: RegExp | string;
      /** Comes back with every match of this regex. */
      readonly data?: Data;
      /** The number or name of the group whose span a match has. A match in which it took no part is dropped. */
      readonly group?: number | string;
    };

/** The span is half-open, in UTF-16 units for a string input and in bytes otherwise. */
export interface RegexMatch<Data = unknown> {
  patternIndex: number;
  /** As it was given. */
  pattern: RegExp | string;
  /** Absent if the pattern has none. */
  data?: Data;
  start: number;
  end: number;
  /** The text of each group, by its number: 0 is the whole match. A group that took no part is undefined. */
  captures: [whole: string, ...groups: (string | undefined)[]];
  /** The text of each named group. Absent if the regex has none. */
  groups?: Record<string, string | undefined>;
  /** Only for a RegExp with the `d` flag. */
  indices?: RegexIndices;
}

/** The start and end of each group in the input, by its number and by its name. */
export type RegexIndices = [whole: [number, number], ...groups: ([number, number] | undefined)[]] & {
  groups?: Record<string, [number, number] | undefined>;
};

/** A match from a list in which every regex has data. */
export interface RegexMatchWithData<Data = unknown> extends RegexMatch<Data> {
  data: Data;
}

/** The matches of a list of `Entry`. It has the form of `MatchFor`, for the reasons given there. */
export type RegexMatchFor<Data, Entry> = [Partial<Entry>] extends [never]
  ? RegexMatch<Data>
  : Entry extends { readonly pattern: unknown }
    ? RegexMatchWithData<Data>
    : RegexMatch<Data>;

/** A literal, in which `$` means nothing special, or a function that gives one for each match. */
export type RegexReplacement<Data = unknown, Found = RegexMatch<Data>> = string | ((match: Found) => string);

export interface RegexInfo {
  patternCount: number;
  /** The indexes of the regexes that the runtime's RegExp runs, with no bound on their time. */
  backtracking: number[];
  /** The indexes of the regexes that need no literal, and so run on every short input. */
  unfiltered: number[];
  /** The number of literals that the keyword pass looks for. */
  literalCount: number;
  /** Whether that pass runs in WebAssembly. */
  wasm: boolean;
}

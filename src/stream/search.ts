// The search contract. A matcher writes a `Searcher`, and gets the rest from this folder: `Matcher` answers the queries,
// `Selection` applies `match`, `Rewriter` replaces and redacts, and `scannerOf` makes a scanner.
//
// A search goes through its input a window at a time, and each step gives the matches of one window as a batch.
// These are the offsets of a search in progress. The example has the patterns "hay" and "haystack", and shows a stream
// after its first chunk:
//
//   offset   0 1 2 3 4 5 6 7 8
//   chunk    h a y ,   h a y s        occurrences: "hay" from 0 to 3, and "hay" from 5 to 8
//
//   Of the          The offset   Is                                                   Under All    Under Longest
//   batch           base         where the window begins in the input                 0            0
//   Occurrences     firstOpen    the first start where later input could add one      5            5
//                   openRank     the best rank that such an occurrence could have     length 5     wins
//   Selection       floor        the first start that is not wholly dealt with        5            5
//                   floorRank    the last rank that was reported at that start        length 3     none
//                   lastEnd      the end of the last match, where none may overlap    0            3
//   Search          settled      where the next match starts at the earliest          5            5
//   window's step   resume       the first unit that must be searched again           5            5
//
// So under All, both occurrences are reported, since a longer one at 5 would come after them. The next window begins at
// `resume` and finds the second again, but `floorRank` says that it is known. Under Longest it has to wait.
//
// `resume` lies before `settled` where text is still needed as context, as by an exception that is not yet complete.
// `base` and `settled` count from the start of the input, in its own units. All others count from the window's start.

import type { MatchBuffer } from "./match-buffer.js";

export type Text = string | Uint8Array;

/** Which occurrences a search reports. */
export const enum Goal {
  All,
  Longest,
  First,
  /** Spans that together cover every occurrence, and do not overlap. */
  Cover,
}

/** How much the caller needs to know. A search may always give more. */
export const enum Detail {
  /** The number of matches, so a batch may leave them unlisted. */
  Count,
  /** The matches of each batch in any order. */
  Unsorted,
  Sorted,
}

/** What every match has. */
export interface Span {
  patternIndex: number;
  start: number;
  end: number;
}

/** Turns the triples of a batch into what the caller sees. A lower id never belongs to a higher pattern index. */
export interface MatchFormat<Match> {
  /** Absent where an id is the index of its pattern. */
  patternIndexOf?(id: number): number;
  match(id: number, start: number, end: number): Match;
}

export interface Search<Match = Span> {
  /** The batch that the last step found. Searches may share it, so it is valid only until any of them steps again. */
  readonly matches: MatchBuffer;
  /** Valid for the ids of the last batch. */
  readonly format: MatchFormat<Match>;
  readonly settled: number;
  /** Finds the next batch, which may be empty. Returns false if the search has finished or needs more input. */
  step(): boolean;
}

export interface StreamSearch<Match = Span> extends Search<Match> {
  /** Borrows the chunk until `step` returns false. */
  write(chunk: Text): void;
  /** Says that no chunk will follow. */
  end(): void;
}

/** A pattern as it was given. */
export interface Entry {
  readonly pattern: Text | RegExp;
  readonly data?: unknown;
}

export interface SearcherInfo {
  engine: string;
  wasm: boolean;
  patternCount: number;
  memoryBytes: number;
}

/** The names of the code that has run in a searcher's searches so far. */
export interface Trace {
  readonly paths: readonly string[];
  readonly prefilters: readonly string[];
}

/** A list of patterns that is ready to search. It checks its inputs, and any number of its searches may be open. */
export interface Searcher<Match = Span> {
  readonly info: SearcherInfo;
  readonly trace: Trace;
  readonly patternCount: number;
  /** The goal that the option `match` names. */
  readonly goal: Goal;
  entryAt(patternIndex: number): Entry;
  test(input: Text): boolean;
  /** A search through a whole input. */
  search(input: Text, goal: Goal, detail?: Detail): Search<Match>;
}

/** How a file is laid out, for a searcher that takes it a line at a time. */
export interface LineLayout {
  readonly lineEnd: string;
  readonly hasByteOrderMark: boolean;
}

export interface StreamSearcher<Match = Span> extends Searcher<Match> {
  /** Whether a match can cover a line feed, or depend on what lies beyond one. If not, a text can be split at any line. */
  readonly crossesLines: boolean;
  openStream(goal: Goal, layout?: LineLayout): StreamSearch<Match>;
}

export const MATCH_CHOICES = ["all", "longest", "first"] as const;

export function goalOf(match: (typeof MATCH_CHOICES)[number]): Goal {
  return { all: Goal.All, longest: Goal.Longest, first: Goal.First }[match];
}

/** Replacing needs matches that do not overlap, so there "all" counts as "longest". */
export function replaceGoalOf({ goal }: Searcher<unknown>): Goal {
  return goal === Goal.All ? Goal.Longest : goal;
}

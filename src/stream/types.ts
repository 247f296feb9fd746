// The public types that the matchers of text share.

import type { Bytes } from "../arrays.js";
import type { Text } from "./search.js";

/** The bound of `Kind`, the type of a list's patterns. With `Text` in its place, `["a"]` would be a list of `"a"`s. */
export type TextLike = ArrayLike<string | number>;

/** A string for a string, and bytes for bytes. Node's types call a response's chunks `any`, which stays `any`. */
export type Rewritten<Input extends Text> = unknown extends Input ? Input : Input extends string ? string : Bytes;

/** A part of the input. For bytes it is a view, over whatever buffer the input has. */
export type Sliced<Input extends Text> = Input extends string ? string : Uint8Array;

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

/** A match from a list in which every pattern has data. */
export interface MatchWithData<Data = unknown, Kind extends TextLike = string> extends Match<Data, Kind> {
  data: Data;
}

/**
 * The bound of `Entry`, the type of a list's items. TypeScript falls back on the bound when some item lacks data, so
 * `Entry` has a `pattern` exactly when every item has data.
 */
export interface HasData {
  readonly data: NonNullable<unknown> | null;
}

/** Adds nothing to a union. It is only a place from which TypeScript infers `Entry`. */
export type InfersEntry<Entry> = [Entry] extends [unknown] ? never : Iterable<Entry>;

/**
 * The matches of a list of `Entry`. An empty list, whose `Entry` is `never`, promises no data.
 *
 * A variable that began with one list must be able to take any other, so the form of these tests matters. TypeScript
 * finds two of them alike if either `Entry` extends the other, and `Partial` makes it compare the results if neither does.
 */
export type MatchFor<Data, Kind extends TextLike, Entry> = [Partial<Entry>] extends [never]
  ? Match<Data, Kind>
  : Entry extends { readonly pattern: unknown }
    ? MatchWithData<Data, Kind>
    : Match<Data, Kind>;

/** A literal, in which `$` means nothing special, or a function that gives one for each match. */
export type Replacement<Data = unknown, Kind extends TextLike = string, Found = Match<Data, Kind>> =
  Text | ((match: Found) => Text);

export interface ReplaceOptions {
  /** Writes the replacement in capitals if the match is in capitals, and with a capital if the match begins with one. */
  readonly keepCase?: boolean;
}

/** A stretch of the input: one match, or all the text between two. */
export interface Segment<Piece extends Text = string, Found = Match> {
  /** For bytes, a view of the input and not a copy. */
  text: Piece;
  start: number;
  end: number;
  /** Absent between matches. */
  match?: Found;
}

export interface RedactOptions {
  /** Stands once for each run of hidden text. Without it, each hidden character becomes a `*`. */
  readonly mask?: Text;
}

export interface Scanner<Data = unknown, Kind extends TextLike = string, Found = Match<Data, Kind>> {
  /** Returns the matches that no later input can change or precede. The chunk may be reused afterwards. */
  write(chunk: Text): Found[];
  /** Returns the rest. */
  end(): Found[];
}

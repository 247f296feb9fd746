import type { Text } from "../stream/search.js";
import type { TextMatcher } from "../stream/text-matcher.js";
import type { Rewritten } from "../stream/types.js";

/** The span is half-open, in UTF-16 units for a string input and in bytes otherwise. */
export interface Finding<Data = unknown> {
  label: string;
  /** What the span covers. It is a string for bytes too, and shows an invalid byte as U+FFFD. */
  text: string;
  start: number;
  end: number;
  /** The data of the pattern that matched. Absent if it has none. */
  data?: Data;
}

/** One kind of thing to hide. */
export interface Detector<Data = unknown> {
  readonly label: string;
  /** A keyword, regex or fuzzy matcher. All of its occurrences count, whatever its option `match` says. */
  readonly matcher: TextMatcher<{ readonly start: number; readonly data?: Data }>;
  /** Is asked about each of this detector's findings, before they merge. Without it, all are kept. */
  accept?(finding: Finding<Data>): boolean;
}

/** The data that the findings of these detectors may have. Each may have another type. */
export type DataOf<Listed> = Listed extends { matcher: { findAll(input: string): { data?: infer Data }[] } }
  ? Data
  : never;

export interface MaskOptions<Data = unknown> {
  /**
   * A text stands once for each run of hidden text, and a function is asked for each finding. Without a mask, each
   * hidden character becomes a `*`.
   */
  readonly mask?: Text | ((finding: Finding<Data>) => Text);
}

/** Each placeholder with the text that it stands for, or with its bytes if they are not UTF-8. */
export type SavedPlaceholders = Record<string, string | number[]>;

/** A table of placeholders such as `<EMAIL_1>`, which grows with each new text that it hides. */
export interface Placeholders {
  /** Writes a placeholder for each finding. They are numbered for each label, and the same text always gets the same. */
  hide<Input extends Text>(input: Input): Rewritten<Input>;
  hideStream<Chunk extends Text = Text>(): TransformStream<Chunk, Rewritten<Chunk>>;
  /** Puts the texts back. A placeholder that is not in the table is left alone. */
  restore<Input extends Text>(input: Input): Rewritten<Input>;
  /** It holds back only what may be the start of a placeholder. */
  restoreStream<Chunk extends Text = Text>(): TransformStream<Chunk, Rewritten<Chunk>>;
  /** The table, for `redactor.placeholders(saved)`. It holds the hidden texts, so keep it as you would keep them. */
  toJSON(): SavedPlaceholders;
}

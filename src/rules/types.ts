// The shapes that users hand to a RuleMatcher and get back from it.

/** A word, a log event or any other record. Every field is optional, and fields not named here are welcome. */
export interface Token {
  text?: string;
  lemma?: string | readonly string[];
  pos?: string | readonly string[];
  tag?: string | readonly string[];
  dep?: string;
  /** Morphological features, as `Case=Nom|Number=Sing`. */
  morph?: string;
  norm?: string;
  entType?: string;
  entIob?: string;
  entId?: string;
  entKbId?: string;
  isSentStart?: boolean;
  spaceAfter?: boolean;
  [field: string]: unknown;
}

/** A token that knows its place in a text: `text.slice(start, end)` is its `text`. */
export interface TextToken extends Token {
  text: string;
  start: number;
  end: number;
}

/** Splits a text into words, or into tokens that have a `text`. */
export type Tokenizer = (text: string) => readonly (string | { text?: string })[];

/** A rule has either a `pattern` (spaCy's token objects, or a phrase) or a `query`. Other fields are ignored. */
export interface Rule<Data = unknown> {
  label?: string;
  id?: string | number;
  pattern?: string | readonly object[];
  query?: string;
  /** As in spaCy, keeps only non-overlapping matches among the rules that have this rule's label. */
  greedy?: "FIRST" | "LONGEST" | null;
  /** Comes back with every match of this rule. */
  data?: Data;
}

/** One span of tokens that one rule matches. */
export interface RuleMatch<Data = unknown> {
  ruleIndex: number;
  label: string | undefined;
  id: string | number | undefined;
  /** Offsets count tokens, and `end` is exclusive. */
  start: number;
  end: number;
  /** The spans that the named parts of a query took. */
  captures: Record<string, [start: number, end: number]>;
  /** Absent if the rule has none. */
  data?: Data;
}

/** The matches of rules of type `Entry`. Their `data` has the type of the rules', and is optional only if that is. */
export type RuleMatchFor<Entry> = RuleMatch &
  // The rules of an empty list have the type `never`.
  Pick<Entry, [Entry] extends [never] ? never : keyof Entry & "data">;

export interface RuleInfo {
  /** The number of rules. */
  patternCount: number;
  /** The token fields that the rules read, such as `"text"` and `"pos"`. They tell whether a tagger is needed. */
  fields: string[];
}

export interface RuleMatcherOptions {
  /** Which of overlapping matches to keep. The default is `"all"`. */
  match?: "all" | "longest" | "first" | "entities";
  /** The language of `LIKE_NUM` and `IS_STOP`. The default is `"en"`. */
  lang?: string;
  /** The words of `IS_STOP`, in place of the built-in English ones. */
  stopWords?: Iterable<string>;
  /** The most tokens in a match. By default there is no bound, but 10,000 in a scanner. */
  maxLength?: number;
  /** Splits phrase rules. Give the function that splits your texts. */
  tokenizer?: Tokenizer;
  /**
   * The key that phrase rules compare, as spaCy's `phrase_matcher_attr`. The default is `"ORTH"`.
   * For `"LEMMA"` and `"POS"`, the `tokenizer` must be a tagger.
   */
  phraseKey?: "ORTH" | "TEXT" | "LOWER" | "NORM" | "SHAPE" | "LEMMA" | "POS";
}

/** Matches a stream of tokens that comes in chunks. */
export interface RuleScanner<Match = RuleMatch> {
  /** Takes the next tokens, and returns the matches that no later token can change or precede. */
  write(tokens: Iterable<object>): Match[];
  /** Ends the stream, and returns the matches that are left. */
  end(): Match[];
}

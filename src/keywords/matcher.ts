import type { Bytes } from "../arrays.js";
import type { Text } from "../stream/search.js";
import { TextMatcher } from "../stream/text-matcher.js";
import type { HasData, InfersEntry, MatchFor, TextLike } from "../stream/types.js";
import { readLines, readPatterns } from "./build/read-patterns.js";
import { KeywordCore } from "./core.js";
import { type KeywordOptions, resolveOptions } from "./options.js";
import type { KeywordInfo, ListChanges, Pattern } from "./types.js";

/**
 * Finds any number of keywords in one pass, in a string (offsets in UTF-16 units) or in bytes (offsets in bytes).
 * Matches come sorted by start, end and pattern index.
 *
 * @example
 * ```js
 * const pets = new KeywordMatcher(["cat", { pattern: "dog", data: 7 }], { ignoreCase: true, wholeWords: true });
 * pets.findAll("A Dog, a dogma"); // [{ patternIndex: 1, pattern: "dog", data: 7, start: 2, end: 5 }]
 * ```
 */
export class KeywordMatcher<
  Data = unknown,
  Kind extends TextLike = string,
  Entry extends HasData = HasData,
> extends TextMatcher<MatchFor<Data, Kind, Entry>> {
  /** @internal */
  readonly core: KeywordCore;

  /** Builds a matcher, which never changes. An empty pattern keeps its index and never matches. */
  constructor(patterns: Iterable<Pattern<Data, Kind>> | InfersEntry<Entry>, options?: KeywordOptions) {
    super();
    const resolved = resolveOptions(options);
    this.core = KeywordCore.build(readPatterns(patterns), resolved);
  }

  /**
   * A matcher from one pattern a line. It drops a byte order mark and the line ends, and trims nothing; a blank line
   * keeps its index. A line that is not UTF-8 becomes a byte pattern.
   *
   * @example
   * ```js
   * const matcher = KeywordMatcher.fromLines(readFileSync("words.txt"), { ignoreCase: true });
   * ```
   */
  static fromLines(text: Text, options?: KeywordOptions): KeywordMatcher {
    return matcherOf(KeywordCore.build(readLines(text), resolveOptions(options)));
  }

  /** Restores the matcher that `save` wrote, in this version or an earlier one. */
  static load<Data = unknown, Kind extends TextLike = string>(saved: Uint8Array): KeywordMatcher<Data, Kind> {
    return matcherOf(KeywordCore.load(saved));
  }

  /** The engine that was chosen, the number of patterns, and the memory that they take. */
  get info(): KeywordInfo {
    return this.core.info;
  }

  /**
   * A matcher for the edited list. This one, and its open streams, stay as they were. A large list shares its tables
   * with the result, so an edit costs far less than a build.
   *
   * `remove` takes patterns exactly as they were given, or indexes, and applies first. A removed pattern keeps its
   * index, and added ones take the next indexes. `except` replaces the list of exceptions.
   *
   * @example
   * ```js
   * const next = matcher.with({ add: ["acme", { pattern: "Ann", data: 7 }], remove: ["old name", 12] });
   * ```
   */
  with(changes: ListChanges<Pattern<Data, Kind> & HasData, Data, Kind>): KeywordMatcher<Data, Kind, Entry>;
  /** When an added pattern may lack data, so may a match. */
  with(changes: ListChanges<Pattern<Data, Kind>, Data, Kind>): KeywordMatcher<Data, Kind>;
  with(changes: unknown): KeywordMatcher<Data, Kind> {
    return matcherOf(this.core.with(changes));
  }

  /** The patterns, their `data`, the options and the tables, for `KeywordMatcher.load`. The data must be JSON. */
  save(): Bytes {
    return this.core.save();
  }
}

/** The public face of a core that is already built. The constructor takes only patterns, so this goes around it. */
function matcherOf<Data = unknown, Kind extends TextLike = string>(core: KeywordCore): KeywordMatcher<Data, Kind> {
  return Object.assign(Object.create(KeywordMatcher.prototype), { core });
}

import type { Bytes } from "../arrays.js";
// The core comes first, which puts the kernels near the start of a bundle, where the two gzip best.
import { KeywordCore } from "./core.js";
import * as queries from "../stream/queries.js";
import { createScanner, type EndedPolicy, streamOf } from "../stream/scanner.js";
import { readLines, readPatterns } from "./build/read-patterns.js";
import { type KeywordOptions, resolveOptions } from "./options.js";
import { type Edit, redacting, replacing } from "../stream/rewrite/edits.js";
import { Rewriter } from "../stream/rewrite/rewriter.js";
import { segmentsOf } from "../stream/rewrite/segments.js";
import type { KeywordSearch } from "./search/keyword-search.js";
import { Goal } from "./search/request.js";
import type {
  HasData,
  InfersEntry,
  KeywordInfo,
  ListChanges,
  MatchFor,
  Pattern,
  RedactOptions,
  Replacement,
  ReplaceOptions,
  Scanner,
  Segment,
  Text,
  TextLike,
} from "./types.js";

/** A string for a string, and bytes for bytes. Node's types call a response's chunks `any`, which stays `any`. */
type Rewritten<Input extends Text> = unknown extends Input ? Input : Input extends string ? string : Bytes;

type Sliced<Input extends Text> = Input extends string ? string : Uint8Array;

const ENDED: EndedPolicy = {
  message: "This stream has ended, and takes no more chunks. Start a new one.",
  mayEndAgain: true,
};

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
export class KeywordMatcher<Data = unknown, Kind extends TextLike = string, Entry extends HasData = HasData> {
  // This class has no `#` members, since those throw through the proxies that Vue and its like wrap around a matcher.

  /** @internal */
  readonly core: KeywordCore;

  /** Builds a matcher, which never changes. An empty pattern keeps its index and never matches. */
  constructor(patterns: Iterable<Pattern<Data, Kind>> | InfersEntry<Entry>, options?: KeywordOptions) {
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
    const { groups, patterns, memoryBytes } = this.core.dictionary;
    const { engine, wasm } = groups[0].finder ?? { engine: "automaton" as const, wasm: false };
    return { engine, wasm, patternCount: patterns.count, memoryBytes };
  }

  /** Whether anything matches. It stops soon after the first match. */
  test(input: Text): boolean {
    return this.core.test(input);
  }

  /** The first match that `findAll` would give, or undefined. It stops soon after that match. */
  find(input: Text): MatchFor<Data, Kind, Entry> | undefined {
    return queries.firstMatch(this.core.search(input), formatOf(this));
  }

  /**
   * Every match, as `options.match` selects them. By default they may overlap.
   *
   * @example
   * ```js
   * new KeywordMatcher(["he", "she"]).findAll("she").map((match) => match.pattern); // ["she", "he"]
   * ```
   */
  findAll(input: Text): MatchFor<Data, Kind, Entry>[] {
    return queries.allMatches(this.core.search(input), formatOf(this));
  }

  /** The matches of `findAll`, found as they are asked for, so that they need not all fit in memory. */
  iterate(input: Text): IterableIterator<MatchFor<Data, Kind, Entry>> {
    return queries.eachMatch(this.core.search(input), formatOf(this));
  }

  /** The number of matches that `findAll` would give. It allocates no match objects. */
  count(input: Text): number {
    return queries.countMatches(this.core.search(input, this.core.goal, true));
  }

  /** The number of matches of each pattern, by its index. */
  countByPattern(input: Text): number[] {
    return queries.countByPattern(this.core.search(input), this.core.patterns);
  }

  /**
   * The matches of `findAll` as flat triples of pattern index, start and end. It allocates no match objects.
   *
   * @example
   * ```js
   * new KeywordMatcher(["he", "she"]).spans("she"); // Float64Array [1, 0, 3, 0, 1, 3]
   * ```
   */
  spans(input: Text): Float64Array {
    return queries.spansOf(this.core.search(input), this.core.patterns);
  }

  /**
   * The whole input in order, cut at the matches that `replace` would choose. No segment is empty.
   *
   * @example
   * ```js
   * const segments = new KeywordMatcher(["cat"]).segments("a cat!");
   * segments.map(({ text, match }) => (match ? `[${text}]` : text)); // ["a ", "[cat]", "!"]
   * ```
   */
  segments<Input extends Text>(input: Input): Segment<Sliced<Input>, MatchFor<Data, Kind, Entry>>[] {
    const matches = queries.allMatches(this.core.search(input, this.core.replaceGoal), formatOf(this));
    return segmentsOf(input, matches) as Segment<Sliced<Input>, MatchFor<Data, Kind, Entry>>[];
  }

  /**
   * Replaces matches in one pass, so a replacement is never searched again. Of overlapping matches the leftmost wins,
   * and then the longest, or the one listed first if the matcher has `match: "first"`.
   *
   * @example
   * ```js
   * const matcher = new KeywordMatcher([{ pattern: "cat", data: "dog" }, { pattern: "dog", data: "cat" }]);
   * matcher.replace("cat and dog", (match) => match.data); // "dog and cat"
   * new KeywordMatcher(["grey"], { ignoreCase: true }).replace("Grey", "gray", { keepCase: true }); // "Gray"
   * ```
   */
  replace<Input extends Text>(
    input: Input,
    replacement: Replacement<Data, Kind, MatchFor<Data, Kind, Entry>>,
    options?: ReplaceOptions,
  ): Rewritten<Input> {
    const edit = replacing(replacement, this.core.patterns, options);
    return this.core.rewrite(input, this.core.replaceGoal, edit) as Rewritten<Input>;
  }

  /**
   * Hides the union of all occurrences, whatever `match` says, so that no part of an overlapping secret is left.
   *
   * @example
   * ```js
   * new KeywordMatcher(["abc", "cde"]).redact("abcdef"); // "*****f"
   * ```
   */
  redact<Input extends Text>(input: Input, options?: RedactOptions): Rewritten<Input> {
    return this.core.rewrite(input, Goal.Cover, redacting(options)) as Rewritten<Input>;
  }

  /**
   * Searches an input that comes in chunks, cut anywhere. Offsets count from its start.
   *
   * @example
   * ```js
   * const scanner = new KeywordMatcher(["haystack"]).scanner();
   * scanner.write("a hay"); // []
   * scanner.write("stack"); // [{ patternIndex: 0, pattern: "haystack", start: 2, end: 10 }]
   * scanner.end(); // []
   * ```
   */
  scanner(): Scanner<Data, Kind, MatchFor<Data, Kind, Entry>> {
    const search = this.core.openStream();
    const format = formatOf(this);
    const scanner: Scanner<Data, Kind, MatchFor<Data, Kind, Entry>> = {
      write(chunk) {
        search.write(chunk);
        return queries.allMatches(search, format);
      },
      end() {
        search.end();
        return queries.allMatches(search, format);
      },
    };
    return createScanner(scanner, ENDED);
  }

  /** A `scanner` as a web stream, from chunks to matches. Node's `pipeline` takes it too. */
  matchStream(): TransformStream<Text, MatchFor<Data, Kind, Entry>> {
    return streamOf(this.scanner());
  }

  /** `replace` as a web stream. It passes text on as soon as no match can include it. */
  replaceStream<Chunk extends Text = Text>(
    replacement: Replacement<Data, Kind, MatchFor<Data, Kind, Entry>>,
    options?: ReplaceOptions,
  ): TransformStream<Chunk, Rewritten<Chunk>> {
    const edit = replacing(replacement, this.core.patterns, options);
    return rewriteStream(this.core.openStream(this.core.replaceGoal), edit);
  }

  /**
   * `redact` as a web stream. It passes text on as soon as no match can include it.
   *
   * @example
   * ```js
   * const safeBody = response.body.pipeThrough(secrets.redactStream({ mask: "[hidden]" }));
   * ```
   */
  redactStream<Chunk extends Text = Text>(options?: RedactOptions): TransformStream<Chunk, Rewritten<Chunk>> {
    return rewriteStream(this.core.openStream(Goal.Cover), redacting(options));
  }

  /**
   * A matcher for the edited list. This one, and its open streams, stay as they were. A large list shares its tables
   * with the result, so an edit costs far less than a build.
   *
   * `remove` takes patterns exactly as they were given, or indexes, and applies first. A removed pattern keeps its
   * index, and added ones take the next indexes.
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
export function matcherOf<Data = unknown, Kind extends TextLike = string>(
  core: KeywordCore,
): KeywordMatcher<Data, Kind> {
  return Object.assign(Object.create(KeywordMatcher.prototype), { core });
}

/** The pattern list holds data of any type, and only the matcher knows which. */
function formatOf<Data, Kind extends TextLike, Entry extends HasData>(
  matcher: KeywordMatcher<Data, Kind, Entry>,
): queries.MatchFormat<MatchFor<Data, Kind, Entry>> {
  return matcher.core.patterns as queries.MatchFormat<unknown> as queries.MatchFormat<MatchFor<Data, Kind, Entry>>;
}

function rewriteStream<Chunk extends Text, Piece>(search: KeywordSearch, edit: Edit): TransformStream<Chunk, Piece> {
  const rewriter = new Rewriter(search, edit);
  const piecesOf = (text: Text | undefined): Piece[] => (text?.length ? [text as Piece] : []);
  return streamOf({
    write(chunk) {
      search.write(chunk);
      return piecesOf(rewriter.drain(false));
    },
    end() {
      search.end();
      return piecesOf(rewriter.drain(true));
    },
  });
}

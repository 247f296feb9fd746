import type { Bytes } from "../arrays.js";
import { Dictionary } from "./build/dictionary.js";
import { Goal } from "./search/occurrences.js";
import { type KeywordOptions, type ResolvedOptions, resolveOptions } from "./options.js";
import { PatternList } from "./build/pattern-list.js";
import { quickTest } from "./search/quick-test.js";
import { readLines, readPatterns } from "./build/read-patterns.js";
import { Rewriter } from "./rewrite/rewriter.js";
import { loadDictionary, saveDictionary } from "./saved.js";
import { Search } from "./search/search.js";
import type { KeywordInfo, Match, Pattern, RedactOptions, Replacement, Scanner, Text, TextLike } from "./types.js";

type Batch = Pick<Search, "triples" | "base">;

/** A string for a string, and bytes for bytes. */
type Rewritten<Input extends Text> = Input extends string ? string : Bytes;

/**
 * Finds any number of keywords in one pass, in a string (offsets in UTF-16 units) or in bytes (offsets in bytes).
 * Matches come sorted by start, end and pattern index.
 */
export class KeywordMatcher<Data = unknown, Kind extends TextLike = string> {
  /** @internal */
  readonly dictionary: Dictionary;
  /** @internal */
  readonly goal: Goal;

  constructor(patterns: Iterable<Pattern<Data, Kind>>, options?: KeywordOptions) {
    if (patterns instanceof Dictionary) {
      this.dictionary = patterns;
    } else {
      const resolved = resolveOptions(options);
      this.dictionary = new Dictionary(patterns instanceof PatternList ? patterns : readPatterns(patterns), resolved);
    }
    this.goal = { all: Goal.All, longest: Goal.Longest, first: Goal.First }[this.options.match];
  }

  /**
   * A matcher from one pattern a line. It drops a byte order mark and the line ends, and trims nothing; a blank line
   * keeps its index. A line that is not UTF-8 becomes a byte pattern.
   */
  static fromLines(text: Text, options?: KeywordOptions): KeywordMatcher {
    return new KeywordMatcher(readLines(text) as never, options);
  }

  /** The matcher that `save` wrote, in this version or an earlier one. */
  static load<Data = unknown, Kind extends TextLike = string>(saved: Uint8Array): KeywordMatcher<Data, Kind> {
    return new KeywordMatcher(loadDictionary(saved) as never);
  }

  /** @internal */
  get options(): ResolvedOptions {
    return this.dictionary.options;
  }

  /** What was chosen, and what it holds. */
  get info(): KeywordInfo {
    const { byteLanes, patterns, memoryBytes } = this.dictionary;
    const { engine, wasm } = byteLanes[0].finder;
    return { engine, wasm, patternCount: patterns.count, memoryBytes };
  }

  /** Whether anything matches. */
  test(input: Text): boolean {
    return quickTest(this.dictionary, input) ?? advance(Search.whole(this.dictionary, Goal.Longest, input));
  }

  find(input: Text): Match<Data, Kind> | undefined {
    const search = this.search(input);
    return advance(search) ? this.matchAt(search, 0) : undefined;
  }

  findAll(input: Text): Match<Data, Kind>[] {
    return this.drain(this.search(input));
  }

  /** The matches, found as they are asked for. */
  iterate(input: Text): IterableIterator<Match<Data, Kind>> {
    return this.generate(this.search(input));
  }

  count(input: Text): number {
    const search = Search.whole(this.dictionary, this.goal, input, true);
    let count = 0;
    while (search.step()) count += search.tally + search.length / 3;
    return count;
  }

  /** The number of matches of each pattern, by its index. */
  countByPattern(input: Text): number[] {
    const search = this.search(input);
    const counts = new Array<number>(this.dictionary.patterns.count).fill(0);
    while (search.step()) for (let at = 0; at < search.length; at += 3) counts[search.triples[at]]++;
    return counts;
  }

  /** `patternIndex, start, end` for each match, with no object a match. */
  spans(input: Text): Float64Array {
    const search = this.search(input);
    const batches: Batch[] = [];
    while (search.step())
      if (search.length > 0) batches.push({ triples: search.triples.slice(0, search.length), base: search.base });
    const spans = new Float64Array(batches.reduce((sum, { triples }) => sum + triples.length, 0));
    batches.reduce((out, batch) => copyBatch(batch, spans, out), 0);
    return spans;
  }

  /** Replaces in one pass: by `first` if the matcher is set so, and otherwise by `longest`. */
  replace<Input extends Text>(input: Input, replacement: Replacement<Data, Kind>): Rewritten<Input> {
    return Rewriter.replacing(this.dictionary, replacement).rewrite(input) as Rewritten<Input>;
  }

  /** Hides the union of all occurrences, whatever `match` says, so that no part of an overlapping secret is left. */
  redact<Input extends Text>(input: Input, options?: RedactOptions): Rewritten<Input> {
    return Rewriter.redacting(this.dictionary, options).rewrite(input) as Rewritten<Input>;
  }

  /** Searches an input that comes in chunks, cut anywhere. Offsets count from its start. */
  scanner(): Scanner<Data, Kind> {
    const search = new Search(this.dictionary, this.goal);
    return {
      write: (chunk) => {
        search.write(chunk);
        return this.drain(search);
      },
      end: () => {
        search.end();
        return this.drain(search);
      },
    };
  }

  matchStream(): TransformStream<Text, Match<Data, Kind>> {
    const scanner = this.scanner();
    return new TransformStream({
      transform: (chunk, controller) => scanner.write(chunk).forEach((match) => controller.enqueue(match)),
      flush: (controller) => scanner.end().forEach((match) => controller.enqueue(match)),
    });
  }

  replaceStream<Chunk extends Text = Text>(
    replacement: Replacement<Data, Kind>,
  ): TransformStream<Chunk, Rewritten<Chunk>> {
    return streamOf(Rewriter.replacing(this.dictionary, replacement));
  }

  /** Passes text on as soon as no match can include it. */
  redactStream<Chunk extends Text = Text>(options?: RedactOptions): TransformStream<Chunk, Rewritten<Chunk>> {
    return streamOf(Rewriter.redacting(this.dictionary, options));
  }

  /** The patterns, their `data`, the options and the tables, for `KeywordMatcher.load`. The data must be JSON. */
  save(): Bytes {
    return saveDictionary(this.dictionary);
  }

  private search(input: Text): Search {
    return Search.whole(this.dictionary, this.goal, input);
  }

  private matchAt({ triples, base }: Search, at: number): Match<Data, Kind> {
    const match = this.dictionary.patterns.match(triples[at], base + triples[at + 1], base + triples[at + 2]);
    return match as Match<Data, Kind>;
  }

  private appendMatches(search: Search, matches: Match<Data, Kind>[]): Match<Data, Kind>[] {
    for (let at = 0; at < search.length; at += 3) matches.push(this.matchAt(search, at));
    return matches;
  }

  private drain(search: Search): Match<Data, Kind>[] {
    const matches: Match<Data, Kind>[] = [];
    while (search.step()) this.appendMatches(search, matches);
    return matches;
  }

  private *generate(search: Search): IterableIterator<Match<Data, Kind>> {
    while (search.step()) yield* this.appendMatches(search, []);
  }
}

/** Steps until there is a match, and returns whether there is. */
function advance(search: Search): boolean {
  while (search.step()) if (search.length > 0) return true;
  return false;
}

/** Returns where the next batch goes. */
function copyBatch({ triples, base }: Batch, spans: Float64Array, out: number): number {
  for (let at = 0; at < triples.length; at += 3) {
    spans[out + at] = triples[at];
    spans[out + at + 1] = base + triples[at + 1];
    spans[out + at + 2] = base + triples[at + 2];
  }
  return out + triples.length;
}

function streamOf<Chunk extends Text, Piece>(rewriter: Rewriter): TransformStream<Chunk, Piece> {
  const pass = (text: Text | undefined, controller: TransformStreamDefaultController<Piece>): void => {
    if (text?.length) controller.enqueue(text as Piece);
  };
  return new TransformStream({
    transform: (chunk, controller) => pass(rewriter.write(chunk), controller),
    flush: (controller) => pass(rewriter.end(), controller),
  });
}

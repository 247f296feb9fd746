// The public class. Each query runs a SignatureSearch through the queries that all matchers share.

import type { Bytes } from "../arrays.js";
import * as queries from "../stream/queries.js";
import { createScanner, streamOf } from "../stream/scanner.js";
import { describe } from "../validate.js";
import { compile } from "./compile.js";
import { checkOptions, checkPatterns, syntaxOf } from "./options.js";
import type { ResolvedSignatureOptions, SignatureOptions, SignaturePattern, SignatureTable } from "./options.js";
import type { Syntax } from "./parse/syntax.js";
import { loadSignatures, saveSignatures } from "./saved.js";
import { type MatchOrder, SignatureSearch } from "./search.js";
import type { WindowSearcher } from "./verify/window-searcher.js";

/** Hex signatures search bytes. DNA motifs search bytes or a string. */
type Input = string | Uint8Array;

export interface SignatureMatch<Data = unknown> {
  patternIndex: number;
  /** The signature as it was given. */
  pattern: string;
  data?: Data;
  start: number;
  /** The shortest end for this pattern and start. The span is half-open. */
  end: number;
  /** For DNA. `start` and `end` count along the forward strand either way. */
  strand?: "+" | "-";
}

export interface SignatureScanner<Data = unknown> {
  /** Returns the matches that no later input can change or precede. Offsets count from the start of the stream. */
  write(chunk: Input): SignatureMatch<Data>[];
  /** Returns the matches that were still held. */
  end(): SignatureMatch<Data>[];
}

export interface SignatureInfo {
  engine: "lattice";
  /** Whether literal runs are found in WebAssembly. */
  wasm: boolean;
  patternCount: number;
  memoryBytes: number;
}

/**
 * Finds any number of hex signatures or DNA motifs in one pass. Matches come sorted by start, end, pattern and strand.
 *
 * @example
 * ```js
 * const types = new SignatureMatcher([{ pattern: "4D 5A ?? 00", data: "exe" }, "FF D8 FF ( E0 | E1 )"]);
 * types.findAll(Uint8Array.of(0x4d, 0x5a, 0x90, 0x00));
 * // [{ patternIndex: 0, pattern: "4D 5A ?? 00", start: 0, end: 4, data: "exe" }]
 * ```
 */
export class SignatureMatcher<Data = unknown> {
  readonly #options: ResolvedSignatureOptions;
  readonly #table: SignatureTable<Data>;
  readonly #syntax: Syntax;
  readonly #searcher: WindowSearcher;
  readonly #format: queries.MatchFormat<SignatureMatch<Data>>;

  /** A malformed signature throws a SyntaxError that has its `patternIndex` and a `column`, counted from 1. */
  constructor(patterns: Iterable<SignaturePattern<Data>>, options?: SignatureOptions) {
    this.#options = checkOptions(options);
    this.#table = checkPatterns(patterns);
    this.#syntax = syntaxOf(this.#options);
    this.#searcher = compile(this.#table.patterns, this.#options, this.#syntax);
    this.#format = formatOf(this.#table, this.#syntax);
  }

  /** Restores a matcher from the bytes that `save` returned. */
  static load<Data = unknown>(bytes: Uint8Array): SignatureMatcher<Data> {
    return new SignatureMatcher(...loadSignatures<Data>(bytes));
  }

  /** The number of patterns, and the memory that they take. */
  get info(): SignatureInfo {
    const { prefilter, memoryBytes } = this.#searcher;
    return { engine: "lattice", wasm: prefilter.wasm, patternCount: this.#table.patterns.length, memoryBytes };
  }

  /** Whether anything matches. It stops soon after the first match. */
  test(input: Input): boolean {
    return queries.hasMatch(this.#search(input, "any"));
  }

  /** The first match that `findAll` would give, or undefined. It stops soon after that match. */
  find(input: Input): SignatureMatch<Data> | undefined {
    return queries.firstMatch(this.#search(input, "sorted"), this.#format);
  }

  /**
   * One match for each pattern and each start at which it matches. Matches may overlap.
   *
   * @example
   * ```js
   * const sites = new SignatureMatcher(["GGTCTC"], { syntax: "dna" });
   * sites.findAll("ttGAGACC"); // [{ patternIndex: 0, pattern: "GGTCTC", start: 2, end: 8, strand: "-" }]
   * ```
   */
  findAll(input: Input): SignatureMatch<Data>[] {
    return queries.allMatches(this.#search(input, "sorted"), this.#format);
  }

  /** The matches of `findAll`, found as they are asked for, so that they need not all fit in memory. */
  iterate(input: Input): IterableIterator<SignatureMatch<Data>> {
    return queries.eachMatch(this.#search(input, "sorted"), this.#format);
  }

  /** The number of matches that `findAll` would give. It allocates no match objects. */
  count(input: Input): number {
    return queries.countMatches(this.#search(input, "any"));
  }

  /** The number of matches of each pattern, by its index. */
  countByPattern(input: Input): number[] {
    return queries.countByPattern(this.#search(input, "any"), this.#format);
  }

  /** The matches of `findAll` as flat triples of pattern index, start and end. It allocates no match objects. */
  spans(input: Input): Float64Array {
    return queries.spansOf(this.#search(input, "sorted"), this.#format);
  }

  /**
   * Searches a stream. Where it is cut never changes the result, and a chunk may be reused once `write` returns.
   *
   * @example
   * ```js
   * const scanner = new SignatureMatcher(["GAATTC"], { syntax: "dna", strand: "+" }).scanner();
   * [...scanner.write("aGAA"), ...scanner.write("TTCa"), ...scanner.end()].map((match) => match.start); // [1]
   * ```
   */
  scanner(): SignatureScanner<Data> {
    const search = new SignatureSearch(this.#searcher, this.#syntax, "sorted");
    let isText: boolean | undefined;
    return createScanner({
      write: (chunk: Input) => {
        this.#syntax.checkInput("chunk", chunk);
        isText ??= typeof chunk === "string";
        if (isText !== (typeof chunk === "string"))
          throw new TypeError(
            `chunk must be ${isText ? "a string" : "a Uint8Array"} like the first, not ${describe(chunk)}.`,
          );
        return queries.allMatches(search.append(chunk, false), this.#format);
      },
      end: () => queries.allMatches(search.finish(), this.#format),
    });
  }

  /** A scanner as a web stream, which Node's `pipeline` takes too. */
  matchStream(): TransformStream<Input, SignatureMatch<Data>> {
    return streamOf(this.scanner());
  }

  /** The patterns, their data and the options, as bytes that every later version can load. Data must be JSON. */
  save(): Bytes {
    return saveSignatures(this.#options, this.#table);
  }

  #search(input: Input, order: MatchOrder): SignatureSearch {
    this.#syntax.checkInput("input", input);
    return new SignatureSearch(this.#searcher, this.#syntax, order).append(input, true);
  }
}

/** The id of a match is the index of its sequence. A pattern has one sequence for each strand, with adjacent ids. */
function formatOf<Data>(
  { patterns, data }: SignatureTable<Data>,
  { strands }: Syntax,
): queries.MatchFormat<SignatureMatch<Data>> {
  const patternIndexOf = (id: number): number => Math.floor(id / strands.length);
  return {
    count: patterns.length,
    patternIndexOf,
    match(id, start, end) {
      const patternIndex = patternIndexOf(id);
      const match: SignatureMatch<Data> = { patternIndex, pattern: patterns[patternIndex], start, end };
      if (data.has(patternIndex)) match.data = data.get(patternIndex);
      const strand = strands[id % strands.length];
      if (strand) match.strand = strand;
      return match;
    },
  };
}

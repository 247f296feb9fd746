// The public face of signatures. Every member is a view of the batches that a Scan gives.

import { type Bytes, withRoom } from "../arrays.js";
import { describe } from "../validate.js";
import type { Locator } from "./prefilter/anchors.js";
import { Atoms } from "./parse/atoms.js";
import type { Found } from "./found.js";
import { GramLocator } from "./prefilter/gram-prefilter.js";
import { checkOptions, checkPatterns, syntaxOf } from "./options.js";
import type { Entries, Settings, SignatureOptions, SignaturePattern } from "./options.js";
import { RunLocator } from "./prefilter/run-prefilter.js";
import { loadSignatures, saveSignatures } from "./saved.js";
import { Scan } from "./scan.js";
import { Searcher } from "./verify/searcher.js";
import { Malformed, type Sequence, type Syntax } from "./parse/syntax.js";
import { WordLocator } from "./prefilter/word-prefilter.js";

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

/** Finds any number of hex signatures or DNA motifs in one pass. Matches are sorted by start, end, pattern, strand. */
export class SignatureMatcher<Data = unknown> {
  readonly #settings: Settings;
  readonly #entries: Entries<Data>;
  readonly #syntax: Syntax;
  readonly #searcher: Searcher;

  /** A malformed signature throws a SyntaxError that has its `patternIndex` and a `column`, counted from 1. */
  constructor(patterns: Iterable<SignaturePattern<Data>>, options?: SignatureOptions) {
    this.#settings = checkOptions(options);
    this.#entries = checkPatterns(patterns);
    const syntax = (this.#syntax = syntaxOf(this.#settings));
    // A byte takes three characters as it is usually written.
    const atoms = new Atoms(Math.ceil(this.#entries.patterns.reduce((sum, text) => sum + text.length, 0) / 2.9));
    const signatures = this.#entries.patterns.flatMap((text, index) => parse(syntax, text, index, atoms));
    this.#searcher = new Searcher(signatures, atoms, locatorFor(this.#settings, signatures, atoms, syntax));
  }

  /** Restores a matcher from the bytes that `save` returned. */
  static load<Data = unknown>(bytes: Uint8Array): SignatureMatcher<Data> {
    return new SignatureMatcher(...loadSignatures<Data>(bytes));
  }

  get info(): SignatureInfo {
    const { locator, memoryBytes } = this.#searcher;
    return {
      engine: "lattice",
      wasm: locator.wasm,
      patternCount: this.#entries.patterns.length,
      memoryBytes,
    };
  }

  /** Whether anything matches. It stops soon after the first match. */
  test(input: Input): boolean {
    for (const batch of this.#batches(input)) if (batch.count > 0) return true;
    return false;
  }

  find(input: Input): SignatureMatch<Data> | undefined {
    for (const match of this.iterate(input)) return match;
    return undefined;
  }

  findAll(input: Input): SignatureMatch<Data>[] {
    return this.#collect(this.#batches(input));
  }

  iterate(input: Input): IterableIterator<SignatureMatch<Data>> {
    return this.#matches(this.#batches(input));
  }

  count(input: Input): number {
    let count = 0;
    for (const batch of this.#batches(input)) count += batch.count;
    return count;
  }

  /** One number a pattern. */
  countByPattern(input: Input): number[] {
    const counts = this.#entries.patterns.map(() => 0);
    for (const batch of this.#batches(input)) batch.forEach((id) => counts[this.#patternIndexOf(id)]++);
    return counts;
  }

  /** Triples of `patternIndex, start, end`. */
  spans(input: Input): Float64Array {
    let spans: Float64Array = new Float64Array(0);
    let length = 0;
    for (const batch of this.#batches(input)) {
      spans = withRoom(spans, length + 3 * batch.count);
      batch.forEachInOrder((id, start, end) => {
        spans[length++] = this.#patternIndexOf(id);
        spans[length++] = start;
        spans[length++] = end;
      });
    }
    return spans.slice(0, length);
  }

  /** Searches a stream. Where it is cut never changes the result, and a chunk may be reused once `write` returns. */
  scanner(): SignatureScanner<Data> {
    const scan = new Scan(this.#searcher, this.#syntax);
    let isText: boolean | undefined;
    let isEnded = false;
    const checkOpen = (): void => {
      if (isEnded) throw new Error("This scanner has ended. Call scanner() again for another stream.");
    };
    return {
      write: (chunk) => {
        checkOpen();
        this.#syntax.checkInput("chunk", chunk);
        isText ??= typeof chunk === "string";
        if (isText !== (typeof chunk === "string"))
          throw new TypeError(
            `chunk must be ${isText ? "a string" : "a Uint8Array"} like the first, not ${describe(chunk)}.`,
          );
        return this.#collect(scan.write(chunk, false));
      },
      end: () => {
        checkOpen();
        isEnded = true;
        return this.#collect(scan.write(new Uint8Array(0), true));
      },
    };
  }

  /** A scanner as a web stream, which Node's `pipeline` takes too. */
  matchStream(): TransformStream<Input, SignatureMatch<Data>> {
    const scanner = this.scanner();
    return new TransformStream({
      transform: (chunk, controller) => scanner.write(chunk).forEach((match) => controller.enqueue(match)),
      flush: (controller) => scanner.end().forEach((match) => controller.enqueue(match)),
    });
  }

  /** The patterns, their data and the options, as bytes that every later version can load. Data must be JSON. */
  save(): Bytes {
    return saveSignatures(this.#settings, this.#entries);
  }

  #batches(input: Input): Iterable<Found> {
    this.#syntax.checkInput("input", input);
    return new Scan(this.#searcher, this.#syntax).write(input, true);
  }

  *#matches(batches: Iterable<Found>): Generator<SignatureMatch<Data>> {
    for (const batch of batches) yield* this.#collect([batch]);
  }

  #collect(batches: Iterable<Found>): SignatureMatch<Data>[] {
    const matches: SignatureMatch<Data>[] = [];
    for (const batch of batches) batch.forEachInOrder((id, start, end) => matches.push(this.#matchOf(id, start, end)));
    return matches;
  }

  #matchOf(id: number, start: number, end: number): SignatureMatch<Data> {
    const { patterns, data } = this.#entries;
    const { strands } = this.#syntax;
    const patternIndex = this.#patternIndexOf(id);
    const match: SignatureMatch<Data> = { patternIndex, pattern: patterns[patternIndex], start, end };
    if (data.has(patternIndex)) match.data = data.get(patternIndex);
    const strand = strands[id % strands.length];
    if (strand) match.strand = strand;
    return match;
  }

  /** A pattern has one sequence for each strand, and their ids are adjacent. */
  #patternIndexOf(id: number): number {
    return Math.floor(id / this.#syntax.strands.length);
  }
}

function parse(syntax: Syntax, text: string, patternIndex: number, atoms: Atoms): Sequence[] {
  try {
    return syntax.parse(text, atoms);
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    const { column, message } = error;
    const where = `patterns[${patternIndex}], column ${column}`;
    throw Object.assign(new SyntaxError(`${where}: ${message}`), { patternIndex, column });
  }
}

function locatorFor(settings: Settings, signatures: Sequence[], atoms: Atoms, syntax: Syntax): Locator {
  const model = syntax.keyModel(atoms);
  const Special = settings.syntax === "hex" ? WordLocator : GramLocator;
  return new (Special.suits(signatures, atoms, model) ? Special : RunLocator)(signatures, atoms, model);
}

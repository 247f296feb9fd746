import type { Bytes } from "../arrays.js";
import { hasMatch } from "../stream/queries.js";
import { Detail, Goal } from "../stream/search.js";
import type { MatchFormat, Search, StreamSearch, StreamSearcher, Text, Trace } from "../stream/search.js";
import { compile } from "./compile.js";
import { type ResolvedSignatureOptions, type SignatureTable, syntaxOf } from "./options.js";
import type { Syntax } from "./parse/syntax.js";
import { saveSignatures } from "./saved.js";
import { SignatureSearch } from "./search.js";
import type { SignatureSearcher } from "./searcher.js";
import type { SignatureInfo, SignatureMatch } from "./types.js";

/** Signatures under the search contract. `SignatureMatcher` is its public face. */
export class SignatureCore<Data = unknown> implements StreamSearcher<SignatureMatch<Data>> {
  readonly goal = Goal.All;
  readonly crossesLines = true;
  readonly patternCount: number;
  readonly #options: ResolvedSignatureOptions;
  readonly #table: SignatureTable<Data>;
  readonly #syntax: Syntax;
  readonly #searcher: SignatureSearcher;
  readonly #format: MatchFormat<SignatureMatch<Data>>;

  constructor(table: SignatureTable<Data>, options: ResolvedSignatureOptions) {
    this.patternCount = table.patterns.length;
    this.#options = options;
    this.#table = table;
    this.#syntax = syntaxOf(options);
    this.#searcher = compile(table.patterns, options, this.#syntax);
    this.#format = formatOf(table, this.#syntax);
    Object.seal(this);
  }

  get info(): SignatureInfo {
    const { wasm, memoryBytes } = this.#searcher;
    return { engine: "lattice", wasm, patternCount: this.patternCount, memoryBytes };
  }

  get trace(): Trace {
    return this.#searcher.trace;
  }

  entryAt(patternIndex: number): SignatureMatch<Data> {
    return this.#format.match(patternIndex * idsPerPatternOf(this.#syntax), 0, 0);
  }

  test(input: Text): boolean {
    return hasMatch(this.search(input, Goal.All, Detail.Count));
  }

  search(input: Text, goal: Goal, detail?: Detail): Search<SignatureMatch<Data>> {
    this.#syntax.checkInput("input", input);
    const search = new SignatureSearch(this.#searcher, this.#syntax, this.#format, goal, detail);
    search.write(input);
    search.end();
    return search;
  }

  openStream(goal: Goal): StreamSearch<SignatureMatch<Data>> {
    return new SignatureSearch(this.#searcher, this.#syntax, this.#format, goal);
  }

  save(): Bytes {
    return saveSignatures(this.#options, this.#table);
  }
}

/** A pattern has adjacent ids: one for each strand and, within a strand, for each number of mismatches. */
function idsPerPatternOf({ strands, mismatches = 0 }: Syntax): number {
  return strands.length * (mismatches + 1);
}

function formatOf<Data>({ patterns, data }: SignatureTable<Data>, syntax: Syntax): MatchFormat<SignatureMatch<Data>> {
  const { strands, mismatches } = syntax;
  const idsPerPattern = idsPerPatternOf(syntax);
  const idsPerStrand = idsPerPattern / strands.length;
  const patternIndexOf = (id: number): number => Math.floor(id / idsPerPattern);
  return {
    patternIndexOf,
    match(id, start, end) {
      const patternIndex = patternIndexOf(id);
      const match: SignatureMatch<Data> = { patternIndex, pattern: patterns[patternIndex], start, end };
      if (data.has(patternIndex)) match.data = data.get(patternIndex);
      const strand = strands[Math.floor(id / idsPerStrand) % strands.length];
      if (strand) match.strand = strand;
      if (mismatches !== undefined) match.mismatches = id % idsPerStrand;
      return match;
    },
  };
}
